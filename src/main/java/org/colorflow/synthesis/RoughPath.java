package org.colorflow.synthesis;

import java.util.List;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Transition;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.Matrix;

/** The model's own process, stepped exactly in the coefficients. Only series that the first release began still use it. */
final class RoughPath implements BlockPath {
    private final Walkers walkers;
    private final int size;
    private double[] history = new double[0];

    /** Starts from a draw of the steady state. */
    RoughPath(StochasticSystem system, Matrix toCoefficients, double interval, List<Noise> noises) {
        size = system.size();
        Transition step = Scheme.EXACT.step(system, interval);
        Transition inCoefficients = new Transition(
                toCoefficients.times(step.change()).times(toCoefficients.solve(Matrix.identity(size))),
                toCoefficients.sandwich(step.noiseCovariance()));
        Matrix covariance = toCoefficients.sandwich(system.covariance().matrix());
        walkers = new Walkers(inCoefficients, covariance.diagonal(), false, noises);
        walkers.scatter(covariance);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int stride() {
        return 2 * size;
    }

    @Override
    public void advance(int count) {
        if (history.length < 4 * size * count) {
            history = new double[4 * size * count];
        }
        for (int t = 0; t < count; t++) {
            walkers.copyStates(history, 4 * size * t);
            walkers.step();
        }
    }

    @Override
    public double[] history() {
        return history;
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
