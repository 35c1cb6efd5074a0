package org.colorflow.io.turbine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Points;
import org.colorflow.linalg.Vectors;

/**
 * The even grid of y and z, across a wind along x, that a turbine's files are on.
 *
 * @param y ascending, as is {@code z}
 * @param points the number of the point at each node, with y running fastest
 */
public record NodeGrid(double[] y, double[] z, int[] points) {
    /** A share of the spacing. */
    private static final double ROUNDING = 1e-3;

    /** Empty unless the points, in any order, are such a grid. */
    public static Optional<NodeGrid> of(Points all) {
        double[] xyz = all.xyz();
        List<Levels> levels =
                Lists.of(3, c -> Levels.of(Vectors.of(all.count(), p -> xyz[3 * p + c]), 1e-6 * Vectors.peak(xyz)));
        Levels y = levels.get(1);
        Levels z = levels.get(2);
        if (levels.get(0).count() > 1
                || (long) y.count() * z.count() != all.count()
                || !isEven(y.values())
                || !isEven(z.values())) {
            return Optional.empty();
        }
        int[] points = Vectors.ordered(Vectors.range(0, all.count()), p -> z.index()[p] * y.count() + y.index()[p]);
        boolean whole = IntStream.range(0, points.length).allMatch(n -> y.index()[points[n]] == n % y.count());
        return Optional.of(new NodeGrid(y.values(), z.values(), points)).filter(any -> whole);
    }

    private static boolean isEven(double[] values) {
        return values.length > 1
                && Vectors.peak(Vectors.minus(
                                values, Vectors.spaced(values[0], values[values.length - 1], values.length)))
                        < ROUNDING * step(values);
    }

    static double step(double[] values) {
        return (values[values.length - 1] - values[0]) / (values.length - 1);
    }

    public double hub() {
        return (z[0] + z[z.length - 1]) / 2;
    }
}
