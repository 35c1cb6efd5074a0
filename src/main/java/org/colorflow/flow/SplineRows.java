package org.colorflow.flow;

import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * One real quantity of a {@link SplineSpace}'s fields at some heights, as a sparse map from their coefficients. Only a few
 * splines reach each height, so forms cost little.
 *
 * @param values indexed height · {@link #REACH} + spline, those of v first
 */
public record SplineRows(SplineSpace space, int[] cells, double[] values) {
    static final int NORMAL_REACH = SplineSpace.DEGREE + 1;
    static final int REACH = 2 * SplineSpace.DEGREE + 1;

    /** The coefficient that the given one of a cell's splines has. */
    static int index(SplineSpace space, int cell, int spline) {
        return cell + spline + (spline < NORMAL_REACH ? 0 : space.family() - NORMAL_REACH);
    }

    public SplineRows scaled(double factor) {
        return new SplineRows(space, cells, Vectors.scaled(values, factor));
    }

    /** By a factor for each height. */
    public SplineRows scaled(double[] factors) {
        return new SplineRows(space, cells, Vectors.of(values.length, n -> factors[n / REACH] * values[n]));
    }

    public SplineRows plus(double factor, SplineRows other) {
        double[] sum = values.clone();
        Vectors.addTo(sum, factor, other.values);
        return new SplineRows(space, cells, sum);
    }

    /** Adds Σ weight · this · trial over the heights to the real (0) or imaginary (1) part of a matrix over the coefficients. */
    public void addForm(Matrix form, int part, double[] weights, SplineRows trial) {
        double[] sum = form.data();
        int size = space.size();
        int second = 2 * (space.family() - NORMAL_REACH);
        for (int p = 0; p < cells.length; p++) {
            for (int i = 0; i < REACH; i++) {
                double test = weights[p] * values[p * REACH + i];
                int start = 2 * (index(space, cells[p], i) * size + cells[p]) + part;
                for (int j = 0; j < REACH; j++) {
                    sum[start + 2 * j + (j < NORMAL_REACH ? 0 : second)] += test * trial.values[p * REACH + j];
                }
            }
        }
    }

    /** Writes the quantity of each column of {@code fields}, times i if {@code imaginary}, to the rows from {@code firstRow}. */
    void evaluate(Matrix fields, double[] signs, boolean imaginary, Matrix target, int firstRow) {
        double[] from = fields.data();
        double[] to = target.data();
        int width = 2 * fields.columns();
        for (int p = 0; p < cells.length; p++) {
            int row = (firstRow + p) * width;
            for (int j = 0; j < REACH; j++) {
                double factor = signs[p] * values[p * REACH + j];
                int source = index(space, cells[p], j) * width;
                for (int n = 0; n < width; n++) {
                    to[row + n] += factor * from[source + n];
                }
            }
            for (int n = row; imaginary && n < row + width; n += 2) {
                double re = to[n];
                to[n] = -to[n + 1];
                to[n + 1] = re;
            }
        }
    }
}
