package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.jspecify.annotations.Nullable;

/** A series of velocity fields at the user's points and in the user's units, which measures itself as it goes. */
public final class Inflow {
    /** Rounded coordinates may put a point of the wall this far outside it, in half-heights. */
    private static final double WALL_ROUNDING = 1e-6;

    private static final int LONGEST_STRETCH = 32;
    private static final int POINTS_IN_FLIGHT = 2_000_000;

    private final Frame frame;
    private final FluctuatingField field;
    private final double[] mean;
    private final boolean includeMean;
    private final double @Nullable [] areas;
    private final boolean correctFlux;
    private final InflowStatistics statistics;

    /** What to generate. The spanwise period and the time step are in the channel's units. */
    public record Setup(
            Channel channel,
            Frame frame,
            Points points,
            double span,
            double interval,
            boolean includeMean,
            boolean constantFlux) {
        public Setup {
            double[] y = frame.coordinate(points.xyz(), 1);
            int farthest = Vectors.indexOfPeak(y);
            if (Math.abs(y[farthest]) > 1 + WALL_ROUNDING) {
                throw new BadInputException(
                        "point " + (farthest + 1) + ", at "
                                + Arrays.toString(Arrays.copyOfRange(points.xyz(), 3 * farthest, 3 * farthest + 3))
                                + ", is outside the channel: " + Text.number(Math.abs(y[farthest]), 7)
                                + " half-heights from the centre. Move it, or set inflow.half_height, inflow.origin and inflow.wall_normal to your channel's");
            }
        }

        /** The widest gap in z between the points, in half-heights; NaN if they share one z. */
        public double spanwiseSpacing() {
            double[] z = Levels.atMost(
                            (int) Math.ceil(4 * Math.sqrt(points.count())), frame.coordinate(points.xyz(), 2))
                    .values();
            return IntStream.range(1, z.length)
                    .mapToDouble(j -> z[j] - z[j - 1])
                    .max()
                    .orElse(Double.NaN);
        }
    }

    public Inflow(Setup setup, List<ModeProcess> modes, Workers workers) {
        frame = setup.frame();
        includeMean = setup.includeMean();
        double[] xyz = setup.points().xyz();
        double[] y = Vectors.map(frame.coordinate(xyz, 1), value -> Math.max(-1, Math.min(1, value)));
        double[] z = frame.coordinate(xyz, 2);
        field = new FluctuatingField(modes, frame.coordinate(xyz, 0), y, z, workers);
        mean = Vectors.map(y, setup.channel()::velocityAt);
        // In a volume, a correction that differed from plane to plane would have a divergence.
        double[] given = setup.points().areas();
        areas = field.stationCount() == 1 && given != null && Vectors.dot(given, mean) > 0 ? given : null;
        correctFlux = setup.constantFlux() && areas != null;
        statistics = new InflowStatistics(setup, y, z);
    }

    /** How many fields to ask for at once. */
    public static int stretch(Points points) {
        return Math.max(1, Math.min(LONGEST_STRETCH, POINTS_IN_FLIGHT / points.count()));
    }

    /** The next fields, each with the user's three components for every point. They do not depend on {@code count}. */
    public List<double[]> next(int count) {
        List<double[]> fields = field.next(count);
        for (double[] velocity : fields) {
            double excess = excessFlux(velocity);
            // The correction has the mean's shape, so it keeps no-slip, and it does not vary in x.
            addMean(velocity, correctFlux ? -excess : 0);
            statistics.add(velocity, excess);
            addMean(velocity, includeMean ? 1 : 0);
            frame.toUser(velocity);
        }
        return fields;
    }

    /** The flux of the fluctuations, as a share of the mean's. */
    private double excessFlux(double[] velocity) {
        if (areas == null) {
            return Double.NaN;
        }
        double flux = 0;
        for (int p = 0; p < areas.length; p++) {
            flux += areas[p] * velocity[3 * p];
        }
        return flux / Vectors.dot(areas, mean);
    }

    private void addMean(double[] velocity, double factor) {
        for (int p = 0; p < mean.length; p++) {
            velocity[3 * p] += factor * mean[p];
        }
    }

    public boolean correctsFlux() {
        return correctFlux;
    }

    /** The mean's average over the points' areas, in the user's units; NaN if they are not known. */
    public double bulkVelocity() {
        return areas == null ? Double.NaN : frame.frictionVelocity() * Vectors.dot(areas, mean) / Vectors.sum(areas);
    }

    public InflowStatistics statistics() {
        return statistics;
    }

    public void write(DataOutput out) throws IOException {
        field.write(out);
        statistics.write(out);
    }

    public void read(DataInput in) throws IOException {
        field.read(in);
        statistics.read(in);
    }
}
