package org.colorflow.dynamics;

import static org.colorflow.testing.Matrices.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FilterTest {
    private final Random random = new Random(4);

    private StochasticSystem design(Filter filter, int size, double intensity) {
        return filter.design(
                Matrices.stable(size, random),
                Matrices.definite(size, random).cholesky().orElseThrow(),
                Matrices.random(2, size, random),
                intensity);
    }

    @ParameterizedTest
    @EnumSource
    void sustainsTheCovarianceWithStableDynamics(Filter filter) {
        for (int size = 1; size < 20; size += 2) {
            StochasticSystem system = design(filter, size, 0.25 + size % 3);
            assertClose(
                    system.noiseCovariance(),
                    system.closedLoop()
                            .times(system.covariance().matrix())
                            .hermitianPart()
                            .scale(-2),
                    1e-10);
            assertTrue(system.closedLoop().eigenvalues().get(0).getReal() < 0);
        }
    }

    @Test
    void thePairedFilterHasAsManyInputsAsTheCommonerSign() {
        StochasticSystem system = design(Filter.PAIRED, 12, 1);
        long positive = Arrays.stream(system.generator()
                        .times(system.covariance().matrix())
                        .hermitianPart()
                        .hermitianEigenvalues())
                .filter(value -> value < 0)
                .count();
        assertTrue(positive > 0 && positive < 12);
        assertEquals(Math.max(positive, 12 - positive), system.input().columns());
    }

    @Test
    void theSplitFilterLeavesAloneWhatWhiteNoiseSustains() {
        Matrix generator = Matrices.stable(6, random);
        Cholesky white = MatrixFunctions.lyapunov(generator, Matrices.definite(6, random))
                .cholesky()
                .orElseThrow();
        assertClose(
                generator,
                Filter.SPLIT.design(generator, white, Matrix.identity(6), 1).closedLoop(),
                1e-12);
    }

    /** The paper's §3.2: the filter drives the plant, in a system of twice the size. */
    @ParameterizedTest
    @EnumSource
    void theCascadeHasTheStatisticsOfTheFeedbackForm(Filter filter) {
        StochasticSystem system = design(filter, 7, 1);
        Matrix zero = new Matrix(7, 7);
        Matrix cascade = Matrix.stack(List.of(
                Matrix.beside(List.of(system.generator(), system.input().times(system.feedbackGain()))),
                Matrix.beside(List.of(zero, system.closedLoop()))));
        Matrix input = Matrix.stack(List.of(system.input(), system.input()));
        Matrix covariance = MatrixFunctions.lyapunov(cascade, input.timesAdjoint(input));
        Matrix plant = Matrix.beside(List.of(system.output(), new Matrix(2, 7)));
        assertClose(system.outputCovariance(), plant.sandwich(covariance), 1e-9);
        Matrix lagged = plant.times(MatrixFunctions.exponential(cascade.scale(0.3)))
                .times(covariance)
                .timesAdjoint(plant);
        assertClose(
                system.autocovariance(0.3, 2).selectColumns(1),
                Matrix.of(2, 1, (i, j) -> lagged.re(i, i), (i, j) -> lagged.im(i, i)),
                1e-9);

        Matrix response = FrequencyResponse.of(system).at(1.7);
        assertClose(
                response,
                FrequencyResponse.ofWhiteForcing(system.generator())
                        .at(1.7)
                        .times(FrequencyResponse.forcing(system, response)),
                1e-10);
    }

    @Test
    void theDensityOfAnOrnsteinUhlenbeckProcessIsLorentzian() {
        double[] omega = Vectors.spaced(0, 10, 101);
        ResponseCurves curves =
                ResponseCurves.of(omega, Samples.ornsteinUhlenbeck(-0.5, -4, 3), Map.of(), state -> state);
        assertArrayEquals(
                Vectors.map(omega, w -> 9 / (0.25 + (w - 4) * (w - 4))),
                curves.density().get(ResponseCurves.MODIFIED),
                1e-11);
        assertEquals(4, curves.peak(ResponseCurves.MODIFIED), 1e-9);
    }
}
