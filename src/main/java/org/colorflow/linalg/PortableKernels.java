package org.colorflow.linalg;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.decompose.TriangularSolver_ZDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hipparchus.complex.Complex;

/** Kernels in plain Java. EJML has no complex eigensolver, so a matrix X + iY is solved as the real [X -Y; Y X]. */
final class PortableKernels implements Kernels {
    @Override
    public void multiply(Matrix left, boolean leftAdjoint, Matrix right, boolean rightAdjoint, Matrix product) {
        ZMatrixRMaj result = new ZMatrixRMaj(product.rows(), product.columns());
        Matrix first = leftAdjoint ? left.adjoint() : left;
        CommonOps_ZDRM.mult(first.toEjml(), (rightAdjoint ? right.adjoint() : right).toEjml(), result);
        System.arraycopy(result.data, 0, product.data(), 0, product.data().length);
    }

    @Override
    public boolean cholesky(Matrix matrix) {
        // Interleaving the embedding makes its real factor the embedding of the complex one.
        int size = matrix.rows();
        DMatrixRMaj real = embed(matrix.hermitianPart());
        if (!cholesky(real.data, 2 * size)) {
            return false;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                matrix.set(i, j, real.get(2 * i, 2 * j), real.get(2 * i + 1, 2 * j));
            }
        }
        return true;
    }

    @Override
    public boolean cholesky(double[] matrix, int size) {
        DMatrixRMaj full = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                full.set(i, j, matrix[i * size + j]);
                full.set(j, i, matrix[i * size + j]);
            }
        }
        CholeskyDecomposition_F64<DMatrixRMaj> factor = DecompositionFactory_DDRM.chol(size, true);
        if (!factor.decompose(full)) {
            return false;
        }
        System.arraycopy(factor.getT(null).data, 0, matrix, 0, size * size);
        return true;
    }

    @Override
    public Matrix invertLower(Matrix lower) {
        int size = lower.rows();
        Matrix inverse = new Matrix(size, size);
        for (int j = 0; j < size; j++) {
            double[] column = new double[2 * size];
            column[2 * j] = 1;
            TriangularSolver_ZDRM.solveL_diagReal(lower.data(), column, size);
            for (int i = j; i < size; i++) {
                inverse.set(i, j, column[2 * i], column[2 * i + 1]);
            }
        }
        return inverse;
    }

    @Override
    public Matrix solve(Matrix matrix, Matrix right) {
        ZMatrixRMaj solution = new ZMatrixRMaj(right.rows(), right.columns());
        if (!CommonOps_ZDRM.solve(matrix.toEjml(), right.toEjml(), solution)) {
            throw new NumericalFailure("a linear system is singular; check the scale of the inputs");
        }
        return Matrix.copyOf(solution);
    }

    @Override
    public HermitianEigen hermitianEigen(Matrix matrix) {
        int size = matrix.rows();
        EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(embed(matrix.hermitianPart()), true, true);
        // The real eigenvectors hold each complex one twice. Pivoted Gram-Schmidt picks an independent half.
        double[][] candidates = new double[2 * size][];
        Arrays.setAll(
                candidates, k -> requireNonNull(eigen.getEigenVector(k)).data.clone());
        List<Integer> chosen = new ArrayList<>();
        double[][] vectors = new double[2 * size][];
        while (chosen.size() < size) {
            int best = Vectors.indexOfPeak(Vectors.of(2 * size, k -> Vectors.dot(candidates[k], candidates[k])));
            double[] unit =
                    Vectors.scaled(candidates[best], 1 / Math.sqrt(Vectors.dot(candidates[best], candidates[best])));
            double[] turned = Vectors.of(2 * size, i -> i % 2 == 0 ? -unit[i + 1] : unit[i - 1]);
            for (double[] candidate : candidates) {
                Vectors.addTo(candidate, -Vectors.dot(unit, candidate), unit);
                Vectors.addTo(candidate, -Vectors.dot(turned, candidate), turned);
            }
            vectors[best] = unit;
            chosen.add(best);
        }
        chosen.sort(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real));
        double[] values = Vectors.of(size, j -> eigen.getEigenvalue(chosen.get(j)).real);
        Matrix sorted = Matrix.of(
                size, size, (i, j) -> vectors[chosen.get(j)][2 * i], (i, j) -> vectors[chosen.get(j)][2 * i + 1]);
        return new HermitianEigen(values, sorted);
    }

    @Override
    public double[] hermitianEigenvalues(Matrix matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(embed(matrix.hermitianPart()), false, true);
        double[] twice = Vectors.of(2 * matrix.rows(), k -> eigen.getEigenvalue(k).real);
        Arrays.sort(twice);
        return Vectors.of(matrix.rows(), k -> twice[2 * k]);
    }

    @Override
    public List<Complex> eigenvalues(Matrix matrix) {
        // The embedding adds the conjugates. Lifting the spectrum above the real axis tells them apart.
        double lift = 1 + matrix.scale(0, 1).hermitianPart().norm();
        EigenDecomposition_F64<DMatrixRMaj> eigen = decompose(embed(matrix.plusIdentity(0, lift)), false, false);
        return IntStream.range(0, 2 * matrix.rows())
                .mapToObj(eigen::getEigenvalue)
                .filter(value -> value.imaginary > 0)
                .map(value -> new Complex(value.real, value.imaginary - lift))
                .toList();
    }

    @Override
    public void eliminate(double[] lower, int size, double[] rows, int count, double[] complement) {
        double[] row = new double[size];
        for (int i = 0; i < count; i++) {
            System.arraycopy(rows, i * size, row, 0, size);
            TriangularSolver_DDRM.solveL(lower, row, size);
            System.arraycopy(row, 0, rows, i * size, size);
            for (int j = 0; j <= i; j++) {
                complement[i * count + j] -= Vectors.dot(row, 0, rows, j * size, size);
            }
        }
    }

    @Override
    public void addSquares(double[] rows, int count, int size, double[] sums) {
        DMatrixRMaj vectors = DMatrixRMaj.wrap(count, size, rows);
        CommonOps_DDRM.multAddTransA(vectors, vectors, DMatrixRMaj.wrap(size, size, sums));
    }

    @Override
    public PackedMatrix pack(double[] matrix, int rows, int columns) {
        double[] byColumns = CommonOps_DDRM.transpose(DMatrixRMaj.wrap(rows, columns, matrix), null).data;
        return (input, inputStride, count, output, outputStride) -> {
            for (int m = 0; m < count; m++) {
                int start = m * outputStride;

                for (int k = 0; k < columns; k++) {
                    double factor = input[m * inputStride + k];
                    for (int i = 0; i < rows; i++) {
                        output[start + i] += factor * byColumns[k * rows + i];
                    }
                }
            }
        };
    }

    private static DMatrixRMaj embed(Matrix matrix) {
        DMatrixRMaj real = new DMatrixRMaj(2 * matrix.rows(), 2 * matrix.rows());
        for (int i = 0; i < matrix.rows(); i++) {
            for (int j = 0; j < matrix.rows(); j++) {
                real.set(2 * i, 2 * j, matrix.re(i, j));
                real.set(2 * i + 1, 2 * j + 1, matrix.re(i, j));
                real.set(2 * i + 1, 2 * j, matrix.im(i, j));
                real.set(2 * i, 2 * j + 1, -matrix.im(i, j));
            }
        }
        return real;
    }

    private static EigenDecomposition_F64<DMatrixRMaj> decompose(
            DMatrixRMaj matrix, boolean vectors, boolean symmetric) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, vectors, symmetric);
        if (!eigen.decompose(matrix)) {
            throw new NumericalFailure("EJML's eigensolver did not converge; lower the resolution");
        }
        return eigen;
    }
}
