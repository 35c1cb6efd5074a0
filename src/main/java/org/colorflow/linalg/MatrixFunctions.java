package org.colorflow.linalg;

import java.util.Optional;

/** The exponential and the Lyapunov equations. They use only products and solves, so every backend has them. */
public final class MatrixFunctions {
    private static final int TAYLOR_DEGREE = 9;
    private static final double TAYLOR_RADIUS = 0.125;
    private static final int MAX_DOUBLINGS = 80;

    private MatrixFunctions() {}

    /** Scaling and squaring of exp(A) - I, which keeps the digits of slow modes beside stiff ones. */
    public static Matrix exponential(Matrix matrix) {
        int squarings = Math.max(0, Math.getExponent(matrix.norm() / TAYLOR_RADIUS) + 1);
        Matrix small = matrix.scale(Math.scalb(1.0, -squarings));
        Matrix change = small.scale(1.0 / TAYLOR_DEGREE);
        for (int k = TAYLOR_DEGREE - 1; k >= 1; k--) {
            change = small.times(change.plusIdentity(1)).scale(1.0 / k);
        }
        for (int k = 0; k < squarings; k++) {
            change = change.times(change).plus(2, change);
        }
        return change.plusIdentity(1);
    }

    /** Z = -(A X + X A*), the forcing that sustains the covariance X. */
    public static Matrix sustainingForcing(Matrix generator, Matrix covariance) {
        return generator.times(covariance).hermitianPart().scale(-2);
    }

    /** Solves A X + X A* + Q = 0 for a stable A, by a Cayley transform to the discrete equation. */
    public static Matrix lyapunov(Matrix generator, Matrix forcing) {
        int size = generator.rows();
        Matrix identity = Matrix.identity(size);
        // The geometric mean of the fastest and slowest rates balances convergence at both ends of the spectrum.
        double shift = Math.sqrt(generator.norm() / generator.solve(identity).norm());
        Matrix resolvent = generator.scale(-1).plusIdentity(shift).solve(identity);
        Matrix transition = resolvent.scale(2 * shift).plusIdentity(-1);
        return discreteLyapunov(transition, resolvent.sandwich(forcing).scale(2 * shift))
                .orElseThrow(() ->
                        new NumericalFailure("a Lyapunov equation has no solution because its operator is not stable"));
    }

    /** Solves X = M X M* + Q by Smith's doubling; empty if M is not stable. */
    public static Optional<Matrix> discreteLyapunov(Matrix transition, Matrix forcing) {
        Matrix power = transition;
        Matrix sum = forcing;
        for (int k = 0; k < MAX_DOUBLINGS && power.norm() < 1e100; k++) {
            if (power.norm() < 1e-9) {
                return Optional.of(sum.hermitianPart());
            }
            sum = sum.plus(power.sandwich(sum));
            power = power.times(power);
        }
        return Optional.empty();
    }
}
