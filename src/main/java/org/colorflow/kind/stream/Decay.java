package org.colorflow.kind.stream;

import java.util.Optional;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * How isotropic turbulence decays as it is carried along: k falls as (1 + x / x₀)^(-n), and at first at the rate ε = c k^1.5 / L.
 *
 * @param intensity at the inlet, where the longitudinal integral length is {@code length}
 */
record Decay(double intensity, double length) {
    /** c, at high Reynolds numbers (Pope 2000, §6.5). */
    static final double DISSIPATION = 0.43;

    /** n, behind a grid (Comte-Bellot and Corrsin 1966). */
    private static final double POWER = 1.25;

    /** Beyond this intensity the flow would often run backward through the inlet. */
    static final double GREATEST = 0.5;

    private double origin() {
        return POWER * length / (DISSIPATION * Math.sqrt(1.5) * intensity);
    }

    double intensityAt(double distance) {
        return intensity * StrictMath.pow(1 + distance / origin(), -POWER / 2);
    }

    /** That at which a share of the intensity is left. */
    double distanceTo(double share) {
        return origin() * (StrictMath.pow(share, -2 / POWER) - 1);
    }

    /** The one that has the {@code wanted} intensity at a distance; empty if no inlet has enough. */
    static Optional<Decay> arriving(double wanted, double length, double distance) {
        UnivariateFunction miss =
                logarithm -> Math.log(new Decay(Math.exp(logarithm), length).intensityAt(distance) / wanted);
        if (miss.value(Math.log(GREATEST)) < 0) {
            return Optional.empty();
        }
        double root = new BrentSolver(1e-12).solve(200, miss, Math.log(wanted / 2), Math.log(GREATEST));
        return Optional.of(new Decay(distance == 0 ? wanted : Math.exp(root), length));
    }
}
