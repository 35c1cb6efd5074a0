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
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.flow.BoundaryLayer;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Pipe;
import org.colorflow.inlet.Patch;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Meshes;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.PublishedDuct;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.colorflow.workflow.InflowPlanes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inflow within side walls. Limits on sampled variances are at least five standard errors wide, so a false alarm is under one in 10⁵. */
@Slow
class DuctTest {
    private static final String SQUARE = "[[-1, -1], [1, -1], [1, 1], [-1, 1]]";

    /** Few and small modes, for tests that do not look at the turbulence. */
    private static final String SMALL = "model={modes: {smallest_wavelength: 0.7}, tolerance: 0.05}";

    @TempDir
    Path folder;

    private Path scenario(String inflow) {
        return Outputs.write(
                folder.resolve("s.yaml"), "flow: {}\ninflow: {bulk_velocity: 1, viscosity: 0.0004, " + inflow + "}");
    }

    private Cli square(String out) {
        return Cli.of(
                        "inflow",
                        scenario("outline: " + SQUARE + ", points: {ny: 8, nz: 8}, interval: 0.1, duration: 1"),
                        folder.resolve(out))
                .set(SMALL);
    }

    private Path mesh(String shape, boolean triangles) {
        Path root = folder.resolve("case");
        return switch (shape) {
            case "rectangle" ->
                Meshes.section(root, 40, 60, (j, k) -> new double[] {j / 20.0, k / 20.0}, (j, k) -> true, triangles);
            case "L" ->
                Meshes.section(
                        root,
                        72,
                        72,
                        (j, k) -> new double[] {j / 20.0, k / 20.0},
                        (j, k) -> j < 36 || k < 36,
                        triangles);
            default ->
                Meshes.section(
                        root,
                        24,
                        256,
                        (j, k) -> Vectors.scaled(
                                new double[] {Math.cos(Math.PI * k / 128), Math.sin(Math.PI * k / 128)}, 2 + j / 12.0),
                        (j, k) -> true,
                        triangles);
        };
    }

    @ParameterizedTest
    @CsvSource({"rectangle, false", "rectangle, true", "annulus, false", "annulus, true", "L, false", "L, true"})
    void itHasNoSlipAConstantFluxAndLittleDivergence(String shape, boolean triangles) {
        Patch patch = FoamPatch.read(new FoamCase(mesh(shape, triangles)), "inlet", Monitor.SILENT);
        Colorflow job = Colorflow.scenario(scenario("points: {openfoam_case: case}, interval: 3, exact_flux: true"));
        InflowPlanes faces = job.planes();
        for (int plane = 0; plane < 3; plane++) {
            double[] velocity = faces.next();
            assertEquals(
                    1,
                    Vectors.dot(patch.points().areas(), Vectors.of(velocity.length / 3, p -> velocity[3 * p]))
                            / patch.area(),
                    1e-9);
        }
        // Six points about each of some faces' centres, and then a point on each edge of the wall.
        int count = patch.points().count() / 7;
        double[] stencils = Vectors.of(
                18 * count,
                n -> patch.points().xyz()[21 * (n / 18) + n % 3]
                        + (n % 18 / 6 == n % 3 ? 1e-3 * (1 - n % 6 / 3 * 2) : 0));
        InflowPlanes probes = job.set("inflow.mean=true")
                .planes(DoubleStream.concat(
                                Arrays.stream(stencils),
                                patch.rim().stream()
                                        .flatMapToDouble(edge -> Arrays.stream(
                                                Vectors.of(3, c -> 0.7 * edge.from()[c] + 0.3 * edge.to()[c]))))
                        .toArray());
        double divergence = 0;
        double terms = 0;
        for (int plane = 0; plane < 12; plane++) {
            double[] velocity = probes.next();
            assertEquals(0, Vectors.peak(Arrays.copyOfRange(velocity, stencils.length, velocity.length)), 1e-6);
            for (int p = 0; p < count; p++) {
                int start = 18 * p;
                double[] slopes = Vectors.of(3, c -> velocity[start + 7 * c] - velocity[start + 7 * c + 3]);
                divergence += Math.pow(Vectors.sum(slopes), 2);
                terms += Vectors.dot(slopes, slopes);
            }
        }
        System.out.println(shape + " " + triangles + ": divergence over its terms " + Math.sqrt(divergence / terms));
        assertEquals(0, Math.sqrt(divergence / terms), 0.08);
    }

    @Test
    void aDuctsOwnTableIsMatchedFromOneQuadrant() {
        Path data = Needs.shared("data/public/vinuesa_ducts");
        PublishedDuct duct = PublishedDuct.read(data, "ar1-retau180");
        int count = duct.columns().get(0).length;
        InflowPlanes planes = Colorflow.scenario(scenario("outline: " + SQUARE + ", interval: 2"))
                .set("flow.profiles=" + data.resolve("ar1-retau180.csv"))
                .set("model.modes={smallest_wavelength: 0.0625}")
                .planes(Vectors.of(
                        3 * count, n -> n % 3 == 0 ? 0 : duct.columns().get(n % 3 - 1)[n / 3]));
        double[][] sums = new double[count][6];
        int samples = 6000;
        for (int plane = 0; plane < samples; plane++) {
            double[] velocity = planes.next();
            for (int n = 0; n < velocity.length; n++) {
                sums[n / 3][n % 3] += velocity[n] / samples;
                sums[n / 3][3 + n % 3] += velocity[n] * velocity[n] / samples;
            }
        }
        PublishedDuct.Errors errors =
                duct.errorsOf(p -> Vectors.of(6, c -> sums[p][c] - (c < 3 ? 0 : Math.pow(sums[p][c - 3], 2))), true);
        System.out.println("own table: " + errors);
        assertTrue(
                errors.speed() < 0.005 && Vectors.peak(errors.variances()) < 0.05 && errors.agreement() > 0.95,
                errors.toString());
    }

    /** Both are given the whole of their stresses, so that what their cells lose does not differ. */
    @Test
    void whatIsWrittenForACircleIsThePipes() {
        int rays = 12;
        double[] distance = Vectors.of(16, i -> Math.pow((i + 1) / 16.2, 1.5));
        InflowPlanes planes = Colorflow.scenario(Outputs.write(
                        folder.resolve("s.yaml"),
                        "{flow: {re_tau: 180, resolved: true}, model: {modes: {smallest_wavelength: 0.1}}, inflow: {interval: 0.1, mean: false, outline: "
                                + IntStream.range(0, 120)
                                        .mapToObj(k -> List.of(Math.cos(Math.PI * k / 60), Math.sin(Math.PI * k / 60)))
                                        .toList()
                                + "}}"))
                .planes(IntStream.range(0, rays * distance.length)
                        .mapToObj(p -> Vectors.scaled(
                                new double[] {0, Math.cos(p % rays * 0.52), Math.sin(p % rays * 0.52)},
                                1 - distance[p / rays]))
                        .flatMapToDouble(Arrays::stream)
                        .toArray());
        double[][] found = new double[4][distance.length];
        int samples = 4000;
        for (int plane = 0; plane < samples; plane++) {
            double[] velocity = planes.next();
            for (int p = 0; p < rays * distance.length; p++) {
                Geometry.turn(velocity, p, -Math.cos(p % rays * 0.52), Math.sin(p % rays * 0.52));
                for (Stress stress : Stress.reported()) {
                    found[stress.index()][p / rays] +=
                            velocity[3 * p + stress.first()] * velocity[3 * p + stress.second()] / (rays * samples);
                }
            }
        }
        StressProfiles pipe = new BuiltInProfiles(Pipe.GEOMETRY, 180).stresses().at(distance);
        Stress.reported()
                .forEach(stress -> assertArrayEquals(
                        pipe.of(stress), found[stress.index()], 0.05 * pipe.scale(stress), stress.label()));
    }

    @Test
    void nothingFlowsThroughAFlumesSurface() {
        InflowPlanes planes = Colorflow.scenario(scenario("outline: [[0, 0], [0, 4], [1, 4], [1, 0]], interval: 1"))
                .set("flow.geometry=open-channel")
                .set(SMALL)
                .planes(new double[] {0, 1, 2, 0, 1, 0.5, 0, 0.7, 2, 0, 0.9, 0});
        double[] squares = new double[12];
        IntStream.range(0, 50)
                .forEach(plane -> Vectors.addTo(squares, 0.02, Vectors.map(planes.next(), value -> value * value)));
        assertArrayEquals(new double[3], new double[] {squares[1], squares[4], squares[9]}, 1e-10);
        assertTrue(squares[0] > 1.2 && squares[2] > 2e-4 && squares[7] > 2e-4, Arrays.toString(squares));
    }

    @Test
    void aTunnelHasALayerOnEveryWallAndAQuietCore() {
        Path root = Meshes.box(folder.resolve("case"), point -> point, "wall", "patch", "wall", "wall");
        Path file = Outputs.write(
                folder.resolve("s.yaml"),
                "{flow: {geometry: boundary-layer, re_tau: 400}, inflow: {points: {openfoam_case: case}, thickness: 0.4, free_stream_velocity: 10, duration: 0}}");
        String output = Cli.of("inflow", file, root.resolve("out")).set(SMALL).ok();
        Outputs.assertContains(output, "a boundary layer on every wall", "'bottom', 'left', 'right'");
        InflowPlanes planes = Colorflow.scenario(file)
                .set(SMALL)
                .set("inflow.interval=0.2")
                .planes(new double[] {0, 1.5, 1.6, 0, 0.1, 1.6, 0, 1.3, 0.1, 0, 0.1, 0.1});
        double[] mean = new double[12];
        for (int plane = 0; plane < 1000; plane++) {
            double[] velocity = planes.next();
            assertEquals(10, velocity[0], 1e-3);
            Vectors.addTo(mean, 1e-3, velocity);
        }
        MeanFlow layer = new BuiltInProfiles(BoundaryLayer.GEOMETRY, 400).parallelMean();
        assertEquals(10 * layer.velocityAt(0.25) / layer.topSpeed(), mean[3], 0.15);
        assertEquals(mean[3], mean[6], 0.2);
        Outputs.assertContains(
                Cli.of("check", file, root.resolve("out"))
                        .set(SMALL, "inflow.thickness=1.7")
                        .ok(),
                "the side walls are left out",
                "the layers would meet");
    }

    @Test
    void aNamedChannelKeepsItsMeaningBetweenSideWalls() {
        Path root = Meshes.box(folder.resolve("case"), point -> point, "wall", "wall", "wall", "wall");
        Cli job = Cli.of("check", scenario("points: {openfoam_case: case}"), root.resolve("out"));
        Outputs.assertContains(job.ok(), "a duct at Re_tau", "hydraulic diameter 2.462", "10.4 of wall");
        Outputs.assertContains(job.set("flow.geometry=channel").ok(), "a channel at Re_tau", "has side walls");
        new Cli(List.of("init", folder.resolve("made.yaml").toString(), "--openfoam", root.toString())).ok();
        Outputs.assertContains(Outputs.text(folder.resolve("made.yaml")), "geometry: duct");
    }

    @Test
    void aResumedSeriesIsOneSeriesOnAnyThreadsAndALoopRepeats() {
        square("whole").ok();
        square("parts").set("inflow.duration=0.4").with("--threads", "1").ok();
        square("parts").with("--resume").ok();
        Outputs.assertSameFiles(
                folder.resolve("whole"), folder.resolve("parts"), List.of("velocity.npy", "stresses.csv"));
        square("parts")
                .set("inflow.outline=[[-1, -1], [1, -1], [1, 1.1], [-1, 1]]")
                .with("--resume")
                .refused(2, "inflow.outline");
        InflowPlanes loop = Colorflow.scenario(folder.resolve("s.yaml"))
                .set(SMALL)
                .set("inflow.loop=true")
                .planes();
        List<double[]> planes = Stream.generate(loop::next).limit(13).toList();
        assertArrayEquals(planes.get(1), planes.get(12));
        square("vtk").set("inflow.format=vtk").ok();
        assertTrue(Files.exists(folder.resolve("vtk/inflow.pvd")));
    }

    /** The fixture, of duct 1, must never be made again. It has no completions. */
    @Test
    void aStoredDuctResumesUnderOtherConstants() throws IOException {
        Path copy = Outputs.copyFolder(Path.of("src/test/resources/formats/duct1"), folder.resolve("copy"));
        Processes.start(
                        Path.of("."),
                        Cli.of("inflow", copy.resolve("duct.yaml"), copy.resolve("inflow"))
                                .set("inflow.duration=1")
                                .with("--resume")
                                .inNewProcess("-Dcolorflow.tuning.duct.drive=10", "-Dcolorflow.tuning.tilt.cut=3"))
                .await()
                .expect(0);
        assertArrayEquals(
                Outputs.npy(copy.resolve("inflow-resumed.npy")),
                Outputs.npy(copy.resolve("inflow/velocity.npy")),
                1e-5);
    }

    @Test
    void runVerifiesAWallsModelAndSaysSo() {
        Cli job = Cli.of("run", scenario("outline: " + SQUARE), folder.resolve("out"))
                .set(
                        "model.modes={smallest_wavelength: 0.5}",
                        "ensemble={duration: 20, start: stationary, sample_interval: 0.1}");
        Outputs.assertContains(job.ok(), "composed of its walls' models");
    }

    @Test
    void aBadOutlineOrTableIsRefusedForItsCause() {
        Cli job = square("out");
        job.set("inflow.outline=[[0, 0], [1, 1], [1, 0], [0, 1]]")
                .refused(2, "inflow.outline", "crosses", "(0.5, 0.5)");
        job.set("inflow.outline=[[0, 0], [1, 1], [0, 0]]").refused(2, "inflow.outline", "three or more");
        job.set("inflow.outline=[[0, 0, 0], [1, 1, 0], [0, 1, 0]]").refused(2, "inflow.outline", "a list of 2");
        job.set("inflow.points={ny: 2300, nz: 2300}").refused(2, "inflow.points", "5000000");
        job.set("flow.geometry=pipe").refused(2, "inflow.outline", "no side walls");
        job.set("inflow.viscosity=0.1").refused(2, "too low for turbulence");
        job.set("inflow.points={file: " + Outputs.write(folder.resolve("p.csv"), "x,y,z\n0,0,0\n0,0,1.2\n") + "}")
                .refused(2, "point 2", "outside the walls by 0.2");
        Function<DoubleBinaryOperator, Cli> table = speed -> job.set("flow.profiles="
                + Outputs.write(
                        folder.resolve("t.csv"),
                        IntStream.range(0, 100)
                                .mapToObj(p -> new double[] {0.05 + p % 10 / 10.0, 0.05 + Math.floorDiv(p, 10) / 10.0})
                                .map(at -> at[0] + "," + at[1] + "," + speed.applyAsDouble(at[0], at[1]))
                                .collect(Collectors.joining("\n", "y,z,U\n", "\n"))));
        table.apply((y, z) -> y * z).refused(2, "flow.profiles", "not slow at this section's walls");
        Cli quadrant = table.apply((y, z) -> Math.pow((1 - y * y) * (1 - z * z), 0.2));
        quadrant.set("inflow.outline=[[-3, -1], [3, -1], [3, 1], [-3, 1]]")
                .refused(2, "along y its points run from 0.05 to 0.95", "from -3 to 3");
        assertFalse(Files.exists(folder.resolve("out/velocity.npy")));
        Outputs.assertContains(quadrant.ok(), "mirrored", "neither k nor");
        job.set("flow.profiles=" + Path.of("scenarios/data/rans-channel.csv").toAbsolutePath())
                .refused(2, "over its whole section");
    }

    /** Over a rough wall, friction no longer depends on the viscosity. */
    @Test
    void aRoughDuctHasNoGreatestReynoldsNumber() {
        double[] friction = Stream.of(1e-7, 1e-9)
                .mapToDouble(viscosity -> {
                    square("out")
                            .set("flow.roughness_length=0.001", "inflow.viscosity=" + viscosity, "inflow.duration=0")
                            .ok();
                    return Outputs.number(folder.resolve("out"), "/inflow/friction_velocity");
                })
                .toArray();
        assertEquals(friction[0], friction[1], 0.01 * friction[0]);
        assertEquals(0.4 / (Math.log(1000) - 1.5), friction[1], 0.008);
    }
}
