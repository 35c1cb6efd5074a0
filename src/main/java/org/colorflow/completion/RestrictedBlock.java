package org.colorflow.completion;

import java.util.Optional;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** A block whose Lyapunov multiplier may differ from -γI only on the span of {@code basis}. */
final class RestrictedBlock {
    final CompletionProblem problem;
    final CompletionProblem.Block block;
    final Matrix basis;
    /** A* U. */
    final Matrix image;

    private final Matrix constant;

    RestrictedBlock(CompletionProblem problem, CompletionProblem.Block block, Matrix basis) {
        this.problem = problem;
        this.block = block;
        this.basis = basis;
        this.image = block.generator().adjointTimes(basis);
        this.constant = block.generator().hermitianPart().scale(-2 * problem.gamma());
    }

    int rank() {
        return basis.columns();
    }

    /** How the dual slack changes with the multipliers. */
    Matrix slackChange(Matrix weight, double[] multipliers) {
        return problem.spread(block, multipliers)
                .plus(2, image.times(weight).timesAdjoint(basis).hermitianPart());
    }

    Matrix slack(Matrix weight, double[] multipliers) {
        return constant.plus(slackChange(weight, multipliers));
    }

    /** U* Z U for a covariance. */
    Matrix forcing(Matrix covariance) {
        return image.adjointTimes(covariance.times(basis)).hermitianPart().scale(-2);
    }

    /** The objective without the misfit, and with the negative part of Z counted only inside the subspace. */
    double objective(Matrix covariance) {
        double negative =
                Vectors.sum(Vectors.map(forcing(covariance).hermitianEigenvalues(), value -> Math.max(0, -value)));
        double logDeterminant =
                covariance.cholesky().map(Cholesky::logDeterminant).orElse(Double.NEGATIVE_INFINITY);
        return constant.inner(covariance) + 2 * problem.gamma() * negative - logDeterminant;
    }

    /** This block's share of the lower bound; minus infinity where the multipliers are not feasible. */
    double bound(Matrix weight, double[] multipliers) {
        Optional<Cholesky> factor = slack(weight, multipliers).cholesky();
        return factor.map(Cholesky::logDeterminant).orElse(Double.NEGATIVE_INFINITY) + basis.rows();
    }

    /** A centred iterate with the given slack and weight, at barrier parameter {@code barrier}. */
    BlockIterate centred(Cone main, Matrix weight, double barrier) {
        Matrix room = weight.scale(-1).plusIdentity(2 * problem.gamma());
        Cone positive = new Cone(weight.cholesky().orElseThrow().inverse().scale(barrier), weight);
        return new BlockIterate(
                main, positive, new Cone(room.cholesky().orElseThrow().inverse().scale(barrier), room));
    }
}
