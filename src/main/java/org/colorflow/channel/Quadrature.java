package org.colorflow.channel;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** A rule on the lower half of the channel that integrates even functions over the whole of it. */
public record Quadrature(double[] points, double[] weights) {
    private static final int PANEL_POINTS = 8;
    private static final Map<Integer, Quadrature> GAUSS = new ConcurrentHashMap<>();

    /** Half of the Gauss-Legendre rule with at least {@code count} points. */
    public static Quadrature gauss(int count) {
        return GAUSS.computeIfAbsent((count + 1) / 2, Quadrature::halfGauss);
    }

    private static Quadrature halfGauss(int half) {
        Quadrature whole = wholeGauss(2 * half);
        return new Quadrature(Arrays.copyOf(whole.points, half), Vectors.of(half, i -> 2 * whole.weights[i]));
    }

    /** The Gauss-Legendre rule over the whole channel, by Newton's method; Hipparchus's root finder is slow at this size. */
    public static Quadrature wholeGauss(int count) {
        double[] points = new double[count];
        double[] weights = new double[count];
        for (int i = 0; i < count; i++) {
            points[i] = -StrictMath.cos(Math.PI * (i + 0.75) / (count + 0.5));
            for (int iteration = 0; iteration < 5; iteration++) {
                double[][] p = WallBasis.legendre(count, points[i], 1);
                points[i] -= p[0][count] / p[1][count];
                weights[i] = 2 / ((1 - points[i] * points[i]) * p[1][count] * p[1][count]);
            }
        }
        return new Quadrature(points, weights);
    }

    /** The integrals of a smooth function from the lower wall to each of closely spaced, ascending points. */
    static double[] fromWall(DoubleUnaryOperator function, double[] y) {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(PANEL_POINTS);
        double[] integrals = Vectors.of(y.length, i -> {
            double from = i == 0 ? -1 : y[i - 1];
            double half = (y[i] - from) / 2;
            return half * rule.integrate(s -> function.applyAsDouble(from + half * (1 + s)));
        });
        for (int i = 1; i < y.length; i++) {
            integrals[i] += integrals[i - 1];
        }
        return integrals;
    }

    /**
     * Weights for values at given ascending points of the whole channel, taken as zero at the walls: Clenshaw-Curtis
     * on interior Chebyshev points, and the trapezoidal rule on any others.
     */
    public static double[] weightsAt(double[] y) {
        int m = y.length + 1;
        if (IntStream.range(0, y.length).anyMatch(i -> Math.abs(y[i] + StrictMath.cos(Math.PI * (i + 1) / m)) > 1e-7)) {
            return Vectors.of(y.length, i -> ((i + 1 < y.length ? y[i + 1] : 1) - (i > 0 ? y[i - 1] : -1)) / 2);
        }
        return Vectors.of(y.length, i -> {
            double sum = 1;
            for (int k = 1; k <= m / 2; k++) {
                sum -= (2 * k == m ? 1 : 2) * StrictMath.cos(2 * k * Math.PI * (i + 1) / m) / (4.0 * k * k - 1);
            }
            return 2 * sum / m;
        });
    }

    /** The same for an even function, given on the lower half. */
    public static Quadrature onLowerHalf(double[] y) {
        double[] whole = weightsAt(Profiles.mirroredPoints(y));
        return new Quadrature(y, Vectors.of(y.length, i -> 2 * i + 1 == whole.length ? whole[i] : 2 * whole[i]));
    }

    public double integrate(double[] values) {
        return Vectors.dot(weights, values);
    }
}
