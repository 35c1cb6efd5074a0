package org.colorflow.synthesis.measured;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.ensemble.Estimate;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Pixels;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.Placement;

/** The statistics of a flow that is uniform along its wall, by height. */
public final class InflowStatistics extends SeriesStatistics {
    private static final int MAX_HEIGHTS = 256;

    /** The mean of u, then the four stresses. Their sums are indexed by quantity · heights + height. */
    private static final int QUANTITIES = 5;

    private final Levels heights;
    private final double[] pointsAtHeight;
    private final double[] sign;

    private final InterpolationLoss interpolation;
    private final NearWallRow row;

    /** A kind of inlet may gather {@code more}. */
    public InflowStatistics(Placement placement, Geometry geometry, List<Measure> more) {
        this(
                placement,
                geometry,
                Levels.atMost(MAX_HEIGHTS, Vectors.map(placement.positions().y(), geometry::fold)),
                placement.positions().firstPlane());
        measures.addAll(Lists.concat(List.of(interpolation, row, pictures()), more));
    }

    private InflowStatistics(Placement placement, Geometry geometry, Levels heights, int[] plane) {
        super(QUANTITIES * heights.count(), Pixels.of(geometry, plane, placement.positions()));
        Positions at = placement.positions();
        this.heights = heights;
        pointsAtHeight = Vectors.of(List.of(heights.members()), members -> members.length);
        sign = Vectors.map(at.y(), geometry::side);
        interpolation = new InterpolationLoss(plane, at.y(), at.z(), sign);
        row = new NearWallRow(placement, geometry, plane);
    }

    @Override
    void add(double[] velocity, double[] sums) {
        for (int p = 0; p < sign.length; ) {
            p = addRun(velocity, sums, p);
        }
    }

    /** Adds the points from {@code first} that share its height, with the sums in registers, and returns the next. */
    private int addRun(double[] velocity, double[] sums, int first) {
        int[] index = heights.index();
        int level = index[first];
        int levels = heights.count();
        double mean = sums[level];
        double uu = sums[levels + level];
        double vv = sums[2 * levels + level];
        double ww = sums[3 * levels + level];
        double uv = sums[4 * levels + level];
        int p = first;
        for (; p < index.length && index[p] == level; p++) {
            double u = velocity[3 * p];
            double v = velocity[3 * p + 1];
            mean += u;
            uu += u * u;
            vv += v * v;
            ww += velocity[3 * p + 2] * velocity[3 * p + 2];
            uv += sign[p] * u * v;
        }
        sums[level] = mean;
        sums[levels + level] = uu;
        sums[2 * levels + level] = vv;
        sums[3 * levels + level] = ww;
        sums[4 * levels + level] = uv;
        return p;
    }

    /** The heights of a profile, onto which the whole section is folded. */
    public double[] y() {
        return heights.values();
    }

    public Estimate meanFluctuation() {
        return profile(0);
    }

    /** With standard errors from 8 to 16 batches in time. */
    public Estimate stress(Stress stress) {
        return profile(1 + stress.index());
    }

    private Estimate profile(int quantity) {
        return batches.estimate(quantity * heights.count(), pointsAtHeight);
    }

    public InterpolationLoss interpolation() {
        return interpolation;
    }

    public NearWallRow row() {
        return row;
    }
}
