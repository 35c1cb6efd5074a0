package org.colorflow.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;

/**
 * The covariance completion problem of Zare, Jovanović and Georgiou (2017), §3.1, for independent blocks:
 *
 * <pre>minimize  Σ (-log det X + γ ‖A X + X A*‖_*) + Σ misfit² / (2 tolerance²)</pre>
 *
 * <p>It departs from the paper in the penalty, because measured data cannot be matched exactly. A tolerance of zero
 * gives the paper's hard constraints.
 */
public record CompletionProblem(List<Block> blocks, List<Observation> observations, double gamma, double tolerance) {
    /** A stable generator A and the outputs C that the observations refer to. */
    public record Block(Matrix generator, Matrix output) {

        public Matrix forcing(Matrix covariance) {
            return MatrixFunctions.sustainingForcing(generator, covariance);
        }
    }

    double slack() {
        return tolerance * tolerance;
    }

    double[] values() {
        return Vectors.of(observations, Observation::value);
    }

    /** One block's share of each observation. */
    double[] observe(Block block, Matrix covariance) {
        return Observation.observe(observations, block.output(), covariance);
    }

    /** The adjoint of {@link #observe}. */
    Matrix spread(Block block, double[] multipliers) {
        return Observation.spread(observations, block.output(), multipliers);
    }

    /** Each observation of the covariances, less its known value. */
    public double[] misfits(List<Matrix> covariances) {
        double[] misfits = Vectors.scaled(values(), -1);
        for (int b = 0; b < blocks.size(); b++) {
            Vectors.addTo(misfits, 1, observe(blocks.get(b), covariances.get(b)));
        }
        return misfits;
    }

    /** Whether hard constraints hold; a penalty accepts any misfit. */
    public boolean isMetBy(Completion completion) {
        return tolerance > 0 || completion.misfit() < 100 * InteriorPoint.EXACT;
    }

    double penalty(double[] misfits) {
        return tolerance == 0 ? 0 : Vectors.dot(misfits, misfits) / (2 * slack());
    }

    /** Scores any positive definite covariances, beside a lower bound that was proved elsewhere. */
    public Completion evaluate(List<Cholesky> factors, double bound) {
        List<Matrix> covariances = Lists.map(factors, Cholesky::matrix);
        double[] misfits = misfits(covariances);
        double objective = penalty(misfits);
        List<double[]> spectra = new ArrayList<>();
        for (int b = 0; b < blocks.size(); b++) {
            spectra.add(blocks.get(b).forcing(covariances.get(b)).hermitianEigenvalues());
            objective += gamma * Vectors.sum(Vectors.map(spectra.get(b), Math::abs))
                    - factors.get(b).logDeterminant();
        }
        double[] spectrum =
                spectra.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
        return new Completion(factors, objective, bound, Vectors.peak(misfits), spectrum);
    }
}
