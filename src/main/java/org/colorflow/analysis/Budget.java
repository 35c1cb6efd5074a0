package org.colorflow.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Basis;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Certificate;
import org.colorflow.model.ModeModel;
import org.colorflow.model.Operators;
import org.colorflow.statistics.ModeReference;

/**
 * The eigenvalues of A X + X A* for the linearized A, ascending. White noise could sustain X only if none were positive
 * (§4.1 of the paper).
 *
 * @param source where X came from
 */
public record Budget(String source, double[] eigenvalues) {
    /** Well inside what the reference's points determine, so the fit does not amplify its noise. */
    private static final int PROJECTED_RESOLUTION = 64;

    static Budget of(StochasticSystem system) {
        return new Budget(
                "model", eigenvalues(system.generator(), system.covariance().matrix()));
    }

    static Budget of(MeanFlow mean, ModeModel model) {
        List<StochasticSystem> systems = model.systems();
        return of(
                "model", mean, model.blocks(), b -> systems.get(b).covariance().matrix());
    }

    /** A DNS's covariance is fitted by polynomials in the least-squares sense. */
    static Budget of(MeanFlow mean, ModeReference reference) {
        List<PolynomialBasis> blocks =
                mean.geometry().polynomials(reference.k(), Math.min(PROJECTED_RESOLUTION, reference.profileY().length));
        double[] weights = Basis.thrice(mean.geometry().weights(reference.y()));
        return of("DNS", mean, blocks, b -> {
            Matrix rows = blocks.get(b).velocity(reference.y());
            Matrix weighted = rows.scaleRows(weights).adjoint();
            return weighted.times(rows).solve(weighted).sandwich(reference.covariance());
        });
    }

    private static Budget of(
            String source, MeanFlow mean, List<? extends Basis> blocks, IntFunction<Matrix> covariance) {
        List<double[]> byBlock = Lists.of(
                blocks.size(), b -> eigenvalues(new Operators(mean, blocks.get(b)).generator(), covariance.apply(b)));
        return new Budget(source, Vectors.sorted(Vectors.joined(byBlock)));
    }

    private static double[] eigenvalues(Matrix generator, Matrix covariance) {
        Matrix forcing = MatrixFunctions.sustainingForcing(generator, covariance);
        return forcing.scale(-1).hermitianEigenvalues();
    }

    public long significantPositive() {
        double floor = Certificate.SIGNIFICANT * Vectors.peak(eigenvalues);
        return Arrays.stream(eigenvalues).filter(value -> value > floor).count();
    }
}
