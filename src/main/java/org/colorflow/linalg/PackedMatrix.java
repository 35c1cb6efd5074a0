package org.colorflow.linalg;

/** A real matrix laid out for repeated products with batches of vectors. Threads may share one. */
public interface PackedMatrix {
    /** Callers leave room for a multiple of this many rows in each output vector, which may be overwritten. */
    int ROW_MULTIPLE = 16;

    /** Callers leave room for a multiple of this many vectors in input and output. */
    int COUNT_MULTIPLE = 4;

    /** Multiplies {@code count} vectors, each contiguous and a stride from the last. */
    void multiply(double[] input, int inputStride, int count, double[] output, int outputStride);

    static PackedMatrix of(int rows, int columns, Matrix.Entry entry) {
        return Backend.pack(Vectors.of(rows * columns, k -> entry.at(k / columns, k % columns)), rows, columns);
    }

    static int paddedRows(int rows) {
        return (rows + ROW_MULTIPLE - 1) / ROW_MULTIPLE * ROW_MULTIPLE;
    }

    static int paddedCount(int count) {
        return (count + COUNT_MULTIPLE - 1) / COUNT_MULTIPLE * COUNT_MULTIPLE;
    }
}
