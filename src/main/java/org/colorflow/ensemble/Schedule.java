package org.colorflow.ensemble;

import java.util.stream.LongStream;

/**
 * What is recorded when, in samples. Sample 0 is the initial state, and averages take the samples after
 * {@code spinUp}. Nothing that is kept grows with {@code samples}: traces thin out and batches merge instead.
 *
 * @param lags how many lags of the autocovariance, {@code lagStride} samples apart and starting at zero
 * @param traceRows the most rows of the energy trace after its dense start
 */
public record Schedule(int members, long samples, long spinUp, long lagStride, int lags, int traceRows) {
    /** With fewer members than this, each path is cut into batches to get enough replicates for an error bar. */
    private static final int ENOUGH_MEMBERS = 8;

    private static final int REPLICATES_FROM_BATCHES = 16;

    public long averagedSamples() {
        return samples - spinUp;
    }

    public boolean usesBatches() {
        return members < ENOUGH_MEMBERS;
    }

    /** A power of two, so that a longer run's batches are unions of a shorter run's. */
    public long batchLength() {
        int batches = 2 * ((REPLICATES_FROM_BATCHES + members - 1) / members);
        return usesBatches() ? powerOfTwoFor(averagedSamples(), batches) : 1L << 62;
    }

    /** The averaged samples that make batches at least this long. */
    public long samplesForBatchesOf(long length) {
        return 2 * length * ((REPLICATES_FROM_BATCHES + members - 1) / members);
    }

    public int batches() {
        return (int) ((averagedSamples() - 1) / batchLength() + 1);
    }

    /** The samples in a batch. */
    long samplesIn(int batch) {
        return Math.min(batchLength(), averagedSamples() - batch * batchLength());
    }

    /** The products at a lag that end in a batch. Probes are read at every {@code lagStride}-th averaged sample. */
    long pairsIn(int batch, int lag) {
        long start = batch * batchLength();
        long first = Math.max(lag, (start + lagStride - 1) / lagStride);
        return Math.max(0, (start + samplesIn(batch) + lagStride - 1) / lagStride - first);
    }

    /** The samples in the energy trace: every one at first, to show the transient, and then a power of two apart. */
    public long[] traceSamples() {
        long stride = powerOfTwoFor(samples, traceRows);
        long dense = Math.min(samples, traceRows / 8);
        LongStream sparse =
                LongStream.rangeClosed(dense / stride + 1, samples / stride).map(k -> k * stride);
        return LongStream.concat(LongStream.rangeClosed(0, dense), sparse).toArray();
    }

    private static long powerOfTwoFor(long length, int pieces) {
        long piece = 1;
        while (piece * pieces < length) {
            piece *= 2;
        }
        return piece;
    }
}
