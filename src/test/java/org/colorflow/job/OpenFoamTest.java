package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.inlet.Patch;
import org.colorflow.io.TextFiles;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamCells;
import org.colorflow.io.foam.FoamField;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tutorial, with real OpenFOAM. */
@Slow
class OpenFoamTest {
    private static final Pattern VECTOR = Pattern.compile("\\((\\S+) (\\S+) ([^\\s)]+)\\)");

    @TempDir
    Path folder;

    private String foam(String program, String... arguments) {
        return Processes.foam(folder.resolve("case"), program, arguments);
    }

    private void mesh(String format) throws IOException {
        Outputs.copyFolder(Path.of("scenarios/openfoam/case"), folder.resolve("case"));
        Path control = folder.resolve("case/system/controlDict");
        Outputs.write(control, Outputs.text(control).replace("writeFormat     ascii;", format));
        foam("blockMesh");
    }

    private Cli inflow() {
        return Cli.of("inflow", "openfoam/inlet", folder.resolve("out"))
                .set("inflow.points.openfoam_case=" + folder.resolve("case"));
    }

    private static double[] vectors(String text, int count) {
        return VECTOR.matcher(text)
                .results()
                .limit(count)
                .flatMapToDouble(
                        match -> IntStream.rangeClosed(1, 3).mapToDouble(c -> Double.parseDouble(match.group(c))))
                .toArray();
    }

    private double[] onInlet(String field) {
        String text = Outputs.text(folder.resolve("case").resolve(field));
        String inlet = text.substring(text.indexOf("inlet", text.indexOf("boundaryField")));
        return vectors(inlet.substring(inlet.indexOf("nonuniform")), 1024);
    }

    @Test
    void pimpleFoamTakesExactlyWhatWasWrittenAndConverges() throws IOException {
        mesh("writeFormat ascii;");
        String output = inflow().ok();
        Outputs.assertContains(output, "862 of them reused");
        assertFalse(output.contains("warning:"), output);
        Outputs.assertContains(
                Outputs.text(folder.resolve("case/0/U")).replaceAll("\\s", ""),
                Outputs.text(folder.resolve("out/boundary_condition.txt")).replaceAll("\\s", ""));
        String log = foam("pimpleFoam");
        for (String time : List.of("0.05", "0.1")) {
            assertArrayEquals(
                    vectors(Outputs.text(folder.resolve("case/constant/boundaryData/inlet/" + time + "/U")), 1024),
                    onInlet(time + "/U"),
                    1e-8);
        }
        double[] continuity = Pattern.compile("sum local = (\\S+),")
                .matcher(log)
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .toArray();
        assertEquals(80, continuity.length);
        assertTrue(Vectors.peak(Vectors.of(40, step -> continuity[2 * step + 1])) < 1e-8, log);
    }

    @Test
    void pimpleFoamRunsAFlatPlateWhoseReynoldsNumberComesFromTheCase() throws IOException {
        Outputs.copyFolder(Path.of("scenarios/openfoam/plate"), folder.resolve("case"));
        foam("blockMesh");
        String output = Cli.of("inflow", "openfoam/plate", folder.resolve("out"))
                .set("inflow.points.openfoam_case=" + folder.resolve("case"))
                .ok();
        Outputs.assertContains(output, "from a viscosity of 1.5e-5", "thickness 0.015", "free-stream velocity 10");
        assertFalse(output.contains("warning:"), output);
        foam("pimpleFoam");
        double[] written = vectors(Outputs.text(folder.resolve("case/constant/boundaryData/inlet/0.004/U")), 1024);
        assertArrayEquals(written, onInlet("0.004/U"), 1e-8);
        // Inside, the top row of cells keeps the free stream, and the rest stays turbulent but bounded.
        double[] inside = vectors(Outputs.text(folder.resolve("case/0.004/U")), 16 * 32 * 32);
        assertArrayEquals(Vectors.of(32, k -> 10), Vectors.of(32, k -> inside[3 * (8 + 16 * (31 + 32 * k))]), 0.3);
        assertEquals(1.5, Vectors.peak(Vectors.of(inside.length / 3, cell -> inside[3 * cell + 2])), 1);
    }

    @Test
    void pimpleFoamRunsAnOGridWhoseCentreAndRadiusAreFound() throws IOException {
        Outputs.copyFolder(Path.of("scenarios/openfoam/pipe"), folder.resolve("case"));
        foam("blockMesh");
        foam("transformPoints", "-translate", "(0 0.1 -0.2)");
        String output = Cli.of("inflow", "openfoam/pipe", folder.resolve("out"))
                .set("inflow.points.openfoam_case=" + folder.resolve("case"))
                .ok();
        Outputs.assertContains(output, "a pipe at Re_tau = 18", "radius 0.025", "axis through (0, 0.1, -0.2)");
        assertFalse(output.contains("warning:"), output);
        assertEquals(0.106, Outputs.number(folder.resolve("out"), "/inflow/bulk_velocity"), 5e-4);
        foam("pimpleFoam");
        String written = Outputs.text(folder.resolve("case/constant/boundaryData/inlet/0.4/U"));
        assertArrayEquals(vectors(written, 816), Arrays.copyOf(onInlet("0.4/U"), 3 * 816), 1e-8);
        double[] inside = vectors(Outputs.text(folder.resolve("case/0.4/U")), 12 * 816);
        assertEquals(0.02, Vectors.peak(Vectors.of(inside.length / 3, cell -> inside[3 * cell + 2])), 0.012);
    }

    @Test
    void aLoopIsRepeatedByLinksToTheCasesEnd() throws IOException {
        mesh("writeFormat ascii;");
        Path data = folder.resolve("case/constant/boundaryData/inlet");
        Cli job = inflow().set(
                        "model.modes.energy_fraction=0.5",
                        "inflow.duration=0.0275",
                        "inflow.interval=0.0025",
                        "inflow.overwrite=true");
        Outputs.assertContains(
                new Cli(job.words().stream()
                                .map(word -> word.equals("inflow") ? "check" : word)
                                .toList())
                        .set("inflow.loop=true")
                        .ok(),
                "12 files of about 25",
                "29 links");
        assertFalse(job.set("inflow.loop=true").ok().contains("hold the last plane"));
        assertEquals(25, (double) Files.size(data.resolve("0.01/U")) / 1024, 2);
        foam("pimpleFoam");
        assertArrayEquals(vectors(Outputs.text(data.resolve("0.01/U")), 1024), onInlet("0.1/U"), 1e-8);
        job.set("inflow.loop=true").with("--resume").ok();
        assertTrue(Files.isSymbolicLink(data.resolve("0.1")));
        job.ok();
        assertEquals(13, TextFiles.list(data).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary"})
    void theInitialFieldIsTheFirstPlaneCarriedIntoTheCells(String format) throws IOException {
        mesh("writeFormat " + format + ";");
        Path own = folder.resolve("case/0/U");
        Outputs.write(own, Outputs.text(own).replace("ascii", format));
        String before = Outputs.text(own);
        Cli job = inflow().set("model.modes.energy_fraction=0.8", "inflow.initial_field=true");
        Outputs.assertContains(job.ok(), "since the case has a U of its own");
        assertEquals(before, Outputs.text(own));
        job.set("inflow.overwrite=true").ok();
        job.set("inflow.overwrite=true").ok();
        assertEquals(before, Outputs.text(folder.resolve("out/replaced/0/U")));
        double[] cells = FoamField.read(own);
        assertArrayEquals(FoamField.read(folder.resolve("out/initial/0/U")), cells);
        foam("pimpleFoam");
        foam("postProcess", "-func", "writeCellCentres", "-time", "0");
        double[] centres = FoamField.read(folder.resolve("case/0/C"));
        assertArrayEquals(
                centres,
                FoamCells.read(new FoamCase(folder.resolve("case")), folder.resolve("case"))
                        .centres(),
                1e-9);
        assertArrayEquals(
                Colorflow.scenario(Path.of("scenarios/openfoam/inlet.yaml"))
                        .set("inflow.points.openfoam_case=" + folder.resolve("case"))
                        .set("model.modes.energy_fraction=0.8")
                        .planes(centres)
                        .next(),
                cells,
                1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary"})
    void faceCentresAreOpenFoamsOwnGzippedOrNot(String format) throws IOException {
        mesh("writeFormat " + format + ";");
        Patch plain = FoamPatch.read(new FoamCase(folder.resolve("case")), "inlet", Monitor.SILENT);
        Path control = folder.resolve("case/system/controlDict");
        Outputs.write(control, Outputs.text(control).replace("binary", "ascii"));
        Files.delete(folder.resolve("case/0/U"));
        foam("postProcess", "-func", "writeCellCentres");
        assertArrayEquals(onInlet("0/C"), plain.points().xyz(), 1e-10);
        assertEquals(2 * 3.5903916, Vectors.sum(plain.points().areas()), 1e-9);
        assertArrayEquals(new double[] {-1, 0, 0}, plain.outward(), 1e-12);
        Processes.run(folder.resolve("case/constant/polyMesh"), "gzip", "points", "faces", "boundary")
                .expect(0);
        assertArrayEquals(
                plain.points().xyz(),
                FoamPatch.read(new FoamCase(folder.resolve("case")), "inlet", Monitor.SILENT)
                        .points()
                        .xyz());
    }

    @Test
    void aHalfChannelHasItsCentreAtThePlaneOfSymmetry() throws IOException {
        mesh("writeFormat ascii;");
        Path blocks = folder.resolve("case/system/blockMeshDict");
        Outputs.write(
                blocks,
                Outputs.text(blocks)
                        .replace(
                                "(0 1 5 4) (3 7 6 2)); }",
                                "(0 1 5 4)); } top { type symmetryPlane; faces ((3 7 6 2)); }"));
        foam("blockMesh");
        Cli job = inflow().set("model.modes.energy_fraction=0.1", "inflow.overwrite=true");
        Outputs.assertContains(job.ok(), "half a channel, with full speed at 'top'", "half-height 2");
        job.set("inflow.half_height=2", "inflow.origin=[0, 1, 0]", "inflow.span=7.1807832")
                .ok();
    }

    @Test
    void aCasesDataAreReplacedOnlyWhenAsked() throws IOException {
        mesh("writeFormat binary;");
        Cli job = inflow().set("model.modes.energy_fraction=0.3");
        Path data = folder.resolve("case/constant/boundaryData/inlet");
        job.set("inflow.points.patch=intake").refused(2, "no patch 'intake'", "'inlet', 'outlet'");
        job.set("inflow.duration=0.05").ok();
        job.refused(2, "already holds data");
        job.with("--resume").ok();
        assertEquals(22, TextFiles.list(data).size());
        job.set("inflow.overwrite=true", "inflow.interval=0.025").ok();
        assertEquals(6, TextFiles.list(data).size());
    }

    /** Its U includes OpenFOAM's constraint types, which give the processors' patches the internal field. */
    @ParameterizedTest
    @CsvSource({"uncollated, ascii", "uncollated, binary", "collated, ascii", "collated, binary"})
    void aDecomposedCaseGetsItsInitialFieldAndKeepsItsSpeed(String handler, String format) throws IOException {
        mesh("writeFormat " + format + ";");
        Path root = folder.resolve("case");
        Outputs.write(
                root.resolve("system/decomposeParDict"),
                "FoamFile { version 2.0; format ascii; class dictionary; object decomposeParDict; } numberOfSubdomains 2; method simple; coeffs { n (1 1 2); }");
        Cli job = Cli.of(
                "inflow",
                Outputs.write(
                        folder.resolve("s.yaml"),
                        "{flow: {re_tau: 186}, model: {modes: {smallest_wavelength: 1}}, inflow: {points: {openfoam_case: case}, duration: 0.01, interval: 0.005, format: openfoam, initial_field: true, overwrite: true}}"),
                folder.resolve("out"));
        Outputs.write(
                root.resolve("0/U"),
                Outputs.text(root.resolve("0/U"))
                        .replaceFirst(
                                "boundaryField\\s*\\{",
                                "boundaryField {\n#includeEtc \"caseDicts/setConstraintTypes\"\n"));
        job.ok();
        double speed = Outputs.number(folder.resolve("out"), "/understood/bulk_velocity");
        double[] whole = FoamField.read(root.resolve("0/U"));
        job.set("inflow.duration=0.02").with("--resume").ok();
        assertEquals(speed, Outputs.number(folder.resolve("out"), "/understood/bulk_velocity"));

        Outputs.write(root.resolve("0/U"), Outputs.bytes(folder.resolve("out/replaced/0/U")));
        foam("decomposePar", "-fileHandler", handler);
        Outputs.assertContains(job.ok(), handler.equals("collated") ? "2 collated parts" : "2 processor folders");
        job.ok();
        assertEquals(speed, Outputs.number(folder.resolve("out"), "/understood/bulk_velocity"));
        foam("reconstructPar", "-withZero", "-fileHandler", handler);
        assertArrayEquals(whole, FoamField.read(root.resolve("0/U")), 1e-3);
    }

    @Test
    void codeInAnInternalFieldIsReplacedWhole() throws IOException {
        mesh("writeFormat ascii;");
        Path own = folder.resolve("case/0/U");
        Outputs.write(
                own,
                Outputs.text(own)
                        .replaceFirst(
                                "internalField[^;]*;",
                                "internalField #codeStream { code #{ int a = 1; os << a; #}; };"));
        inflow().set("model.modes.energy_fraction=0.5", "inflow.initial_field=true", "inflow.overwrite=true")
                .ok();
        assertFalse(Outputs.text(own).contains("os <<"));
        foam("pimpleFoam");
    }

    @Test
    void pimpleFoamBlowsAWindPastABuildingBetweenSymmetryPlanes() throws IOException {
        Outputs.copyFolder(Path.of("scenarios/openfoam/building"), folder.resolve("case"));
        foam("blockMesh");
        foam("topoSet");
        foam("subsetMesh", "air", "-patch", "building", "-overwrite");
        String output = Cli.of("inflow", "openfoam/building", folder.resolve("out"))
                .set("inflow.points.openfoam_case=" + folder.resolve("case"))
                .ok();
        Outputs.assertContains(output, "an atmosphere, with height 240, span 320", "ASCE 49");
        assertFalse(output.contains("warning:"), output);
        foam("pimpleFoam");
        double[] written = vectors(Outputs.text(folder.resolve("case/constant/boundaryData/inlet/10/U")), 768);
        assertArrayEquals(written, Arrays.copyOf(onInlet("10/U"), written.length), 1e-8);
        double[] inside = vectors(Outputs.text(folder.resolve("case/10/U")), 60 * 32 * 24 - 128);
        assertEquals(22, Vectors.peak(inside), 6);
    }

    @ParameterizedTest
    @CsvSource({"annulus, 1920, 'hydraulic diameter 0.05997'", "rectangle, 1232, 'hydraulic diameter 0.05333'"})
    void pimpleFoamRunsADuctFromItsInitialField(String name, int faces, String understood) throws IOException {
        Path root = Outputs.copyFolder(Path.of("scenarios/openfoam", name), folder.resolve("case"));
        foam("blockMesh");
        String output = Cli.of("inflow", "openfoam/" + name, folder.resolve("out"))
                .set("inflow.points.openfoam_case=" + root, "inflow.initial_field=true", "inflow.overwrite=true")
                .ok();
        Outputs.assertContains(output, "a duct at Re_tau", understood);
        assertFalse(output.contains("warning:"), output);
        double[] start = FoamField.read(root.resolve("0/U"));
        foam("pimpleFoam");
        double[] written = vectors(Outputs.text(root.resolve("constant/boundaryData/inlet/0.2/U")), faces);
        assertArrayEquals(Arrays.copyOf(written, 3 * 1024), onInlet("0.2/U"), 1e-8);
        ToDoubleFunction<double[]> lateral = field ->
                Vectors.norm(Vectors.of(field.length / 3, p -> field[3 * p + 2])) / Math.sqrt(field.length / 3.0);
        assertEquals(1, lateral.applyAsDouble(start) / lateral.applyAsDouble(written), 0.25);
        assertEquals(
                1, lateral.applyAsDouble(FoamField.read(root.resolve("0.2/U"))) / lateral.applyAsDouble(written), 0.25);
    }

    /** The case is turned to face along z. OpenFOAM samples a known field on its inlet, as it would a RANS solution. */
    @ParameterizedTest
    @ValueSource(strings = {"raw", "boundaryData"})
    void aSampledPatchIsMatched(String format) throws IOException {
        Path root = Outputs.copyFolder(Path.of("scenarios/openfoam/rectangle"), folder.resolve("case"));
        foam("blockMesh");
        foam("transformPoints", "-rotate", "((1 0 0) (0 0 1))");
        double[] xyz = FoamPatch.read(new FoamCase(root), "inlet", Monitor.SILENT)
                .points()
                .xyz();
        double[] shape = Vectors.of(
                xyz.length / 3,
                p -> Math.pow((1 - Math.pow(xyz[3 * p] / 0.04, 2)) * (1 - Math.pow(xyz[3 * p + 1] / 0.02, 2)), 0.2)
                        * (1 + 4 * xyz[3 * p]));
        for (String field : List.of("U", "k")) {
            boolean vector = field.equals("U");
            Outputs.write(
                    root.resolve("1/" + field),
                    "FoamFile { version 2.0; format ascii; class vol" + (vector ? "Vector" : "Scalar")
                            + "Field; object " + field
                            + "; } dimensions [0 0 0 0 0 0 0]; internalField uniform " + (vector ? "(0 0 0)" : "0")
                            + "; boundaryField { \".*\" { type zeroGradient; } inlet { type fixedValue; value nonuniform List<"
                            + (vector ? "vector" : "scalar") + "> " + shape.length
                            + Arrays.stream(shape)
                                    .mapToObj(value ->
                                            vector ? "(0 0 " + 0.2 * value + ")" : String.valueOf(3e-4 * value * value))
                                    .collect(Collectors.joining(" ", "(", "); } }")));
        }
        Outputs.write(
                root.resolve("system/sample"),
                "type surfaces; libs (\"libsampling.so\"); fields (U k); interpolationScheme cell; surfaceFormat "
                        + format + "; surfaces (section { type patch; patches (inlet); interpolate false; });");
        foam("postProcess", "-func", "sample", "-time", "1");
        Path sampled = root.resolve("postProcessing/sample");
        Cli.of(
                        "inflow",
                        Outputs.write(
                                folder.resolve("s.yaml"),
                                "{flow: {resolved: true, profiles: "
                                        + (format.equals("raw")
                                                ? List.of(
                                                        sampled.resolve("1/U_section.raw"),
                                                        sampled.resolve("1/k_section.raw"))
                                                : sampled.resolve("section"))
                                        + "}, inflow: {points: {openfoam_case: case}, interval: 0.2, duration: 300, exact_flux: false}}"),
                        folder.resolve("out"))
                .ok();
        Path table = folder.resolve("out/stresses.csv");
        assertArrayEquals(Vectors.scaled(shape, 0.2), Outputs.column(table, "U"), 0.003);
        double energy = Stream.of("uu", "vv", "ww")
                .mapToDouble(name -> Vectors.sum(Outputs.column(table, name)) / 2)
                .sum();
        assertEquals(1, energy / (3e-4 * Vectors.dot(shape, shape)), 0.05);
    }
}
