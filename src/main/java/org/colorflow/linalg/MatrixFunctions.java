package org.colorflow.linalg;

import java.util.Optional;
import org.hipparchus.complex.Complex;

/** The exponential and the Lyapunov equations. They use only products and solves, so every backend has them. */
public final class MatrixFunctions {
    private static final int TAYLOR_DEGREE = 9;
    private static final double TAYLOR_RADIUS = 0.125;
    private static final int MAX_DOUBLINGS = 80;
    private static final double ROUNDING = 1e-18;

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
        // The geometric mean of the fastest and slowest rates balances convergence at both ends of the spectrum.
        double shift = Math.sqrt(generator.norm()
                / generator.solve(Matrix.identity(generator.rows())).norm());
        return lyapunov(generator, forcing, new Complex(shift), ROUNDING);
    }

    /**
     * The same to a relative {@code accuracy}, for an A whose diagonal is near its eigenvalues. The shift is then the one of a few that
     * brings that diagonal nearest to zero.
     */
    public static Matrix lyapunovNearDiagonal(Matrix generator, Matrix forcing, double accuracy) {
        int size = generator.rows();
        double[] rates = Vectors.of(size, i -> Math.abs(generator.re(i, i)));
        double[] frequencies = Vectors.of(size, i -> generator.im(i, i));
        int slowest = Vectors.indexOfNearest(rates, 0);
        double centre = frequencies[slowest];
        double best = 0;
        double least = Double.POSITIVE_INFINITY;
        double fastest = generator.norm();
        for (double shift = Math.max(rates[slowest], 1e-12 * fastest); shift < 2 * fastest; shift *= 1.5) {
            double worst = 0;
            for (int i = 0; i < size; i++) {
                double across = Math.pow(frequencies[i] - centre, 2);
                worst = Math.max(
                        worst, (Math.pow(shift - rates[i], 2) + across) / (Math.pow(shift + rates[i], 2) + across));
            }
            best = worst < least ? shift : best;
            least = Math.min(least, worst);
        }
        // A shift of frequency leaves the covariance as it is.
        return lyapunov(generator, forcing, new Complex(best, centre), accuracy);
    }

    private static Matrix lyapunov(Matrix generator, Matrix forcing, Complex shift, double accuracy) {
        Matrix shifted = generator.scale(-1).plusIdentity(shift.getReal(), shift.getImaginary());
        Matrix resolvent = shifted.solve(Matrix.identity(generator.rows()));
        Matrix transition = resolvent.scale(2 * shift.getReal()).plusIdentity(-1);
        return discreteLyapunov(transition, resolvent.sandwich(forcing).scale(2 * shift.getReal()), accuracy)
                .orElseThrow(() ->
                        new NumericalFailure("a Lyapunov equation has no solution because its operator is not stable"));
    }

    /** Solves X = M X M* + Q by Smith's doubling; empty if M is not stable. */
    public static Optional<Matrix> discreteLyapunov(Matrix transition, Matrix forcing) {
        return discreteLyapunov(transition, forcing, ROUNDING);
    }

    private static Optional<Matrix> discreteLyapunov(Matrix transition, Matrix forcing, double accuracy) {
        Matrix power = transition;
        Matrix sum = forcing;
        for (int k = 0; k < MAX_DOUBLINGS; k++) {
            double size = power.norm();
            if (!(size < 1e100)) {
                break;
            }
            Matrix term = power.sandwich(sum);
            Vectors.addTo(term.data(), 1, sum.data());
            sum = term;
            // What is left is the whole sum between two squares of this power.
            if (Math.pow(size, 4) < accuracy) {
                return Optional.of(sum.hermitianPart());
            }
            power = power.times(power);
        }
        return Optional.empty();
    }
}
