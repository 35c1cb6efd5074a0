package org.colorflow.synthesis.path;

import java.util.function.Function;
import org.colorflow.ensemble.Noise;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.PackedMatrix;

/** A {@link SmoothPath} in double precision, which every backend has. */
final class DoublePath extends SmoothPath implements DoubleWave.Path {
    private final double poleRe;
    private final double poleIm;
    private final double gain;

    /** The real parts of [M L] over its imaginary parts, so that one real product steps both copies. */
    private final PackedMatrix step;

    private final double[] products;

    DoublePath(SmoothProcess process, int copies, Function<Noise, Wander> wander) {
        super(process, copies, wander);
        poleRe = process.pole().getReal();
        poleIm = process.pole().getImaginary();
        gain = process.gain();
        Matrix both = process.step();
        step = PackedMatrix.of(2 * size, 2 * size, (i, j) -> i < size ? both.re(i, j) : both.im(i - size, j));
        products = new double[4 * PackedMatrix.paddedRows(2 * size)];
    }

    @Override
    public double[] states() {
        return filtered;
    }

    @Override
    public void step() {
        for (int copy = 0; copy < noises.length; copy++) {
            int real = 2 * copy * stride();
            noises[copy].fillCoarsely(operands, real + size, size + 1);
            noises[copy].fillCoarsely(operands, real + stride() + size, size);
            wanders[copy].step(operands[real + 2 * size]);
        }
        step.multiply(operands, stride(), 4, products, products.length / 4);
        for (int copy = 0; copy < noises.length; copy++) {
            takeProducts(copy);
        }
    }

    private void takeProducts(int copy) {
        int ofReal = copy * products.length / 2;
        int ofImaginary = ofReal + products.length / 4;
        int real = 2 * copy * stride();
        int imaginary = real + stride();
        for (int i = 0, smooth = 2 * copy * size; i < size; i++, smooth += 2) {
            double re = products[ofReal + i] - products[ofImaginary + size + i];
            double im = products[ofImaginary + i] + products[ofReal + size + i];
            operands[real + i] = re;
            operands[imaginary + i] = im;
            double beforeRe = filtered[smooth];
            double beforeIm = filtered[smooth + 1];
            filtered[smooth] = poleRe * beforeRe - poleIm * beforeIm + gain * re;
            filtered[smooth + 1] = poleIm * beforeRe + poleRe * beforeIm + gain * im;
        }
    }
}
