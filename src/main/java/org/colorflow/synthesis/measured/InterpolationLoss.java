package org.colorflow.synthesis.measured;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.inlet.Levels;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;

/**
 * How much of each stress survives linear interpolation between successive planes, and between neighbours in y. That
 * share is (2 + ρ)/3, where ρ is the correlation of the two samples.
 */
public final class InterpolationLoss implements Measure {
    /** Later on, one pair of planes in this many is enough for the three digits that are shown. */
    private static final int SAMPLED = 8;

    private static final int ALL_AT_FIRST = 64;

    private final int[] plane;
    /** For each point of the plane, the next one up in y at the same z, or -1. */
    private final int[] above;

    /** For each, its place in {@link #previous}. */
    private final int[] own;

    private final double[] sign;
    private final double[] previous;
    /** For each stress, the sum of products across the gap and then that of products at its ends. */
    private final double[] inTime = new double[8];

    private final double[] inHeight = new double[8];

    InterpolationLoss(int[] plane, double[] y, double[] z, double[] sign) {
        this.plane = plane;
        this.sign = sign;
        previous = new double[3 * plane.length];
        own = Vectors.range(0, plane.length);
        above = new int[plane.length];
        Arrays.fill(above, -1);
        for (int[] column : Levels.atMost(plane.length, Vectors.of(plane.length, p -> z[plane[p]]))
                .members()) {
            List<Integer> upward = Arrays.stream(Vectors.ordered(column, p -> y[plane[p]]))
                    .boxed()
                    .toList();
            IntStream.range(1, upward.size()).forEach(i -> above[upward.get(i - 1)] = plane[upward.get(i)]);
        }
    }

    @Override
    public void add(double[] velocity, long earlierPlanes) {
        boolean early = earlierPlanes < ALL_AT_FIRST;
        if (!early && earlierPlanes % SAMPLED > 1) {
            return;
        }
        if (early ? earlierPlanes > 0 : earlierPlanes % SAMPLED == 1) {
            addPairs(inTime, velocity, previous, own);
        }
        addPairs(inHeight, velocity, velocity, above);
        for (int p = 0; p < plane.length; p++) {
            previous[3 * p] = velocity[3 * plane[p]];
            previous[3 * p + 1] = velocity[3 * plane[p] + 1];
            previous[3 * p + 2] = velocity[3 * plane[p] + 2];
        }
    }

    /** Each point of the plane, with its partner in {@code b} if it has one. The sums are held in registers. */
    private void addPairs(double[] sums, double[] a, double[] b, int[] partners) {
        double uuAcross = 0;
        double uuEnds = 0;
        double vvAcross = 0;
        double vvEnds = 0;
        double wwAcross = 0;
        double wwEnds = 0;
        double uvAcross = 0;
        double uvEnds = 0;
        for (int p = 0; p < plane.length; p++) {
            int i = 3 * plane[p];
            int j = 3 * partners[p];
            if (j >= 0) {
                uuAcross += 2 * a[i] * b[j];
                uuEnds += a[i] * a[i] + b[j] * b[j];
                vvAcross += 2 * a[i + 1] * b[j + 1];
                vvEnds += a[i + 1] * a[i + 1] + b[j + 1] * b[j + 1];
                wwAcross += 2 * a[i + 2] * b[j + 2];
                wwEnds += a[i + 2] * a[i + 2] + b[j + 2] * b[j + 2];
                uvAcross += sign[plane[p]] * (a[i] * b[j + 1] + b[j] * a[i + 1]);
                uvEnds += sign[plane[p]] * (a[i] * a[i + 1] + b[j] * b[j + 1]);
            }
        }
        Vectors.addTo(sums, 1, new double[] {uuAcross, uuEnds, vvAcross, vvEnds, wwAcross, wwEnds, uvAcross, uvEnds});
    }

    /** NaN where the series has a single plane. */
    public double keptInTime(Stress stress) {
        return kept(inTime, stress);
    }

    /** NaN where no two points share a z. */
    public double keptInHeight(Stress stress) {
        return kept(inHeight, stress);
    }

    private static double kept(double[] sums, Stress stress) {
        return (2 + sums[2 * stress.index()] / sums[2 * stress.index() + 1]) / 3;
    }

    @Override
    public List<double[]> arrays() {
        return List.of(previous, inTime, inHeight);
    }
}
