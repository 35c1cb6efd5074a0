package org.colorflow.linalg;

import java.util.ArrayList;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Products by the Vector API. The matrix is packed once into panels of rows, which BLAS would do at every call, and
 * each panel skips its leading and trailing zero columns, so triangular factors cost half. Only {@link VectorSupport}
 * loads this class.
 */
final class VectorMatrix implements PackedMatrix {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int SHORT = 2 * LANES;
    /** Sixteen accumulators fit only in the 32 registers of AVX-512. */
    private static final int TALL = LANES == 8 ? 4 * LANES : SHORT;

    /** The splines of most walls fill three vectors. */
    private static final int MIDDLE = LANES == 8 ? 3 * LANES : SHORT;

    private final List<Panel> panels = new ArrayList<>();

    /** Rows from {@code top}, and columns {@code from} up to {@code to}, stored column by column. */
    private record Panel(int top, int height, int from, int to, double[] values) {}

    VectorMatrix(double[] matrix, int rows, int columns) {
        for (int top = 0; top < rows; top += panels.get(panels.size() - 1).height()) {
            panels.add(panel(
                    matrix, rows, columns, top, rows - top > MIDDLE ? TALL : rows - top > SHORT ? MIDDLE : SHORT));
        }
    }

    static int lanes() {
        return LANES;
    }

    private static Panel panel(double[] matrix, int rows, int columns, int top, int height) {
        int bottom = Math.min(rows, top + height);
        int from = columns;
        int to = 0;
        for (int i = top; i < bottom; i++) {
            for (int k = 0; k < from; k++) {
                from = matrix[i * columns + k] != 0 ? k : from;
            }
            for (int k = columns; k > to; k--) {
                to = matrix[i * columns + k - 1] != 0 ? k : to;
            }
        }
        double[] values = new double[Math.max(0, to - from) * height];
        for (int i = top; i < bottom; i++) {
            for (int k = from; k < to; k++) {
                values[(k - from) * height + i - top] = matrix[i * columns + k];
            }
        }
        return new Panel(top, height, from, to, values);
    }

    @Override
    public void addProducts(double[] input, int inputStride, int count, double[] output, int outputStride) {
        for (int p = 0; p < panels.size(); p++) {
            Panel panel = panels.get(p);
            for (int m = 0; m < count; m += COUNT_MULTIPLE) {
                int source = m * inputStride + panel.from();
                int target = m * outputStride + panel.top();
                int depth = panel.to() - panel.from();
                if (panel.height() == SHORT) {
                    shortTile(panel.values(), depth, input, source, inputStride, output, target, outputStride);
                } else if (panel.height() == MIDDLE) {
                    middleTile(panel.values(), depth, input, source, inputStride, output, target, outputStride);
                } else {
                    tallTile(panel.values(), depth, input, source, inputStride, output, target, outputStride);
                }
            }
        }
    }

    private static DoubleVector load(double[] values, int start, int vector) {
        return DoubleVector.fromArray(SPECIES, values, start + vector * LANES);
    }

    // The tiles are written out in full because accumulators stay in registers only as local variables.
    private static void shortTile(
            double[] panel, int depth, double[] in, int source, int inStride, double[] out, int target, int outStride) {
        DoubleVector a0 = load(out, target, 0);
        DoubleVector a1 = load(out, target, 1);
        DoubleVector b0 = load(out, target + outStride, 0);
        DoubleVector b1 = load(out, target + outStride, 1);
        DoubleVector c0 = load(out, target + 2 * outStride, 0);
        DoubleVector c1 = load(out, target + 2 * outStride, 1);
        DoubleVector d0 = load(out, target + 3 * outStride, 0);
        DoubleVector d1 = load(out, target + 3 * outStride, 1);
        for (int k = 0; k < depth; k++) {
            DoubleVector p0 = DoubleVector.fromArray(SPECIES, panel, k * SHORT);
            DoubleVector p1 = DoubleVector.fromArray(SPECIES, panel, k * SHORT + LANES);
            DoubleVector x = DoubleVector.broadcast(SPECIES, in[source + k]);
            a0 = p0.fma(x, a0);
            a1 = p1.fma(x, a1);
            x = DoubleVector.broadcast(SPECIES, in[source + inStride + k]);
            b0 = p0.fma(x, b0);
            b1 = p1.fma(x, b1);
            x = DoubleVector.broadcast(SPECIES, in[source + 2 * inStride + k]);
            c0 = p0.fma(x, c0);
            c1 = p1.fma(x, c1);
            x = DoubleVector.broadcast(SPECIES, in[source + 3 * inStride + k]);
            d0 = p0.fma(x, d0);
            d1 = p1.fma(x, d1);
        }
        a0.intoArray(out, target);
        a1.intoArray(out, target + LANES);
        b0.intoArray(out, target + outStride);
        b1.intoArray(out, target + outStride + LANES);
        c0.intoArray(out, target + 2 * outStride);
        c1.intoArray(out, target + 2 * outStride + LANES);
        d0.intoArray(out, target + 3 * outStride);
        d1.intoArray(out, target + 3 * outStride + LANES);
    }

    private static void middleTile(
            double[] panel, int depth, double[] in, int source, int inStride, double[] out, int target, int outStride) {
        DoubleVector a0 = load(out, target, 0);
        DoubleVector a1 = load(out, target, 1);
        DoubleVector a2 = load(out, target, 2);
        DoubleVector b0 = load(out, target + outStride, 0);
        DoubleVector b1 = load(out, target + outStride, 1);
        DoubleVector b2 = load(out, target + outStride, 2);
        DoubleVector c0 = load(out, target + 2 * outStride, 0);
        DoubleVector c1 = load(out, target + 2 * outStride, 1);
        DoubleVector c2 = load(out, target + 2 * outStride, 2);
        DoubleVector d0 = load(out, target + 3 * outStride, 0);
        DoubleVector d1 = load(out, target + 3 * outStride, 1);
        DoubleVector d2 = load(out, target + 3 * outStride, 2);
        for (int k = 0; k < depth; k++) {
            DoubleVector p0 = DoubleVector.fromArray(SPECIES, panel, k * MIDDLE);
            DoubleVector p1 = DoubleVector.fromArray(SPECIES, panel, k * MIDDLE + LANES);
            DoubleVector p2 = DoubleVector.fromArray(SPECIES, panel, k * MIDDLE + 2 * LANES);
            DoubleVector x = DoubleVector.broadcast(SPECIES, in[source + k]);
            a0 = p0.fma(x, a0);
            a1 = p1.fma(x, a1);
            a2 = p2.fma(x, a2);
            x = DoubleVector.broadcast(SPECIES, in[source + inStride + k]);
            b0 = p0.fma(x, b0);
            b1 = p1.fma(x, b1);
            b2 = p2.fma(x, b2);
            x = DoubleVector.broadcast(SPECIES, in[source + 2 * inStride + k]);
            c0 = p0.fma(x, c0);
            c1 = p1.fma(x, c1);
            c2 = p2.fma(x, c2);
            x = DoubleVector.broadcast(SPECIES, in[source + 3 * inStride + k]);
            d0 = p0.fma(x, d0);
            d1 = p1.fma(x, d1);
            d2 = p2.fma(x, d2);
        }
        a0.intoArray(out, target);
        a1.intoArray(out, target + LANES);
        a2.intoArray(out, target + 2 * LANES);
        b0.intoArray(out, target + outStride);
        b1.intoArray(out, target + outStride + LANES);
        b2.intoArray(out, target + outStride + 2 * LANES);
        c0.intoArray(out, target + 2 * outStride);
        c1.intoArray(out, target + 2 * outStride + LANES);
        c2.intoArray(out, target + 2 * outStride + 2 * LANES);
        d0.intoArray(out, target + 3 * outStride);
        d1.intoArray(out, target + 3 * outStride + LANES);
        d2.intoArray(out, target + 3 * outStride + 2 * LANES);
    }

    private static void tallTile(
            double[] panel, int depth, double[] in, int source, int inStride, double[] out, int target, int outStride) {
        DoubleVector a0 = load(out, target, 0);
        DoubleVector a1 = load(out, target, 1);
        DoubleVector a2 = load(out, target, 2);
        DoubleVector a3 = load(out, target, 3);
        DoubleVector b0 = load(out, target + outStride, 0);
        DoubleVector b1 = load(out, target + outStride, 1);
        DoubleVector b2 = load(out, target + outStride, 2);
        DoubleVector b3 = load(out, target + outStride, 3);
        DoubleVector c0 = load(out, target + 2 * outStride, 0);
        DoubleVector c1 = load(out, target + 2 * outStride, 1);
        DoubleVector c2 = load(out, target + 2 * outStride, 2);
        DoubleVector c3 = load(out, target + 2 * outStride, 3);
        DoubleVector d0 = load(out, target + 3 * outStride, 0);
        DoubleVector d1 = load(out, target + 3 * outStride, 1);
        DoubleVector d2 = load(out, target + 3 * outStride, 2);
        DoubleVector d3 = load(out, target + 3 * outStride, 3);
        for (int k = 0; k < depth; k++) {
            DoubleVector p0 = DoubleVector.fromArray(SPECIES, panel, k * TALL);
            DoubleVector p1 = DoubleVector.fromArray(SPECIES, panel, k * TALL + LANES);
            DoubleVector p2 = DoubleVector.fromArray(SPECIES, panel, k * TALL + 2 * LANES);
            DoubleVector p3 = DoubleVector.fromArray(SPECIES, panel, k * TALL + 3 * LANES);
            DoubleVector x = DoubleVector.broadcast(SPECIES, in[source + k]);
            a0 = p0.fma(x, a0);
            a1 = p1.fma(x, a1);
            a2 = p2.fma(x, a2);
            a3 = p3.fma(x, a3);
            x = DoubleVector.broadcast(SPECIES, in[source + inStride + k]);
            b0 = p0.fma(x, b0);
            b1 = p1.fma(x, b1);
            b2 = p2.fma(x, b2);
            b3 = p3.fma(x, b3);
            x = DoubleVector.broadcast(SPECIES, in[source + 2 * inStride + k]);
            c0 = p0.fma(x, c0);
            c1 = p1.fma(x, c1);
            c2 = p2.fma(x, c2);
            c3 = p3.fma(x, c3);
            x = DoubleVector.broadcast(SPECIES, in[source + 3 * inStride + k]);
            d0 = p0.fma(x, d0);
            d1 = p1.fma(x, d1);
            d2 = p2.fma(x, d2);
            d3 = p3.fma(x, d3);
        }
        a0.intoArray(out, target);
        a1.intoArray(out, target + LANES);
        a2.intoArray(out, target + 2 * LANES);
        a3.intoArray(out, target + 3 * LANES);
        b0.intoArray(out, target + outStride);
        b1.intoArray(out, target + outStride + LANES);
        b2.intoArray(out, target + outStride + 2 * LANES);
        b3.intoArray(out, target + outStride + 3 * LANES);
        c0.intoArray(out, target + 2 * outStride);
        c1.intoArray(out, target + 2 * outStride + LANES);
        c2.intoArray(out, target + 2 * outStride + 2 * LANES);
        c3.intoArray(out, target + 2 * outStride + 3 * LANES);
        d0.intoArray(out, target + 3 * outStride);
        d1.intoArray(out, target + 3 * outStride + LANES);
        d2.intoArray(out, target + 3 * outStride + 2 * LANES);
        d3.intoArray(out, target + 3 * outStride + 3 * LANES);
    }
}
