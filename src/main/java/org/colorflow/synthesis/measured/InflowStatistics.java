package org.colorflow.synthesis.measured;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.colorflow.ensemble.Estimate;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Pixels;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.InflowSetup;

/** The statistics of a flow that is uniform along its wall, by height. */
public final class InflowStatistics extends SeriesStatistics {
    private static final int MAX_HEIGHTS = 256;

    /** The mean of u, then the four stresses. */
    private static final int QUANTITIES = 5;

    private final Levels heights;
    private final double[] pointsAtHeight;
    private final double[] sign;

    /** Indexed by quantity · heights + height. */
    private final TimeBatches batches;

    private final InterpolationLoss interpolation;
    private final NearWallRow row;
    private final Pictures pictures;
    private final Optional<WindRecord> wind;

    public InflowStatistics(InflowSetup setup) {
        Inlet inlet = setup.inlet();
        Geometry geometry = inlet.mean().geometry();
        double[] y = inlet.positions().y();
        double[] z = inlet.positions().z();
        heights = Levels.atMost(MAX_HEIGHTS, Vectors.map(y, geometry::fold));
        pointsAtHeight = Arrays.stream(heights.members())
                .mapToDouble(members -> members.length)
                .toArray();
        sign = Vectors.map(y, geometry::side);
        batches = new TimeBatches(QUANTITIES * heights.count());
        // The other measures need one cross-section, so a volume gives its first.
        int[] first = Levels.of(inlet.positions().x()).members()[0];
        int[] plane = first.length > 1 ? first : Vectors.range(0, y.length);
        interpolation = new InterpolationLoss(plane, y, z, sign);
        row = new NearWallRow(inlet, plane, y, z);
        pictures = new Pictures(Pixels.of(geometry, plane, inlet.positions()));
        wind = geometry.takesWind()
                ? Optional.of(new WindRecord(inlet.positions(), plane, setup.interval()))
                : Optional.empty();
    }

    /** Only an atmosphere has one. */
    public Optional<WindRecord> wind() {
        return wind;
    }

    @Override
    TimeBatches batches() {
        return batches;
    }

    @Override
    void add(double[] velocity, double[] sums, long count) {
        for (int p = 0; p < sign.length; ) {
            p = addRun(velocity, sums, p);
        }
        interpolation.add(velocity, count);
        row.add(velocity, count);
        pictures.add(velocity, count);
        wind.ifPresent(record -> record.add(velocity, count));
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

    @Override
    public Pictures pictures() {
        return pictures;
    }

    @Override
    List<double[]> arrays() {
        return Stream.of(
                        interpolation.arrays(),
                        row.arrays(),
                        pictures.arrays(),
                        wind.map(WindRecord::arrays).orElse(List.of()))
                .flatMap(List::stream)
                .toList();
    }
}
