package org.colorflow.flow;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Digest;

/**
 * The cross-section of a wall flow that is uniform along x, in the flow's own length. Code asks it for weights, mirrors
 * and boundaries, and never assumes them.
 *
 * <p>A <em>height</em> y runs over the whole section, from {@link #wall} to {@link #farSide}. A <em>profile</em> covers
 * one wall's side only, ascending from {@link #wall} to {@link #top}; the rest of the section follows by symmetry.
 */
public interface Geometry {
    /** Heights this close are the same. */
    double SAME_POINT = 1e-9;

    GeometryKind kind();

    /** Its name in scenarios, in stored work and in tables of constants. */
    default String id() {
        return kind().id();
    }

    /** The id of the geometry whose data its built-in profiles were fitted to. */
    default String profileFamily() {
        return id();
    }

    /** The spanwise period, if the section itself fixes one. */
    default OptionalDouble ownSpan() {
        return OptionalDouble.empty();
    }

    /** The share of vv that a free surface leaves at a distance from the wall; the rest goes to uu and ww. */
    default double unblockedShare(double distance) {
        return 1;
    }

    /** The share of a user's stresses that is modelled at a height; turbulence in a free stream is not. */
    default double modelledShare(double y) {
        return 1;
    }

    /** Whether modes can be completed one by one from measured spectra, in {@link #polynomials}. */
    default boolean takesMeasuredSpectra() {
        return false;
    }

    /** The height at which profiles start. */
    double wall();

    /** The height at which they end. */
    double top();

    /** The greatest height of the section, which may be infinite. */
    double farSide();

    /** The heights that share their statistics with this one of a profile, itself first. */
    double[] images(double y);

    /** The height in a profile that stands for this one of the section. */
    double fold(double y);

    /** 1 where v points away from the nearest wall, -1 where it points toward it, and 0 midway between two. */
    double side(double y);

    default double wallDistance(double y) {
        return fold(y) - wall();
    }

    /** The heights of the whole section, from those of the part that is stored. */
    double[] unfold(double[] y);

    /** A smooth curve through a profile, at any height. It is zero at a wall that the points leave out. */
    DoubleUnaryOperator spline(double[] y, double[] values, int parity);

    /** Heights for a profile, which crowd toward the wall and leave it out. */
    double[] profileHeights(int count);

    /** Whether z is an angle, so that the span is 2π and kz is whole. */
    default boolean isRound() {
        return false;
    }

    /** The length of a unit of z at a height of the profile. */
    default double breadth(double y) {
        return 1;
    }

    /** How fast that length shrinks with height, as a share of itself. */
    default double curvature(double y) {
        return 0;
    }

    /** The two Cartesian coordinates across the stream of a height and a z. */
    default double[] toPlane(double y, double z) {
        return new double[] {y, z};
    }

    /** The height and the z of those coordinates. */
    default double[] fromPlane(double up, double across) {
        return new double[] {up, across};
    }

    /** The direction of v in those coordinates; that of w is a right angle on. */
    default double[] awayFromWall(double z) {
        return new double[] {1, 0};
    }

    /** Turns v and w of one point into Cartesian components, in place, given the direction of v. */
    static void turn(double[] velocity, int point, double cos, double sin) {
        double v = velocity[3 * point + 1];
        double w = velocity[3 * point + 2];
        velocity[3 * point + 1] = cos * v - sin * w;
        velocity[3 * point + 2] = sin * v + cos * w;
    }

    /** The integral of 1 over the section, for each unit of span. */
    double area();

    /** Integrates over the section a symmetric quantity that is known at a profile's heights. */
    Quadrature quadrature(double[] y);

    /** The same at heights of its own, exactly for polynomials of a degree below twice {@code order}. */
    Quadrature gauss(int order);

    /** Weights for values at ascending heights over the whole section, taken as zero at walls. */
    double[] weights(double[] y);

    /** The heights of a grid over the whole section, with their shares of {@link #area}. */
    Quadrature cells(Spacing spacing, int count);

    /** The viscous and turbulent shear stress together, which the mean momentum balance fixes. */
    double totalShear(double y);

    /** Without the molecular part, in units of u_τ times the flow's length. */
    double eddyViscosity(double reTau, double y);

    /** One mode's independent blocks, each of {@code resolution} polynomial states, for completing measured spectra. */
    default List<PolynomialBasis> polynomials(Wavenumber k, int resolution) {
        throw new IllegalStateException("measured spectra are those of a channel");
    }

    /** Whether, in one block, a derivative in y of u (0) or v (1) times the breadth, or of w (2), is zero at the top of the profile. */
    boolean vanishesAtTop(int block, Wavenumber k, int component, int derivative);

    /** The sign with which a block's component appears at a height, relative to its value at the folded one. */
    default double mirrorSign(int block, int component, double y) {
        return 1;
    }

    /** How many cells' worth of structure the outer flow has up to a distance from the wall, in the units of a logarithm. */
    default double outerStructure(double distance) {
        return 3 * distance;
    }

    /** How much of the mean's shape a correction of the flux takes at a height. */
    default double fluxShare(double y) {
        return 1;
    }

    /** Whether the flow ends at its size. Otherwise a free stream lies beyond. */
    default boolean isBounded() {
        return Double.isFinite(farSide());
    }

    /** Whether, between side walls, the flow still fills its section. Otherwise it is a layer on each wall. */
    default boolean fillsItsSection() {
        return isBounded();
    }

    /** The flow that this one becomes where walls close all round it. */
    default Geometry roundCounterpart() {
        return this;
    }

    /** How many independent blocks the symmetries split a mode into. */
    int blocks();

    /** Adds what sets this geometry apart to the key of something stored. */
    Digest addTo(Digest key);
}
