package org.colorflow.linalg;

import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.bytedeco.openblas.global.openblas_nolapack;
import org.colorflow.Lists;
import org.hipparchus.complex.Complex;

/**
 * Kernels from OpenBLAS, on one thread a call: Colorflow spreads whole tasks over the cores, and OpenBLAS's own
 * threads would make rounding depend on their number. LAPACK reads our rows as columns, so it sees transposes.
 */
final class OpenBlasKernels implements Kernels {
    private static final int BY_ROWS = openblas.CblasRowMajor;
    private static final int BY_COLUMNS = openblas.LAPACK_COL_MAJOR;
    private static final int PLAIN = openblas.CblasNoTrans;
    private static final int TRANSPOSED = openblas.CblasTrans;
    private static final int ADJOINT = openblas.CblasConjTrans;
    private static final int LOWER = openblas.CblasLower;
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
        DoublePointer a = operand(0, left.data());
        DoublePointer b = operand(1, right.data());
        int ofA = leftAdjoint ? ADJOINT : PLAIN;
        int ofB = rightAdjoint ? ADJOINT : PLAIN;
        int inner = leftAdjoint ? left.rows() : left.columns();
        int n = product.columns();
        int m = product.rows();
        int lda = left.columns();
        openblas.cblas_zgemm(BY_ROWS, ofA, ofB, m, n, inner, one, a, lda, b, right.columns(), zero, result, n);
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
        int size = lower.rows();
        check("ztrtri", openblas.LAPACKE_ztrtri_work(BY_COLUMNS, UPPER, NO, size, inverse.data(), size));
        return inverse;
    }

    @Override
    public Matrix solve(Matrix matrix, Matrix right) {
        int size = matrix.rows();
        // Adjoints by rows are conjugates by columns, and conjugating both sides keeps the equation.
        Matrix solution = right.adjoint();
        double[] conjugate = matrix.adjoint().data();
        int[] pivots = new int[size];
        double[] out = solution.data();
        int status = openblas.LAPACKE_zgesv_work(BY_COLUMNS, size, right.columns(), conjugate, size, pivots, out, size);
        check("zgesv", status);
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
        int size = matrix.rows();
        double[] values = new double[size];
        check("zheevd", openblas.LAPACKE_zheevd(BY_COLUMNS, job, UPPER, size, matrix.data(), size, values));
        return values;
    }

    @Override
    public List<Complex> eigenvalues(Matrix matrix) {
        int size = matrix.rows();
        double[] values = new double[2 * size];
        double[] unused = new double[2];
        double[] copy = matrix.copy().data();
        check("zgeev", openblas.LAPACKE_zgeev(BY_COLUMNS, NO, NO, size, copy, size, values, unused, 1, unused, 1));
        return Lists.of(size, i -> new Complex(values[2 * i], values[2 * i + 1]));
    }

    @Override
    public void eliminate(double[] lower, int size, double[] rows, int count, double[] complement) {
        DoublePointer solved = operand(1, rows);
        DoublePointer target = operand(2, complement);
        DoublePointer factor = operand(0, lower);
        int side = openblas.CblasRight;
        int diagonal = openblas.CblasNonUnit;
        openblas.cblas_dtrsm(BY_ROWS, side, LOWER, TRANSPOSED, diagonal, count, size, 1, factor, size, solved, size);
        openblas.cblas_dsyrk(BY_ROWS, LOWER, PLAIN, count, size, -1, solved, size, 1, target, count);
        solved.get(rows);
        target.get(complement);
    }

    @Override
    public void addSquares(double[] rows, int count, int size, double[] sums) {
        DoublePointer vectors = operand(0, count * size).put(rows, 0, count * size);
        DoublePointer target = operand(2, sums);
        openblas.cblas_dsyrk(BY_ROWS, LOWER, TRANSPOSED, size, count, 1, vectors, size, 1, target, size);
        target.get(sums);
    }

    @Override
    public PackedMatrix pack(double[] matrix, int rows, int columns) {
        DoublePointer held = new DoublePointer(matrix);
        return (input, inputStride, count, output, outputStride) -> {
            DoublePointer in = operand(0, count * inputStride).put(input, 0, count * inputStride);
            DoublePointer out = operand(2, count * outputStride).put(output, 0, count * outputStride);
            openblas.cblas_dgemm(
                    BY_ROWS,
                    PLAIN,
                    TRANSPOSED,
                    count,
                    rows,
                    columns,
                    1,
                    in,
                    inputStride,
                    held,
                    columns,
                    1,
                    out,
                    outputStride);
            out.get(output, 0, count * outputStride);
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
