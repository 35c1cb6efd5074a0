package org.colorflow.channel;

import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;

/** Moves profiles between the lower half of the channel, where they are kept in ascending y, and the whole of it. */
public final class Profiles {
    /** Points this close to a wall or to the centre are taken to lie on it. */
    public static final double SAME_POINT = 1e-9;

    private Profiles() {}

    public static double[] mirroredPoints(double[] y) {
        return mirrored(y, y, -1);
    }

    /** The profile over the whole channel; {@code sign} is -1 for one that is odd in y. */
    public static double[] mirrored(double[] y, double[] values, int sign) {
        int count = 2 * y.length - (Math.abs(y[y.length - 1]) < SAME_POINT ? 1 : 0);
        return Vectors.of(count, i -> i < y.length ? values[i] : sign * values[count - 1 - i]);
    }

    /** A cubic spline through the mirrored profile, which is zero at walls that the points leave out. */
    public static DoubleUnaryOperator spline(double[] y, double[] values, int sign) {
        int added = y[0] > -1 + SAME_POINT ? 1 : 0;
        double[] half = Vectors.of(y.length + added, i -> i == 0 ? -1 : y[i - added]);
        double[] padded = Vectors.of(half.length, i -> i < added ? 0 : values[i - added]);
        PolynomialSplineFunction spline =
                new SplineInterpolator().interpolate(mirroredPoints(half), mirrored(half, padded, sign));
        return at -> spline.value(Math.max(-1, Math.min(1, at)));
    }

    /** Interior Chebyshev points of the lower half, the centre included. */
    public static double[] chebyshevHalf(int count) {
        return Vectors.of(count, i -> i == count - 1 ? 0 : -StrictMath.cos(Math.PI * (i + 1) / (2 * count)));
    }
}
