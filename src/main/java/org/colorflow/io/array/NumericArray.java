package org.colorflow.io.array;

import java.util.Arrays;
import org.colorflow.BadInputException;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** An array from or for NumPy or MATLAB, its last index varying fastest. */
public record NumericArray(int[] shape, double[] real, double @Nullable [] imaginary) {
    /** The most entries in an array that is read, or fewer if the heap could not hold them. */
    static final long MAX_ENTRIES = Math.min(1L << 27, Runtime.getRuntime().maxMemory() / 48);

    public static NumericArray of(double... values) {
        return new NumericArray(new int[] {values.length}, values, null);
    }

    public static NumericArray scalar(double value) {
        return new NumericArray(new int[0], new double[] {value}, null);
    }

    /** A real matrix stays real. */
    public static NumericArray of(Matrix matrix) {
        double[] data = matrix.data();
        double[] imaginary = matrix.isReal() ? null : Vectors.of(data.length / 2, k -> data[2 * k + 1]);
        int[] shape = new int[] {matrix.rows(), matrix.columns()};
        return new NumericArray(shape, Vectors.of(data.length / 2, k -> data[2 * k]), imaginary);
    }

    static int entriesOf(int[] shape) {
        double entries = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (entries > MAX_ENTRIES || Arrays.stream(shape).anyMatch(extent -> extent < 0)) {
            throw new BadInputException("its shape " + Arrays.toString(shape) + " is beyond the limit of " + MAX_ENTRIES
                    + " entries; save a smaller array");
        }
        return (int) entries;
    }

    /** Where each entry goes when they arrive with the first index varying fastest. */
    static int fromColumnOrder(int position, int[] shape) {
        int target = 0;
        int rest = position;
        for (int extent : shape) {
            target = target * extent + rest % extent;
            rest /= extent;
        }
        return target;
    }

    public Matrix toMatrix(int rows, int columns) {
        double[] im = imaginary;
        return Matrix.of(
                rows, columns, (i, j) -> real[i * columns + j], (i, j) -> im == null ? 0 : im[i * columns + j]);
    }
}
