package org.colorflow.linalg;

import java.util.Arrays;

/** A real matrix laid out for repeated products with batches of vectors. Threads may share one. */
public interface PackedMatrix {
    /** Callers leave room for a multiple of this many rows in each output vector. */
    int ROW_MULTIPLE = 16;

    /** Callers leave room for a multiple of this many vectors in input and output; the spare ones may be overwritten. */
    int COUNT_MULTIPLE = 4;

    /** Adds the products with {@code count} vectors, each contiguous and a stride from the last, to the output. */
    void addProducts(double[] input, int inputStride, int count, double[] output, int outputStride);

    /** Replaces the output vectors, up to their stride, by the products. */
    default void multiply(double[] input, int inputStride, int count, double[] output, int outputStride) {
        Arrays.fill(output, 0, paddedCount(count) * outputStride, 0);
        addProducts(input, inputStride, count, output, outputStride);
    }

    static PackedMatrix of(int rows, int columns, Matrix.Entry entry) {
        double[] byRows = new double[rows * columns];
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                byRows[i * columns + j] = entry.at(i, j);
            }
        }
        return Backend.pack(byRows, rows, columns);
    }

    /** A complex matrix as a real one of twice the width, each real part followed by its imaginary part. */
    static PackedMatrix interleaved(Matrix matrix) {
        return Backend.pack(matrix.data(), matrix.rows(), 2 * matrix.columns());
    }

    static int paddedRows(int rows) {
        return (rows + ROW_MULTIPLE - 1) / ROW_MULTIPLE * ROW_MULTIPLE;
    }

    static int paddedCount(int count) {
        return (count + COUNT_MULTIPLE - 1) / COUNT_MULTIPLE * COUNT_MULTIPLE;
    }
}
