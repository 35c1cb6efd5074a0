package org.colorflow.released;

import java.util.List;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Transition;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.Matrix;
import org.colorflow.synthesis.path.DoubleWave;
import org.colorflow.synthesis.path.Wander;
import org.jspecify.annotations.Nullable;

/** The model's own process, stepped exactly in the coefficients of its polynomials.  */
final class RoughPath implements DoubleWave.Path {
    private final Walkers walkers;
    private final int size;

    /** Starts from a draw of the steady state. */
    RoughPath(Transition step, Matrix covariance, List<Noise> noises) {
        size = covariance.rows();
        walkers = new Walkers(step, covariance.diagonal(), false, noises);
        walkers.scatter(covariance);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double[] states() {
        Batch now = walkers.states();
        double[] states = new double[4 * size];
        for (int n = 0; n < now.count() * size; n++) {
            states[2 * n] = now.re()[n / size * now.stride() + n % size];
            states[2 * n + 1] = now.im()[n / size * now.stride() + n % size];
        }
        return states;
    }

    @Override
    public @Nullable Wander wander(int copy) {
        return null;
    }

    @Override
    public void step() {
        walkers.step();
    }

    @Override
    public byte[] save() {
        return walkers.save();
    }

    @Override
    public void restore(byte[] saved) {
        walkers.restore(saved);
    }
}
