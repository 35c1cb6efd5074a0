package org.colorflow.linalg;

/** Complex vectors that advance together: entry i of vector m is at {@code m * stride() + i} of each plane. */
public final class Batch {
    private final int count;
    private final int stride;
    private final double[] re;
    private final double[] im;
    private final double[] scratch;

    public Batch(int length, int count) {
        this.count = count;
        this.stride = PackedMatrix.paddedRows(length);
        this.re = new double[stride * PackedMatrix.paddedCount(count)];
        this.im = new double[re.length];
        this.scratch = new double[re.length];
    }

    public int count() {
        return count;
    }

    public int stride() {
        return stride;
    }

    public double[] re() {
        return re;
    }

    public double[] im() {
        return im;
    }

    double[] scratch() {
        return scratch;
    }
}
