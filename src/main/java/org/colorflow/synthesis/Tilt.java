package org.colorflow.synthesis;

import org.colorflow.Digest;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;

/**
 * How inflow shares out each spanwise wave's energy among its streamwise ones. Gaussian planes have no cascade, so
 * in a solver their streaks grow unchecked at first, and nothing replaces the waves that its mesh cannot carry. docs/inflow.md
 * has the rule, and docs/downstream.md the evidence.
 *
 * @param outerCut what is added to the cut for waves that are wider than the wall layer's streaks
 * @param amends the weakest states, which hold more of v and w, gain by this share of the cut, or those two would echo
 * @param gainFrom the kx about which short waves begin to gain
 * @param highestKx shorter waves hand their energy to the others
 */
public record Tilt(double reTau, double outerCut, double amends, double gainFrom, double highestKx) {
    /** At kx = 0, a block's strongest state is divided by one plus the cut. More of it at the wall would make w echo there. */
    private static final double LEAST_CUT = 1;

    /** The kz, in viscous units, at which the outer cut has halved. */
    private static final double OUTER_KZ = 0.03;

    /** The gain levels off at this many times the kx at which it begins. */
    private static final double GAIN_RANGE = 5;

    /** For a measured spectrum, whose short waves gain, and so dissipate what a cascade would have. */
    public static Tilt ofMeasured(double reTau) {
        return new Tilt(reTau, 0, 0, 0.019 * reTau, Double.POSITIVE_INFINITY);
    }

    /** For the modes of a prior, whose long waves are stronger, on a mesh that carries kx only so far. */
    public static Tilt ofPrior(double reTau, double highestKx) {
        return new Tilt(reTau, 3, 0.4, Double.POSITIVE_INFINITY, highestKx);
    }

    boolean keeps(Wavenumber k) {
        return k.kx() <= highestKx;
    }

    /** What the energy of each of a block's uncorrelated states is multiplied by, up to a factor for each kz. */
    double[] weights(Wavenumber k, double[] energies) {
        double shortness = Math.pow(k.kx() / gainFrom, 2);
        double gain = 1 + shortness / (1 + shortness / (GAIN_RANGE * GAIN_RANGE));
        double strongest = Vectors.peak(energies);
        double ofStrongest = 1 + cut(k);
        double ofWeakest = 1 / (1 + amends * cut(k));
        return Vectors.map(energies, energy -> gain / (ofWeakest + (ofStrongest - ofWeakest) * energy / strongest));
    }

    /** How firmly a block holds its weights when the stresses are restored, which would otherwise undo the cut. */
    double firmness(Wavenumber k) {
        return Math.pow(1 + cut(k), 3);
    }

    /** Streaks are long, and vary across the span. */
    private double cut(Wavenumber k) {
        return k.kz() == 0
                ? 0
                : (LEAST_CUT + outerCut / (1 + Math.pow(k.kz() / reTau / OUTER_KZ, 4))) / (1 + k.kx() * k.kx());
    }

    public Digest addTo(Digest key) {
        return key.add(LEAST_CUT, OUTER_KZ, GAIN_RANGE, reTau, outerCut, amends, gainFrom, highestKx);
    }
}
