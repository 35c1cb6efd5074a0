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
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Plans;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A series keeps its mode set, so nothing that happens later to the shaping or to the cache can change it. */
class ModeSetTest {
    private static final String CONSTANT = "colorflow.tuning.smoothing.least_width";

    @TempDir
    Path folder;

    private Path copy;

    @BeforeEach
    void copyTheFixture() throws IOException {
        copy = Outputs.copyFolder(Path.of("src/test/resources/formats/v3"), folder.resolve("v3"));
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

    /** The fixture, of inflow checkpoint 3 and mode set 1, must never be made again. It has no completions. */
    @Test
    void versionThreeResumesUnderOtherConstantsAndSolvesNothing() {
        System.setProperty(CONSTANT, "3");
        String output = inflow("inflow", 0.1).with("--resume").ok();
        Outputs.assertContains(output, "resuming after 6 planes");
        assertFalse(output.contains("seam"), output);
        assertArrayEquals(Outputs.npy(copy.resolve("inflow-resumed.npy")), planes("inflow"), 1e-6);
        assertFalse(Files.exists(copy.resolve("completions")));
    }

    @Slow
    @Test
    void aNewSeriesResumesToTheBitWithoutItsCacheAndIsNeverSplicedToAnother() throws IOException {
        inflow("whole", 0.1).ok();
        inflow("parts", 0.05).ok();
        Files.move(copy.resolve("completions"), copy.resolve("removed"));
        System.setProperty(CONSTANT, "3");
        inflow("parts", 0.08).with("--resume").ok();
        Files.delete(copy.resolve("parts/inflow-modes.bin"));
        inflow("parts", 0.1).with("--resume").refused(2, "the mode set's digest", "put back");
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
        System.setProperty(CONSTANT, "3");
        Cli.of("inflow", four.resolve("channel.yaml"), four.resolve("inflow"))
                .set("inflow.duration=43")
                .with("--resume")
                .ok();
        double[] expected = Outputs.npy(four.resolve("inflow-resumed.npy"));
        assertArrayEquals(expected, Outputs.npy(four.resolve("inflow/velocity.npy")), 1e-6);
        Files.copy(four.resolve("inflow/inflow-modes.bin"), four.resolve("stream/inflow-modes.bin"));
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
