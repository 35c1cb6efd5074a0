package org.colorflow.synthesis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.ensemble.Estimate;
import org.colorflow.flow.Channel;
import org.colorflow.flow.Spacing;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Backend;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.store.PreparedInflow;
import org.colorflow.synthesis.measured.InflowStatistics;
import org.colorflow.testing.Plans;
import org.junit.jupiter.api.Test;

class InflowSeriesTest {
    private static final Frame OWN = Frame.of(new double[3], Axis.X.direction(), Axis.Y.direction(), 1, 1);
    private static final double SPAN = 2 * Math.PI / 1.75;
    private static final PreparedInflow TINY = Plans.tiny();

    private static SeriesRecipe setup(Points points, boolean mean, boolean constantFlux) {
        return Plans.recipe(TINY.modes(), Plans.inChannel(points, SPAN), 0.5, 7, mean, constantFlux);
    }

    private static SeriesRecipe fluctuations(Points points, double interval) {
        return Plans.recipe(TINY.modes(), Plans.inChannel(points, SPAN), interval, 7, false, false);
    }

    private static InflowStatistics statistics(SeriesRecipe recipe) {
        return new InflowStatistics(recipe.placement(), Channel.GEOMETRY, List.of());
    }

    private static Points grid(int nx) {
        return Points.grid(
                Channel.GEOMETRY,
                OWN,
                new GridShape(nx, 12, 10),
                Channel.GEOMETRY.cells(Spacing.CLUSTERED, 12),
                1,
                SPAN,
                0);
    }

    private static InflowSeries series(SeriesRecipe setup) {
        return new InflowSeries(setup, Precision.SINGLE, Workers.allCores());
    }

    /** 24 comparisons at five standard errors on 15 degrees of freedom: a false alarm for 1 seed in 260. */
    @Test
    void theStressesAreThoseOfTheModesAndTheirMirrorImages() {
        SeriesRecipe setup = setup(grid(1), false, false);
        InflowStatistics statistics = statistics(setup);
        series(setup).next(4096, statistics);
        StressProfiles data = ModeStatistics.total(TINY.statistics(), true).at(statistics.y());
        for (Stress stress : Stress.reported()) {
            Estimate measured = statistics.stress(stress);
            for (int i = 0; i < 6; i++) {
                assertEquals(
                        data.of(stress)[i],
                        measured.mean()[i],
                        5 * measured.standardError()[i] + 0.005 * data.scale(stress));
                assertTrue(measured.standardError()[i] < 0.04 * data.scale(stress));
            }
        }
    }

    @Test
    void neitherTheStretchNorAnObserverNorARestartChangesTheFields() throws IOException {
        SeriesRecipe setup = setup(grid(2), true, true);
        List<double[]> atOnce = series(setup).next(5, InflowObserver.NONE);
        InflowSeries first = series(setup);
        List<double[]> inParts = new ArrayList<>(first.next(2, statistics(setup)));
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        first.write(new DataOutputStream(saved));
        InflowSeries second = series(setup);
        second.read(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        inParts.addAll(second.next(3, InflowObserver.NONE));
        assertArrayEquals(atOnce.toArray(), inParts.toArray());
    }

    /** Over 3,000 planes, so that rounding would show if it added up; and each precision goes on from what the other saved. */
    @Test
    void singlePrecisionGivesTheFieldsOfDouble() throws IOException {
        assumeTrue(Backend.singles().isPresent(), "needs the Vector API");
        SeriesRecipe setup = fluctuations(grid(2), 1e-3);
        List<InflowSeries> both = Stream.of(Precision.SINGLE, Precision.DOUBLE)
                .map(precision -> new InflowSeries(setup, precision, Workers.SERIAL))
                .toList();
        for (int round = 0; round < 2; round++) {
            List<byte[]> saved = new ArrayList<>();
            List<double[]> last = new ArrayList<>();
            for (InflowSeries series : both) {
                series.skip(1500, done -> {});
                last.add(series.next(3, InflowObserver.NONE).get(2));
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                series.write(new DataOutputStream(bytes));
                saved.add(bytes.toByteArray());
            }
            double error = Vectors.peak(Vectors.minus(last.get(0), last.get(1))) / Vectors.peak(last.get(1));
            assertTrue(error > 0 && error < 2e-5, "differs by " + error);
            for (int n = 0; n < 2; n++) {
                both.get(n).read(new DataInputStream(new ByteArrayInputStream(saved.get(1 - n))));
            }
        }
    }

    @Test
    void aVeryShortIntervalIsSteppedInDoublePrecision() {
        SeriesRecipe setup = fluctuations(new Points(new double[] {0, -0.6, 1}, null, null), 1e-6);
        Function<Precision, double[]> last = precision -> new InflowSeries(setup, precision, Workers.SERIAL)
                .next(50, InflowObserver.NONE)
                .get(49);
        assertArrayEquals(last.apply(Precision.DOUBLE), last.apply(Precision.SINGLE));
    }

    @Test
    void aPeriodicVolumeStartsAtAnyInletAndRepeats() {
        Points inlet = new Points(new double[] {3.3, -0.6, 1}, null, null);
        InflowSeries series = series(setup(inlet, true, false));
        double[] volume = series.firstIn(
                Plans.inChannel(inlet, SPAN),
                new Positions(new double[] {3.3, 8.3}, new double[] {-0.6, -0.6}, new double[] {1, 1}),
                5);
        double[] first = series.next(1, InflowObserver.NONE).get(0);
        assertArrayEquals(Vectors.of(6, n -> first[n % 3]), volume, 1e-12);
    }

    @Test
    void moreStationsThanOneBatchGiveTheSameField() {
        double[] xyz = Vectors.of(3 * (ModeSum.BATCH + 5), n -> n % 3 == 0 ? 0.02 * n : 0.4);
        List<double[]> all =
                series(setup(new Points(xyz, null, null), false, false)).next(3, InflowObserver.NONE);
        double[] last = Arrays.copyOfRange(xyz, xyz.length - 3, xyz.length);
        assertArrayEquals(
                series(setup(new Points(last, null, null), false, false))
                        .next(3, InflowObserver.NONE)
                        .get(2),
                Arrays.copyOfRange(all.get(2), xyz.length - 3, xyz.length),
                1e-12);
    }

    /**
     * A streak has no kx, so all its change in time is its wander's. Frozen, it would have ∂u/∂t = -U ∂u/∂x; the two must at least
     * go together, where a wander that ignored x would leave the right side zero.
     */
    @Test
    void aWanderingStreakIsCarriedAlongX() {
        Points pair = new Points(new double[] {0, -0.7, 1, 0.1, -0.7, 1}, null, null);
        ModeSet.Field field = TINY.modes().fields().get(0);
        ModeSet.Mode widest = field.modes().stream()
                .filter(mode -> mode.k().kz() > 3)
                .findFirst()
                .orElseThrow();
        ModeSet.Mode streak = new ModeSet.Mode(
                new Wavenumber(0, widest.k().kz()),
                16,
                0.46,
                1,
                1,
                widest.blocks().stream()
                        .map(block -> new ModeSet.Block(
                                Matrix.identity(block.generator().rows()).scale(-0.5), 0, 17, block.maps()))
                        .toList());
        ModeSet modes = new ModeSet(List.of(new ModeSet.Field(field.functions(), 1, List.of(streak))));
        SeriesRecipe recipe = Plans.recipe(modes, Plans.inChannel(pair, SPAN), 0.1 / streak.speed(), 3, false, false);
        List<double[]> fields =
                new InflowSeries(recipe, Precision.SINGLE, Workers.SERIAL).next(4000, InflowObserver.NONE);
        IntToDoubleFunction unexplained = point -> IntStream.range(1, fields.size())
                .mapToDouble(t -> Math.pow(fields.get(t)[3 * point] - fields.get(t - 1)[0], 2))
                .sum();
        assertTrue(unexplained.applyAsDouble(1) < 0.6 * unexplained.applyAsDouble(0));
    }

    @Test
    void anObserverSeesTheCorrectedFluctuationWithoutTheMean() {
        SeriesRecipe setup = setup(grid(1), true, true);
        List<double[]> seen = new ArrayList<>();
        double[] written = series(setup)
                .next(1, (velocity, excess) -> seen.add(velocity.clone()))
                .get(0);
        double[] u = Vectors.of(120, p -> seen.get(0)[3 * p]);
        assertEquals(0, Vectors.dot(setup.placement().points().areas(), u), 1e-13);
        assertArrayEquals(setup.placement().meanSpeeds(), Vectors.of(120, p -> written[3 * p] - u[p]), 1e-13);
    }

    @Test
    void theCorrectionRemovesExactlyAMultipleOfTheMeanAndLeavesVolumesAlone() {
        SeriesRecipe plane = setup(grid(1), true, true);
        double[] speeds = plane.placement().meanSpeeds();
        double[] velocity = Vectors.of(360, n -> n % 3 == 0 ? 0.25 * speeds[n / 3] : 1);
        assertEquals(0.25, new FluxCorrection(plane).apply(velocity), 1e-15);
        assertArrayEquals(Vectors.of(360, n -> n % 3 == 0 ? 0 : 1), velocity, 1e-14);
        assertFalse(new FluxCorrection(setup(grid(2), true, true)).isActive());
    }

    /** Successive samples of a wave have the correlation cos(ω Δt), of which linear interpolation keeps (2 + ρ)/3. */
    @Test
    void interpolationLossIsThatOfAKnownWave() {
        SeriesRecipe setup = setup(grid(1), false, false);
        InflowStatistics statistics = statistics(setup);
        double[] z = setup.placement().positions().z();
        for (int t = 0; t < 20; t++) {
            double phase = 0.7 * t;
            statistics.observe(Vectors.of(360, n -> 3 * Math.cos(3.5 * z[n / 3] - phase)), 0);
        }
        assertEquals((2 + Math.cos(0.7)) / 3, statistics.interpolation().keptInTime(Stress.UU), 1e-12);
        assertEquals(1, statistics.interpolation().keptInHeight(Stress.WW), 1e-12);
        assertArrayEquals(new double[] {0, 4.5, 0, 0}, statistics.row().spectrum(0, 20), 1e-12);
        assertEquals(Math.cos(1.4), statistics.row().correlation(1, 20)[2], 1e-12);
        // A uv of one sign on both sides cancels when they are folded.
        assertArrayEquals(new double[6], statistics.stress(Stress.UV).mean(), 1e-12);
    }

    @Test
    void everyFrameIsRightHandedAndUndoesItsOwnPlacement() {
        for (Axis along : Axis.values()) {
            for (Axis up : Arrays.stream(Axis.values())
                    .filter(axis -> Vectors.dot(axis.direction(), along.direction()) == 0)
                    .toList()) {
                Frame frame = Frame.of(new double[] {1, 2, 3}, along.direction(), up.direction(), 0.5, 2);
                double[] xyz = new double[3];
                frame.place(xyz, 0, 0.1, 0.2, 0.3);
                assertArrayEquals(
                        new double[] {0.1, 0.2, 0.3},
                        Vectors.of(3, direction -> frame.coordinate(xyz, direction)[0]),
                        1e-14);
                double[] m = {1, 0, 0, 0, 1, 0, 0, 0, 1};
                frame.toUser(m);
                assertEquals(
                        8,
                        m[0] * (m[4] * m[8] - m[5] * m[7])
                                - m[1] * (m[3] * m[8] - m[5] * m[6])
                                + m[2] * (m[3] * m[7] - m[4] * m[6]),
                        1e-14);
            }
        }
    }

    /** With more heights than functions and with fewer, since each has its own order of sums. */
    @Test
    void aGridHasTheFieldOfItsPointsOneByOne() {
        for (int ny : new int[] {90, 7}) {
            Points grid = Points.grid(
                    Channel.GEOMETRY,
                    OWN,
                    new GridShape(1, ny, 10),
                    Channel.GEOMETRY.cells(Spacing.CLUSTERED, ny),
                    1,
                    SPAN,
                    0);
            int[] some = IntStream.range(0, 10 * ny)
                    .filter(p -> p % (ny < 10 ? 11 : 97) == 0)
                    .flatMap(p -> IntStream.range(3 * p, 3 * p + 3))
                    .toArray();
            Points scattered = new Points(Vectors.of(some.length, n -> grid.xyz()[some[n]]), null, null);
            Map.of(Precision.DOUBLE, 1e-12, Precision.SINGLE, 2e-6).forEach((precision, error) -> {
                Function<Points, double[]> second =
                        points -> new InflowSeries(setup(points, false, false), precision, Workers.SERIAL)
                                .next(2, InflowObserver.NONE)
                                .get(1);
                double[] all = second.apply(grid);
                assertArrayEquals(second.apply(scattered), Vectors.of(some.length, n -> all[some[n]]), error);
            });
        }
    }
}
