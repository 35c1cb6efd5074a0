package org.colorflow.dynamics;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;

/**
 * One block of the model ψ' = (A + B C_f) ψ + B w, with outputs C ψ and steady covariance X. The white noise w has unit
 * intensity; it is real if {@code real}, and otherwise circular.
 */
public record StochasticSystem(
        Matrix generator, Matrix input, Matrix feedbackGain, Cholesky covariance, Matrix output, boolean real) {
    public int size() {
        return generator.rows();
    }

    /** A_f = A + B C_f. */
    public Matrix closedLoop() {
        return generator.plus(input.times(feedbackGain));
    }

    public Matrix noiseCovariance() {
        return input.timesAdjoint(input);
    }

    public StochasticSystem withOutput(Matrix rows) {
        return new StochasticSystem(generator, input, feedbackGain, covariance, rows, real);
    }

    /** C X C*. */
    public Matrix outputCovariance() {
        Matrix factor = output.times(covariance.lower());
        return factor.timesAdjoint(factor);
    }

    /** The steady ⟨y(t + τ) y*(t)⟩ of each output (rows) at lags 0, step, 2 step, ... (columns). */
    public Matrix autocovariance(double step, int lags) {
        Matrix transition = MatrixFunctions.exponential(closedLoop().scale(step));
        Matrix fixed = output.times(covariance.matrix());
        Matrix carried = output;
        Matrix result = new Matrix(output.rows(), lags);
        for (int lag = 0; lag < lags; lag++) {
            for (int i = 0; i < output.rows(); i++) {
                result.set(i, lag, carried.rowProductRe(i, fixed, i), carried.rowProductIm(i, fixed, i));
            }
            carried = carried.times(transition);
        }
        return result;
    }

    /** Independent blocks as one system whose output is the sum of theirs. */
    public static StochasticSystem join(List<StochasticSystem> blocks) {
        return new StochasticSystem(
                Matrix.blockDiagonal(Lists.map(blocks, StochasticSystem::generator)),
                Matrix.blockDiagonal(Lists.map(blocks, StochasticSystem::input)),
                Matrix.blockDiagonal(Lists.map(blocks, StochasticSystem::feedbackGain)),
                new Cholesky(Matrix.blockDiagonal(Lists.map(blocks, block -> block.covariance.lower()))),
                Matrix.beside(Lists.map(blocks, StochasticSystem::output)),
                blocks.get(0).real);
    }
}
