package org.colorflow.synthesis;

import java.util.function.ToDoubleFunction;
import org.colorflow.Digest;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;

/**
 * How inflow shares out each spanwise wave's energy among its streamwise ones. Gaussian planes have no cascade, so
 * in a solver their streaks grow unchecked at first, and nothing replaces the waves that its mesh cannot carry. docs/inflow.md
 * has the rule, and docs/downstream.md the evidence.
 *
 * @param cut at kx = 0, a block's strongest state is divided by one plus this
 * @param outerCut what is added to that for waves that are wider than the wall layer's streaks
 * @param outerKx the kx at which that has halved
 * @param amends the power of that divisor by which the weakest states, which hold more of v and w, are multiplied
 * @param gain the most that is added to the weights of short, narrow waves
 * @param highestKx shorter waves hand their energy to the others
 * @param edgeKx where the modes end, for want of resolution
 */
public record Tilt(
        double reTau,
        double cut,
        double outerCut,
        double outerKx,
        double amends,
        double gain,
        double highestKx,
        double edgeKx) {
    /** The outer cut has halved at the lower of these: a kz, and a kz in viscous units. */
    private static final double OUTER_KZ = 12;

    private static final double OUTER_KZ_PLUS = 0.03;

    /** At this share of {@code edgeKx} the weights have halved. A spectrum that ended abruptly would ring. */
    private static final double FADED = 0.75;

    /** The kx and the kz, in viscous units, that each give half the gain. */
    private static final double GAIN_KX = Tuning.of("measured.gain_kx");

    private static final double GAIN_KZ = Tuning.of("measured.gain_kz");

    /** Midway between 186, where the gain holds friction down, and 395, where an LES loses too many short waves already. */
    private static final double GAIN_BELOW_REYNOLDS = 290;

    /** For a measured spectrum, whose short waves near the wall gain, and so dissipate what a cascade would have. */
    public static Tilt ofMeasured(double reTau) {
        return new Tilt(
                reTau,
                Tuning.of("measured.cut"),
                0,
                1,
                Tuning.of("measured.amends"),
                reTau < GAIN_BELOW_REYNOLDS ? Tuning.of("measured.gain") : 0,
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }

    /** For the modes of a prior, whose long waves are stronger, on a mesh that carries kx only so far. */
    public static Tilt ofPrior(MeanFlow mean, double highestKx, double edgeKx) {
        ToDoubleFunction<String> tuned = name -> Tuning.of((mean.geometry().isBounded() ? "duct." : "layer.") + name);
        return new Tilt(
                mean.reTau(),
                tuned.applyAsDouble("cut"),
                tuned.applyAsDouble("outer_cut"),
                tuned.applyAsDouble("cut_kx"),
                tuned.applyAsDouble("amends"),
                0,
                highestKx,
                edgeKx);
    }

    /** The highest kx that travels through an LES, over its highest kz: cells are about twice as long as wide, and such a wave needs over four. */
    public static double carriedShare() {
        return Tuning.of("prior.carried");
    }

    boolean keeps(Wavenumber k) {
        return k.kx() <= highestKx;
    }

    /** What the energy of each of a block's uncorrelated states is multiplied by, up to a factor for each kz. */
    double[] weights(Wavenumber k, double[] energies) {
        double level = 1
                + gain
                        * (1 - Cutoff.below(GAIN_KX * reTau, 2, k.kx()))
                        * (1 - Cutoff.below(GAIN_KZ * reTau, 4, k.kz()));
        double strongest = Vectors.peak(energies);
        double ofStrongest = divisor(k);
        double ofWeakest = Math.pow(ofStrongest, -amends);
        return Vectors.map(
                energies, energy -> level * fade(k) / (ofWeakest + (ofStrongest - ofWeakest) * energy / strongest));
    }

    /** How firmly a block holds its weights when the stresses are restored, which would otherwise undo the cut. */
    double firmness(Wavenumber k) {
        return Math.pow(divisor(k), 3);
    }

    private double fade(Wavenumber k) {
        return Cutoff.below(FADED * edgeKx, 6, k.kx());
    }

    /** Streaks are long, and vary across the span. */
    private double divisor(Wavenumber k) {
        return k.kz() == 0
                ? 1
                : 1
                        + cut * Cutoff.below(1, 2, k.kx())
                        + outerCut
                                * Cutoff.below(Math.min(OUTER_KZ, OUTER_KZ_PLUS * reTau), 4, k.kz())
                                * Cutoff.below(outerKx, 2, k.kx());
    }

    /** Every tuned constant is added, since the wander's are felt in ww. */
    public Digest addTo(Digest key) {
        return Tuning.addTo(key.add(
                OUTER_KZ, OUTER_KZ_PLUS, FADED, reTau, cut, outerCut, outerKx, amends, gain, highestKx, edgeKx));
    }
}
