package org.colorflow.ensemble;

import java.util.Optional;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;

/**
 * A step of a linear Markov chain, ψ ← ψ + change · ψ + noise. Keeping M - I in place of M saves the digits of a very
 * short step.
 */
public record Transition(Matrix change, Matrix noiseCovariance) {
    public Matrix matrix() {
        return change.plusIdentity(1);
    }

    private Transition then(Transition next) {
        return new Transition(
                change.plus(next.change).plus(next.change.times(change)),
                next.matrix().sandwich(noiseCovariance).plus(next.noiseCovariance));
    }

    /** Many steps as one, by repeated doubling: the same chain in law, seen only at every {@code steps}-th step. */
    public Transition repeated(long steps) {
        Transition result = this;
        for (long bit = Long.highestOneBit(steps) >> 1; bit > 0; bit >>= 1) {
            result = result.then(result);
            if ((steps & bit) != 0) {
                result = result.then(this);
            }
        }
        return result;
    }

    /** Empty if the chain is unstable. */
    public Optional<Matrix> steadyCovariance() {
        return MatrixFunctions.discreteLyapunov(matrix(), noiseCovariance);
    }
}
