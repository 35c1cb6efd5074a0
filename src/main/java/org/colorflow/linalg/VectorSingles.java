package org.colorflow.linalg;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SingleKernels} by the Vector API. Only {@link VectorSupport} loads this class. */
final class VectorSingles implements SingleKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private static FloatVector load(float[] values, int start) {
        return FloatVector.fromArray(SPECIES, values, start);
    }

    private static FloatVector all(float value) {
        return FloatVector.broadcast(SPECIES, value);
    }

    @Override
    public void addProducts(
            Columns matrix, float[] input, int inputStride, int count, float[] output, int outputStride) {
        for (int m = 0; m < count; m += COUNT_MULTIPLE) {
            int top = 0;
            for (; top + LANES < matrix.rows(); top += 2 * LANES) {
                for (int half = m; half < m + COUNT_MULTIPLE; half += COUNT_MULTIPLE / 2) {
                    int source = half * inputStride;
                    int target = half * outputStride + top;
                    tallTile(matrix, top, input, source, inputStride, output, target, outputStride);
                }
            }
            if (top < matrix.rows()) {
                wideTile(
                        matrix, top, input, m * inputStride, inputStride, output, m * outputStride + top, outputStride);
            }
        }
    }

    // The tiles are written out in full because accumulators stay in registers only as local variables.
    private static void tallTile(
            Columns matrix, int top, float[] in, int source, int inStride, float[] out, int target, int outStride) {
        float[] values = matrix.values();
        int stride = matrix.stride();
        int depth = matrix.columns();
        FloatVector a = load(out, target);
        FloatVector b = load(out, target + LANES);
        FloatVector c = load(out, target + outStride);
        FloatVector d = load(out, target + outStride + LANES);
        FloatVector e = load(out, target + 2 * outStride);
        FloatVector f = load(out, target + 2 * outStride + LANES);
        FloatVector g = load(out, target + 3 * outStride);
        FloatVector h = load(out, target + 3 * outStride + LANES);
        for (int k = 0; k < depth; k++) {
            FloatVector p = load(values, k * stride + top);
            FloatVector q = load(values, k * stride + top + LANES);
            FloatVector x = all(in[source + k]);
            a = p.fma(x, a);
            b = q.fma(x, b);
            x = all(in[source + inStride + k]);
            c = p.fma(x, c);
            d = q.fma(x, d);
            x = all(in[source + 2 * inStride + k]);
            e = p.fma(x, e);
            f = q.fma(x, f);
            x = all(in[source + 3 * inStride + k]);
            g = p.fma(x, g);
            h = q.fma(x, h);
        }
        a.intoArray(out, target);
        b.intoArray(out, target + LANES);
        c.intoArray(out, target + outStride);
        d.intoArray(out, target + outStride + LANES);
        e.intoArray(out, target + 2 * outStride);
        f.intoArray(out, target + 2 * outStride + LANES);
        g.intoArray(out, target + 3 * outStride);
        h.intoArray(out, target + 3 * outStride + LANES);
    }

    private static void wideTile(
            Columns matrix, int top, float[] in, int source, int inStride, float[] out, int target, int outStride) {
        float[] values = matrix.values();
        int stride = matrix.stride();
        int depth = matrix.columns();
        FloatVector a = load(out, target);
        FloatVector b = load(out, target + outStride);
        FloatVector c = load(out, target + 2 * outStride);
        FloatVector d = load(out, target + 3 * outStride);
        FloatVector e = load(out, target + 4 * outStride);
        FloatVector f = load(out, target + 5 * outStride);
        FloatVector g = load(out, target + 6 * outStride);
        FloatVector h = load(out, target + 7 * outStride);
        for (int k = 0; k < depth; k++) {
            FloatVector column = load(values, k * stride + top);
            a = column.fma(all(in[source + k]), a);
            b = column.fma(all(in[source + inStride + k]), b);
            c = column.fma(all(in[source + 2 * inStride + k]), c);
            d = column.fma(all(in[source + 3 * inStride + k]), d);
            e = column.fma(all(in[source + 4 * inStride + k]), e);
            f = column.fma(all(in[source + 5 * inStride + k]), f);
            g = column.fma(all(in[source + 6 * inStride + k]), g);
            h = column.fma(all(in[source + 7 * inStride + k]), h);
        }
        a.intoArray(out, target);
        b.intoArray(out, target + outStride);
        c.intoArray(out, target + 2 * outStride);
        d.intoArray(out, target + 3 * outStride);
        e.intoArray(out, target + 4 * outStride);
        f.intoArray(out, target + 5 * outStride);
        g.intoArray(out, target + 6 * outStride);
        h.intoArray(out, target + 7 * outStride);
    }

    @Override
    public void step(
            Columns re, Columns im, float[] input, float[] output, Smoothing smoothing, float[] smoothed, int stride) {
        for (int top = 0; top < re.rows(); top += LANES) {
            stepRows(re, im, top, input, output, smoothing, smoothed, stride);
        }
    }

    /** Eight separate sums hide the latency of each. */
    private static void stepRows(
            Columns re,
            Columns im,
            int top,
            float[] in,
            float[] out,
            Smoothing smoothing,
            float[] smoothed,
            int stride) {
        float[] real = re.values();
        float[] imaginary = im.values();
        int height = re.stride();
        int depth = Math.min(re.columns(), re.rows() + top + LANES);
        FloatVector a = FloatVector.zero(SPECIES);
        FloatVector b = FloatVector.zero(SPECIES);
        FloatVector c = FloatVector.zero(SPECIES);
        FloatVector d = FloatVector.zero(SPECIES);
        FloatVector e = FloatVector.zero(SPECIES);
        FloatVector f = FloatVector.zero(SPECIES);
        FloatVector g = FloatVector.zero(SPECIES);
        FloatVector h = FloatVector.zero(SPECIES);
        // The noise comes first, since it need not wait for the last step.
        for (int k = depth - 1; k >= 0; k--) {
            FloatVector p = load(real, k * height + top);
            FloatVector q = load(imaginary, k * height + top);
            FloatVector x = all(in[k]);
            a = p.fma(x, a);
            b = q.fma(x, b);
            x = all(in[stride + k]);
            c = p.fma(x, c);
            d = q.fma(x, d);
            x = all(in[2 * stride + k]);
            e = p.fma(x, e);
            f = q.fma(x, f);
            x = all(in[3 * stride + k]);
            g = p.fma(x, g);
            h = q.fma(x, h);
        }
        a = a.sub(d);
        b = b.add(c);
        e = e.sub(h);
        f = f.add(g);
        a.intoArray(out, top);
        b.intoArray(out, stride + top);
        e.intoArray(out, 2 * stride + top);
        f.intoArray(out, 3 * stride + top);
        FloatVector gain = all(smoothing.gain());
        FloatVector poleRe = all(smoothing.poleRe());
        FloatVector poleIm = all(smoothing.poleIm());
        c = load(smoothed, top);
        d = load(smoothed, stride + top);
        g = load(smoothed, 2 * stride + top);
        h = load(smoothed, 3 * stride + top);
        a.fma(gain, c.mul(poleRe).sub(d.mul(poleIm))).intoArray(smoothed, top);
        b.fma(gain, c.fma(poleIm, d.mul(poleRe))).intoArray(smoothed, stride + top);
        e.fma(gain, g.mul(poleRe).sub(h.mul(poleIm))).intoArray(smoothed, 2 * stride + top);
        f.fma(gain, g.fma(poleIm, h.mul(poleRe))).intoArray(smoothed, 3 * stride + top);
    }

    @Override
    public void sumsAndDifferences(
            float[] states, int size, int stride, double[] factors, float[] plain, float[] weighted, int start) {
        // From the last rows back, so that what they write beyond their run is then replaced.
        for (int top = (size - 1) / LANES * LANES; top >= 0; top -= LANES) {
            combineRows(states, top, size, stride, factors, plain, weighted, start + top);
        }
    }

    private static void combineRows(
            float[] states, int top, int size, int stride, double[] factors, float[] plain, float[] weighted, int at) {
        FloatVector re = load(states, top);
        FloatVector im = load(states, stride + top);
        FloatVector cos = all((float) factors[0]);
        FloatVector sin = all((float) factors[1]);
        FloatVector aRe = re.mul(cos).sub(im.mul(sin));
        FloatVector aIm = re.fma(sin, im.mul(cos));
        re = load(states, 2 * stride + top);
        im = load(states, 3 * stride + top);
        cos = all((float) factors[3]);
        sin = all((float) factors[4]);
        FloatVector bRe = re.mul(cos).sub(im.mul(sin));
        FloatVector bIm = re.fma(sin, im.mul(cos));
        aRe.add(bRe).intoArray(plain, at);
        aIm.add(bIm).neg().intoArray(plain, at + size);
        aIm.sub(bIm).intoArray(plain, at + 2 * size);
        aRe.sub(bRe).intoArray(plain, at + 3 * size);
        FloatVector weight = all((float) factors[2]);
        aRe = aRe.mul(weight);
        aIm = aIm.mul(weight);
        weight = all((float) factors[5]);
        bRe = bRe.mul(weight);
        bIm = bIm.mul(weight);
        aRe.sub(bRe).intoArray(weighted, at);
        bIm.sub(aIm).intoArray(weighted, at + size);
        aIm.add(bIm).intoArray(weighted, at + 2 * size);
        aRe.add(bRe).intoArray(weighted, at + 3 * size);
    }
}
