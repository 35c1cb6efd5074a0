package org.colorflow.snapshots;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntToDoubleFunction;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Running sums of one mode's covariance between heights, and of its autocovariances from snapshot to snapshot. */
public final class ModeSums {
    private static final int MOST_LAGS = 250;

    private final int row;
    private final int column;
    private final int heights;
    private final int half;

    /** The present snapshot's u, v, w over the whole channel, with a column for each copy. */
    private Matrix present;

    private Matrix covariance;
    private final Matrix products;
    private final Deque<Matrix> earlier = new ArrayDeque<>();
    private int count;

    /** {@code row} and {@code column} count the waves along x and z; {@code heights} leaves out the walls. */
    ModeSums(int row, int column, int heights) {
        this.row = row;
        this.column = column;
        this.heights = heights;
        half = (heights + 1) / 2;
        present = new Matrix(3 * heights, SpectraSums.COPIES);
        covariance = new Matrix(3 * heights, 3 * heights);
        products = new Matrix(3 * half, MOST_LAGS);
    }

    public int row() {
        return row;
    }

    public int column() {
        return column;
    }

    /** Threads may add different heights at once. */
    void add(int height, PlaneSpectrum plane) {
        double[] mode = new double[6];
        for (int copy = 0; copy < SpectraSums.COPIES; copy++) {
            plane.reflected(row, column, copy % 2 == 1, copy >= 2, mode);
            for (int c = 0; c < 3; c++) {
                present.set(
                        c * heights + (copy >= 2 ? heights - 1 - height : height), copy, mode[2 * c], mode[2 * c + 1]);
            }
        }
    }

    void endSnapshot() {
        covariance = covariance.plus(present.timesAdjoint(present));
        Matrix lower = present.selectRows(Vectors.ints(3 * half, n -> n / half * heights + n % half));
        earlier.addFirst(lower);
        int lag = 0;
        for (Matrix then : earlier) {
            for (int n = 0; n < 3 * half * SpectraSums.COPIES; n++) {
                int i = n / SpectraSums.COPIES;
                int j = n % SpectraSums.COPIES;
                double re = products.re(i, lag) + lower.re(i, j) * then.re(i, j) + lower.im(i, j) * then.im(i, j);
                double im = products.im(i, lag) + lower.im(i, j) * then.re(i, j) - lower.re(i, j) * then.im(i, j);
                products.set(i, lag, re, im);
            }
            lag++;
        }
        if (earlier.size() == MOST_LAGS) {
            earlier.removeLast();
        }
        present = new Matrix(3 * heights, SpectraSums.COPIES);
        count++;
    }

    /** In units of a velocity squared. */
    public Matrix covariance(double unit) {
        return covariance.scale(1 / unit / count / SpectraSums.COPIES);
    }

    /** For lags up to half the series, turned by {@code phase} for each, which undoes a moving frame. */
    public Matrix autocovariance(double unit, double phase) {
        int lags = Math.min(MOST_LAGS, count / 2 + 1);
        Matrix mean = products.selectColumns(Vectors.range(0, lags))
                .scaleColumns(Vectors.of(lags, lag -> 1 / unit / (count - lag) / SpectraSums.COPIES));
        return Matrix.of(
                3 * half,
                lags,
                (i, lag) -> mean.re(i, lag) * Math.cos(phase * lag) - mean.im(i, lag) * Math.sin(phase * lag),
                (i, lag) -> mean.re(i, lag) * Math.sin(phase * lag) + mean.im(i, lag) * Math.cos(phase * lag));
    }

    /** The size of the correlation between one snapshot and the next; 0 if there is only one. */
    public double persistence() {
        IntToDoubleFunction atLag = lag -> Vectors.sum(Vectors.of(3 * half, i -> products.abs(i, lag)));
        return count < 2 ? 0 : atLag.applyAsDouble(1) / atLag.applyAsDouble(0) * count / (count - 1);
    }
}
