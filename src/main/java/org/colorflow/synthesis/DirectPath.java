package org.colorflow.synthesis;

import java.util.List;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Transition;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.Matrix;

/** A block that is stepped exactly, and in the coefficients themselves, of which it has as many as states. */
record DirectPath(Walkers walkers, int size) implements BlockPath {
    /** Starts from a draw of the steady state. */
    static DirectPath of(StochasticSystem system, Matrix toCoefficients, double interval, List<Noise> noises) {
        Transition step = Scheme.EXACT.step(system, interval);
        Transition inCoefficients = new Transition(
                toCoefficients.times(step.change()).times(toCoefficients.solve(Matrix.identity(system.size()))),
                toCoefficients.sandwich(step.noiseCovariance()));
        Matrix covariance = toCoefficients.sandwich(system.covariance().matrix());
        Walkers walkers = new Walkers(inCoefficients, covariance.diagonal(), false, noises);
        walkers.scatter(covariance);
        return new DirectPath(walkers, system.size());
    }

    @Override
    public void next(double[] target, int start) {
        walkers.copyStates(target, start);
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
