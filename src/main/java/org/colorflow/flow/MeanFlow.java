package org.colorflow.flow;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Vectors;

/**
 * A mean velocity profile over a geometry, in friction units.
 *
 * @param normalVelocity V, which only a growing layer has
 * @param definition the numbers that define the profile, so that stored results can be keyed by them
 */
public record MeanFlow(
        Geometry geometry,
        double reTau,
        DoubleUnaryOperator velocity,
        DoubleUnaryOperator normalVelocity,
        double[] definition) {
    private static final int CESS_PANELS = 2000;

    /** A parallel flow. */
    public MeanFlow(Geometry geometry, double reTau, DoubleUnaryOperator velocity, double[] definition) {
        this(geometry, reTau, velocity, y -> 0, definition);
    }

    public MeanFlow withNormalVelocity(DoubleUnaryOperator normal) {
        return new MeanFlow(geometry, reTau, velocity, normal, definition);
    }

    public static MeanFlow tabulated(Geometry geometry, double reTau, double[] y, double[] velocity) {
        return new MeanFlow(geometry, reTau, geometry.spline(y, velocity, 1), Vectors.joined(List.of(y, velocity)));
    }

    /** The profile that the geometry's eddy viscosity gives. */
    public static MeanFlow cess(Geometry geometry, double reTau) {
        double[] y = geometry.profileHeights(CESS_PANELS);
        double[] velocity = Quadrature.cumulative(
                at -> geometry.totalShear(at) / (1 / reTau + geometry.eddyViscosity(reTau, at)), geometry.wall(), y);
        return new MeanFlow(
                geometry, reTau, geometry.spline(y, velocity, 1), new double[] {Channel.KARMAN, Channel.DAMPING});
    }

    public double eddyViscosity(double y) {
        return geometry.eddyViscosity(reTau, y);
    }

    public double velocityAt(double y) {
        return velocity.applyAsDouble(y);
    }

    /** Near the wall, structures travel at about 10 u_τ and not with the mean (Kim and Hussain 1993). */
    public double convectionSpeed(double y) {
        return Math.max(10, velocityAt(y));
    }

    /** The speed farthest from the wall. */
    public double topSpeed() {
        return velocityAt(geometry.top());
    }

    public double bulkVelocity() {
        Quadrature rule = geometry.gauss(400);
        return rule.integrate(Vectors.map(rule.points(), velocity)) / geometry.area();
    }

    /** The speed that users know: the bulk velocity, or that of the free stream. */
    public double referenceSpeed() {
        return geometry.isBounded() ? bulkVelocity() : topSpeed();
    }

    /** The height in a profile of a distance from the wall in viscous units. */
    public double heightOf(double yPlus) {
        return yPlus / reTau + geometry.wall();
    }

    public double yPlus(double y) {
        return reTau * (y - geometry.wall());
    }
}
