package org.colorflow.synthesis;

import java.util.List;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.BatchOperator;
import org.colorflow.linalg.Matrix;

/** A block that is stepped exactly in its own few states, which are then mapped to coefficients. */
final class MappedPath implements BlockPath {
    private final Walkers walkers;
    private final BatchOperator output;
    private final Batch coefficients;
    private final int size;

    /** Starts from a draw of the steady state. */
    MappedPath(StochasticSystem system, Matrix toCoefficients, double interval, List<Noise> noises) {
        Matrix covariance = system.covariance().matrix();
        walkers = new Walkers(Scheme.EXACT.step(system, interval), covariance.diagonal(), false, noises);
        walkers.scatter(covariance);
        size = toCoefficients.rows();
        output = new BatchOperator(toCoefficients, false);
        coefficients = new Batch(size, noises.size());
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void next(double[] target, int start) {
        output.apply(walkers.states(), coefficients);
        for (int m = 0; m < coefficients.count(); m++) {
            System.arraycopy(coefficients.re(), m * coefficients.stride(), target, start + 2 * m * size, size);
            System.arraycopy(coefficients.im(), m * coefficients.stride(), target, start + (2 * m + 1) * size, size);
        }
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
