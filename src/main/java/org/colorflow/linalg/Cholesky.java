package org.colorflow.linalg;

import java.util.Optional;

/** A positive definite matrix held as its lower triangular factor L, with matrix = L L*. */
public record Cholesky(Matrix lower) {
    /**
     * A triangular factor of a covariance that may be singular, or slightly indefinite from rounding. It adds the
     * smallest multiple of {@code scale} to the diagonal that lets the factorization through.
     */
    public static Cholesky ofSemidefinite(Matrix covariance, double[] scale) {
        for (double shift = 1e-19; shift < 1e-6; shift *= 10) {
            Matrix shifted = covariance.hermitianPart();
            for (int i = 0; i < scale.length; i++) {
                shifted.set(i, i, shifted.re(i, i) + shift * scale[i], 0);
            }
            Optional<Cholesky> factor = shifted.cholesky();
            if (factor.isPresent()) {
                return factor.get();
            }
        }
        throw new NumericalFailure("a noise covariance is far from positive semidefinite; "
                + "the model is too ill-conditioned to step, so lower its resolution or rescale its states");
    }

    public Matrix matrix() {
        return lower.timesAdjoint(lower).hermitianPart();
    }

    public Matrix inverseFactor() {
        return lower.rows() == 0 ? lower : Backend.kernels().invertLower(lower);
    }

    public Matrix inverse() {
        Matrix inverse = inverseFactor();
        return inverse.adjointTimes(inverse).hermitianPart();
    }

    public double logDeterminant() {
        return 2 * Vectors.sum(Vectors.map(lower.diagonal(), Math::log));
    }
}
