package org.colorflow.synthesis.path;

import java.util.function.Function;
import org.colorflow.ensemble.Noise;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.SingleKernels;

/** A {@link SmoothPath} in single precision. Its rounding fades with the path's own memory. */
final class SinglePath extends SmoothPath {
    private final SingleKernels kernels;
    private final SingleKernels.Columns stepRe;
    private final SingleKernels.Columns stepIm;
    private final SingleKernels.Smoothing smoothing;

    /** Between the four vectors of each array below, which are ordered like {@link #operands}. */
    private final int apart;

    private final float[] smoothed;
    private float[] current;
    private float[] next;

    SinglePath(SmoothProcess process, int copies, Function<Noise, Wander> wander, SingleKernels kernels) {
        super(process, copies, wander);
        this.kernels = kernels;
        smoothing = new SingleKernels.Smoothing(
                (float) process.pole().getReal(), (float) process.pole().getImaginary(), (float) process.gain());
        Matrix both = process.step();
        stepRe = SingleKernels.Columns.of(size, 2 * size, both::re);
        stepIm = SingleKernels.Columns.of(size, 2 * size, both::im);
        apart = PackedMatrix.paddedRows(stride());
        smoothed = new float[4 * apart];
        current = new float[4 * apart];
        next = new float[4 * apart];
    }

    @Override
    public void step() {
        for (int copy = 0; copy < noises.length; copy++) {
            int real = 2 * copy * apart;
            noises[copy].fillCoarsely(current, real + size, size + 1);
            noises[copy].fillCoarsely(current, real + apart + size, size);
            wanders[copy].step(current[real + 2 * size]);
        }
        kernels.step(stepRe, stepIm, current, next, smoothing, smoothed, apart);
        float[] spent = current;
        current = next;
        next = spent;
    }

    /** See {@link SingleKernels#sumsAndDifferences}. */
    void writeCopies(double[] factors, float[] plain, float[] weighted, int start) {
        kernels.sumsAndDifferences(smoothed, size, apart, factors, plain, weighted, start);
    }

    @Override
    void publish() {
        for (int vector = 0; vector < 4; vector++) {
            for (int i = 0; i < size; i++) {
                operands[vector * stride() + i] = current[vector * apart + i];
                filtered[placeOf(vector, i)] = smoothed[vector * apart + i];
            }
        }
    }

    @Override
    void adopt() {
        for (int vector = 0; vector < 4; vector++) {
            for (int i = 0; i < size; i++) {
                current[vector * apart + i] = (float) operands[vector * stride() + i];
                smoothed[vector * apart + i] = (float) filtered[placeOf(vector, i)];
            }
        }
    }

    private int placeOf(int vector, int state) {
        return 2 * (vector / 2 * size + state) + vector % 2;
    }
}
