package org.colorflow.statistics;

import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.interpolation.AkimaSplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.hipparchus.util.FastMath;

/** One quantity in friction units at ascending, positive distances from the wall, which may be few and may stop short. */
public record SampledProfile(double[] distance, double[] values) {
    /** Interpolation is even in viscous units below about this height, and in their logarithm above it. */
    private static final double VISCOUS_HEIGHT = 5;

    /** At the built-in profiles' heights. Beyond the samples it follows the shape of {@code usual}, given at those heights. */
    public double[] filledIn(BuiltInProfiles builtIn, double[] usual) {
        double[] wanted = Vectors.map(builtIn.y(), builtIn.geometry()::wallDistance);
        DoubleUnaryOperator stretch = at -> FastMath.asinh(at * builtIn.reTau() / VISCOUS_HEIGHT);
        PolynomialSplineFunction curve =
                new AkimaSplineInterpolator(true).interpolate(Vectors.map(distance, stretch), values);
        return Vectors.of(wanted.length, i -> {
            int end =
                    wanted[i] < distance[0] ? 0 : wanted[i] > distance[distance.length - 1] ? distance.length - 1 : -1;
            if (end < 0) {
                return curve.value(stretch.applyAsDouble(wanted[i]));
            }
            double there = Vectors.interpolate(wanted, usual, distance[end]);
            return there == 0 ? 0 : values[end] * usual[i] / there;
        });
    }
}
