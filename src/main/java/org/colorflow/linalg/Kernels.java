package org.colorflow.linalg;

import java.util.List;
import org.hipparchus.complex.Complex;

/** The dense operations that a backend supplies. Real matrices are plain arrays, by rows. */
public interface Kernels {
    /** Writes the product, each factor taken as it is or as its conjugate transpose. */
    void multiply(Matrix left, boolean leftAdjoint, Matrix right, boolean rightAdjoint, Matrix product);

    /** Overwrites the lower triangle with the Cholesky factor; false if not positive definite. */
    boolean cholesky(Matrix matrix);

    Matrix invertLower(Matrix lower);

    Matrix solve(Matrix matrix, Matrix right);

    HermitianEigen hermitianEigen(Matrix matrix);

    /** Of a real matrix, for which a backend may have a quicker way. */
    default HermitianEigen symmetricEigen(Matrix matrix) {
        return hermitianEigen(matrix);
    }

    double[] hermitianEigenvalues(Matrix matrix);

    List<Complex> eigenvalues(Matrix matrix);

    /** Overwrites the lower triangle of a real symmetric matrix with its Cholesky factor. */
    boolean cholesky(double[] matrix, int size);

    /**
     * Replaces each of the {@code count} rows g of {@code rows} by the solution of L x = g, then subtracts the
     * products of those solutions from the lower triangle of {@code complement}.
     */
    void eliminate(double[] lower, int size, double[] rows, int count, double[] complement);

    /** Adds x xᵀ, for each of the first {@code count} rows x of {@code rows}, to at least the lower triangle of {@code sums}. */
    void addSquares(double[] rows, int count, int size, double[] sums);

    /** Prepares a real matrix for many products. */
    PackedMatrix pack(double[] matrix, int rows, int columns);
}
