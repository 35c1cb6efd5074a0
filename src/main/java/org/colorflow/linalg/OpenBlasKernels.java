package org.colorflow.linalg;

import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.hipparchus.complex.Complex;

/**
 * Kernels from OpenBLAS, on one thread a call: Colorflow spreads whole tasks over the cores, and OpenBLAS's own
 * threads would make rounding depend on their number. LAPACK reads our rows as columns, so it sees transposes.
 */
final class OpenBlasKernels implements Kernels {
    private static final int BY_ROWS = openblas.CblasRowMajor;
    private static final int BY_COLUMNS = openblas.LAPACK_COL_MAJOR;
    private static final int PLAIN = openblas.CblasNoTrans;
    private static final byte UPPER = 'U';
    private static final byte NO = 'N';

    // Each thread keeps its off-heap operands, since allocating them costs more than a small product.
    private static final ThreadLocal<DoublePointer[]> OPERANDS = ThreadLocal.withInitial(
            () -> new DoublePointer[] {new DoublePointer(1), new DoublePointer(1), new DoublePointer(1)});

    private final DoublePointer one = new DoublePointer(1.0, 0.0);
    private final DoublePointer zero = new DoublePointer(0.0, 0.0);

    static Kernels load() {
        // Without these JavaCPP asks the system for the process's size on every allocation.
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        System.getProperties().putIfAbsent("org.bytedeco.javacpp.maxBytes", "0");
        Loader.load(openblas_nolapack.class);
        openblas.blas_set_num_threads(1);
        Loader.load(openblas.class);
        return new OpenBlasKernels();
    }

    private static DoublePointer operand(int index, int length) {
        DoublePointer[] operands = OPERANDS.get();
        if (operands[index].capacity() < length) {
            operands[index].close();
            operands[index] = new DoublePointer(length);
        }
        return operands[index];
    }

    private static DoublePointer operand(int index, double[] values) {
        return operand(index, values.length).put(values, 0, values.length);
    }

    @Override
    public void multiply(Matrix left, boolean leftAdjoint, Matrix right, boolean rightAdjoint, Matrix product) {
        DoublePointer result = operand(2, product.data().length);
        openblas.cblas_zgemm(
                BY_ROWS,
                leftAdjoint ? openblas.CblasConjTrans : PLAIN,
                rightAdjoint ? openblas.CblasConjTrans : PLAIN,
                product.rows(),
                product.columns(),
                leftAdjoint ? left.rows() : left.columns(),
                one,
                operand(0, left.data()),
                left.columns(),
                operand(1, right.data()),
                right.columns(),
                zero,
                result,
                product.columns());
        result.get(product.data());
    }

    @Override
    public boolean cholesky(Matrix matrix) {
        return openblas.LAPACKE_zpotrf_work(BY_COLUMNS, UPPER, matrix.rows(), matrix.data(), matrix.rows()) == 0;
    }

    @Override
    public boolean cholesky(double[] matrix, int size) {
        return openblas.LAPACKE_dpotrf_work(BY_COLUMNS, UPPER, size, matrix, size) == 0;
    }

    @Override
    public Matrix invertLower(Matrix lower) {
        Matrix inverse = lower.copy();
        check(
                "ztrtri",
                openblas.LAPACKE_ztrtri_work(BY_COLUMNS, UPPER, NO, lower.rows(), inverse.data(), lower.rows()));
        return inverse;
    }

    @Override
    public Matrix solve(Matrix matrix, Matrix right) {
        int size = matrix.rows();
        // Adjoints by rows are conjugates by columns, and conjugating both sides keeps the equation.
        Matrix solution = right.adjoint();
        check(
                "zgesv",
                openblas.LAPACKE_zgesv_work(
                        BY_COLUMNS,
                        size,
                        right.columns(),
                        matrix.adjoint().data(),
                        size,
                        new int[size],
                        solution.data(),
                        size));
        return solution.adjoint();
    }

    @Override
    public HermitianEigen hermitianEigen(Matrix matrix) {

        Matrix vectors = matrix.copy();
        double[] values = diagonalize(vectors, (byte) 'V');
        return new HermitianEigen(values, vectors.adjoint());
    }

    @Override
    public double[] hermitianEigenvalues(Matrix matrix) {
        return diagonalize(matrix.copy(), NO);
    }

    private static double[] diagonalize(Matrix matrix, byte job) {
        double[] values = new double[matrix.rows()];
        check(
                "zheevd",
                openblas.LAPACKE_zheevd(BY_COLUMNS, job, UPPER, values.length, matrix.data(), values.length, values));
        return values;
    }

    @Override
    public List<Complex> eigenvalues(Matrix matrix) {
        int size = matrix.rows();
        double[] values = new double[2 * size];
        check(
                "zgeev",
                openblas.LAPACKE_zgeev(
                        BY_COLUMNS,
                        NO,
                        NO,
                        size,
                        matrix.copy().data(),
                        size,
                        values,
                        new double[2],
                        1,
                        new double[2],
                        1));
        return IntStream.range(0, size)
                .mapToObj(i -> new Complex(values[2 * i], values[2 * i + 1]))
                .toList();
    }

    @Override
    public void eliminate(double[] lower, int size, double[] rows, int count, double[] complement) {
        DoublePointer solved = operand(1, rows);
        DoublePointer target = operand(2, complement);
        openblas.cblas_dtrsm(
                BY_ROWS,
                openblas.CblasRight,
                openblas.CblasLower,
                openblas.CblasTrans,
                openblas.CblasNonUnit,
                count,
                size,
                1,
                operand(0, lower),
                size,
                solved,
                size);
        openblas.cblas_dsyrk(BY_ROWS, openblas.CblasLower, PLAIN, count, size, -1, solved, size, 1, target, count);
        solved.get(rows);
        target.get(complement);
    }

    @Override
    public void addSquares(double[] rows, int count, int size, double[] sums) {
        DoublePointer vectors = operand(0, count * size).put(rows, 0, count * size);
        DoublePointer target = operand(2, sums);
        openblas.cblas_dsyrk(
                BY_ROWS, openblas.CblasLower, openblas.CblasTrans, size, count, 1, vectors, size, 1, target, size);
        target.get(sums);
    }

    @Override
    public PackedMatrix pack(double[] matrix, int rows, int columns) {
        DoublePointer offHeap = new DoublePointer(matrix);
        return (input, inputStride, count, output, outputStride) -> {
            DoublePointer vectors = operand(0, count * inputStride).put(input, 0, count * inputStride);
            DoublePointer products = operand(2, count * outputStride).put(output, 0, count * outputStride);
            openblas.cblas_dgemm(
                    BY_ROWS,
                    PLAIN,
                    openblas.CblasTrans,
                    count,
                    rows,
                    columns,
                    1,
                    vectors,
                    inputStride,
                    offHeap,
                    columns,
                    1,
                    products,
                    outputStride);
            products.get(output, 0, count * outputStride);
        };
    }

    private static void check(String routine, int status) {
        if (status != 0) {
            throw new NumericalFailure("LAPACK's " + routine + " failed with status " + status
                    + ": a matrix is singular or not finite; check the scale of the inputs");
        }
    }

    @Override
    public HermitianEigen symmetricEigen(Matrix matrix) {
        int size = matrix.rows();
        double[] values = new double[size];
        double[] vectors = Vectors.of(size * size, n -> matrix.data()[2 * n]);
        check("dsyevd", openblas.LAPACKE_dsyevd(BY_COLUMNS, (byte) 'V', UPPER, size, vectors, size, values));
        return new HermitianEigen(values, Matrix.real(size, size, (i, j) -> vectors[j * size + i]));
    }
}
