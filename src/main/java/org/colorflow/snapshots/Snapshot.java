package org.colorflow.snapshots;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;

/**
 * The velocity at one time, in the user's units.
 *
 * @param axes x, y and z
 * @param velocity u, v and w, each indexed [x, y, z]
 * @param time NaN if it is not known
 */
public record Snapshot(List<double[]> axes, List<Volume> velocity, double time) {
    private static final int SAMPLES_EACH_WAY = 24;
    /** Of the spacing; coordinates are often saved with six digits. */
    private static final double UNEVEN = 0.02;

    /** With every axis ascending, and without the end of a period where it repeats the start. Refuses what is no such grid. */
    public Snapshot regular() {
        Snapshot sorted = this;
        for (int axis = 0; axis < 3; axis++) {
            sorted = sorted.ascending(axis);
        }
        return sorted.periodic(0).periodic(2);
    }

    private Snapshot with(int axis, double[] values, UnaryOperator<Volume> view) {
        return new Snapshot(
                Lists.of(3, other -> other == axis ? values : axes.get(other)), Lists.map(velocity, view), time);
    }

    private Snapshot ascending(int axis) {
        double[] given = axes.get(axis);
        int last = given.length - 1;
        boolean down = given[last] < given[0];
        if (given.length < (axis == 1 ? 8 : 4)
                || IntStream.range(0, last).anyMatch(i -> !((given[i + 1] - given[i]) * (down ? -1 : 1) > 0))) {
            throw new BadInputException(
                    "its " + "xyz".charAt(axis)
                            + " has too few points, or they are not in order; give a whole field, with at least 4 x 8 x 4 points");
        }
        double[] reversed = Vectors.of(given.length, i -> given[last - i]);
        return down ? with(axis, reversed, volume -> volume.reversed(axis)) : this;
    }

    private Snapshot periodic(int axis) {
        double[] given = axes.get(axis);
        int last = given.length - 1;
        double spacing = (given[last] - given[0]) / last;
        if (Vectors.peak(Vectors.of(last, i -> given[i + 1] - given[i] - spacing)) > UNEVEN * spacing) {
            throw new BadInputException(
                    "its " + "xyz".charAt(axis)
                            + " is not evenly spaced, as a periodic direction must be; if that is the direction between the walls, say so with snapshots.names or snapshots.order");
        }
        boolean repeats = change(axis, last) < 1e-3 * change(axis, 1);
        return repeats ? with(axis, Arrays.copyOf(given, last), volume -> volume) : this;
    }

    /** How far the velocity in one plane across x or z is from that in the first. */
    private double change(int axis, int index) {
        double sum = 0;
        for (Volume component : velocity) {
            for (int j = 0; j < size(1); j++) {
                for (int n = 0; n < size(2 - axis); n++) {
                    sum += Math.abs(
                            axis == 0
                                    ? component.at(index, j, n) - component.at(0, j, n)
                                    : component.at(n, j, index) - component.at(n, j, 0));
                }
            }
        }
        return sum;
    }

    public int size(int axis) {
        return axes.get(axis).length;
    }

    /** The length of the box along x (0) or z (2). */
    public double period(int axis) {
        return (axes.get(axis)[size(axis) - 1] - axes.get(axis)[0]) * size(axis) / (size(axis) - 1);
    }

    /** The rms of the divergence over that of its terms, by central differences: near 1 unless the axes are the right ones. */
    public double divergence() {
        double[] sums = new double[2];
        IntFunction<int[]> sample = axis -> IntStream.range(0, SAMPLES_EACH_WAY)
                .map(n -> 1 + n * (size(axis) - 2) / SAMPLES_EACH_WAY)
                .filter(i -> i >= 1 && i < size(axis) - 1)
                .distinct()
                .toArray();
        for (int i : sample.apply(0)) {
            for (int j : sample.apply(1)) {
                for (int k : sample.apply(2)) {
                    double[] terms = {
                        (velocity.get(0).at(i + 1, j, k) - velocity.get(0).at(i - 1, j, k))
                                / (axes.get(0)[i + 1] - axes.get(0)[i - 1]),
                        (velocity.get(1).at(i, j + 1, k) - velocity.get(1).at(i, j - 1, k))
                                / (axes.get(1)[j + 1] - axes.get(1)[j - 1]),
                        (velocity.get(2).at(i, j, k + 1) - velocity.get(2).at(i, j, k - 1))
                                / (axes.get(2)[k + 1] - axes.get(2)[k - 1])
                    };
                    sums[0] += Math.pow(Vectors.sum(terms), 2);
                    sums[1] += Vectors.dot(terms, terms);
                }
            }
        }
        return Math.sqrt(sums[0] / sums[1]);
    }

    /** The mean of u at each height. */
    public double[] meanVelocity() {
        return Vectors.of(size(1), j -> {
            double sum = 0;
            for (int i = 0; i < size(0); i++) {
                for (int k = 0; k < size(2); k++) {
                    sum += velocity.get(0).at(i, j, k);
                }
            }
            return sum / size(0) / size(2);
        });
    }

    /** Whether u is the same all over the lowest plane and the highest, as it is on walls. */
    boolean reachesWalls() {
        IntToDoubleFunction range = j -> {
            DoubleSummaryStatistics seen = IntStream.range(0, size(0) * size(2))
                    .mapToDouble(n -> velocity.get(0).at(n / size(2), j, n % size(2)))
                    .summaryStatistics();
            return seen.getMax() - seen.getMin();
        };
        return Math.max(range.applyAsDouble(0), range.applyAsDouble(size(1) - 1))
                <= 1e-5 * range.applyAsDouble(size(1) / 4);
    }

    public boolean hasGridOf(List<double[]> other) {
        return IntStream.range(0, 3)
                .allMatch(axis -> other.get(axis).length == size(axis)
                        && Vectors.peak(Vectors.minus(other.get(axis), axes.get(axis)))
                                <= 1e-5 * Vectors.peak(other.get(axis)));
    }
}
