package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.colorflow.inlet.Positions;

/**
 * Fields that repeat exactly, with no seam. One series runs through the period, and an independent one bridges its ends.
 * They are blended by a cosine and a sine, so every field has exactly the statistics of either, however short the period.
 */
final class LoopedField implements Fields {

    private final Fields main;
    private final Fields bridge;
    private final byte[] mainStart;
    private final byte[] bridgeStart;
    private final long period;
    private final long blend;
    private long index;

    /** The loop has at least two fields. */
    LoopedField(Fields main, Fields bridge, Timing timing) {
        this.main = main;
        this.bridge = bridge;
        period = timing.loop();
        blend = (long) Math.min(Math.floor(period / 2.0), Math.ceil(timing.blend() / timing.interval()));
        mainStart = main.saved();
        bridgeStart = bridge.saved();
        bridge.skip(blend, done -> {});
    }

    @Override
    public List<double[]> next(int count) {
        List<double[]> fields = new ArrayList<>();
        while (fields.size() < count) {
            int run = (int) run(count - fields.size());
            List<double[]> own = new ArrayList<>(main.next(run));
            List<double[]> other = isBlending() ? bridge.next(run) : List.of();
            for (int t = 0; t < other.size(); t++) {
                double share = (double) Math.min(index + t, period - index - t) / blend;
                own.set(t, Blend.of(own.get(t), other.get(t), share));
            }
            fields.addAll(own);
            passed(run);
        }
        return fields;
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        progress.accept(count - count % period);
        for (long left = count % period; left > 0; ) {
            long run = run(left);
            main.skip(run, progress);
            bridge.skip(isBlending() ? run : 0, done -> {});
            passed(run);
            left -= run;
        }
    }

    private boolean isBlending() {
        return index < blend || index >= period - blend;
    }

    /** As many of the wanted fields as come before a blend starts or ends. */
    private long run(long wanted) {
        return Math.min(wanted, (index < blend ? blend : index < period - blend ? period - blend : period) - index);
    }

    private void passed(long run) {
        index += run;
        if (index == period - blend) {
            bridge.restore(bridgeStart);
        }
        if (index == period) {
            main.restore(mainStart);
            index = 0;
        }
    }

    @Override
    public double[] first(Positions at, double length) {
        return bridge.first(at, length);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeLong(index);
        main.write(out);
        bridge.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        index = in.readLong();
        main.read(in);
        bridge.read(in);
    }
}
