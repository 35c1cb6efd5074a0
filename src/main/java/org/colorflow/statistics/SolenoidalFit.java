package org.colorflow.statistics;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Basis;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** A few divergence-free, no-slip velocity profiles of one mode, whose stresses are steered toward a target. */
final class SolenoidalFit {
    private static final int PROFILES = 8;
    private static final double MAX_CORRELATION = 0.9;

    private final Geometry geometry;
    private final double[] y;
    private final double[] weights;
    /** For each symmetry block, the rows that give u, v, w, and those velocities for each profile. */
    private final List<Matrix> rows;

    private List<Matrix> velocities;

    SolenoidalFit(Geometry geometry, Wavenumber k, double[] y, int resolution) {
        this.geometry = geometry;
        this.y = y;
        weights = Basis.thrice(geometry.quadrature(y).weights());
        List<PolynomialBasis> blocks = geometry.polynomials(k, resolution);
        List<Matrix> all = Lists.map(blocks, block -> block.velocity(y));
        rows = resolution <= y.length ? all : Lists.map(all, own -> orthonormal(own));
        Noise noise = new Noise(k.identity());
        velocities = Lists.of(blocks.size(), b -> {
            Matrix start = new Matrix(resolution, PROFILES);
            noise.fill(start.data(), 0, start.data().length);
            return rows.get(b)
                    .times(start.scaleRows(
                            Vectors.of(resolution, s -> 1 / (1.0 + blocks.get(b).degree(s)))));
        });
    }

    /** The heights integrate only smoother fields exactly, so finer ones must be made orthonormal on them to give a projection. */
    private Matrix orthonormal(Matrix fields) {
        return fields.timesAdjoint(Cholesky.ofSemidefinite(
                        fields.adjointTimes(fields.scaleRows(weights)), Vectors.of(fields.columns(), j -> 1))
                .inverseFactor());
    }

    /** The mode's stresses, times {@code factor}. */
    StressProfiles stresses(double factor) {
        return StressProfiles.reported(geometry, y, stress -> {
            double[] sum = new double[y.length];
            for (Matrix velocity : velocities) {
                int first = stress.first() * y.length;
                int second = stress.second() * y.length;
                Vectors.addTo(
                        sum, factor, Vectors.of(y.length, i -> velocity.rowProductRe(first + i, velocity, second + i)));
            }
            return sum;
        });
    }

    /** Gives the velocities the target's stresses point by point, and then projects them back onto divergence-free fields. */
    void steer(StressProfiles target, double factor) {
        StressProfiles now = stresses(factor);
        for (int i = 0; i < y.length; i++) {
            int point = i;
            double[] from = Vectors.of(3, c -> Math.sqrt(Math.max(now.of(Stress.variance(c))[point], 1e-100)));
            double[] to = Vectors.of(3, c -> Math.sqrt(Math.max(target.of(Stress.variance(c))[point], 1e-100)));
            double had = correlation(now.of(Stress.UV)[i] / (from[0] * from[1]));
            double wanted = correlation(target.of(Stress.UV)[i] / (to[0] * to[1]));
            // Sum and difference of the normalized u and v are uncorrelated, so each can be scaled on its own.
            double sum = Math.sqrt((1 + wanted) / (1 + had));
            double difference = Math.sqrt((1 - wanted) / (1 - had));
            for (Matrix velocity : velocities) {
                double[] data = velocity.data();
                int component = 2 * PROFILES * y.length;
                for (int n = 2 * PROFILES * i; n < 2 * PROFILES * (i + 1); n++) {
                    double u = data[n] / from[0];
                    double v = data[n + component] / from[1];
                    data[n] = to[0] * (sum * (u + v) + difference * (u - v)) / 2;
                    data[n + component] = to[1] * (sum * (u + v) - difference * (u - v)) / 2;
                    data[n + 2 * component] *= to[2] / from[2];
                }
            }
        }
        velocities = Lists.of(
                rows.size(),
                b -> rows.get(b)
                        .times(rows.get(b).adjointTimes(velocities.get(b).scaleRows(weights))));
    }

    private static double correlation(double value) {
        return Math.max(-MAX_CORRELATION, Math.min(MAX_CORRELATION, value));
    }
}
