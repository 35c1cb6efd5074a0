package org.colorflow.completion;

import java.util.List;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;

/**
 * Assembles the blocks of the Newton system. A Hermitian r × r matrix is packed as the r² sums Re + Im of its
 * entries, which preserves inner products.
 */
final class NewtonMatrices {
    private NewtonMatrices() {}

    static double[] pack(Matrix hermitian) {
        double[] data = hermitian.data();
        return Vectors.of(data.length / 2, k -> data[2 * k] + data[2 * k + 1]);
    }

    static Matrix unpack(double[] packed, int size) {
        Matrix.Entry real = (i, j) -> (packed[i * size + j] + packed[j * size + i]) / 2;
        return Matrix.of(size, size, real, (i, j) -> (packed[i * size + j] - packed[j * size + i]) / 2);
    }

    /** The lower triangle of the packed map D → Hermitian part of Σ left D right. */
    static double[] sandwiches(List<Matrix> lefts, List<Matrix> rights) {
        List<Matrix> p = Stream.concat(lefts.stream(), rights.stream().map(Matrix::adjoint))
                .toList();
        List<Matrix> q = Stream.concat(rights.stream(), lefts.stream().map(Matrix::adjoint))
                .toList();
        int r = p.get(0).rows();
        int terms = p.size();
        // With T[j][k r + l] = Σ P[i][j] Q[l][k], entry (i k, j l) is Re T[j][k l] + Im T[l][k j].
        Matrix.Entry entry = (kl, t) ->
                t < terms ? q.get(t).re(kl % r, kl / r) / 2 : q.get(t - terms).im(kl % r, kl / r) / 2;
        PackedMatrix byColumn = PackedMatrix.of(r * r, 2 * terms, entry);
        int stride = PackedMatrix.paddedRows(r * r);
        int vectors = PackedMatrix.paddedCount(2 * r);
        double[] rowOfP = new double[vectors * 2 * terms];
        double[] products = new double[vectors * stride];
        double[] result = new double[r * r * r * r];
        for (int i = 0; i < r; i++) {
            for (int j = 0; j < r; j++) {
                for (int t = 0; t < terms; t++) {
                    rowOfP[2 * terms * j + t] = p.get(t).re(i, j);
                    rowOfP[2 * terms * j + terms + t] = -p.get(t).im(i, j);
                    rowOfP[2 * terms * (r + j) + t] = p.get(t).im(i, j);
                    rowOfP[2 * terms * (r + j) + terms + t] = p.get(t).re(i, j);
                }
            }
            byColumn.multiply(rowOfP, 2 * terms, 2 * r, products, stride);
            gather(products, stride, r, i, result);
        }
        return result;
    }

    private static void gather(double[] products, int stride, int r, int i, double[] result) {
        for (int k = 0; k < r; k++) {
            for (int j = 0; j <= i; j++) {
                int target = (i * r + k) * r * r + j * r;
                for (int l = 0; l < r; l++) {
                    result[target + l] = products[j * stride + k * r + l] + products[(r + l) * stride + k * r + j];
                }
            }
        }
    }

    /** The lower triangle of Re trace(O_m X O_n S⁻¹) over observations, given C X C* and C S⁻¹ C*. */
    static double[] observationBlock(List<Observation> observations, Matrix x, Matrix s) {
        int count = observations.size();
        int[] rows = observations.stream().mapToInt(o -> 2 * o.row()).toArray();
        int[] columns = observations.stream().mapToInt(o -> 2 * o.column()).toArray();
        double[] weights = Vectors.joined(Lists.map(observations, o -> new double[] {o.weightRe(), o.weightIm()}));
        double[] result = new double[count * count];
        double[] shared = new double[2 * count];
        for (int m = 0; m < count; m++) {
            // The real and the imaginary part of one entry follow each other, and share nearly all the work.
            int done = m > 0 && rows[m] == rows[m - 1] && columns[m] == columns[m - 1] ? m : 0;
            int a = rows[m] * x.columns();
            int b = columns[m] * x.columns();
            traces(x.data(), s.data(), a, b, rows, columns, weights, done, m + 1, shared);
            for (int n = 0; n <= m; n++) {
                result[m * count + n] = (weights[2 * m] * shared[2 * n] - weights[2 * m + 1] * shared[2 * n + 1]) / 4;
            }
        }
        return result;
    }

    /** For entry (a, b) against each (c, d) of weight w: w (x_ad s̄_bc + x̄_bc s_ad) + w̄ (x_ac s̄_bd + x̄_bd s_ac). */
    private static void traces(
            double[] x,
            double[] s,
            int a,
            int b,
            int[] rows,
            int[] columns,
            double[] weights,
            int from,
            int to,
            double[] out) {
        for (int n = from; n < to; n++) {
            int ad = a + columns[n];
            int bc = b + rows[n];
            int ac = a + rows[n];
            int bd = b + columns[n];
            double straightRe = x[ad] * s[bc] + x[ad + 1] * s[bc + 1] + x[bc] * s[ad] + x[bc + 1] * s[ad + 1];
            double straightIm = x[ad + 1] * s[bc] - x[ad] * s[bc + 1] + x[bc] * s[ad + 1] - x[bc + 1] * s[ad];
            double crossedRe = x[ac] * s[bd] + x[ac + 1] * s[bd + 1] + x[bd] * s[ac] + x[bd + 1] * s[ac + 1];
            double crossedIm = x[ac + 1] * s[bd] - x[ac] * s[bd + 1] + x[bd] * s[ac + 1] - x[bd + 1] * s[ac];
            out[2 * n] = weights[2 * n] * (straightRe + crossedRe) - weights[2 * n + 1] * (straightIm - crossedIm);
            out[2 * n + 1] = weights[2 * n] * (straightIm + crossedIm) + weights[2 * n + 1] * (straightRe - crossedRe);
        }
    }

    /** One packed row for each observation: V* H U + U* H V, where H is the Hermitian part of X O S⁻¹. */
    static double[] couplings(List<Observation> observations, Matrix xu, Matrix xv, Matrix su, Matrix sv) {
        int r = xu.columns();
        // For entry (a, b) of weight w this is the Hermitian part of w M / 2, where M = (rows b of left)* (rows a of
        // right).
        Matrix left = Matrix.beside(List.of(xv, sv, su, xu));
        Matrix right = Matrix.beside(List.of(su, xu, xv, sv));
        double[] result = new double[observations.size() * r * r];
        double[] re = new double[r * r];
        double[] im = new double[r * r];
        for (int m = 0; m < observations.size(); m++) {
            Observation o = observations.get(m);
            if (m == 0
                    || o.row() != observations.get(m - 1).row()
                    || o.column() != observations.get(m - 1).column()) {
                outerProducts(left.data(), 8 * r * o.column(), right.data(), 8 * r * o.row(), r, re, im);
            }
            double plus = (o.weightRe() + o.weightIm()) / 4;
            double minus = (o.weightRe() - o.weightIm()) / 4;
            for (int i = 0; i < r; i++) {
                for (int j = 0; j < r; j++) {
                    result[(m * r + i) * r + j] =
                            plus * (re[i * r + j] - im[j * r + i]) + minus * (im[i * r + j] + re[j * r + i]);
                }
            }
        }
        return result;
    }

    /** The sum of four outer products, of consecutive runs of r complex numbers, the left ones conjugated. */
    private static void outerProducts(
            double[] left, int leftStart, double[] right, int rightStart, int r, double[] re, double[] im) {
        for (int i = 0; i < r; i++) {
            int p = leftStart + 2 * i;
            double a0 = left[p];
            double b0 = left[p + 1];
            double a1 = left[p + 2 * r];
            double b1 = left[p + 2 * r + 1];
            double a2 = left[p + 4 * r];
            double b2 = left[p + 4 * r + 1];
            double a3 = left[p + 6 * r];
            double b3 = left[p + 6 * r + 1];
            for (int j = 0; j < r; j++) {
                int q0 = rightStart + 2 * j;
                int q1 = q0 + 2 * r;
                int q2 = q1 + 2 * r;
                int q3 = q2 + 2 * r;
                re[i * r + j] = (a0 * right[q0] + b0 * right[q0 + 1])
                        + (a1 * right[q1] + b1 * right[q1 + 1])
                        + (a2 * right[q2] + b2 * right[q2 + 1])
                        + (a3 * right[q3] + b3 * right[q3 + 1]);
                im[i * r + j] = (a0 * right[q0 + 1] - b0 * right[q0])
                        + (a1 * right[q1 + 1] - b1 * right[q1])
                        + (a2 * right[q2 + 1] - b2 * right[q2])
                        + (a3 * right[q3 + 1] - b3 * right[q3]);
            }
        }
    }
}
