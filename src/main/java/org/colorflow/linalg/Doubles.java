package org.colorflow.linalg;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Moves arrays to and from binary streams in bulk. */
public final class Doubles {
    private Doubles() {}

    public static void write(DataOutput out, List<double[]> arrays) throws IOException {
        for (double[] array : arrays) {
            ByteBuffer bytes = ByteBuffer.allocate(8 * array.length);
            bytes.asDoubleBuffer().put(array);
            out.write(bytes.array());
        }
    }

    /** Fills arrays of the lengths that were written. */
    public static void read(DataInput in, List<double[]> arrays) throws IOException {
        for (double[] array : arrays) {
            byte[] bytes = new byte[8 * array.length];
            in.readFully(bytes);
            ByteBuffer.wrap(bytes).asDoubleBuffer().get(array);
        }
    }
}
