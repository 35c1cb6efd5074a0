package org.colorflow.synthesis;

import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;

/** How far a mode's kx must {@link Wander} for its flow not to echo, as a standard deviation. */
public final class Spreads {
    /** A prior's bands that are wider than this, and than the next in viscous units, are those of short waves, which lose their phase by themselves. */
    private static final double WIDEST_BAND = 1.2;

    private static final double WIDEST_BAND_PLUS = 0.003;

    /** Waves with a lower kx and kz than these reach into a free stream. */
    private static final double FAR_REACHING_KX = 6;

    private static final double FAR_REACHING_KZ = 3;

    private Spreads() {}

    /** For a mode of a measured spectrum, which stands for a band of kx. */
    public static double ofMeasured(double kxWidth) {
        return Tuning.of("measured.spread") * kxWidth;
    }

    /** Spectra that were estimated from one-dimensional ones favour wide waves, up to twice as short as those of a free stream. */
    public static double ofEstimated(Wavenumber k, double kxWidth) {
        return Math.max(
                Tuning.of("prior.spread") * kxWidth, Tuning.of("prior.far_spread") * farReaching(k, 2) * k.kx());
    }

    private static double farReaching(Wavenumber k, double scale) {
        return Cutoff.below(scale * FAR_REACHING_KX, 4, k.kx()) * Cutoff.below(scale * FAR_REACHING_KZ, 4, k.kz());
    }

    /**
     * For a mode of a prior, which lies off the middle of its band. The potential flow outside a boundary layer has little at zero
     * frequency, and so has u on a pipe's axis, so their correlations would swing back. The waves that reach there wander by a share of
     * their whole kx.
     */
    public static double ofPrior(MeanFlow mean, Wavenumber k, double kxWidth) {
        Geometry geometry = mean.geometry();
        double band = Math.min(kxWidth, Math.max(WIDEST_BAND, WIDEST_BAND_PLUS * mean.reTau()));
        boolean onAxis = geometry.isRound() && k.kz() == 0;
        double inFreeStream = geometry.isBounded() ? 0 : farReaching(k, 1);
        return Math.max(
                Tuning.of("prior.spread") * band, Tuning.of("prior.far_spread") * (onAxis ? 1 : inFreeStream) * k.kx());
    }
}
