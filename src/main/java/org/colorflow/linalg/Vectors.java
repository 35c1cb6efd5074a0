package org.colorflow.linalg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Small operations on real arrays. */
public final class Vectors {
    private Vectors() {}

    public static double[] of(int length, IntToDoubleFunction entry) {
        double[] result = new double[length];
        Arrays.setAll(result, entry);
        return result;
    }

    public static <T> double[] of(Collection<T> items, ToDoubleFunction<? super T> entry) {
        return items.stream().mapToDouble(entry).toArray();
    }

    /** To so many significant digits, so that numbers which differ only by rounding become the same. */
    public static double rounded(double value, int digits) {
        return Double.isFinite(value) ? new BigDecimal(value, new MathContext(digits)).doubleValue() : value;
    }

    /** {@code count} equally spaced values, both ends included. */
    public static double[] spaced(double first, double last, int count) {
        return of(count, i -> count == 1 ? first : first + (last - first) * i / (count - 1));
    }

    public static double[] map(double[] values, DoubleUnaryOperator function) {
        return of(values.length, i -> function.applyAsDouble(values[i]));
    }

    public static double[] scaled(double[] values, double factor) {
        return map(values, value -> factor * value);
    }

    public static double[] minus(double[] left, double[] right) {
        return of(left.length, i -> left[i] - right[i]);
    }

    public static void addTo(double[] sum, double factor, double[] term) {
        for (int i = 0; i < term.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    public static double dot(double[] left, double[] right) {
        return dot(left, 0, right, 0, left.length);
    }

    public static double dot(double[] left, int leftStart, double[] right, int rightStart, int length) {
        // Two chains hide half the latency of the additions.
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < length; i += 2) {
            even += left[leftStart + i] * right[rightStart + i];
            odd += left[leftStart + i + 1] * right[rightStart + i + 1];
        }
        return even + odd + (i < length ? left[leftStart + i] * right[rightStart + i] : 0);
    }

    public static double norm(double[] values) {
        return Math.sqrt(dot(values, values));
    }

    /** Of two vectors in space. */
    public static double[] cross(double[] a, double[] b) {
        return of(3, c -> a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]);
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The largest magnitude; NaN if there is one. */
    public static double peak(double[] values) {
        double peak = 0;
        for (double value : values) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }

    public static int indexOfPeak(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = Math.abs(values[i]) > Math.abs(values[best]) ? i : best;
        }
        return best;
    }

    /** Where positive values on an even grid peak, refined by a parabola through the top three. */
    public static double placeOfPeak(double[] grid, double[] values) {
        int top = indexOfPeak(values);
        if (top == 0 || top == values.length - 1) {
            return grid[top];
        }
        double rise = values[top] - values[top - 1];
        double fall = values[top] - values[top + 1];
        return grid[top] + (grid[1] - grid[0]) * (rise - fall) / (2 * (rise + fall));
    }

    public static int indexOfNearest(double[] values, double target) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = Math.abs(values[i] - target) < Math.abs(values[best] - target) ? i : best;
        }
        return best;
    }

    /** Linear interpolation in ascending {@code x}; the end values hold outside. */
    public static double interpolate(double[] x, double[] values, double at) {
        int found = Arrays.binarySearch(x, at);
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == x.length) {
            return values[Math.min(above, x.length - 1)];
        }
        double share = (at - x[above - 1]) / (x[above] - x[above - 1]);
        return (1 - share) * values[above - 1] + share * values[above];
    }

    public static int[] range(int from, int to) {
        return IntStream.range(from, to).toArray();
    }

    /** Those below {@code count} that are wanted, ascending. */
    public static int[] indices(int count, IntPredicate wanted) {
        return IntStream.range(0, count).filter(wanted).toArray();
    }

    public static OptionalInt firstIndex(int count, IntPredicate wanted) {
        return IntStream.range(0, count).filter(wanted).findFirst();
    }

    public static double[] sorted(double[] values) {
        return Arrays.stream(values).sorted().toArray();
    }

    public static double min(double[] values) {
        return Arrays.stream(values).min().orElseThrow();
    }

    public static double max(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    public static float[] narrowed(double[] values, float[] into) {
        for (int n = 0; n < values.length; n++) {
            into[n] = (float) values[n];
        }
        return into;
    }

    public static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    public static <T> double sum(Collection<T> items, ToDoubleFunction<? super T> term) {
        return items.stream().mapToDouble(term).sum();
    }

    public static double[] select(double[] values, int[] indices) {
        return of(indices.length, i -> values[indices[i]]);
    }

    public static double[] joined(Collection<double[]> parts) {
        return parts.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    /** The indices in the order of their keys; equal ones keep their order. */
    public static int[] ordered(int[] indices, IntToDoubleFunction key) {
        Comparator<Integer> order = Comparator.comparingDouble(key::applyAsDouble);
        return Arrays.stream(indices).boxed().sorted(order).mapToInt(i -> i).toArray();
    }

    public static int[] ints(int length, IntUnaryOperator entry) {
        return IntStream.range(0, length).map(entry).toArray();
    }

    /** Entry j of row i, where rows lie {@code stride} apart, becomes entry i of row j, with no gaps. */
    public static void transpose(double[] from, int stride, int rows, int columns, double[] into) {
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < rows; i++) {
                into[j * rows + i] = from[i * stride + j];
            }
        }
    }

    /** At most so many of the indices below {@code count}, ascending. An irrational step picks from every row and column of a mesh. */
    public static int[] spread(int count, int most) {
        return count <= most
                ? range(0, count)
                : IntStream.range(0, most)
                        .map(n -> (int) ((n + n * 0.6180339887498949 % 1) * count / most))
                        .distinct()
                        .toArray();
    }
}
