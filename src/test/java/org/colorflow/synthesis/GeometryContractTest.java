package org.colorflow.synthesis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.flow.GeometryKind;
import org.colorflow.flow.Pipe;
import org.colorflow.flow.Spacing;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.colorflow.workflow.InflowPlanes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What inflow must be in every geometry, measured on written planes from the least that each needs. */
@Slow
class GeometryContractTest {
    private static final double RE_TAU = 300;

    /** For what holds of each mode alone. */
    private static final String FEW_MODES = "model.modes={smallest_wavelength: 1.5}";

    @TempDir
    Path out;

    /** An atmosphere gets a table in the same units as the others have. */
    private String[] settings(GeometryKind kind) {
        String modes = "model.modes={smallest_wavelength: 0.2}";
        if (kind != GeometryKind.ATMOSPHERE) {
            return new String[] {"flow={geometry: " + kind + ", re_tau: " + RE_TAU + "}", modes};
        }
        Path table = Outputs.write(
                out.resolve("wind.csv"),
                Arrays.stream(Vectors.spaced(0.02, 1, 50))
                        .mapToObj(y -> y + "," + speed(kind, y) + ",5,1.5,3,-1,0.5\n")
                        .collect(Collectors.joining("", "y,U,uu,vv,ww,uv,Lu\n", "")));
        return new String[] {
            "flow={geometry: atmosphere, profiles: '" + table + "'}",
            "inflow.wall_normal=y",
            "inflow.span=" + Math.PI,
            modes
        };
    }

    private static double speed(GeometryKind kind, double distance) {
        return kind == GeometryKind.ATMOSPHERE
                ? Math.log1p(distance / 1e-3) / 0.4
                : new BuiltInProfiles(kind.geometry(), RE_TAU)
                        .parallelMean()
                        .velocityAt(kind.geometry().wall() + distance);
    }

    private InflowPlanes planes(GeometryKind kind, double[] xyz, String... more) {
        Colorflow job =
                Colorflow.scenario(Path.of("scenarios/channel-1000.yaml")).set("inflow={}");
        Stream.of(settings(kind), more).flatMap(Arrays::stream).forEach(job::set);
        return job.planes(xyz);
    }

    /** A point at a distance from the wall, and a place across the span. */
    private static double[] point(GeometryKind kind, double x, double distance, double across) {
        return kind == GeometryKind.PIPE
                ? new double[] {x, (1 - distance) * Math.cos(across), (1 - distance) * Math.sin(across)}
                : new double[] {x, kind.geometry().wall() + distance, across};
    }

    private static double[] joined(Stream<double[]> points) {
        return points.flatMapToDouble(Arrays::stream).toArray();
    }

    @ParameterizedTest
    @EnumSource(
            names = {"DUCT", "FREE_STREAM"},
            mode = EnumSource.Mode.EXCLUDE)
    void fluctuationsAreDivergenceFreeAndNothingSlips(GeometryKind kind) {
        double step = 1e-6;
        List<double[]> centres = Stream.of(0.013, 0.3, 0.77, 0.99)
                .map(distance -> point(kind, 5 * distance, distance, 2 - distance))
                .toList();
        double[] field = planes(
                        kind,
                        joined(centres.stream()
                                .flatMap(centre -> IntStream.range(0, 6)
                                        .mapToObj(n -> Vectors.of(
                                                3, c -> centre[c] + (c == n / 2 ? (n % 2 == 0 ? -step : step) : 0))))),
                        "inflow.mean=false",
                        FEW_MODES)
                .next();
        for (int centre = 0; centre < centres.size(); centre++) {
            int first = 18 * centre;
            double[] gradients = Vectors.of(3, c -> (field[first + 7 * c + 3] - field[first + 7 * c]) / (2 * step));
            assertTrue(Vectors.peak(gradients) > 0.01);
            assertEquals(0, Vectors.sum(gradients) / Vectors.peak(gradients), 1e-6);
        }
        assertArrayEquals(
                new double[6],
                planes(kind, joined(Stream.of(point(kind, 0, 0, 0.3), point(kind, 2, 0, 1.9))), FEW_MODES)
                        .next(),
                1e-9);
    }

    /** The lag at which a point downstream best repeats one upstream. Sampling moves it by about 1%, so no seed in a thousand fails. */
    @ParameterizedTest
    @EnumSource(
            names = {"DUCT", "FREE_STREAM"},
            mode = EnumSource.Mode.EXCLUDE)
    void structuresTravelAtAboutTheLocalMeanSpeed(GeometryKind kind) {
        double[] distances = {0.15, 0.6};
        double[] speeds = Vectors.map(distances, distance -> speed(kind, distance));
        double interval = 0.004;
        InflowPlanes planes = planes(
                kind,
                joined(IntStream.range(0, 32)
                        .mapToObj(n -> point(
                                kind, n % 2 * 8 * interval * speeds[n / 16], distances[n / 16], n / 2 % 8 * 0.39))),
                "inflow.mean=false",
                "inflow.cell_length=0.05",
                "inflow.interval=" + interval);
        List<double[]> series = Stream.generate(planes::next).limit(600).toList();
        for (int height = 0; height < 2; height++) {
            int first = 48 * height;
            double[] lags = Vectors.spaced(-16, 16, 33);
            double[] match = Vectors.map(
                    lags,
                    lag -> IntStream.range(16, 584)
                            .mapToDouble(t -> Vectors.sum(Vectors.of(
                                    24,
                                    n -> series.get(t)[first + n / 3 * 6 + n % 3]
                                            * series.get(t + (int) lag)[first + n / 3 * 6 + 3 + n % 3])))
                            .sum());
            assertEquals(1, 8 / Vectors.placeOfPeak(lags, Vectors.map(match, value -> Math.max(value, 1e-9))), 0.1);
        }
    }

    /** 96 comparisons at six standard errors on 15 degrees of freedom: a false alarm for 1 seed in 400. */
    @ParameterizedTest
    @EnumSource(
            names = {"DUCT", "FREE_STREAM"},
            mode = EnumSource.Mode.EXCLUDE)
    void theStressesAreTheResolvedPartOfTheProfilesAndTheFluxIsConstant(GeometryKind kind) {
        Cli.of("inflow", "channel-1000", out)
                .set("inflow={points: {ny: " + 24 * kind.geometry().blocks()
                        + ", nz: 32, spacing: gauss}, interval: 0.2, duration: 204.6}")
                .set(settings(kind))
                .set(kind == GeometryKind.ATMOSPHERE ? "model={}" : "title=Contract")
                .ok();
        Path table = out.resolve("stresses.csv");
        for (Stress stress : Stress.reported()) {
            Function<String, double[]> column = suffix -> Outputs.column(table, stress.label() + suffix);
            double peak = Vectors.peak(column.apply("_dns"));
            IntStream.range(0, 24)
                    .forEach(i -> assertEquals(
                            column.apply("_model")[i],
                            column.apply("")[i],
                            6 * column.apply("_se")[i] + 0.01 * peak,
                            stress + " at row " + i));
            assertTrue(Vectors.peak(column.apply("_se")) < 0.03 * peak);
            double[] weights =
                    kind.geometry().quadrature(Outputs.column(table, "y")).weights();
            assertEquals(
                    1 - Outputs.number(out, "/subgrid/" + stress.label()),
                    Vectors.dot(weights, column.apply("")) / Vectors.dot(weights, column.apply("_dns")),
                    0.05);
        }
        double[] velocity = Outputs.npy(out.resolve("velocity.npy"));
        double[] areas = kind.geometry()
                .cells(Spacing.GAUSS, 24 * kind.geometry().blocks())
                .weights();
        int points = 32 * areas.length;
        double[] flux = Vectors.of(
                256, t -> Vectors.sum(Vectors.of(points, p -> areas[p / 32] * velocity[3 * (t * points + p)])));
        assertArrayEquals(Vectors.of(256, t -> flux[0]), flux, 1e-9);
    }

    /** Each point is near the mean of its two opposite neighbours, in value and so in slope. */
    @Test
    void aPipesFieldIsSmoothThroughItsAxis() {
        double step = 1e-4;
        double[] field = planes(
                        GeometryKind.PIPE,
                        joined(IntStream.range(0, 9)
                                .mapToObj(n -> n == 8
                                        ? new double[3]
                                        : point(GeometryKind.PIPE, 0, 1 - step, 0.3 + n * Math.PI / 4))),
                        FEW_MODES)
                .next();
        assertTrue(Math.hypot(field[25], field[26]) > 0.01 && Math.abs(field[0] - field[12]) > 0.01 * step);
        assertArrayEquals(
                Vectors.of(12, n -> field[24 + n % 3]),
                Vectors.of(12, n -> (field[n] + field[n + 12]) / 2),
                0.05 * step);
    }

    /** 3000 nearly independent samples give each moment to 2.6% of the variance; 12% is a false alarm for 1 seed in 10,000. */
    @Test
    void aPipeHasNoPreferredDirection() {
        InflowPlanes planes = planes(
                GeometryKind.PIPE,
                joined(IntStream.range(0, 5).mapToObj(n -> point(GeometryKind.PIPE, 0, n == 0 ? 1 : 0.3, n * 1.1))),
                "inflow.mean=false",
                "inflow.interval=0.5");
        List<double[]> series = Stream.generate(planes::next).limit(3000).toList();
        BiFunction<Integer, Integer, Double> moment = (a, b) -> series.stream()
                .mapToDouble(plane -> plane[a] * plane[b])
                .average()
                .orElseThrow();
        double onAxis = (moment.apply(1, 1) + moment.apply(2, 2)) / 2;
        assertArrayEquals(
                new double[] {onAxis, 0}, new double[] {moment.apply(1, 1), moment.apply(1, 2)}, 0.12 * onAxis);
        // In Cartesian components, the shear stress points outward at every angle.
        StressProfiles given =
                new BuiltInProfiles(Pipe.GEOMETRY, RE_TAU).stresses().at(new double[] {0.3});
        for (int n = 1; n < 5; n++) {
            double shear = -given.of(Stress.UV)[0];
            assertArrayEquals(
                    new double[] {shear * Math.cos(n * 1.1), shear * Math.sin(n * 1.1)},
                    new double[] {moment.apply(3 * n, 3 * n + 1), moment.apply(3 * n, 3 * n + 2)},
                    0.12 * given.of(Stress.UU)[0]);
        }
    }

    @Test
    void aLayerFadesIntoASteadyFreeStreamAtAnyHeight() {
        InflowPlanes planes = planes(GeometryKind.BOUNDARY_LAYER, new double[] {0, 1.5, 0, 0, 2, 0, 0, 1e4, 0});
        List<double[]> series = Stream.generate(planes::next).limit(200).toList();
        double[] free = Arrays.copyOfRange(series.get(0), 6, 9);
        assertTrue(free[0] > 20 && free[1] > 0.05 && free[2] == 0, Arrays.toString(free));
        for (double[] plane : series) {
            assertArrayEquals(free, Arrays.copyOfRange(plane, 6, 9));
            assertArrayEquals(free, Arrays.copyOfRange(plane, 3, 6), 1e-5);
            assertArrayEquals(free, Arrays.copyOfRange(plane, 0, 3), 0.6);
        }
    }

    @Test
    void nothingCrossesAFreeSurfaceAndTheReportSaysThatNoDataStandBehindIt() {
        double[] surface = planes(GeometryKind.OPEN_CHANNEL, new double[] {0, 1, 0.4}, "inflow.mean=false")
                .next();
        assertTrue(Math.abs(surface[1]) < 1e-12 && Math.hypot(surface[0], surface[2]) > 0.01, Arrays.toString(surface));
        Outputs.assertContains(
                Cli.of("complete", "channel-1000", out)
                        .set(settings(GeometryKind.OPEN_CHANNEL))
                        .ok(),
                "no data behind them");
    }
}
