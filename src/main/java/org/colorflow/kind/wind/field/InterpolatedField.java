package org.colorflow.kind.wind.field;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.colorflow.Lists;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Doubles;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.Fields;
import org.hipparchus.analysis.function.Sinc;

/** A field whose modes are stepped only at every few times, since they are far slower than its interval. Lanczos's window fills in the rest. */
public final class InterpolatedField implements Fields.Renewable {
    /** So many stepped fields on each side of a time keep the variance up to six tenths of their Nyquist frequency. */
    private static final int SIDE = 3;

    private final Renewable stepped;
    private final int stride;
    private final Workers workers;

    /** For each time within a stride, the weights of the stepped fields around it. */
    private final List<double[]> weights;

    /** The stepped fields from number {@code index / stride} on. */
    private final List<double[]> held = new ArrayList<>();

    private long index;

    /** {@code stepped} has an interval of {@code stride} of this field's. */
    public InterpolatedField(Renewable stepped, int stride, Workers workers) {
        this.stepped = stepped;
        this.stride = stride;
        this.workers = workers;
        Sinc sinc = new Sinc(true);
        weights = Lists.of(stride, time -> {
            double[] offsets = Vectors.of(2 * SIDE, n -> n + 1 - SIDE - (double) time / stride);
            double[] window = Vectors.map(offsets, offset -> sinc.value(offset) * sinc.value(offset / SIDE));
            return Vectors.scaled(window, 1 / Vectors.sum(window));
        });
    }

    @Override
    public List<double[]> next(int count) {
        int within = (int) (index % stride);
        held.addAll(stepped.next(Math.max(0, (within + count - 1) / stride + 2 * SIDE - held.size())));
        List<double[]> fields = workers.map(count, time -> {
            double[] sum = new double[held.get(0).length];
            for (int n = 0; n < 2 * SIDE; n++) {
                Vectors.addTo(sum, weights.get((within + time) % stride)[n], held.get((within + time) / stride + n));
            }
            return sum;
        });
        skip(count, done -> {});
        return fields;
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        long passed = (index % stride + count) / stride;
        int dropped = (int) Math.min(passed, held.size());
        held.subList(0, dropped).clear();
        stepped.skip(passed - dropped, done -> progress.accept(0));
        index += count;
        progress.accept(count);
    }

    @Override
    public double[] first(Positions at, double length) {
        return stepped.first(at, length);
    }

    @Override
    public void restart(long seed) {
        stepped.restart(seed);
        held.clear();
        index = 0;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeLong(index);
        out.writeInt(held.size());
        out.writeInt(held.isEmpty() ? 0 : held.get(0).length);
        Doubles.write(out, held);
        stepped.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        index = in.readLong();
        int count = in.readInt();
        int length = in.readInt();
        held.clear();
        held.addAll(Lists.of(count, n -> new double[length]));
        Doubles.read(in, held);
        stepped.read(in);
    }
}
