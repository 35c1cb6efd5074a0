package org.colorflow.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A complex matrix applied to batches. It takes three real products in place of four, two if each row is either real or
 * imaginary, and one if all is real.
 */
public final class BatchOperator {
    private final boolean real;

    /** For A + iB: A, -(A + B) and B - A. Where fewer products do, only A + B. */
    private final List<PackedMatrix> factors;

    private final int[] imaginaryRows;

    /** With {@code real}, the imaginary parts of the matrix and of the batches are neither read nor written. */
    public BatchOperator(Matrix matrix, boolean real) {
        this.real = real;
        int rows = matrix.rows();
        int columns = matrix.columns();
        imaginaryRows = Vectors.indices(real ? 0 : rows, i -> !isZero(matrix::im, i, columns));
        factors = Arrays.stream(imaginaryRows).allMatch(i -> isZero(matrix::re, i, columns))
                ? List.of(PackedMatrix.of(rows, columns, (i, j) -> matrix.re(i, j) + (real ? 0 : matrix.im(i, j))))
                : List.of(
                        PackedMatrix.of(rows, columns, matrix::re),
                        PackedMatrix.of(rows, columns, (i, j) -> -matrix.re(i, j) - matrix.im(i, j)),
                        PackedMatrix.of(rows, columns, (i, j) -> matrix.im(i, j) - matrix.re(i, j)));
    }

    private static boolean isZero(Matrix.Entry part, int row, int columns) {
        return IntStream.range(0, columns).allMatch(j -> part.at(row, j) == 0);
    }

    /** Writes the leading entries of each output vector, and clears the rest. */
    public void apply(Batch input, Batch output) {
        int count = input.count();
        if (factors.size() == 1) {
            factors.get(0).multiply(input.re(), input.stride(), count, output.re(), output.stride());
            if (!real) {
                factors.get(0).multiply(input.im(), input.stride(), count, output.im(), output.stride());
                for (int m = 0; m < count; m++) {
                    turnImaginaryRows(output.re(), output.im(), m * output.stride());
                }
            }
            return;
        }
        add(input.re(), input.im(), input.scratch());
        factors.get(0).multiply(input.scratch(), input.stride(), count, output.re(), output.stride());
        System.arraycopy(output.re(), 0, output.im(), 0, output.re().length);
        factors.get(1).addProducts(input.im(), input.stride(), count, output.re(), output.stride());
        factors.get(2).addProducts(input.re(), input.stride(), count, output.im(), output.stride());
    }

    private static void add(double[] re, double[] im, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = re[i] + im[i];
        }
    }

    private void turnImaginaryRows(double[] re, double[] im, int start) {
        for (int row : imaginaryRows) {
            double before = re[start + row];
            re[start + row] = -im[start + row];
            im[start + row] = before;
        }
    }
}
