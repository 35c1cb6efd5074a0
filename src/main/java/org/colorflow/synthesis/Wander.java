package org.colorflow.synthesis;

import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;

/**
 * A slow, random change to a mode's kx, with the phase that it adds up to. A mode stands for a band of kx but has only one,
 * so alone it would ring at one frequency, and a lattice of them would echo.
 */
public final class Wander {
    /** The time constant of each of the two stages that smooth the change, in h/u_τ. */
    static final double MEMORY = 1;

    /** A prior's bands that are wider than this, and than the next in viscous units, are those of short waves, which lose their phase by themselves. */
    private static final double WIDEST_BAND = 1.2;

    private static final double WIDEST_BAND_PLUS = 0.003;

    /** Waves with a lower kx and kz than these reach into a free stream. */
    private static final double FAR_REACHING_KX = 6;

    private static final double FAR_REACHING_KZ = 3;

    /** Damping, which w cannot follow, would make pressure in waves with a lower kz than this. */
    private static final double DAMPED_ABOVE_KZ = 6;

    /** Waves with a higher kx than this fade soon enough by themselves. */
    private static final double DAMPED_BELOW_KX = 2;

    /** What is saved: the two stages, and the phase's cosine and sine. */
    static final int STATE = 4;

    private final double keep;
    private final double kick;
    private final double travel;
    private final double[] state = {0, 0, 1, 0};

    /** {@code spread} is the change's standard deviation, and {@code speed} that of the mode. */
    Wander(double spread, double speed, double interval, Noise noise) {
        keep = StrictMath.exp(-interval / MEMORY);
        double first = spread * (1 + keep) / Math.sqrt(1 + keep * keep);
        kick = first * Math.sqrt(1 - keep * keep);
        travel = speed * interval;
        noise.fill(state, 0, 2);
        state[0] *= first;
        state[1] = (keep * state[0] + first * state[1]) / (1 + keep);
    }

    /** For a mode of a measured spectrum, which stands for a band of kx. */
    public static double spreadOfMeasured(double kxWidth) {
        return Tuning.of("measured.spread") * kxWidth;
    }

    /** Spectra that were estimated from one-dimensional ones favour wide waves, up to twice as short as those of a free stream. */
    public static double spreadOfEstimated(Wavenumber k, double kxWidth) {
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
    public static double spreadOfPrior(MeanFlow mean, Wavenumber k, double kxWidth) {
        Geometry geometry = mean.geometry();
        double band = Math.min(kxWidth, Math.max(WIDEST_BAND, WIDEST_BAND_PLUS * mean.reTau()));
        boolean onAxis = geometry.isRound() && k.kz() == 0;
        double inFreeStream = geometry.isBounded() ? 0 : farReaching(k, 1);
        return Math.max(
                Tuning.of("prior.spread") * band, Tuning.of("prior.far_spread") * (onAxis ? 1 : inFreeStream) * k.kx());
    }

    /** The waves of a band drift apart, so their sum fades sooner than any one. A wander alone would keep its strength. */
    static double damping(Wavenumber k, double spread, double speed) {
        double share = (1 - Cutoff.below(DAMPED_ABOVE_KZ, 2, k.kz())) * Cutoff.below(DAMPED_BELOW_KX, 2, k.kx());
        return Tuning.of("damping") * share * spread * speed;
    }

    /**
     * How much of the change w follows, which spares the solver the pressure that would otherwise do it. The widest waves follow
     * less, or they would add to ww.
     */
    static double followed(double spread, double kz) {
        return kz == 0 ? 0 : kz * kz / (kz * kz + 9 * spread * spread);
    }

    /** The share of a mode's uu that following adds to its ww; at most a thirty-sixth. */
    static double leak(double spread, double kz) {
        return kz == 0 ? 0 : Math.pow(followed(spread, kz) * spread / kz, 2);
    }

    double change() {
        return state[1];
    }

    double cos() {
        return state[2];
    }

    double sin() {
        return state[3];
    }

    /** Turns by a rational function of the angle, which has unit size and needs no sine. {@code draw} has unit variance. */
    void step(double draw) {
        state[1] = keep * state[1] + (1 - keep) * state[0];
        state[0] = keep * state[0] + kick * draw;
        double half = -travel * state[1] / 2;
        double tangent = half * (1 + half * half / 3);
        double scale = 1 / (1 + tangent * tangent);
        double cos = (1 - tangent * tangent) * scale;
        double sin = 2 * tangent * scale;
        double turned = state[2] * cos - state[3] * sin;
        state[3] = state[2] * sin + state[3] * cos;
        state[2] = turned;
    }

    double[] state() {
        return state;
    }
}
