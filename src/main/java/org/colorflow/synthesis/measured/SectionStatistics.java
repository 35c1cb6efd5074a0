package org.colorflow.synthesis.measured;

import org.colorflow.ensemble.Estimate;
import org.colorflow.inlet.Outline;
import org.colorflow.inlet.Pixels;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;

/** The statistics of a flow that varies over its whole section, point by point. */
public final class SectionStatistics extends SeriesStatistics {
    private static final int MOST_POINTS = 16_384;

    /** The means of u, v and w, and then the six stresses. */
    private static final int QUANTITIES = 9;

    private final int[] points;

    private SectionStatistics(int[] points, Pixels pixels) {
        super(QUANTITIES * points.length, pixels);
        this.points = points;
        measures.add(pictures());
    }

    public static SectionStatistics of(Positions at, Outline outline) {
        int[] plane = at.firstPlane();
        int[] sample = Vectors.spread(plane.length, MOST_POINTS);
        int[] points = Vectors.ints(sample.length, n -> plane[sample[n]]);
        return new SectionStatistics(points, Pixels.within(outline, points, at));
    }

    @Override
    void add(double[] velocity, double[] sums) {
        int count = points.length;
        for (int p = 0; p < count; p++) {
            double u = velocity[3 * points[p]];
            double v = velocity[3 * points[p] + 1];
            double w = velocity[3 * points[p] + 2];
            sums[p] += u;
            sums[count + p] += v;
            sums[2 * count + p] += w;
            sums[3 * count + p] += u * u;
            sums[4 * count + p] += v * v;
            sums[5 * count + p] += w * w;
            sums[6 * count + p] += u * v;
            sums[7 * count + p] += u * w;
            sums[8 * count + p] += v * w;
        }
    }

    /** The numbers of those that are measured, ascending: a whole cross-section, or a sample of a large one. */
    public int[] points() {
        return points;
    }

    public Estimate meanFluctuation(int component) {
        return of(component);
    }

    public Estimate stress(Stress stress) {
        return of(3 + stress.entry());
    }

    private Estimate of(int quantity) {
        return batches.estimate(quantity * points.length, Vectors.of(points.length, p -> 1));
    }
}
