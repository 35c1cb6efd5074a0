package org.colorflow.kind;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.colorflow.Lists;
import org.colorflow.inlet.Inlet;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.Precision;
import org.colorflow.testing.Plans;
import org.colorflow.testing.Slow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every kind of inlet must do. */
@Slow
class InletKindContractTest {
    /** Planes are half a turnover apart, so 2,000 give each point's variance to about 4% and its mean to 0.1 u_τ. Both are summed over hundreds of points, and the limits lie beyond ten standard errors. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "flow={re_tau: 150, resolved: true}; inflow={points: {ny: 16, nz: 24, spacing: clustered}, span: 2, interval: 0.5}",
                "flow={geometry: pipe, re_tau: 150, resolved: true}; inflow={points: {ny: 10, nz: 48, spacing: clustered}, interval: 0.5}",
                "flow={roughness_length: 0.3, wind: {standard: asce, speed: 15, height: 10}}; inflow={points: {ny: 12, nz: 24}, height: 400, span: 400, interval: 100}",
                "flow={geometry: free-stream, intensity: 0.1, length_scale: 0.2}; inflow={free_stream_velocity: 1, height: 2, points: {ny: 16, nz: 16}, interval: 0.5}",
                "flow={re_tau: 150, resolved: true}; inflow={outline: [[0, 0], [2, 0], [2, 2], [0, 2]], points: {ny: 20, nz: 20}, interval: 0.5}"
            })
    void itsPlanesHaveItsTargetsMeanAndStresses(String settings) {
        InflowPlan plan = Plans.of(null, ("model={}; " + settings).split("; ", -1));
        Inlet inlet = plan.inlet();
        int count = inlet.points().count();
        double[] sums = new double[6 * count];
        double[] mean = new double[3 * count];
        int planes = 2000;
        new InflowSeries(plan.recipe(plan.modes().inflow().modes()), Precision.SINGLE, Workers.allCores())
                .next(
                        planes,
                        (velocity, flux) -> Vectors.addTo(
                                sums,
                                1.0 / planes,
                                Vectors.of(
                                        sums.length,
                                        n -> velocity[
                                                        n / 6 * 3
                                                                + Stress.atEntry(n % 6)
                                                                        .first()]
                                                * velocity[
                                                        n / 6 * 3
                                                                + Stress.atEntry(n % 6)
                                                                        .second()])))
                .forEach(plane -> Vectors.addTo(mean, 1.0 / planes, plane));
        double[] wanted = inlet.target().meanAt(inlet.positions());
        inlet.frame().toUser(wanted);
        assertEquals(0, Vectors.norm(Vectors.minus(mean, wanted)) / Vectors.norm(wanted), 0.02);
        double[] stresses = inlet.target().stressesAt(inlet.positions());
        for (Stress stress : Lists.filter(Stress.reported(), own -> stresses[own.entry()] != 0)) {
            double[] asked = Vectors.of(count, p -> stresses[6 * p + stress.entry()]);
            // A wind leaves the waves that its mesh cannot carry to the subgrid model.
            double share = Vectors.dot(asked, Vectors.of(count, p -> sums[6 * p + stress.entry()]))
                    / Vectors.dot(asked, asked);
            assertTrue(share > (settings.contains("wind") ? 0.4 : 0.9) && share < 1.1, stress + " " + share);
        }
        assertFalse(inlet.target().origin().isEmpty());
    }
}
