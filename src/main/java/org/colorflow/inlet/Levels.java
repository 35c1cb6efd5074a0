package org.colorflow.inlet;

import java.util.Arrays;
import org.colorflow.linalg.Vectors;

/**
 * The distinct values that a coordinate takes, ascending.
 *
 * @param index each point's level
 */
public record Levels(double[] values, int[] index) {
    /** Face centres that should line up differ by rounding. */
    private static final double ROUNDING = 1e-12;

    public static Levels of(double[] coordinate) {
        return of(coordinate, ROUNDING * Math.max(1, Vectors.peak(coordinate)));
    }

    /** At most {@code limit} levels: the distinct values if they are few enough, and otherwise the means of bins. */
    public static Levels atMost(int limit, double[] coordinate) {
        Levels exact = of(coordinate, 1e-7);
        if (exact.count() <= limit) {
            return exact;
        }
        int[] index = Vectors.ints(exact.index.length, p -> (int) ((long) exact.index[p] * limit / exact.count()));
        double[] sums = new double[limit];
        double[] counts = new double[limit];
        for (int p = 0; p < index.length; p++) {
            sums[index[p]] += coordinate[p];
            counts[index[p]]++;
        }
        return new Levels(Vectors.of(limit, level -> sums[level] / counts[level]), index);
    }

    public static Levels of(double[] coordinate, double tolerance) {
        double[] sorted = coordinate.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || value - sorted[count - 1] > tolerance) {
                sorted[count++] = value;
            }
        }
        double[] values = Arrays.copyOf(sorted, count);
        return new Levels(values, Vectors.ints(coordinate.length, p -> {
            int found = Arrays.binarySearch(values, coordinate[p]);
            return found >= 0 ? found : -found - 2;
        }));
    }

    /** Each value moved to its level's. */
    static double[] merged(double[] coordinate, double tolerance) {
        Levels levels = of(coordinate, tolerance);
        return Vectors.of(coordinate.length, p -> levels.values[levels.index[p]]);
    }

    public int count() {
        return values.length;
    }

    /** The points on each level. */
    public int[][] members() {
        int[] sizes = new int[count()];
        Arrays.stream(index).forEach(level -> sizes[level]++);
        int[][] members = new int[count()][];
        Arrays.setAll(members, level -> new int[sizes[level]]);
        for (int p = index.length - 1; p >= 0; p--) {
            members[index[p]][--sizes[index[p]]] = p;
        }
        return members;
    }

    /** The median of the coordinate on each level. */
    public double[] middles(double[] coordinate) {
        return Vectors.of(
                Arrays.asList(members()), level -> Vectors.sorted(Vectors.select(coordinate, level))[level.length / 2]);
    }
}
