package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.colorflow.inlet.Positions;

/**
 * A series in epochs, each of which begins from a fresh draw, so that any time is reached without stepping through all before
 * it. The epoch that ends is faded out by a cosine as the next is faded in by a sine, so every field has the statistics of either.
 */
final class RenewedField implements Fields {

    /** Far from round, so that the length of a blend does not change with the last digits of a round interval. */
    private static final double UNROUND_OFFSET = 0.863;

    private static final long SEED_STEP = 0xD1B54A32D192ED03L;
    private static final byte[] NONE = {};

    private final Fields.Renewable field;
    private final long seed;
    private final long length;
    private final long blend;
    private long index;
    private long epoch;

    /** The state of the epoch before, while it is fading. */
    private byte[] fading = NONE;

    /** The first epoch is {@code field} as it stands, which has the timing's seed. */
    RenewedField(Fields.Renewable field, Timing timing) {
        this.field = field;
        seed = timing.seed();
        length = timing.epoch();
        blend = (long) Math.min(length / 2.0, timing.blend() / timing.interval() + UNROUND_OFFSET);
    }

    @Override
    public List<double[]> next(int count) {
        List<double[]> fields = new ArrayList<>();
        while (fields.size() < count) {
            int run = (int) run(count - fields.size());
            List<double[]> own = field.next(run);
            List<double[]> other = new ArrayList<>();
            withFading(() -> other.addAll(field.next(run)));
            for (int t = 0; t < run; t++) {
                fields.add(
                        other.isEmpty()
                                ? own.get(t)
                                : Blend.of(own.get(t), other.get(t), (double) (index % length + t) / blend));
            }
            index += run;
        }
        return fields;
    }

    @Override
    public IntFunction<double[]> prepare(int count) {
        if (run(count) < count || fading.length > 0) {
            return next(count)::get;
        }
        index += count;
        return field.prepare(count);
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        long target = index + count;
        long last = Math.max(0, target - blend) / length;
        if (last > epoch) {
            progress.accept(last * length - index);
            begin(last);
            index = last * length;
            fading = NONE;
        }
        while (index < target) {
            long run = run(target - index);
            field.skip(run, progress);
            withFading(() -> field.skip(run, done -> {}));
            index += run;
        }
    }

    /** As many of the wanted fields as come before a blend starts or ends. It begins an epoch that is due. */
    private long run(long wanted) {
        if (index / length > epoch) {
            fading = field.saved();
            begin(epoch + 1);
        }
        long within = index % length;
        fading = within < blend ? fading : NONE;
        return Math.min(wanted, (within < blend ? blend : length) - within);
    }

    private void begin(long number) {
        epoch = number;
        field.restart(seed ^ (SEED_STEP * number));
    }

    /** The two epochs take turns in one set of matrices. */
    private void withFading(Runnable work) {
        if (fading.length > 0) {
            byte[] own = field.saved();
            field.restore(fading);
            work.run();
            fading = field.saved();
            field.restore(own);
        }
    }

    @Override
    public double[] first(Positions at, double period) {
        return field.first(at, period);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeLong(index);
        out.writeLong(epoch);
        out.writeInt(fading.length);
        out.write(fading);
        field.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        index = in.readLong();
        epoch = in.readLong();
        fading = new byte[in.readInt()];
        in.readFully(fading);
        field.read(in);
    }
}
