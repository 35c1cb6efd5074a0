package org.colorflow.kind.stream;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Vectors;
import org.colorflow.shaping.Cutoff;

/**
 * Gives each shell of a lattice two sequences along x, which together make an isotropic field with no divergence. With κ the wavenumber across the
 * stream, the first is φ, with u = κ φ and a velocity i ∂φ/∂x along the wave. The second is ψ, the velocity across the wave. Their spectra are
 * E(k) / 4πk⁴ and E(k) / 4πk². All is in the flow's units, in which the wanted rms is 1.
 *
 * @param cell the longest side of the solver's cells
 * @param kept the share of each wave's uu that a correction of the flux leaves
 */
record StreamDesign(Lattice lattice, double cell, IntToDoubleFunction kept) {
    /** In radians a cell. Von Kármán's spectrum has halved at waves of four cells, since a solver would soon lose shorter ones; a measured one goes on to the mesh's limit. */
    static final Edge CARRIED = new Edge(1.6, 6);

    static final Edge RESOLVED = new Edge(3, 24);

    /** Von Kármán's k₀ times the longitudinal integral length, where no wave is left out. */
    private static final double CORNER = 0.747;

    record Edge(double halved, double steepness) {
        /** Where a fiftieth is left, or the cells end. */
        double last() {
            return Math.min(Math.PI, halved * Math.pow(50, 1 / steepness));
        }
    }

    /**
     * Each shell's two sequences in turn, with what they add up to.
     *
     * @param variances of u, and the mean of v's and w's
     * @param length the integral length of u along x
     */
    record Filters(List<Autoregression> all, double[] variances, double length) {}

    /** Along x, between the values of a sequence. */
    double step() {
        return cell / 2;
    }

    /** Von Kármán's, with all of the variance, and with the k₀ that comes nearest to the wanted integral length. */
    Filters ofLength(double length) {
        DoubleFunction<Filters> with = corner -> of(
                k -> StrictMath.pow(k / corner, 4) / StrictMath.pow(1 + k * k / (corner * corner), 17.0 / 6),
                corner,
                CARRIED,
                true);
        double corner = CORNER / length;
        Filters filters = with.apply(corner);
        for (int round = 0; round < 6 && Math.abs(filters.length / length - 1) > 0.005; round++) {
            corner = Math.max(
                    CORNER / length / 3,
                    Math.min(3 * CORNER / length, corner * Math.pow(filters.length / length, 1.2)));
            filters = with.apply(corner);
        }
        return filters;
    }

    Filters ofSpectrum(DoubleUnaryOperator spectrum, double length) {
        return of(spectrum, CORNER / length, RESOLVED, false);
    }

    /** One shell's sequences, with the variances of φ, of its slope and of ψ. */
    private record Shell(
            Autoregression along, Autoregression across, double ofAlong, double ofSlope, double ofAcross) {}

    private Filters of(DoubleUnaryOperator spectrum, double corner, Edge edge, boolean whole) {
        DoubleUnaryOperator held = k -> spectrum.applyAsDouble(k) * Cutoff.below(edge.halved, edge.steepness, k * cell);
        List<Shell> shells = Lists.of(
                lattice.shells(),
                shell -> shell(held, lattice.sum(shell, lattice::size) / lattice.sum(shell, wave -> 1), corner));
        // Each wave stands for its opposite too.
        double[] ofU = Vectors.of(
                shells.size(),
                shell -> 2 * lattice.sum(shell, wave -> kept.applyAsDouble(wave) * Math.pow(lattice.size(wave), 2)));
        double[] counts = Vectors.of(shells.size(), shell -> lattice.sum(shell, wave -> 1));
        double uu = Vectors.dot(ofU, Vectors.of(shells, Shell::ofAlong));
        double slopes = Vectors.dot(counts, Vectors.of(shells, Shell::ofSlope));
        double across = Vectors.dot(counts, Vectors.of(shells, Shell::ofAcross));
        double first = whole ? 1 / uu : 1;
        double second = whole ? Math.max(0, 1 - first * slopes) / across : 1;
        double length =
                Math.PI / 2 * step() * Vectors.dot(ofU, Vectors.of(shells, shell -> shell.along.density(0))) / uu;
        List<Autoregression> all =
                Lists.flatMap(shells, shell -> List.of(shell.along.times(first), shell.across.times(second)));
        return new Filters(all, new double[] {first * uu, first * slopes + second * across}, length);
    }

    private Shell shell(DoubleUnaryOperator spectrum, double size, double corner) {
        double rate = step() * Math.hypot(size, corner);
        Quadrature rule = Autoregression.frequencies(rate);
        double[] kx = Vectors.scaled(rule.points(), 1 / step());
        double[] ofAcross = Vectors.map(
                kx,
                at -> spectrum.applyAsDouble(Math.hypot(at, size))
                        * lattice.area()
                        / (2 * Math.PI * (at * at + size * size) * step()));
        double[] ofAlong = Vectors.of(kx.length, n -> ofAcross[n] / (kx[n] * kx[n] + size * size));
        Autoregression along = Autoregression.fit(rule, ofAlong, rate);
        double slope = rule.integrate(Vectors.of(kx.length, n -> kx[n] * kx[n] * along.density(rule.points()[n])));
        return new Shell(
                along,
                Autoregression.fit(rule, ofAcross, rate),
                rule.integrate(ofAlong),
                slope,
                rule.integrate(ofAcross));
    }
}
