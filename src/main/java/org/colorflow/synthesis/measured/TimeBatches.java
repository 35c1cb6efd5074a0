package org.colorflow.synthesis.measured;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.ensemble.Estimate;
import org.colorflow.linalg.Doubles;
import org.colorflow.linalg.Vectors;

/** Sums over a series, in 8 to 16 batches of planes that double in length as it grows. Their scatter gives standard errors. */
final class TimeBatches {
    private static final int MOST = 16;

    private final double[][] batches;
    private long count;

    TimeBatches(int entries) {
        batches = new double[MOST][entries];
    }

    /** The least power of two that fits {@code planes} into the batches. */
    private static long length(long planes) {
        return planes <= MOST ? 1 : Long.highestOneBit((planes - 1) / MOST) * 2;
    }

    /** Counts another plane, and returns the sums that it is to be added to. */
    double[] next() {
        if (length(count + 1) > length(count)) {
            for (int b = 0; b < MOST / 2; b++) {
                batches[b] = batches[2 * b].clone();
                Vectors.addTo(batches[b], 1, batches[2 * b + 1]);
            }
            Arrays.stream(batches, MOST / 2, MOST).forEach(batch -> Arrays.fill(batch, 0));
        }
        count++;
        return batches[(int) ((count - 1) / length(count))];
    }

    long count() {
        return count;
    }

    /** Of the entries from {@code start} on, to each of which a plane adds so many samples. */
    Estimate estimate(int start, double[] samples) {
        long length = length(count);
        int begun = (int) ((count - 1) / length + 1);
        List<double[]> sums = Lists.of(begun, b -> Arrays.copyOfRange(batches[b], start, start + samples.length));
        return Estimate.of(sums, (batch, entry) -> samples[entry] * Math.min(length, count - batch * length));
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(count);
        Doubles.write(out, Arrays.asList(batches));
    }

    void read(DataInput in) throws IOException {
        count = in.readLong();
        Doubles.read(in, Arrays.asList(batches));
    }
}
