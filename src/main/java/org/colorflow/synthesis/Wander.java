package org.colorflow.synthesis;

import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * A phase whose frequency wanders slowly about zero. A mode stands for a band of kx but has only one, so alone it would
 * ring at one frequency, and a lattice of them would echo. Turning it by this phase spreads it over its band, and changes
 * none of its statistics at one time.
 */
final class Wander {
    /** How long a frequency lasts, in h/u_τ. */
    private static final double MEMORY = 1.5;

    /** The frequency's standard deviation, over the width of the band; it leaves under 1% of a lattice's echo. */
    private static final double SPREAD = 0.55;

    /** Wider bands are those of short waves, which lose their phase by themselves, and would make pressure if it wandered more. */
    private static final double WIDEST_BAND = 1.2;

    /** What is saved: the angle of one step, and the phase's cosine and sine. */
    static final int STATE = 3;

    private final double keep;
    private final double kick;
    private final double[] state = {0, 1, 0};

    /** {@code spread} is the frequency's standard deviation, and {@code draw} a standard normal number. */
    Wander(double spread, double interval, double draw) {
        keep = StrictMath.exp(-interval / MEMORY);
        kick = spread * interval * Math.sqrt(1 - keep * keep);
        state[0] = spread * interval * draw;
    }

    /** The spread for a mode with these stresses that stands for a band of kx. */
    static double spread(MeanFlow mean, StressProfiles stresses, double kxWidth) {
        double[] widths = stresses.quadrature().weights();
        double[] weights =
                Vectors.of(widths.length, i -> widths[i] * (stresses.of(Stress.UU)[i] + stresses.of(Stress.WW)[i]));
        double speed = Vectors.dot(weights, Vectors.map(stresses.y(), mean::convectionSpeed)) / Vectors.sum(weights);
        return SPREAD * Math.min(WIDEST_BAND, kxWidth) * speed;
    }

    double cos() {
        return state[1];
    }

    double sin() {
        return state[2];
    }

    /** Turns by a rational function of the angle, which has unit size and needs no sine. */
    void step(double draw) {
        state[0] = keep * state[0] + kick * draw;
        double tangent = state[0] / 2 * (1 + state[0] * state[0] / 12);
        double cos = (1 - tangent * tangent) / (1 + tangent * tangent);
        double sin = 2 * tangent / (1 + tangent * tangent);
        double turned = state[1] * cos - state[2] * sin;
        state[2] = state[1] * sin + state[2] * cos;
        state[1] = turned;
    }

    double[] state() {
        return state;
    }
}
