package org.colorflow.kind.wind;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.ensemble.Noise;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Positions;
import org.colorflow.kind.wind.field.InterpolatedField;
import org.colorflow.kind.wind.field.Oblique;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.store.Records;
import org.colorflow.synthesis.Fields;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.OneField;

/**
 * A rotor's joining. Its nodes are points and not cells, so they are owed the waves that are shorter than the grid. Those have no coherence from one node to the next,
 * so each node gets white noise of its own, through a filter that gives it the part of the spectrum that the modes leave.
 *
 * @param stride the modes are stepped once in so many planes
 * @param filters for each row of nodes, ascending, and each component in turn
 */
record NodeNoise(Joining waves, int stride, List<double[]> filters) implements Joining {
    static final String NAME = "NODE_NOISE";

    /** Sets this noise apart from that of the modes. */
    private static final long PURPOSE = -2;

    /** A filter lasts for this many of the shortest waves that the modes hold whole. */
    private static final double REACH = 3;

    private static final int MOST_TAPS = 512;

    /** The modes are stepped so often in each of those waves. */
    private static final double STEPS = 5;

    /** {@code interval} is in the wind's own units. */
    static NodeNoise of(Joining waves, WindPrior prior, double[] heights, double interval) {
        Wind wind = prior.wind();
        double hub = prior.depth() * Vectors.mean(heights);
        double planes = REACH * prior.shortestWave(hub) / (wind.speed().applyAsDouble(hub) * interval);
        int half = (int) Math.max(4, Math.min(MOST_TAPS, planes) / 2);
        int taps = 2 * half + 1;
        return new NodeNoise(
                waves,
                (int) Math.max(1, Math.min(MOST_TAPS, planes / REACH / STEPS)),
                Lists.of(3 * heights.length, n -> {
                    double y = heights[n / 3];
                    double z = y * prior.depth();
                    double step = 2
                            * Math.PI
                            / (taps * interval * Math.max(1e-9, wind.speed().applyAsDouble(z)));
                    double[] amplitudes = Vectors.of(half, f -> {
                        double variance = wind.components().get(n % 3).between(z, (f + 0.5) * step, (f + 1.5) * step);
                        return Math.sqrt(2 * variance * (1 - prior.carried((f + 1) * step * prior.depth(), y)) / taps)
                                / wind.frictionVelocity();
                    });
                    return Vectors.of(
                            taps,
                            t -> Vectors.dot(
                                    amplitudes,
                                    Vectors.of(half, f -> StrictMath.cos(2 * Math.PI * (f + 1) * (t - half) / taps))));
                }));
    }

    @Override
    public LongFunction<Fields.Renewable> fields(ModeSet modes, Positions at, Pace pace) {
        int[] rows = Levels.atMost(at.count(), at.y()).index();
        List<double[]> byTap = Lists.of(
                filters.get(0).length, t -> Vectors.of(3 * at.count(), n -> filters.get(3 * rows[n / 3] + n % 3)[t]));
        LongFunction<Fields.Renewable> stepped =
                waves.fields(modes, at, new Pace(stride * pace.interval(), pace.precision(), pace.workers()));
        return seed -> new Series(
                new InterpolatedField(stepped.apply(seed), stride, pace.workers()), byTap, pace.workers(), seed);
    }

    /** That which the row nearest to a height gets. */
    double variance(int component, double y, Positions at) {
        double[] filter = filters.get(3 * Vectors.indexOfNearest(at.heights(), y) + component);
        return Vectors.dot(filter, filter);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeInt(stride);
        Records.arrays(out, filters);
        out.writeUTF(waves.name());
        waves.write(out);
    }

    static NodeNoise read(DataInput in) throws IOException {
        int stride = in.readInt();
        List<double[]> filters = Records.arrays(in);
        String name = in.readUTF();
        return new NodeNoise(name.equals(Oblique.NAME) ? Oblique.read(in) : OneField.valueOf(name), stride, filters);
    }

    /** The noise of a time depends only on the seed and on that time's number, so there is no more state to keep. */
    private static final class Series implements Fields.Renewable {
        private final Renewable waves;
        private final List<double[]> byTap;
        private final Workers workers;
        private long seed;
        private long index;

        Series(Renewable waves, List<double[]> byTap, Workers workers, long seed) {
            this.waves = waves;
            this.byTap = byTap;
            this.workers = workers;
            this.seed = seed;
        }

        @Override
        public List<double[]> next(int count) {
            List<double[]> fields = waves.next(count);
            List<double[]> white = workers.map(count + byTap.size() - 1, time -> {
                double[] values = new double[byTap.get(0).length];
                new Noise(seed, PURPOSE, index + time).fill(values, 0, values.length);
                return values;
            });
            workers.forEach(
                    count,
                    time -> IntStream.range(0, byTap.size())
                            .forEach(t -> addProducts(fields.get(time), byTap.get(t), white.get(time + t))));
            index += count;
            return fields;
        }

        private static void addProducts(double[] sum, double[] weights, double[] values) {
            for (int n = 0; n < sum.length; n++) {
                sum[n] += weights[n] * values[n];
            }
        }

        @Override
        public void skip(long count, LongConsumer progress) {
            waves.skip(count, progress);
            index += count;
        }

        @Override
        public double[] first(Positions at, double length) {
            return waves.first(at, length);
        }

        @Override
        public void restart(long other) {
            waves.restart(other);
            seed = other;
            index = 0;
        }

        @Override
        public void write(DataOutput out) throws IOException {
            out.writeLong(seed);
            out.writeLong(index);
            waves.write(out);
        }

        @Override
        public void read(DataInput in) throws IOException {
            seed = in.readLong();
            index = in.readLong();
            waves.read(in);
        }
    }
}
