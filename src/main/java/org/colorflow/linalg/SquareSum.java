package org.colorflow.linalg;

import java.util.Arrays;

/** The sum of ψ ψ* over many complex vectors, which are held back and then added in one product. */
public final class SquareSum {
    private static final int HELD = 128;

    private final int size;

    /** Each vector's real parts, and then its imaginary parts. */
    private final double[] held;

    private final double[] sums;
    private int count;

    public SquareSum(int size) {
        this.size = size;
        held = new double[HELD * 2 * size];
        sums = new double[4 * size * size];
    }

    /** The leading entries of one of a batch's vectors. */
    public void add(Batch batch, int vector) {
        System.arraycopy(batch.re(), vector * batch.stride(), held, 2 * count * size, size);
        System.arraycopy(batch.im(), vector * batch.stride(), held, (2 * count + 1) * size, size);
        if (++count == HELD) {
            addHeld();
        }
    }

    private void addHeld() {
        if (count > 0) {
            Backend.kernels().addSquares(held, count, 2 * size, sums);
        }
        count = 0;
    }

    private double sum(int i, int j) {
        return sums[Math.max(i, j) * 2 * size + Math.min(i, j)];
    }

    /** The sum so far; it then starts again from zero. */
    public Matrix take() {
        addHeld();
        Matrix.Entry real = (i, j) -> sum(i, j) + sum(size + i, size + j);
        Matrix total = Matrix.of(size, size, real, (i, j) -> sum(size + i, j) - sum(i, size + j));
        Arrays.fill(sums, 0);
        return total;
    }
}
