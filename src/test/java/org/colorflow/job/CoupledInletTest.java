package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.colorflow.io.foam.FoamField;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundary condition colorflowInlet, compiled and run in real OpenFOAM. */
@Slow
class CoupledInletTest {
    private static final String SMALL = "model={modes: {smallest_wavelength: 0.5}, tolerance: 0.05}";

    @TempDir
    static Path built;

    @TempDir
    Path folder;

    /** .ci/openfoam-headers gathers the headers. */
    @BeforeAll
    static void compile() {
        Processes.run(
                        Path.of("openfoam"),
                        "sh",
                        "-c",
                        "\"$0\" -std=c++11 -O1 -Wall -Wextra -Werror -fPIC -shared -DOPENFOAM=1912 -DWM_DP -DWM_LABEL_SIZE=32 -DNoRepository -isystem \"$1\" ./*.C -o \"$2\" -lfiniteVolume -lOpenFOAM",
                        Needs.program("g++"),
                        Needs.path("target/openfoam-headers").toAbsolutePath().toString(),
                        built.resolve("libcolorflowInlet.so").toString())
                .expect(0);
    }

    /** A shipped case with its scenario inside it, under a name that a shell would misread. */
    private Path prepared(String name, String scenario, String as) throws IOException {
        Path root = Outputs.copyFolder(Path.of("scenarios/openfoam", name), folder.resolve(as));
        Processes.foam(root, "blockMesh");
        if (name.equals("building")) {
            Processes.foam(root, "topoSet");
            Processes.foam(root, "subsetMesh", "air", "-patch", "building", "-overwrite");
        }
        Outputs.write(scenarioOf(root), scenario.replace("openfoam_case: " + name, "openfoam_case: ."));
        control(root, "libs (\"" + built.resolve("libcolorflowInlet.so") + "\");");
        return root;
    }

    private static Path scenarioOf(Path root) {
        return root.resolve("my inlet; it's.yaml");
    }

    private static String shipped(String name) {
        return Outputs.text(Path.of("scenarios/openfoam", name + ".yaml"));
    }

    /** Later entries override earlier ones. */
    private static void control(Path root, String entries) {
        Path file = root.resolve("system/controlDict");
        Outputs.write(file, Outputs.text(file) + entries + "\n");
    }

    /** Pastes the entry as a user would, but with a command that runs these classes. */
    private void couple(Path root, String... settings) {
        Cli.of("inflow", scenarioOf(root), root.resolve("out"))
                .set(settings)
                .set("inflow.format=coupled")
                .ok();
        String entry = Outputs.text(root.resolve("out/boundary_condition.txt"))
                .replaceFirst("(?m)^ +command .*\n", "")
                .replace("}\n", "command \"" + launcher() + "\"; }\n");
        Path velocity = root.resolve("0/U");
        Outputs.write(
                velocity,
                Outputs.text(velocity).replaceFirst("(?s)\\binlet\\s*\\{.*?}", Matcher.quoteReplacement(entry)));
    }

    private static void decompose(Path root, String pieces) {
        Outputs.write(
                root.resolve("system/decomposeParDict"),
                "FoamFile { version 2.0; format ascii; class dictionary; object decomposeParDict; } numberOfSubdomains 2; method simple; coeffs { n ("
                        + pieces + "); }");
        assertFalse(
                Processes.foam(root, "decomposePar", "-force", "-latestTime").contains("Colorflow"));
    }

    private static Processes.Ended onTwoRanks(Path root) {
        return Processes.foamEnded(
                root,
                "env",
                "OMPI_ALLOW_RUN_AS_ROOT=1",
                "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
                Needs.program("mpirun"),
                "--oversubscribe",
                "-np",
                "2",
                "pimpleFoam",
                "-parallel");
    }

    private static double[] inlet(Path root, String time) {
        String text = Outputs.text(root.resolve(time).resolve("U"));
        String list = text.substring(text.indexOf("nonuniform", text.indexOf("inlet", text.indexOf("boundaryField"))));
        return Arrays.stream(
                        list.substring(list.indexOf('('), list.indexOf(';')).split("[()\\s]+", -1))
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static void assertSameFlow(Path expected, Path actual, String time) {
        double[] cells = FoamField.read(expected.resolve(time).resolve("U"));
        assertArrayEquals(inlet(expected, time), inlet(actual, time), 1e-5 * Vectors.peak(cells));
        assertArrayEquals(cells, FoamField.read(actual.resolve(time).resolve("U")), 1e-4 * Vectors.peak(cells));
    }

    private boolean colorflowRuns() {
        return ProcessHandle.allProcesses().anyMatch(process -> {
            try {
                return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"), StandardCharsets.ISO_8859_1)
                        .contains("--out=" + folder);
            } catch (IOException gone) {
                return false;
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"case, inlet, 0.1, true", "building, building, 10, false", "annulus, annulus, 0.2, true"})
    void itEqualsTheRunFromFiles(String name, String scenario, String end, boolean inParallelToo) throws IOException {
        String text = name.equals("case")
                ? "{flow: {re_tau: 186}, inflow: {points: {openfoam_case: case}, interval: 0.0025, duration: 0.1, format: openfoam}}"
                : shipped(scenario);
        String[] settings = name.equals("building") ? new String[0] : new String[] {SMALL};
        Path files = prepared(name, text, "files");
        Cli.of("inflow", scenarioOf(files), files.resolve("out")).set(settings).ok();
        // With a value of its own, the mapped condition would make its first flux from that, and not from the first
        // plane.
        Path velocity = files.resolve("0/U");
        Outputs.write(
                velocity,
                Outputs.text(velocity).replaceFirst("(timeVaryingMappedFixedValue;[^}]*?)value +uniform[^;]*;", "$1"));
        Processes.foam(files, "pimpleFoam");
        Path root = prepared(name, text, "coupled");
        couple(root, settings);
        assertFalse(Files.exists(root.resolve("constant/boundaryData")));
        String log = Processes.foam(root, "pimpleFoam");
        Outputs.assertContains(log, "Understood: ", "% of the time");
        log.lines().filter(line -> line.contains("% of the time")).limit(1).forEach(System.out::println);
        assertSameFlow(files, root, end);
        assertFalse(colorflowRuns());
        if (inParallelToo) {
            Processes.run(root, "sh", "-c", "rm -r 0.* colorflow").expect(0);
            decompose(root, "1 1 2");
            assertFalse(Files.exists(root.resolve("colorflow")));
            onTwoRanks(root).expect(0);
            assertFalse(Processes.foam(root, "reconstructPar", "-latestTime").contains("Colorflow"));
            assertSameFlow(files, root, end);
            Outputs.assertContains(
                    Outputs.text(root.resolve(end + "/U")),
                    "colorflowInlet",
                    "my inlet; it's.yaml",
                    "smallest_wavelength");
        }
    }

    @Test
    void twoPatchesShareOneStreamAndEqualTheRunFromFiles() throws IOException {
        String text = shipped("building")
                .replace("patch: inlet", "patch: [inlet, right]")
                .replace("duration: 10", "duration: 2");
        String[] settings = {"flow.direction=30", "model.modes={smallest_wavelength: 0.4}"};
        for (String format : List.of("openfoam", "coupled")) {
            Path root = prepared("building", text, format);
            Path boundary = root.resolve("constant/polyMesh/boundary");
            Outputs.write(
                    boundary,
                    Outputs.text(boundary).replaceAll("(right|left)\\s*\\{[^}]*?(nFaces)", "$1 { type patch; $2"));
            Map.of(
                            "U",
                            "inletOutlet; inletValue uniform (0 0 0)",
                            "p",
                            "fixedValue; value uniform 0",
                            "nut",
                            "zeroGradient")
                    .forEach((name, outlet) -> {
                        Path file = root.resolve("0").resolve(name);
                        Outputs.write(
                                file,
                                Outputs.text(file)
                                        .replaceFirst("left\\s*\\{[^}]*}", "left { type " + outlet + "; }")
                                        .replaceFirst("right\\s*\\{[^}]*}", "right { type zeroGradient; }"));
                    });
            control(root, "endTime 2; writeControl runTime; writeInterval 2;");
            Cli.of("inflow", scenarioOf(root), root.resolve("out"))
                    .set(settings)
                    .set("inflow.format=" + format)
                    .ok();
            Path velocity = root.resolve("0/U");
            String entries = Outputs.text(root.resolve("out/boundary_condition.txt"))
                    .replaceAll("command .*", Matcher.quoteReplacement("command \"" + launcher() + "\";"));
            Outputs.write(
                    velocity,
                    Outputs.text(velocity)
                            .replace("right { type zeroGradient; }", "")
                            .replaceFirst("(?s)\\binlet\\s*\\{.*?}", Matcher.quoteReplacement(entries)));
            assertEquals(
                    format.equals("coupled") ? 2 : 1,
                    Processes.foam(root, "pimpleFoam").split("starting Colorflow", -1).length);
        }
        assertSameFlow(folder.resolve("openfoam"), folder.resolve("coupled"), "2");
        Path velocity = folder.resolve("coupled/0/U");
        Outputs.write(
                velocity,
                Outputs.text(velocity).replaceFirst("(?s)\\bright\\s*\\{.*?\\n}", "right { type zeroGradient; }"));
        Outputs.assertContains(
                Processes.foamEnded(folder.resolve("coupled"), "pimpleFoam")
                        .expect(1)
                        .output(),
                "every patch that the wind enters by");
    }

    private String launcher() {
        return Processes.script(folder.resolve("a launcher"), new Cli(List.of()).inNewProcess());
    }

    @Test
    void postProcessingStartsNothing() throws IOException {
        Path root =
                prepared("case", "{flow: {re_tau: 186}, inflow: {points: {openfoam_case: case}, duration: 0}}", "case");
        couple(root, SMALL);
        assertFalse(
                Processes.foam(root, "pimpleFoam", "-postProcess", "-time", "0").contains("Colorflow"));
        assertFalse(Files.exists(root.resolve("colorflow")));
    }

    @Test
    void aKilledRunGoesOnWithTheSameInletOnOtherRanksAndSteps() throws IOException {
        Path whole = prepared("rectangle", shipped("rectangle"), "whole");
        couple(whole, SMALL, "inflow.interval=0.013");
        control(whole, "writeControl adjustableRunTime; writeInterval 0.05; startFrom latestTime; endTime 0.15;");
        Path root = Outputs.copyFolder(whole, folder.resolve("killed"));
        String entry = Outputs.text(root.resolve("0/U"));
        Processes.foam(whole, "pimpleFoam");
        control(root, "endTime 100;");
        try (Processes.Running solver = Processes.start(root, Processes.foamCommand("pimpleFoam"))) {
            solver.until(() -> solver.output().contains("Time = 0.06"));
            assertTrue(colorflowRuns());
            solver.process().destroyForcibly().onExit().join();
        }
        for (int wait = 0; wait < 100 && colorflowRuns(); wait++) {
            LockSupport.parkNanos(100_000_000);
        }
        assertFalse(colorflowRuns());
        Processes.run(root, "sh", "-c", "rm -rf 0.1* 0.2*").expect(0);
        control(root, "endTime 0.15; adjustTimeStep yes; maxCo 0.3; maxDeltaT 0.007;");
        decompose(root, "1 2 1");
        Outputs.assertContains(onTwoRanks(root).expect(0).output(), "going on with the series");
        Processes.foam(root, "reconstructPar", "-latestTime");
        assertArrayEquals(inlet(whole, "0.15"), inlet(root, "0.15"), 1e-6);
        assertEquals(entry, Outputs.text(root.resolve("0/U")));
        Outputs.write(scenarioOf(root), Outputs.text(scenarioOf(root)) + "  seed: 2\n");
        control(root, "endTime 0.16;");
        Outputs.assertContains(onTwoRanks(root).expect(0).output(), "inflow.seed was '1'", "the inflow jumps");
    }

    /** The same planes give both, so their sampling errors nearly cancel. */
    @Test
    void interpolationKeepsTheVarianceOfTheShippedLayer() {
        Path program = folder.resolve("variance");
        Processes.run(
                        Path.of("."),
                        "sh",
                        "-c",
                        "g++ -O1 -I openfoam src/test/cpp/variance.cpp openfoam/ColorflowStream.C -o " + program)
                .expect(0);
        List<String> command = Cli.of("inflow", "boundary-layer", folder.resolve("out"))
                .set("inflow.format=stream", "inflow.stream_header=true", "inflow.endless=true")
                .inNewProcess();
        double[] kept = Arrays.stream(Processes.start(
                                folder,
                                Stream.concat(Stream.of(program.toString(), "1e-4"), command.stream())
                                        .toList())
                        .await()
                        .expect(0)
                        .output()
                        .strip()
                        .split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        System.out.println("variance kept, by a line and by colorflowInlet: " + Arrays.toString(kept));
        assertTrue(kept[1] < 0.95, Arrays.toString(kept));
        assertArrayEquals(new double[] {1, 1, 1}, Arrays.copyOfRange(kept, 3, 6), 0.02);
    }

    @Test
    void aFailureStopsTheSolverWithColorflowsMessage() throws IOException {
        Path root = prepared("rectangle", shipped("rectangle"), "case");
        couple(root, SMALL);
        String scenario = Outputs.text(scenarioOf(root));
        Outputs.write(scenarioOf(root), scenario.replace("bulk_velocity", "bulk_velocty"));
        Outputs.assertContains(
                Processes.foamEnded(root, "pimpleFoam").expect(1).output(),
                "stopped with status 2",
                "did you mean 'bulk_velocity'");
        Path other = prepared("rectangle", scenario, "other");
        Processes.foam(other, "transformPoints", "-translate", "(0 0.0003 0)");
        Outputs.write(scenarioOf(root), scenario.replace("openfoam_case: .", "openfoam_case: ../other"));
        decompose(root, "1 1 2");
        Processes.Ended ended = onTwoRanks(root);
        assertNotEquals(0, ended.status());
        Outputs.assertContains(ended.output(), "has no point at the face", "inflow.points");
        assertFalse(colorflowRuns());
        Files.delete(folder.resolve("a launcher"));
        Outputs.assertContains(
                Processes.foamEnded(root, "pimpleFoam").expect(1).output(), "a launcher' could not be started");
    }
}
