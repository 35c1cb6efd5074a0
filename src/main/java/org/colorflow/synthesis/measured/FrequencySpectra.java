package org.colorflow.synthesis.measured;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.colorflow.Lists;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Vectors;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Frequency spectra at a few heights, from a few points across each, by Welch's method: the mean of the periodograms of successive
 * segments. The last, unfinished segment counts for its length.
 */
public final class FrequencySpectra implements Measure {
    private static final double[] HEIGHTS = {0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8};
    private static final int PAIRS = 6;

    /** Heights that differ by less than this share may stand for each other. */
    private static final double NEAR = 0.02;

    private static final int LONGEST_SEGMENT = 1 << 14;

    private final double interval;
    private final int segment;
    private final List<Row> rows = new ArrayList<>();

    /**
     * @param points in pairs, each {@code gap} apart
     * @param history indexed [component · points + point][time in the segment]
     * @param sums for each component its power, and then the real part of the cross-spectrum of u within the pairs
     */
    private record Row(double y, int[] points, double gap, double[][] history, double[][] sums) {}

    /** A segment lasts for at least {@code segmentTime}. The heights are shares of the flow's length. */
    public FrequencySpectra(Positions at, int[] plane, double interval, double segmentTime) {
        this.interval = interval;
        segment =
                (int) Math.min(LONGEST_SEGMENT, Math.max(64, 2 * Long.highestOneBit((long) (segmentTime / interval))));
        double[] y = Vectors.of(plane.length, p -> at.y()[plane[p]]);
        DoubleStream nearest = Arrays.stream(HEIGHTS).map(wanted -> y[Vectors.indexOfNearest(y, wanted)]);
        double[] heights = nearest.distinct().toArray();
        for (double height : heights) {
            // Over terrain no two points have the same height, so the nearest stand in for a row.
            double[] offsets = Vectors.sorted(Vectors.map(y, own -> Math.abs(own - height)));
            double reach = Math.min(NEAR * height, offsets[Math.min(y.length, 2 * PAIRS) - 1]) + 1e-7;
            int[] level = Arrays.stream(plane)
                    .filter(p -> Math.abs(at.y()[p] - height) < reach)
                    .toArray();
            int[] row = Vectors.ordered(level, p -> at.z()[p]);
            int apart = Math.min(row.length - 1, Math.max(1, row.length / 32));
            int[] points = Vectors.ints(
                    2 * PAIRS, n -> row[(n / 2 * 2 + 1) * (row.length - apart) / (2 * PAIRS) + n % 2 * apart]);
            double gap = at.z()[points[1]] - at.z()[points[0]];
            rows.add(new Row(height, points, gap, new double[3 * points.length][segment], new double[4][segment / 2]));
        }
    }

    @Override
    public void add(double[] velocity, long earlierPlanes) {
        int time = (int) (earlierPlanes % segment);
        for (Row row : rows) {
            for (int n = 0; n < row.history.length; n++) {
                row.history[n][time] = velocity[3 * row.points[n % row.points.length] + n / row.points.length];
            }
            if (time == segment - 1) {
                addSegment(row, segment, row.sums);
            }
        }
    }

    /** Under a window that is flat but for its ends, and padded with zeros. */
    private void addSegment(Row row, int length, double[][] sums) {
        double[] window = Vectors.of(
                length,
                t -> Math.pow(
                        Math.sin(Math.PI / 2 * Math.min(1, 8 * Math.min(t + 0.5, length - t - 0.5) / length)), 2));
        double weight = length / Vectors.dot(window, window) / row.points.length;
        DoubleFFT_1D fft = new DoubleFFT_1D(segment);
        double[] before = new double[0];
        for (int n = 0; n < row.history.length; n++) {
            double[] series = row.history[n];
            double[] modes = Vectors.of(segment, t -> t < length ? window[t] * series[t] : 0);
            fft.realForward(modes);
            modes[1] = 0;
            for (int f = 0; f < segment / 2; f++) {
                sums[n / row.points.length][f] +=
                        weight * (modes[2 * f] * modes[2 * f] + modes[2 * f + 1] * modes[2 * f + 1]);
                if (n < row.points.length && n % 2 == 1) {
                    sums[3][f] += 2 * weight * (modes[2 * f] * before[2 * f] + modes[2 * f + 1] * before[2 * f + 1]);
                }
            }
            before = modes;
        }
    }

    /**
     * One height's spectra, in the flow's units.
     *
     * @param density for each component, its variance for each unit of frequency, at whole multiples of {@code step}
     * @param cross the same for the covariance of u at two points that are {@code gap} apart across the wind
     */
    public record AtHeight(double y, double step, List<double[]> density, double gap, double[] cross) {
        /** The variance of a density between two frequencies. */
        public double between(double[] own, double low, double high) {
            return Vectors.sum(Vectors.of(
                    own.length,
                    f -> own[f] * Math.max(0, Math.min(high, (f + 0.5) * step) - Math.max(low, (f - 0.5) * step))));
        }

        /** The integral of a component's autocorrelation up to its first zero. */
        public double integralTime(int component) {
            double[] own = density.get(component);
            double[] covariance = Vectors.of(2 * own.length, n -> n % 2 == 0 ? own[n / 2] : 0);
            new DoubleFFT_1D(covariance.length).realInverse(covariance, false);
            DoubleStream positive = Arrays.stream(covariance).limit(own.length).takeWhile(value -> value > 0);
            return (positive.sum() / covariance[0] - 0.5) / (step * covariance.length);
        }
    }

    public List<AtHeight> spectra(long planes) {
        return Lists.map(rows, row -> {
            double[][] sums = Arrays.stream(row.sums).map(double[]::clone).toArray(double[][]::new);
            if (planes % segment > 0) {
                addSegment(row, (int) (planes % segment), sums);
            }
            List<double[]> all = Lists.map(Arrays.asList(sums), sum -> Vectors.scaled(sum, 2 * interval / planes));
            return new AtHeight(row.y, 1 / (segment * interval), all.subList(0, 3), row.gap, all.get(3));
        });
    }

    @Override
    public List<double[]> arrays() {
        return Lists.flatMap(rows, row -> Lists.concat(Arrays.asList(row.history), Arrays.asList(row.sums)));
    }
}
