package org.colorflow.kind.wind.field;

import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.Quadrature;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.CrossSection;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.Precision;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;

/**
 * Sums waves on a {@link Facet}, along which each has a wavenumber of its own. As in a non-uniform Fourier transform, each is shared among a few wavenumbers
 * of a lattice, the lattice is evaluated as a cross-section is, and the result is divided by the transform of the shares (Barnett, Magland and af Klinteberg 2019).
 * On a periodic facet each wave is moved whole to the nearest wavenumber that fits.
 */
final class FacetSum {
    /** With a lattice of twice the facet's width, so many shares leave an error of about 1e-5. */
    private static final int SHARES = 6;

    private static final double STEEPNESS = 2.3 * SHARES;

    /** A wave's kx stays within so many of its spreads. */
    private static final double WANDER = 6;

    /** In the flow's length; a narrower facet is summed as if it had this width. */
    private static final double NARROWEST = 0.1;

    private final Facet facet;
    private final HeightFunctions functions;
    private final boolean periodic;
    private final double step;
    private final int columns;
    private final double middleX;
    private final double middleZ;
    private final CrossSection section;
    private final double[] factors;

    /** The positions' z is the distance s along the facet. The {@code period} is infinite if there is none. */
    FacetSum(Facet facet, Positions at, double period, ModeSet.Field field, Precision precision) {
        this.facet = facet;
        functions = field.functions();
        periodic = Double.isFinite(period);
        Positions own = at.select(facet.points());
        double middle = periodic ? 0 : (Vectors.min(own.z()) + Vectors.max(own.z())) / 2;
        middleX = facet.x() + middle * facet.alongX();
        middleZ = facet.z() + middle * facet.alongZ();
        double[] s = Vectors.map(own.z(), z -> z - middle);
        step = 2 * Math.PI / (periodic ? period : Math.max(2 * NARROWEST, 4 * Vectors.peak(s)));
        double highest = Vectors.max(Vectors.of(
                field.modes(),
                mode -> (mode.k().kx() + WANDER * mode.spread()) * Math.abs(facet.alongX())
                        + mode.k().kz() * Math.abs(facet.alongZ())));
        columns = (int) (highest / step) + SHARES;
        section = CrossSection.of(
                Vectors.range(0, s.length),
                new Positions(own.x(), own.y(), s),
                functions,
                Vectors.of(columns, m -> m * step),
                precision);
        Quadrature rule = Quadrature.gauss(4 * SHARES);
        double[] offsets = Vectors.scaled(rule.points(), SHARES / 2.0);
        double[] weights = Vectors.of(offsets.length, n -> SHARES / 2.0 * rule.weights()[n] * share(offsets[n]));
        factors = Vectors.map(
                s,
                place -> periodic
                        ? 1
                        : 1 / Vectors.dot(weights, Vectors.map(offsets, offset -> Math.cos(offset * step * place))));
    }

    /** That of a column which is {@code offset} steps from the wave. */
    private static double share(double offset) {
        return Math.exp(STEEPNESS * (Math.sqrt(Math.max(0, 1 - 4 * offset * offset / (SHARES * SHARES))) - 1));
    }

    /** Empty sums, as {@link ModeSum#separate} lays out a wave: a real and an imaginary row for each column. */
    double[][] lattice() {
        return new double[2 * columns][functions.count(0) + functions.count(1) + functions.count(2)];
    }

    /** {@code steadyKx} is the wave's kx without its wander, so that a periodic one keeps its column. */
    void add(double[][] lattice, double kx, double steadyKx, double kz, double[] real, double[] imaginary) {
        double place = ((periodic ? steadyKx : kx) * facet.alongX() + kz * facet.alongZ()) / step;
        SinCos turn = FastMath.sinCos(kx * middleX + kz * middleZ);
        int first = (int) (periodic ? Math.rint(place) : Math.ceil(place - SHARES / 2.0));
        for (int column = first; column < first + (periodic ? 1 : SHARES) && Math.abs(column) < columns; column++) {
            double weight = periodic ? 1 : share(column - place);
            double cos = weight * turn.cos();
            double sin = weight * turn.sin();
            // Only the real part counts, so a negative wavenumber is the positive one's conjugate.
            int sign = column < 0 ? -1 : 1;
            addTo(lattice[2 * sign * column], cos, real, -sin, imaginary);
            addTo(lattice[2 * sign * column + 1], sign * sin, real, sign * cos, imaginary);
        }
    }

    private static void addTo(double[] sum, double ofFirst, double[] first, double ofSecond, double[] second) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += ofFirst * first[i] + ofSecond * second[i];
        }
    }

    /** Writes u, v and w of the facet's points into the whole field. */
    void evaluate(double[][] lattice, double[] velocity) {
        double[][] sums = new double[3][];
        for (int c = 0, start = 0; c < 3; start += functions.count(c++)) {
            int count = functions.count(c);
            sums[c] = new double[PackedMatrix.paddedCount(lattice.length) * count];
            for (int row = 0; row < lattice.length; row++) {
                System.arraycopy(lattice[row], start, sums[c], row * count, count);
            }
        }
        double[] own = new double[3 * factors.length];
        section.evaluate(sums, own);
        for (int n = 0; n < own.length; n++) {
            velocity[3 * facet.points()[n / 3] + n % 3] = factors[n / 3] * own[n];
        }
    }
}
