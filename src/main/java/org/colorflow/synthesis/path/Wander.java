package org.colorflow.synthesis.path;

import org.colorflow.ensemble.Noise;

/**
 * A slow, random change to a mode's kx, with the phase that it adds up to. A mode stands for a band of kx but has only one,
 * so alone it would ring at one frequency, and a lattice of them would echo.
 */
public final class Wander {

    /** Half-angles up to this have a tangent that two terms give to 1%. */
    private static final double SMALL_TURN = 0.5;

    /** What is saved: the two stages, and the phase's cosine and sine. */
    static final int STATE = 4;

    private final double keep;
    private final double kick;
    private final double travel;
    private final double[] state = {0, 0, 1, 0};

    /** {@code spread} is the change's standard deviation, {@code speed} that of the mode, and {@code memory} the time constant of each of two stages that smooth it. */
    public Wander(double spread, double speed, double memory, double interval, Noise noise) {
        keep = StrictMath.exp(-interval / memory);
        double first = spread * (1 + keep) / Math.sqrt(1 + keep * keep);
        kick = first * Math.sqrt(1 - keep * keep);
        travel = speed * interval;
        noise.fill(state, 0, 2);
        state[0] *= first;
        state[1] = (keep * state[0] + first * state[1]) / (1 + keep);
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

    /** Turns by a rational function of the half-angle's tangent, which has unit size and is cheap. {@code draw} has unit variance. */
    void step(double draw) {
        state[1] = keep * state[1] + (1 - keep) * state[0];
        state[0] = keep * state[0] + kick * draw;
        double half = -travel * state[1] / 2;
        double tangent = Math.abs(half) < SMALL_TURN ? half * (1 + half * half / 3) : StrictMath.tan(half);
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
