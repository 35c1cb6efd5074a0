package org.colorflow.linalg;

/**
 * Operations in single precision, for work whose output is single. Not every {@link Backend} has them.
 *
 * <p>They work on whole vectors of the processor. So every array needs {@link #SPARE} entries after its last, and what follows a
 * run that is written, up to so many entries, may be overwritten.
 */
public interface SingleKernels {
    int SPARE = 16;

    /** Callers leave room for a multiple of this many vectors in a product's input and output. */
    int COUNT_MULTIPLE = 8;

    /** A matrix stored by columns that are a {@code stride} apart. What lies between them gives rows of a product that mean nothing. */
    record Columns(float[] values, int rows, int columns, int stride) {
        public static Columns of(int rows, int columns, Matrix.Entry entry) {
            int stride = PackedMatrix.paddedRows(rows);
            float[] values = new float[stride * columns];
            for (int i = 0; i < rows; i++) {
                for (int j = 0; j < columns; j++) {
                    values[j * stride + i] = (float) entry.at(i, j);
                }
            }
            return new Columns(values, rows, columns, stride);
        }
    }

    static int paddedCount(int count) {
        return (count + COUNT_MULTIPLE - 1) / COUNT_MULTIPLE * COUNT_MULTIPLE;
    }

    /** Adds the products with {@code count} vectors, each contiguous and a stride from the last, to the output. */
    void addProducts(Columns matrix, float[] input, int inputStride, int count, float[] output, int outputStride);

    /** φ ← pole · φ + gain · ψ. */
    record Smoothing(float poleRe, float poleIm, float gain) {}

    /**
     * Multiplies two complex vectors by [M L], where M is square and L is lower triangular, and then smooths the products. Each array
     * holds the first vector's real parts, its imaginary parts, and the same of the second, a stride apart.
     */
    void step(Columns re, Columns im, float[] input, float[] output, Smoothing smoothing, float[] smoothed, int stride);

    /**
     * For two vectors A and B that are laid out so, with s = a A + b B and d = a A - b B, writes Re s, -Im s, Im d and Re d one after
     * another to {@code plain}; and the same to {@code weighted}, with a times its real weight and b times minus its own.
     *
     * @param factors the real and imaginary parts of a, and its weight; then the same of b
     */
    void sumsAndDifferences(
            float[] states, int size, int stride, double[] factors, float[] plain, float[] weighted, int start);
}
