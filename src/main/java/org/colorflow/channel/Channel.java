package org.colorflow.channel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.colorflow.linalg.Vectors;

/**
 * A plane channel's mean flow, in friction units with walls at y = ±1.
 *
 * @param definition the numbers that define the mean profile, so that stored results can be keyed by them
 */
public record Channel(double reTau, DoubleUnaryOperator meanVelocity, double[] definition) {
    private static final double KARMAN = 0.426;
    private static final double DAMPING = 25.4;
    private static final int CESS_PANELS = 2000;

    /** A profile tabulated on the lower half. */
    public static Channel tabulated(double reTau, double[] y, double[] velocity) {
        return new Channel(
                reTau,
                Profiles.spline(y, velocity, 1),
                DoubleStream.concat(Arrays.stream(y), Arrays.stream(velocity)).toArray());
    }

    /** Cess's profile, with the constants of del Álamo and Jiménez (2006). */
    public static Channel cess(double reTau) {
        double[] y = Profiles.chebyshevHalf(CESS_PANELS);
        double[] velocity = Quadrature.fromWall(at -> -at / (1 / reTau + eddyViscosity(reTau, at)), y);
        return new Channel(reTau, Profiles.spline(y, velocity, 1), new double[] {KARMAN, DAMPING});
    }

    /** Cess's eddy viscosity, without the molecular part, in units of u_τ h. */
    public double eddyViscosity(double y) {
        return eddyViscosity(reTau, y);
    }

    private static double eddyViscosity(double reTau, double y) {
        double mixing = KARMAN
                * reTau
                / 3
                * (1 - y * y)
                * (1 + 2 * y * y)
                * -StrictMath.expm1((Math.abs(y) - 1) * reTau / DAMPING);
        return (Math.sqrt(1 + mixing * mixing) - 1) / (2 * reTau);
    }

    public double velocityAt(double y) {
        return meanVelocity.applyAsDouble(y);
    }

    public double bulkVelocity() {
        Quadrature rule = Quadrature.gauss(400);
        return rule.integrate(Vectors.map(rule.points(), meanVelocity)) / 2;
    }

    /** The height y of a distance from the lower wall in viscous units. */
    public double heightOf(double yPlus) {
        return yPlus / reTau - 1;
    }

    public double yPlus(double y) {
        return reTau * (1 + y);
    }
}
