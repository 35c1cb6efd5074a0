package org.colorflow.linalg;

import static org.colorflow.testing.Matrices.assertClose;
import static org.colorflow.testing.Matrices.naiveProduct;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.colorflow.io.array.NumericArray;
import org.colorflow.testing.Matrices;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** One contract for every backend, against definitions, at sizes that leave ragged edges. */
class KernelsTest {
    private final Random random = new Random(1);

    static Stream<Arguments> cases() {
        return Stream.of(OpenBlasKernels.load(), new PortableKernels())
                .flatMap(kernels -> Stream.of(1, 2, 7, 17, 33).map(size -> Arguments.of(kernels, size)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void multipliesWithEitherFactorAdjoint(Kernels kernels, int size) {
        Matrix a = Matrices.random(size, size + 2, random);
        Matrix b = Matrices.random(size + 2, 3, random);
        for (int flags = 0; flags < 4; flags++) {
            Matrix product = new Matrix(size, 3);
            kernels.multiply(
                    flags % 2 == 1 ? a.adjoint() : a, flags % 2 == 1, flags > 1 ? b.adjoint() : b, flags > 1, product);
            assertClose(naiveProduct(a, b), product, 1e-14);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void factorsInvertsAndSolves(Kernels kernels, int size) {
        Matrix definite = Matrices.definite(size, random);
        Matrix factored = definite.copy();
        assertTrue(kernels.cholesky(factored));
        Matrix lower = Matrix.of(
                size, size, (i, j) -> j <= i ? factored.re(i, j) : 0, (i, j) -> j < i ? factored.im(i, j) : 0);
        assertClose(definite, naiveProduct(lower, lower.adjoint()), 1e-14);
        assertClose(Matrix.identity(size), naiveProduct(lower, kernels.invertLower(lower)), 1e-13);
        assertFalse(kernels.cholesky(definite.scale(-1)));
        Matrix general = Matrices.random(size, size, random);
        Matrix right = Matrices.random(size, 2, random);
        assertClose(right, naiveProduct(general, kernels.solve(general, right)), 1e-11);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void diagonalizesHermitianMatricesWithRepeatedEigenvalues(Kernels kernels, int size) {
        Matrix thin = Matrices.random(size, size / 2 + 1, random);
        Matrix matrix = naiveProduct(thin, thin.adjoint()).plusIdentity(-0.3);
        HermitianEigen eigen = kernels.hermitianEigen(matrix);
        assertClose(matrix, eigen.apply(value -> value), 1e-12);
        assertClose(Matrix.identity(size), naiveProduct(eigen.vectors().adjoint(), eigen.vectors()), 1e-12);
        assertArrayEquals(eigen.values(), kernels.hermitianEigenvalues(matrix), 1e-12);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void findsThePlantedEigenvalues(Kernels kernels, int size) {
        Matrix planted = Matrix.of(size, size, (i, j) -> i == j ? i : 0, (i, j) -> i == j ? 2.0 * (i % 3) - 1.5 : 0);
        Matrix change = Matrices.definite(size, random);
        List<Complex> found = kernels.eigenvalues(change.solve(planted.times(change))).stream()
                .sorted(Comparator.comparingDouble(Complex::getReal))
                .toList();
        assertEquals(size, found.size());
        for (int i = 0; i < size; i++) {
            assertEquals(
                    0,
                    found.get(i)
                            .subtract(new Complex(planted.re(i, i), planted.im(i, i)))
                            .norm(),
                    1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void eliminatesToTheSchurComplement(Kernels kernels, int size) {
        Matrix definite = Matrices.definite(size, random).realPart();
        Matrix rows = Matrices.random(3, size, random).realPart();
        double[] lower = NumericArray.of(definite).real();
        double[] complement = new double[9];
        assertTrue(kernels.cholesky(lower, size));
        kernels.eliminate(lower, size, NumericArray.of(rows).real(), 3, complement);
        Matrix expected = rows.times(definite.solve(rows.adjoint()));
        assertClose(expected, Matrix.real(3, 3, (i, j) -> -complement[3 * Math.max(i, j) + Math.min(i, j)]), 1e-12);
    }

    static Stream<VectorSupport.Packer> packers() {
        return Stream.of(OpenBlasKernels.load()::pack, new PortableKernels()::pack, Backend::pack);
    }

    @ParameterizedTest
    @MethodSource("packers")
    void packedProductsAgreeOnRaggedAndTriangularMatrices(VectorSupport.Packer packer) {
        for (int trial = 0; trial < 60; trial++) {
            int rows = 1 + random.nextInt(70);
            int columns = 1 + random.nextInt(70);
            int count = 1 + random.nextInt(9);
            int band = random.nextInt(3) * 40 - 20;
            Matrix matrix = Matrix.real(rows, columns, (i, j) -> j - i < band ? random.nextDouble() : 0);
            double[] input = random.doubles((long) (columns + 3) * PackedMatrix.paddedCount(count))
                    .toArray();
            int stride = PackedMatrix.paddedRows(rows);
            double[] output = random.doubles((long) stride * PackedMatrix.paddedCount(count))
                    .toArray();
            packer.pack(NumericArray.of(matrix).real(), rows, columns)
                    .multiply(input, columns + 3, count, output, stride);
            Matrix expected = naiveProduct(matrix, Matrix.real(columns, count, (k, m) -> input[m * (columns + 3) + k]));
            assertEquals(
                    0,
                    expected.minus(Matrix.real(rows, count, (i, m) -> output[m * stride + i]))
                            .norm(),
                    1e-12);
        }
    }
}
