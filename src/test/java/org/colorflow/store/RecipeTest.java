package org.colorflow.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Plans;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A series keeps its recipe, so nothing that happens later to the constants or to the cache can change it. */
class RecipeTest {
    private static final String CONSTANT = "colorflow.tuning.smoothing.least_width";

    @TempDir
    Path folder;

    private Path copy;

    @BeforeEach
    void copyTheFixture() throws IOException {
        copy = Outputs.copyFolder(Path.of("src/test/resources/formats/recipe1"), folder.resolve("recipe1"));
    }

    @AfterEach
    void restoreTheConstant() {
        System.clearProperty(CONSTANT);
    }

    private Cli inflow(String out, double duration) {
        return Cli.of("inflow", copy.resolve("channel.yaml"), copy.resolve(out)).set("inflow.duration=" + duration);
    }

    private double[] planes(String out) {
        return Outputs.npy(copy.resolve(out).resolve("velocity.npy"));
    }

    /** The fixtures, of inflow checkpoint 5 and of recipe 1 with each joining, must never be made again. They have no completions. */
    @ParameterizedTest
    @CsvSource({"channel, 0.1", "mirrored, 10", "rotor, 10", "stream, 10"})
    void aRecipeResumesUnderOtherConstantsAndSolvesNothing(String name, double duration) {
        System.setProperty(CONSTANT, "3");
        String output = Cli.of("inflow", copy.resolve(name + ".yaml"), copy.resolve(name))
                .set("inflow.duration=" + duration)
                .with("--resume")
                .ok();
        Outputs.assertContains(output, "resuming after 6 planes");
        assertFalse(output.contains("seam"), output);
        assertArrayEquals(Outputs.npy(copy.resolve(name + "-resumed.npy")), planes(name), 1e-6);
        assertFalse(Files.exists(copy.resolve("completions")));
    }

    @Test
    void theRecipeOfAFirstReleasesSeriesResumes() throws IOException {
        Path first = Outputs.copyFolder(Path.of("src/test/resources/formats/v1"), folder.resolve("v1"));
        Outputs.assertContains(
                Cli.of("inflow", first.resolve("fixture.yaml"), copy.resolve("rough"))
                        .set("inflow.duration=0.1")
                        .with("--resume")
                        .ok(),
                "resuming after 8 planes");
        assertArrayEquals(Outputs.npy(first.resolve("inflow-resumed.npy")), planes("rough"), 1e-6);
    }

    /** Other constants give a new series other planes, and the built-in mean another friction velocity and so another usual interval. */
    @Slow
    @Test
    void aDuctGoesOnUnchangedAfterItsTrimAndTheBuiltInMeanAreRefitted() {
        String[] refitted = {"-Dcolorflow.tuning.trim.last_step=0.3", "-Dcolorflow.tuning.U.karman=0.36"};
        Function<Cli, String> inNewProcess = job -> Processes.start(Path.of("."), job.inNewProcess(refitted))
                .await()
                .expect(0)
                .output();
        Cli duct = Cli.of("inflow", copy.resolve("duct.yaml"), copy.resolve("duct"))
                .set("inflow.duration=2");
        String output = inNewProcess.apply(duct.with("--resume"));
        Outputs.assertContains(output, "keeps the mean that it began with");

        double[] expected = Outputs.npy(copy.resolve("duct-resumed.npy"));
        assertArrayEquals(expected, planes("duct"), 1e-6);
        assertFalse(inNewProcess.apply(duct).contains("no effect"));
        assertTrue(Math.abs(planes("duct")[0] - expected[0]) > 1e-3);
    }

    @Test
    void otherSidesOrAnAddedKeyAreRefused() {
        Cli wind = Cli.of("inflow", copy.resolve("mirrored.yaml"), copy.resolve("mirrored"))
                .set("inflow.duration=10")
                .with("--resume");
        // Without mirrors, one wave needs a wider span.
        wind.set("inflow.sides=null", "inflow.span=800").refused(2, "inflow.sides was 'slip' and is now 'cyclic'");
        wind.set("inflow.cell_length=3").refused(2, "inflow.cell_length was not given and is now '3.0'");
    }

    /** With no header too. */
    @Test
    void aStreamRestartsFromItsRecipeAndWarnsOfAnotherSeries() {
        Function<String, Colorflow> stream = from -> Colorflow.scenario(copy.resolve("channel.yaml"))
                .set("inflow.format=stream")
                .set("inflow.stream_from=" + from);
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        stream.apply("0").streamTo(whole).inflow(copy.resolve("stream"));
        System.setProperty(CONSTANT, "3");
        ByteArrayOutputStream rest = new ByteArrayOutputStream();
        stream.apply("0.03").streamTo(rest).inflow(copy.resolve("stream"));
        assertArrayEquals(Arrays.copyOfRange(whole.toByteArray(), whole.size() / 2, whole.size()), rest.toByteArray());
        Outputs.assertContains(
                inflow("stream", 0.05)
                        .set("inflow.format=stream", "inflow.stream_from=0.03", "inflow.seed=2")
                        .ok(),
                "inflow.seed was '1' and is now '2', so this is another series");
    }

    @Slow
    @Test
    void aNewSeriesResumesToTheBitWithoutItsCacheAndIsNeverSplicedToAnother() throws IOException {
        inflow("whole", 0.1).ok();
        inflow("parts", 0.05).ok();
        Files.move(copy.resolve("completions"), copy.resolve("removed"));
        System.setProperty(CONSTANT, "3");
        inflow("parts", 0.08).with("--resume").ok();
        Files.delete(copy.resolve("parts/inflow-recipe.bin"));
        inflow("parts", 0.1).with("--resume").refused(2, "inflow-recipe.bin is missing", "put back");
        System.clearProperty(CONSTANT);
        inflow("parts", 0.1).with("--resume").ok();
        assertArrayEquals(planes("whole"), planes("parts"));
    }

    @Slow
    @Test
    void versionTwoKeepsItsOwnConstants() throws IOException {
        Path old = Outputs.copyFolder(Path.of("src/test/resources/formats/v2"), folder.resolve("v2"));
        Cli resume = Cli.of("inflow", old.resolve("pipe.yaml"), old.resolve("inflow"))
                .with("--resume");
        System.setProperty(CONSTANT, "3");
        assertFalse(resume.set("inflow.duration=0.07").ok().contains("seam"));

        resume.set("inflow.duration=0.1").ok();
        assertArrayEquals(
                Outputs.npy(old.resolve("inflow-resumed.npy")), Outputs.npy(old.resolve("inflow/velocity.npy")), 1e-6);
    }

    @Test
    void aFileKeepsEveryBit() {
        ModeSetFile.write(folder.resolve("again"), Plans.tiny());
        assertEquals(
                ModeSetFile.digest(Plans.tiny().modes()),
                ModeSetFile.digest(ModeSetFile.read(folder.resolve("again")).modes()));
    }

    /** The fixtures, of inflow checkpoint 4 and of stream 1, must never be made again. The series was saved within a blend. */
    @Test
    void versionFourAndAStreamGoOnUnderOtherConstants() throws IOException {
        Path four = Outputs.copyFolder(Path.of("src/test/resources/formats/v4"), folder.resolve("v4"));
        Files.copy(four.resolve("inflow/inflow-modes.bin"), four.resolve("stream/inflow-modes.bin"));
        System.setProperty(CONSTANT, "3");
        Cli.of("inflow", four.resolve("channel.yaml"), four.resolve("inflow"))
                .set("inflow.duration=43")
                .with("--resume")
                .ok();
        double[] expected = Outputs.npy(four.resolve("inflow-resumed.npy"));
        assertArrayEquals(expected, Outputs.npy(four.resolve("inflow/velocity.npy")), 1e-6);

        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        Colorflow.scenario(four.resolve("channel.yaml"))
                .set("inflow.format=stream")
                .set("inflow.stream_header=true")
                .set("inflow.duration=43")
                .set("inflow.stream_from=42")
                .streamTo(stream)
                .inflow(four.resolve("stream"));
        ByteBuffer bytes = ByteBuffer.wrap(stream.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        assertEquals(
                List.of(1, 1, 4197L, 0.01),
                List.of(bytes.getInt(8), bytes.getInt(12), bytes.getLong(16), bytes.getDouble(32)));
        assertArrayEquals(
                Arrays.copyOfRange(expected, 3 * 4197, expected.length),
                Vectors.of((bytes.limit() - 64) / 4, n -> bytes.getFloat(64 + 4 * n)),
                1e-5);
    }

    /** The fixture, of mode set 2, must never be made again. Its narrow waves have a gain. */
    @Test
    void modesOnAStencilResume() throws IOException {
        Path kept = Outputs.copyFolder(Path.of("src/test/resources/formats/modes2"), folder.resolve("modes2"));
        assertTrue(ModeSetFile.read(kept.resolve("inflow/inflow-modes.bin")).modes().fields().get(0).modes().stream()
                .anyMatch(mode -> mode.gainOfW() > 2));
        System.setProperty(CONSTANT, "3");
        Cli.of("inflow", kept.resolve("channel.yaml"), kept.resolve("inflow"))
                .set("inflow.duration=0.1")
                .with("--resume")
                .ok();
        assertArrayEquals(
                Outputs.npy(kept.resolve("inflow-resumed.npy")),
                Outputs.npy(kept.resolve("inflow/velocity.npy")),
                1e-6);
    }
}
