package org.colorflow.synthesis;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.colorflow.inlet.Positions;

/** Fluctuations at fixed points, one time after another, in the flow's units. */
public interface Fields {
    /** Each as u, v, w for every point. */
    List<double[]> next(int count);

    /** The same, to be evaluated by any thread where that can be put off. Ask for each once, and before any other call. */
    default IntFunction<double[]> prepare(int count) {
        return next(count)::get;
    }

    /** Passes over some times, for less than they would cost to evaluate. */
    void skip(long count, LongConsumer progress);

    /** The first field at other points, before any is drawn; every wave is stretched to fit a periodic {@code length}, unless that is infinite. */
    double[] first(Positions at, double length);

    void write(DataOutput out) throws IOException;

    void read(DataInput in) throws IOException;

    /** Its state, for {@link #restore}. */
    default byte[] saved() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    default void restore(byte[] saved) {
        try {
            read(new DataInputStream(new ByteArrayInputStream(saved)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Fields that can begin again. */
    interface Renewable extends Fields {
        /** From here on they are what they would have been from the start, with this seed. */
        void restart(long seed);
    }
}
