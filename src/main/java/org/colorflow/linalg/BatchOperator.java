package org.colorflow.linalg;

import org.jspecify.annotations.Nullable;

/** A complex matrix applied to batches with three real products in place of four, or with one if all is real. */
public final class BatchOperator {
    private final int rows;
    private final int columns;
    private final PackedMatrix re;
    private final @Nullable PackedMatrix im;
    private final @Nullable PackedMatrix sum;

    /** With {@code real}, the imaginary parts of the matrix and of the batches are neither read nor written. */
    public BatchOperator(Matrix matrix, boolean real) {
        rows = matrix.rows();
        columns = matrix.columns();
        re = PackedMatrix.of(rows, columns, matrix::re);
        im = real ? null : PackedMatrix.of(rows, columns, matrix::im);
        sum = real ? null : PackedMatrix.of(rows, columns, (i, j) -> matrix.re(i, j) + matrix.im(i, j));
    }

    /** Writes the leading entries of each output vector, and may spoil the padding after them. */
    public void apply(Batch input, Batch output) {
        re.multiply(input.re(), input.stride(), input.count(), output.re(), output.stride());
        if (im == null || sum == null) {
            return;
        }
        for (int m = 0; m < input.count(); m++) {
            add(input.re(), input.im(), input.scratch(), m * input.stride(), columns);
        }
        im.multiply(input.im(), input.stride(), input.count(), output.scratch(), output.stride());
        sum.multiply(input.scratch(), input.stride(), input.count(), output.im(), output.stride());
        for (int m = 0; m < input.count(); m++) {
            combine(output.re(), output.im(), output.scratch(), m * output.stride(), rows);
        }
    }

    private static void add(double[] re, double[] im, double[] sum, int start, int length) {
        for (int i = start; i < start + length; i++) {
            sum[i] = re[i] + im[i];
        }
    }

    private static void combine(double[] re, double[] im, double[] second, int start, int length) {
        for (int i = start; i < start + length; i++) {
            im[i] -= re[i] + second[i];
            re[i] -= second[i];
        }
    }
}
