package org.colorflow.shaping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Points;
import org.colorflow.kind.InflowPlan;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.ExpectedCorrelation;
import org.colorflow.synthesis.InflowObserver;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.Precision;
import org.colorflow.testing.Echo;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Plans;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** For lags up to 1.5 h/u_τ, no component's autocorrelation at any height may rise again by more than 0.08. */
@Slow
class EchoTest {
    private static final double LIMIT = 0.08;

    /** Short waves ring between the long lags, so short lags are taken too. */
    private static void assertNoEcho(String... settings) {
        InflowPlan plan = Plans.of(null, settings);
        Geometry geometry = plan.source().flow().geometry().geometry();
        // A wall-modelled mesh gets nothing that holds below its first row.
        double lowest = String.join(" ", settings).contains("smallest_wavelength")
                        || plan.inlet().target().reTau() < 1000
                ? geometry.wall()
                : plan.inlet().positions().heights()[0];
        double[] heights = Vectors.map(
                Vectors.spaced(0.05, 0.995, 14),
                share -> Math.max(lowest, geometry.wall() + share * share * (geometry.top() - geometry.wall())));
        ExpectedCorrelation expected =
                new ExpectedCorrelation(plan.modes().inflow().modes(), heights);
        assertEquals(0, Echo.largestRise(expected.at(0.003, 40)), LIMIT);
        assertEquals(0, Echo.largestRise(expected.at(0.03, 50)), LIMIT);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"ATMOSPHERE", "DUCT", "FREE_STREAM"},
            mode = EnumSource.Mode.EXCLUDE)
    void fromTheReynoldsNumberAlone(GeometryKind kind) {
        assertNoEcho("flow={geometry: " + kind + ", re_tau: 300}", "model={modes: {smallest_wavelength: 0.2}}");
    }

    @Test
    void onAWallModelledMesh() {
        assertNoEcho("flow={re_tau: 2000}", "model={modes: {smallest_wavelength: 0.4}}");
    }

    @Test
    void fromMeasuredSpectra() {
        assertNoEcho();
    }

    /**
     * A layer's waves wander furthest. Over 320 h/u_τ, a correlation's standard error is at most about 0.025, in the free stream, so
     * 0.09 is a false alarm for about 1 seed in 500.
     */
    @Test
    void writtenPlanesHaveTheExpectedCorrelation() {
        double[] heights = {0.05, 0.5, 1, 1.4};
        double[] xyz =
                Vectors.of(3 * 64, n -> n % 3 == 0 ? 0 : n % 3 == 1 ? heights[n / 48] : n / 3 % 16 * Math.PI / 16);
        InflowPlan plan = Plans.of(
                new Points(xyz, null, null),
                "flow={geometry: boundary-layer, re_tau: 300}",
                "model={modes: {smallest_wavelength: 0.5}}",
                "inflow={mean: false, constant_flux: false, interval: 0.02}");
        double[][] expected = new ExpectedCorrelation(plan.modes().inflow().modes(), heights).at(0.02, 25);
        double[][] measured = Echo.autocovariances(
                new InflowSeries(plan.recipe(plan.modes().inflow().modes()), Precision.DOUBLE, Workers.allCores())
                        .next(16_000, InflowObserver.NONE).stream()
                                .flatMapToDouble(Arrays::stream)
                                .toArray(),
                64,
                16,
                25);
        for (int series = 0; series < expected.length; series++) {
            assertArrayEquals(expected[series], measured[series], 0.09 * expected[series][0], "series " + series);
        }
    }

    @Test
    void fromOneDimensionalSpectra() {
        assertNoEcho(
                "flow={statistics: '" + Needs.shared("data/public/mkm1999/chan395") + "'}",
                "inflow.points={ny: 48, nz: 48, spacing: clustered}");
    }

    @Test
    void onTheCellsOfAnOrdinaryLes() {
        assertNoEcho(
                "flow={re_tau: 392}",
                "model={}",
                "inflow={points: {ny: 50, nz: 30, spacing: clustered}, span: 2, cell_length: 0.1}");
        assertNoEcho(
                "flow={re_tau: 5200}", "model={}", "inflow={points: {ny: 30, nz: 40}, span: 3, cell_length: 0.125}");
    }

    @Test
    void inAWind() {
        assertNoEcho(
                "flow={geometry: atmosphere, roughness_length: 0.3, wind: {standard: asce, speed: 15, height: 10}}",
                "model={}",
                "inflow={points: {ny: 32, nz: 32}, height: 400, span: 400}");
    }
}
