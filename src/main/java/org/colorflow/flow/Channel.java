package org.colorflow.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.Digest;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/** A plane channel with walls at y = ±1. Profiles cover its lower half. */
public enum Channel implements Geometry {
    GEOMETRY;

    /** The constants of del Álamo and Jiménez (2006) in Cess's eddy viscosity. */
    static final double KARMAN = 0.426;

    private static final Map<Integer, double[]> CLENSHAW_CURTIS = new ConcurrentHashMap<>();

    static final double DAMPING = 25.4;

    @Override
    public GeometryKind kind() {
        return GeometryKind.CHANNEL;
    }

    @Override
    public boolean takesMeasuredSpectra() {
        return true;
    }

    @Override
    public Geometry roundCounterpart() {
        return Pipe.GEOMETRY;
    }

    @Override
    public double wall() {
        return -1;
    }

    @Override
    public double top() {
        return 0;
    }

    @Override
    public double farSide() {
        return 1;
    }

    @Override
    public double[] images(double y) {
        return new double[] {y, -y};
    }

    @Override
    public double fold(double y) {
        return 0 - Math.abs(y);
    }

    @Override
    public double side(double y) {
        return -Math.signum(y);
    }

    /** Values on the lower half, continued to the whole channel with that parity. */
    public double[] unfold(double[] y, double[] values, int parity) {
        int count = 2 * y.length - (Math.abs(y[y.length - 1]) < SAME_POINT ? 1 : 0);
        return Vectors.of(count, i -> i < y.length ? values[i] : parity * values[count - 1 - i]);
    }

    @Override
    public double[] unfold(double[] y) {
        return unfold(y, y, -1);
    }

    @Override
    public DoubleUnaryOperator spline(double[] y, double[] values, int parity) {
        int added = y[0] > -1 + SAME_POINT ? 1 : 0;
        double[] half = Vectors.of(y.length + added, i -> i == 0 ? -1 : y[i - added]);
        double[] padded = Vectors.of(half.length, i -> i < added ? 0 : values[i - added]);
        PolynomialSplineFunction spline =
                new SplineInterpolator().interpolate(unfold(half), unfold(half, padded, parity));
        return at -> spline.value(Math.max(-1, Math.min(1, at)));
    }

    /** Interior Chebyshev points, the centre included. */
    @Override
    public double[] profileHeights(int count) {
        return Vectors.of(count, i -> i == count - 1 ? 0 : -StrictMath.cos(Math.PI * (i + 1) / (2 * count)));
    }

    @Override
    public double area() {
        return 2;
    }

    @Override
    public Quadrature quadrature(double[] y) {
        double[] whole = weights(unfold(y));
        return new Quadrature(y, Vectors.of(y.length, i -> 2 * i + 1 == whole.length ? whole[i] : 2 * whole[i]));
    }

    @Override
    public Quadrature gauss(int order) {
        int half = (order + 1) / 2;
        Quadrature whole = Quadrature.gauss(2 * half);
        return new Quadrature(Arrays.copyOf(whole.points(), half), Vectors.of(half, i -> 2 * whole.weights()[i]));
    }

    /** Clenshaw-Curtis on interior Chebyshev points, and the trapezoidal rule on any others. */
    @Override
    public double[] weights(double[] y) {
        int m = y.length + 1;
        if (IntStream.range(0, y.length).anyMatch(i -> Math.abs(y[i] + StrictMath.cos(Math.PI * (i + 1) / m)) > 1e-7)) {
            return Vectors.of(y.length, i -> ((i + 1 < y.length ? y[i + 1] : 1) - (i > 0 ? y[i - 1] : -1)) / 2);
        }
        return CLENSHAW_CURTIS.computeIfAbsent(m, Channel::clenshawCurtis).clone();
    }

    private static double[] clenshawCurtis(int intervals) {
        return Vectors.of(intervals - 1, i -> {
            double sum = 1;
            for (int k = 1; k <= intervals / 2; k++) {
                double cosine = StrictMath.cos(2 * k * Math.PI * (i + 1) / intervals);
                sum -= (2 * k == intervals ? 1 : 2) * cosine / (4.0 * k * k - 1);
            }
            return 2 * sum / intervals;
        });
    }

    @Override
    public Quadrature cells(Spacing spacing, int count) {
        IntToDoubleFunction edge =
                i -> spacing == Spacing.UNIFORM ? 2.0 * i / count - 1 : -StrictMath.cos(Math.PI * i / count);
        return spacing == Spacing.GAUSS ? Quadrature.gauss(count) : Quadrature.ofCells(Vectors.of(count + 1, edge));
    }

    @Override
    public double totalShear(double y) {
        return -y;
    }

    /** Cess's. */
    @Override
    public double eddyViscosity(double reTau, double y) {
        double damping = -StrictMath.expm1((Math.abs(y) - 1) * reTau / DAMPING);
        double mixing = KARMAN * reTau / 3 * (1 - y * y) * (1 + 2 * y * y) * damping;
        return (Math.sqrt(1 + mixing * mixing) - 1) / (2 * reTau);
    }

    @Override
    public List<PolynomialBasis> polynomials(Wavenumber k, int resolution) {
        return List.of(new LegendreBasis(k, resolution, 0), new LegendreBasis(k, resolution, 1));
    }

    /** Block 0 has u and w even about the centre, and v odd; block 1 is the reverse. */
    @Override
    public boolean vanishesAtTop(int block, Wavenumber k, int component, int derivative) {
        return derivative < (component == 1 ? SplineSpace.DEGREE : SplineSpace.DEGREE - 1)
                && isOdd(block, component) == (derivative % 2 == 0);
    }

    @Override
    public double mirrorSign(int block, int component, double y) {
        return y > 0 && isOdd(block, component) ? -1 : 1;
    }

    private static boolean isOdd(int block, int component) {
        return (component == 1) == (block == 0);
    }

    @Override
    public int blocks() {
        return 2;
    }

    /** Nothing, since keys were made before there was any other geometry. */
    @Override
    public Digest addTo(Digest key) {
        return key;
    }
}
