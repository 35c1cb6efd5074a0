package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.foam.FoamField;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Echo;
import org.colorflow.testing.Meshes;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.colorflow.workflow.InflowPlanes;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A free stream against the closed forms of isotropic turbulence, and against two wind tunnels. */
@Slow
class FreeStreamTest {
    private static final int SIDE = 24;
    private static final double CELL = 0.01;
    private static final double INTERVAL = 0.0004;

    @TempDir
    Path folder;

    private Cli inflow(String out, double duration) {
        return Cli.of("inflow", "free-stream", folder.resolve(out))
                .set(
                        "inflow={free_stream_velocity: 10, height: 0.24, span: 0.24, points: {ny: 24, nz: 24}, interval: 0.0004}",
                        "inflow.duration=" + duration);
    }

    private double[] planes(String out) {
        return Outputs.npy(folder.resolve(out).resolve("velocity.npy"));
    }

    private static double[] series(double[] all, int points, int point, int component) {
        return Vectors.of(all.length / (3 * points), t -> all[3 * (t * points + point) + component]);
    }

    private static double correlation(double[] one, double[] other) {
        return Vectors.dot(one, other) / Vectors.norm(one) / Vectors.norm(other);
    }

    private static double rms(double[] all, int component) {
        return Vectors.norm(Vectors.of(all.length / 3, n -> all[3 * n + component])) / Math.sqrt(all.length / 3.0);
    }

    /** 1,000 integral times on 16 eddies give an rms to 0.6% and the length to 2.5%, so under 1 seed in 1,000 fails. */
    @ParameterizedTest
    @CsvSource({"cyclic, 1", "slip, 2"})
    void itHasItsIntensityAndLengthAndNoEcho(String sides, int seed) {
        inflow("out", 3)
                .set("inflow.sides=" + sides, "inflow.seed=" + seed, "inflow.mean=false")
                .ok();
        double[] all = planes("out");
        assertArrayEquals(new double[] {0.5, 0.5, 0.5}, Vectors.of(3, c -> rms(all, c)), 0.015);
        double[] ofU = Echo.autocovariances(all, SIDE * SIDE, SIDE * SIDE, 200)[0];
        double sum = Arrays.stream(ofU).limit(40).sum() / ofU[0] - 0.5;
        assertEquals(0.03, 10 * INTERVAL * sum, 0.003);
        assertEquals(0, Vectors.peak(Arrays.copyOfRange(ofU, 50, 200)) / ofU[0], 0.03);
        for (int far : new int[] {SIDE - 1, SIDE * (SIDE - 1)}) {
            double edges = correlation(series(all, SIDE * SIDE, 0, 0), series(all, SIDE * SIDE, far, 0));
            assertTrue(sides.equals("cyclic") ? edges > 0.6 : Math.abs(edges) < 0.15, "edges correlate at " + edges);
        }
    }

    /** Scattered points are interpolated, and those of a small cross are not. */
    @Test
    void itHasNoDivergenceAndIsTheSameOnAnyPoints() {
        Random random = new Random(1);
        double[] centre = {0.013, 0.1, 0.07};
        double[] cross = Vectors.of(18, n -> centre[n % 3] + (n % 3 != n / 6 ? 0 : n / 3 % 2 == 0 ? 1e-4 : -1e-4));
        double[] scattered =
                Vectors.of(3 * 200, n -> n < 3 ? cross[n] : n % 3 == 0 ? cross[0] : 0.4 * random.nextDouble());
        Colorflow stream =
                Colorflow.scenario(Path.of("scenarios/free-stream.yaml")).set("flow.direction=20");
        InflowPlanes near = stream.planes(cross);
        InflowPlanes anywhere = stream.planes(scattered);
        for (int t = 0; t < 20; t++) {
            double[] plane = near.next();
            double[] slopes = Vectors.of(3, c -> plane[7 * c] - plane[7 * c + 3]);
            assertEquals(0, Vectors.sum(slopes), 0.01 * Vectors.norm(slopes) + 1e-5);
            assertArrayEquals(Arrays.copyOf(plane, 3), Arrays.copyOf(anywhere.next(), 3), 0.01);
        }
    }

    /** Taylor's hypothesis holds exactly, along the mean at any angle. */
    @Test
    void itIsCarriedByItsMean() {
        double side = -0.03 * Math.tan(Math.toRadians(20));
        InflowPlanes planes = Colorflow.scenario(Path.of("scenarios/free-stream.yaml"))
                .set("flow.direction=20")
                .planes(new double[] {0, 0.1, 0.1, 0.03, 0.1, 0.1 + side});
        List<double[]> series = Stream.generate(planes::next).limit(11).toList();
        assertArrayEquals(Arrays.copyOfRange(series.get(0), 0, 3), Arrays.copyOfRange(series.get(10), 3, 6), 1e-6);
    }

    @Test
    void aResumedSeriesAStreamAndALoopAreTheWholeOne() {
        inflow("whole", 0.1).with("--threads", "1").ok();
        inflow("parts", 0.03).ok();
        inflow("parts", 0.1).with("--resume").ok();
        assertArrayEquals(planes("whole"), planes("parts"));
        inflow("parts", 0.2).set("flow.intensity=0.1").with("--resume").refused(2, "flow.intensity");
        ByteArrayOutputStream late = new ByteArrayOutputStream();
        Colorflow.scenario(Path.of("scenarios/free-stream.yaml"))
                .set(
                        "inflow={free_stream_velocity: 10, height: 0.24, span: 0.24, points: {ny: 24, nz: 24}, interval: 0.0004, duration: 0.1, format: stream, stream_from: 0.1}")
                .streamTo(late)
                .inflow(folder.resolve("late"));
        double[] whole = planes("whole");
        assertEquals(
                whole[whole.length - 3 * SIDE * SIDE],
                ByteBuffer.wrap(late.toByteArray())
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getFloat(),
                1e-5);
        inflow("loop", 0.1).set("inflow.loop=true", "inflow.mean=false").ok();
        double[] loop = planes("loop");
        assertTrue(correlation(
                        Arrays.copyOf(loop, 3 * SIDE * SIDE),
                        Arrays.copyOfRange(loop, loop.length - 3 * SIDE * SIDE, loop.length))
                > 0.8);
    }

    /** With E(k) = A k⁴ exp(-2 k²/k₀²), the variance of u between two kx has a closed form. Each octave has over 5,000 values. */
    @Test
    void aMeasuredSpectrumIsDeliveredAsItIs() {
        String rows = Text.join(
                "\n", Lists.of(60, n -> 0.05 * (n + 1)), k -> k + "," + 3e4 * Math.pow(k, 4) * Math.exp(-2 * k * k));
        Path table = Outputs.write(folder.resolve("grid.csv"), "k (1/cm),E(k) (cm^3/s^2)\n" + rows);
        Path unknown = Outputs.write(folder.resolve("odd.csv"), "wave (1/cm),power\n" + rows);
        inflow("out", 2)
                .set("flow={geometry: free-stream, spectrum: '" + unknown + "'}")
                .refused(2, "odd.csv", "names units");
        inflow("out", 2)
                .set("flow={geometry: free-stream, spectrum: '" + table + "'}", "inflow.mean=false")
                .ok();
        double[] all = planes("out");
        // 3e4 cm^7/s^2 times (3/32) sqrt(π/2) is the kinetic energy, and the spectrum of u is a Gaussian.
        double variance = 3e4 * 1e-4 * 3 / 32 * Math.sqrt(Math.PI / 2) / 1.5;
        for (double k = 12.5; k < 100; k *= 2) {
            double cycles = k * 10 * INTERVAL / (2 * Math.PI);
            double found = Vectors.mean(Vectors.of(
                    SIDE * SIDE, p -> WindTest.between(series(all, SIDE * SIDE, p, 0), cycles, 2 * cycles)));
            assertEquals(
                    1,
                    found / variance / (Erf.erf(Math.sqrt(2) * k / 50) - Erf.erf(Math.sqrt(2) * k / 100)),
                    0.08,
                    "from k = " + k);
        }
    }

    /** The length is fitted at the fifth station, and the others are predictions. */
    @Test
    void itDecaysAsOverTheT3APlate() {
        List<String[]> rows = Outputs.text(Needs.shared("data/public/grid_turbulence/ercoftac_t3/t3ay.dat"))
                .lines()
                .filter(line -> line.matches(" *1W.*"))
                .map(line -> line.strip().split(" +", -1))
                .toList();
        double[] x = Vectors.of(rows, row -> (Double.parseDouble(row[1]) - 45) / 1000);
        double[] measured = Vectors.of(rows, row -> Double.parseDouble(row[8]) / 100);
        DoubleFunction<double[]> predicted = length -> {
            inflow("out", 0)
                    .set("flow.intensity=" + measured[0], "flow.length_scale=" + length)
                    .ok();
            Path table = folder.resolve("out/stream_decay.csv");
            return Vectors.map(
                    x,
                    at -> Vectors.interpolate(
                            Outputs.column(table, "distance"), Outputs.column(table, "intensity"), at));
        };
        double[] fitted = predicted.apply(
                new BrentSolver(1e-5).solve(30, length -> predicted.apply(length)[4] - measured[4], 0.002, 0.02));
        double worst = Vectors.peak(Vectors.of(x.length, n -> fitted[n] / measured[n] - 1));
        System.out.println("T3A's intensity is predicted within " + Text.percent(worst));
        assertEquals(0, worst, 0.1);
    }

    @Test
    void anIntensityAtADistanceIsWhatIsLeftThere() {
        inflow("out", 0).set("flow.intensity_at=0.7").ok();
        Path table = folder.resolve("out/stream_decay.csv");
        assertEquals(
                0.05,
                Vectors.interpolate(Outputs.column(table, "distance"), Outputs.column(table, "intensity"), 0.7),
                1e-4);
        assertTrue(Outputs.number(folder.resolve("out"), "/free_stream/intensity") > 0.06);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "flow.intensity=5|0.05 for 5%",
                "flow.length_scale=|flow.length_scale",
                "flow.intensity_at=1000|move the inlet",
                "inflow.free_stream_velocity=|inflow.free_stream_velocity",
                "flow.re_tau=200|flow.re_tau",
                "flow={re_tau: 200, intensity: 0.1}|free-stream"
            })
    void whatIsWrongIsNamed(String setting, String phrase) {
        inflow("out", 0).set(setting).refused(2, phrase);
    }

    @Test
    void aLengthThatTheMeshCannotHoldIsWarnedOf() {
        Outputs.assertContains(
                inflow("out", 0).set("flow.length_scale=" + CELL / 3).ok(), "too coarse");
        Outputs.assertContains(inflow("out", 0).set("flow.length_scale=1").ok(), "too small for such eddies");
        Cli.of("run", "free-stream", folder).refused(2, "use inflow");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "turbulentIntensityKineticEnergyInlet; intensity 0.1; value uniform 9|epsilon|turbulentMixingLengthDissipationRateInlet; mixingLength 0.2; value uniform 9|0.5234",
                "fixedValue; value uniform 1.5|omega|fixedValue; value uniform 10|0.5852"
            })
    void initReadsARansCaseWithNoWall(String energy, String name, String other, String length) {
        Path root = Meshes.box(folder.resolve("case"), at -> at, "patch", "patch", "patch", "patch");
        Map.of("U", "fixedValue; value uniform (8 6 0)", "k", energy, name, other)
                .forEach((field, entry) -> Outputs.write(
                        root.resolve("0").resolve(field),
                        "internalField uniform 1; boundaryField { inlet { type " + entry + "; } }"));
        Path scenario = folder.resolve("inlet.yaml");
        new Cli(List.of("init", scenario.toString(), "--openfoam", root.toString())).ok();
        Outputs.assertContains(
                Outputs.text(scenario), "free-stream", "intensity: 0.1\n", "length_scale: " + length + "\n");
        Outputs.write(
                root.resolve("0/U"), "internalField uniform (0 0 0); boundaryField { inlet { type colorflowInlet; } }");
        Cli.of("inflow", scenario, folder.resolve("out"))
                .set("inflow.format=npy", "inflow.duration=300")
                .ok();
        double[] all = planes("out");
        // Of 4,000 integral times.
        assertArrayEquals(
                new double[] {8, 6, 0},
                Vectors.of(3, c -> Vectors.mean(Vectors.of(all.length / 3, n -> all[3 * n + c]))),
                0.1);
    }

    @Test
    void aRoadThatMovesWithTheStreamHasNoLayer() {
        Path root = Meshes.box(folder.resolve("case"), at -> at, "wall", "symmetry", "symmetry", "symmetry");
        Outputs.write(
                root.resolve("0/U"),
                "internalField uniform (0 0 0); boundaryField { \"inlet|bottom\" { type fixedValue; value uniform (20 0 0); } }");
        Outputs.assertContains(
                Cli.of("check", "free-stream", folder)
                        .set("inflow={points: {openfoam_case: '" + root + "'}}", "flow.length_scale=0.4")
                        .ok(),
                "a free stream",
                "velocity 20");
    }

    /** The shipped case, from a first field that fills it. One field of 100 eddies gives an rms to about 5%. */
    @Test
    void theWorkedCaseRunsAndKeepsItsTurbulence() throws IOException {
        Path root = Outputs.copyFolder(Path.of("scenarios/openfoam/stream"), folder.resolve("stream"));
        Processes.foam(root, "blockMesh");
        Path scenario = Files.copy(Path.of("scenarios/openfoam/stream.yaml"), folder.resolve("stream.yaml"));
        Outputs.assertContains(
                Cli.of("inflow", scenario, folder.resolve("out"))
                        .set("inflow.initial_field=true", "inflow.overwrite=true")
                        .ok(),
                "along y (periodic)",
                "along z (periodic)");
        Processes.foam(root, "pimpleFoam");
        double[] cells = FoamField.read(root.resolve("0.06/U"));
        assertArrayEquals(new double[] {0.42, 0.42}, new double[] {rms(cells, 1), rms(cells, 2)}, 0.08);
    }
}
