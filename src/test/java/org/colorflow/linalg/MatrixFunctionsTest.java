package org.colorflow.linalg;

import static org.colorflow.testing.Matrices.assertClose;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.colorflow.testing.Matrices;
import org.junit.jupiter.api.Test;

class MatrixFunctionsTest {
    @Test
    void exponentialOfAStiffTriangularMatrixHasItsClosedForm() {
        double slow = -0.5;
        double fast = -4e4;
        Matrix matrix = Matrix.real(2, 2, (i, j) -> i == j ? (i == 0 ? slow : fast) : j > i ? 100 : 0);
        Matrix expected = Matrix.real(2, 2, (i, j) -> i > 0 ? 0 : Math.exp(slow) * (j == 0 ? 1 : 100 / (slow - fast)));
        assertClose(expected, MatrixFunctions.exponential(matrix), 1e-14);
        assertClose(
                Matrices.scalar(Math.exp(-1) * Math.cos(45), Math.exp(-1) * Math.sin(45)),
                MatrixFunctions.exponential(Matrices.scalar(-1, 45)),
                1e-13);
    }

    @Test
    void lyapunovSolutionsLeaveNoResidual() {
        Random random = new Random(2);
        for (int size = 1; size < 25; size += 3) {
            Matrix a = Matrices.stable(size, random);
            Matrix q = Matrices.definite(size, random);
            assertClose(
                    q, a.times(MatrixFunctions.lyapunov(a, q)).hermitianPart().scale(-2), 1e-10);
            Matrix m = MatrixFunctions.exponential(a.scale(0.1));
            Matrix x = MatrixFunctions.discreteLyapunov(m, q).orElseThrow();
            assertClose(q, x.minus(m.sandwich(x)), 1e-10);
        }
    }

    /** Rates over four decades with frequencies of their own, as a prior has; and matrices whose diagonal says little, which only take longer. */
    @Test
    void theShiftFromTheDiagonalGivesTheAccuracyAskedFor() {
        Random random = new Random(4);
        for (int size = 1; size < 25; size += 3) {
            double last = size;
            Matrix graded = Matrix.of(
                    size,
                    size,
                    (i, j) -> i == j ? -Math.pow(1e4, i / last) : j > i ? random.nextGaussian() : 0,
                    (i, j) -> i == j ? 300 + 20 * random.nextGaussian() : 0);
            for (Matrix a : List.of(graded, Matrices.stable(size, random))) {
                Matrix q = Matrices.definite(size, random);
                assertClose(MatrixFunctions.lyapunov(a, q), MatrixFunctions.lyapunovNearDiagonal(a, q, 1e-7), 1e-7);
            }
        }
    }

    @Test
    void anUnstableChainHasNoSteadyCovariance() {
        assertTrue(MatrixFunctions.discreteLyapunov(Matrices.scalar(0, 1.000001), Matrix.identity(1))
                .isEmpty());
    }

    @Test
    void aSingularCovarianceStillGetsAFactor() {
        Matrix thin = Matrices.random(9, 2, new Random(3));
        Matrix singular = thin.timesAdjoint(thin);
        assertClose(
                singular, Cholesky.ofSemidefinite(singular, singular.diagonal()).matrix(), 1e-13);
    }
}
