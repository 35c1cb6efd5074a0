package org.colorflow.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.dynamics.Filter;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Workers;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;

/** Orders of convergence, fitted by halving the step. */
class SchemeTest {
    private final Random random = new Random(5);
    private final StochasticSystem system = Filter.SPLIT.design(
            Matrices.stable(3, random), Matrices.definite(3, random).cholesky().orElseThrow(), Matrix.identity(3), 1);

    private static double fittedOrder(IntToDoubleFunction errorAtSteps) {
        org.hipparchus.stat.regression.SimpleRegression fit = new org.hipparchus.stat.regression.SimpleRegression();
        IntStream.of(128, 256, 512, 1024)
                .forEach(steps -> fit.addData(Math.log(1.0 / steps), Math.log(errorAtSteps.applyAsDouble(steps))));
        return fit.getSlope();
    }

    @Test
    void eulerMaruyamaHasWeakOrderOne() {
        Matrix exact = Scheme.EXACT.step(system, 1).noiseCovariance();
        assertEquals(
                1,
                fittedOrder(steps -> Scheme.EULER_MARUYAMA
                        .step(system, 1.0 / steps)
                        .repeated(steps)
                        .noiseCovariance()
                        .minus(exact)
                        .norm()),
                0.05);
    }

    /** All steps follow the same 100 Brownian paths; the truth is the stochastic integral on a much finer grid. */
    @Test
    void eulerMaruyamaHasStrongOrderOne() {
        int fine = 1 << 14;
        Noise noise = new Noise(6);
        List<Matrix> kicks = Stream.generate(() -> {
                    Matrix dw = new Matrix(3, 100);
                    noise.fill(dw.data(), 0, dw.data().length);
                    return system.input().times(dw).scale(Math.sqrt(0.5 / fine));
                })
                .limit(fine)
                .toList();
        Matrix half = MatrixFunctions.exponential(system.closedLoop().scale(0.5 / fine));
        Matrix truth = kicks.stream()
                .reduce(
                        new Matrix(3, 100),
                        (state, kick) -> half.times(half.times(state).plus(kick)));
        assertEquals(
                1,
                fittedOrder(steps -> {
                    Matrix step =
                            Scheme.EULER_MARUYAMA.step(system, 1.0 / steps).matrix();
                    Matrix state = new Matrix(3, 100);
                    for (int n = 0; n < steps; n++) {
                        state = kicks.subList(n * fine / steps, (n + 1) * fine / steps).stream()
                                .reduce(step.times(state), Matrix::plus);
                    }
                    return state.minus(truth).norm();
                }),
                0.1);
    }

    @Test
    void leapingEqualsTheStepsThatItComposes() {
        Transition step = Scheme.EULER_MARUYAMA.step(system, 0.003);
        Matrix power = Matrix.identity(3);
        Matrix covariance = new Matrix(3, 3);
        for (int steps = 1; steps <= 37; steps++) {
            power = step.matrix().times(power);
            covariance = step.matrix().sandwich(covariance).plus(step.noiseCovariance());
            Matrices.assertClose(power, step.repeated(steps).matrix(), 1e-13);
            Matrices.assertClose(covariance, step.repeated(steps).noiseCovariance(), 1e-13);
        }
    }

    @Test
    void theStableLimitAndTheAutomaticStepHaveTheirClosedForms() {
        EnsembleModel model = Samples.measured(Samples.ornsteinUhlenbeck(-0.5, -45, 1));
        Survey survey = new Survey(model, 0.01, true, Workers.SERIAL);
        StepAnalysis analysis = new StepAnalysis(model, survey, Workers.SERIAL);
        double limit = 1 / (0.25 + 45 * 45);
        assertEquals(limit, survey.largestStableStep(), 1e-15);
        StepAnalysis.Result automatic = analysis.automatic(0.01, true);
        assertEquals(1 / (1 - automatic.stepping().dt() / limit) - 1, automatic.bias(), 1e-8);
        assertTrue(automatic.bias() > 0.004 && automatic.bias() < 0.005);
        Outputs.assertRefused(
                () -> analysis.require(Stepping.of(Scheme.EULER_MARUYAMA, 1.01 * limit, 0.01, true)),
                "unstable",
                "0.0004935");
    }
}
