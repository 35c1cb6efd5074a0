package org.colorflow.flow;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;

/** Points and weights for an integral. */
public record Quadrature(double[] points, double[] weights) {
    private static final int PANEL_POINTS = 8;
    private static final Map<Integer, Quadrature> GAUSS = new ConcurrentHashMap<>();

    /** The Gauss-Legendre rule from -1 to 1. */
    public static Quadrature gauss(int count) {
        return GAUSS.computeIfAbsent(count, Quadrature::solveGauss);
    }

    /** By Newton's method; Hipparchus's root finder is slow at this size. */
    private static Quadrature solveGauss(int count) {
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

    /** The middles and widths of the cells between ascending edges. */
    public static Quadrature ofCells(double[] edges) {
        int count = edges.length - 1;
        return new Quadrature(
                Vectors.of(count, i -> (edges[i] + edges[i + 1]) / 2), Vectors.of(count, i -> edges[i + 1] - edges[i]));
    }

    /** The integrals of a smooth function from {@code start} to each of closely spaced, ascending points. */
    public static double[] cumulative(DoubleUnaryOperator function, double start, double[] y) {
        GaussIntegrator rule = panelRule();
        double[] integrals = Vectors.of(y.length, i -> {
            double from = i == 0 ? start : y[i - 1];
            double half = (y[i] - from) / 2;
            return half * rule.integrate(s -> function.applyAsDouble(from + half * (1 + s)));
        });
        for (int i = 1; i < y.length; i++) {
            integrals[i] += integrals[i - 1];
        }
        return integrals;
    }

    /** Hipparchus's own rule to the bit, which stored series depend on, without the fifth of a second that it takes to find the points. */
    static GaussIntegrator panelRule() {
        double[] points = gauss(PANEL_POINTS).points;
        return new GaussIntegrator(points, Vectors.map(points, x -> {
            double[] p = WallBasis.legendre(PANEL_POINTS, x, 0)[0];
            double scale = PANEL_POINTS * (p[PANEL_POINTS - 1] - x * p[PANEL_POINTS]);
            return 2 * (1 - x * x) / (scale * scale);
        }));
    }

    public double integrate(double[] values) {
        return Vectors.dot(weights, values);
    }
}
