package org.colorflow.linalg;

import java.util.Optional;

/** The Cholesky factor of a large real symmetric matrix, for block elimination in Newton systems. */
public final class RealCholesky {
    private final double[] lower;
    private final int size;

    private RealCholesky(double[] lower, int size) {
        this.lower = lower;
        this.size = size;
    }

    /** Factors in place, reading the lower triangle; empty if the matrix is not positive definite. */
    public static Optional<RealCholesky> factor(double[] matrix, int size) {
        boolean definite = size == 0 || Backend.kernels().cholesky(matrix, size);
        return definite ? Optional.of(new RealCholesky(matrix, size)) : Optional.empty();
    }

    /** See {@link Kernels#eliminate}. */
    public void eliminate(double[] rows, int count, double[] complement) {
        if (size > 0) {
            Backend.kernels().eliminate(lower, size, rows, count, complement);
        }
    }

    /** Solves L x = right. */
    public double[] forward(double[] right) {
        double[] x = new double[size];
        for (int i = 0; i < size; i++) {
            x[i] = (right[i] - Vectors.dot(lower, i * size, x, 0, i)) / lower[i * size + i];
        }
        return x;
    }

    /** Solves Lᵀ x = right. */
    public double[] backward(double[] right) {
        double[] x = right.clone();
        for (int i = size - 1; i >= 0; i--) {
            double solved = x[i] / lower[i * size + i];
            x[i] = solved;
            for (int j = 0; j < i; j++) {
                x[j] -= solved * lower[i * size + j];
            }
        }
        return x;
    }

    public double[] solve(double[] right) {
        return backward(forward(right));
    }
}
