package org.colorflow.synthesis;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.ensemble.Noise;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.PackedMatrix;

/** A path of a {@link SmoothProcess}, whose frequency may {@link Wander}. It starts from a draw of the steady state. */
final class SmoothPath implements BlockPath {
    /** Scratch space, which the many paths of a thread take in turn. */
    private static final ThreadLocal<double[]> FILTERED = ThreadLocal.withInitial(() -> new double[0]);

    private final int states;
    private final int size;
    private final double poleRe;
    private final double poleIm;
    private final double gain;
    private final List<Noise> noises;
    private final List<Wander> phases = new ArrayList<>();

    /** The real parts of [M L] over its imaginary parts, so that one real product steps both copies. */
    private final PackedMatrix step;

    /** The real form of the map from φ to the coefficients. */
    private final PackedMatrix output;

    /** Four vectors, the real and imaginary parts of each copy: ψ and then its noise. */
    private final double[] operands;

    private final double[] products;

    /** Indexed [copy][real or imaginary][state]. */
    private final double[] filtered;

    private final double[] draw = new double[1];
    private double[] history = new double[0];

    /** {@code spread} is the standard deviation of the wandering frequency. */
    SmoothPath(SmoothProcess process, Matrix toCoefficients, double spread, double interval, List<Noise> noises) {
        this.noises = noises;
        states = process.size();
        size = toCoefficients.rows();
        poleRe = process.pole().getReal();
        poleIm = process.pole().getImaginary();
        gain = process.gain();
        // Circular noise has half its variance in each part.
        Matrix both =
                Matrix.beside(List.of(process.transition(), process.noise().scale(Math.sqrt(0.5))));
        step = PackedMatrix.of(2 * states, 2 * states, (i, j) -> i < states ? both.re(i, j) : both.im(i - states, j));
        Matrix map = toCoefficients.times(process.toState());
        output = PackedMatrix.of(
                2 * size,
                2 * states,
                (i, j) -> i < size == j < states
                        ? map.re(i % size, j % states)
                        : (i < size ? -1 : 1) * map.im(i % size, j % states));
        operands = new double[8 * states];
        products = new double[4 * PackedMatrix.paddedRows(2 * states)];
        filtered = new double[4 * states];
        Matrix remainder = process.remainder();
        for (int copy = 0; copy < noises.size(); copy++) {
            Matrix state = circular(noises.get(copy));
            Matrix smooth = process.cross().times(state).plus(remainder.times(circular(noises.get(copy))));
            for (int i = 0; i < states; i++) {
                operands[4 * copy * states + i] = state.re(i, 0);
                operands[(4 * copy + 2) * states + i] = state.im(i, 0);
                filtered[2 * copy * states + i] = smooth.re(i, 0);
                filtered[(2 * copy + 1) * states + i] = smooth.im(i, 0);
            }
            noises.get(copy).fill(draw, 0, 1);
            phases.add(new Wander(spread, interval, draw[0]));
        }
    }

    private Matrix circular(Noise noise) {
        Matrix column = new Matrix(states, 1);
        noise.fill(column.data(), 0, 2 * states);
        return column.scale(Math.sqrt(0.5));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int stride() {
        return PackedMatrix.paddedRows(2 * size);
    }

    @Override
    public void advance(int count) {
        int vectors = PackedMatrix.paddedCount(2 * count);
        if (history.length < vectors * stride()) {
            history = new double[vectors * stride()];
        }
        if (FILTERED.get().length < vectors * 2 * states) {
            FILTERED.set(new double[vectors * 2 * states]);
        }
        double[] turned = FILTERED.get();
        for (int t = 0; t < count; t++) {
            for (int copy = 0; copy < 2; copy++) {
                record(copy, turned, (2 * t + copy) * 2 * states);
            }
            step();
        }
        output.multiply(turned, 2 * states, 2 * count, history, stride());
    }

    @Override
    public void skip(int count) {
        for (int t = 0; t < count; t++) {
            step();
        }
    }

    private void record(int copy, double[] target, int start) {
        double cos = copy < phases.size() ? phases.get(copy).cos() : 0;
        double sin = copy < phases.size() ? phases.get(copy).sin() : 0;
        for (int i = 0, from = 2 * copy * states; i < states; i++, from++) {
            target[start + i] = cos * filtered[from] - sin * filtered[from + states];
            target[start + states + i] = sin * filtered[from] + cos * filtered[from + states];
        }
    }

    private void step() {
        for (int copy = 0; copy < noises.size(); copy++) {
            Noise noise = noises.get(copy);
            noise.fill(operands, (4 * copy + 1) * states, states);
            noise.fill(operands, (4 * copy + 3) * states, states);
            noise.fill(draw, 0, 1);
            phases.get(copy).step(draw[0]);
        }
        int stride = products.length / 4;
        step.multiply(operands, 2 * states, 4, products, stride);
        for (int copy = 0; copy < noises.size(); copy++) {
            int ofReal = 2 * copy * stride;
            int ofImaginary = ofReal + stride;
            for (int i = 0, smooth = 2 * copy * states; i < states; i++, smooth++) {
                double re = products[ofReal + i] - products[ofImaginary + states + i];
                double im = products[ofImaginary + i] + products[ofReal + states + i];
                operands[4 * copy * states + i] = re;
                operands[(4 * copy + 2) * states + i] = im;
                double before = filtered[smooth];
                filtered[smooth] = poleRe * before - poleIm * filtered[smooth + states] + gain * re;
                filtered[smooth + states] = poleIm * before + poleRe * filtered[smooth + states] + gain * im;
            }
        }
    }

    @Override
    public double[] history() {
        return history;
    }

    private List<double[]> arrays() {
        return Stream.concat(Stream.of(operands, filtered), phases.stream().map(Wander::state))
                .toList();
    }

    @Override
    public byte[] save() {
        List<byte[]> streams = noises.stream().map(Noise::save).toList();
        ByteBuffer bytes = ByteBuffer.allocate(
                8 * (12 * states + Wander.STATE * phases.size()) + streams.size() * streams.get(0).length);
        arrays().stream().flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
        streams.forEach(bytes::put);
        return bytes.array();
    }

    @Override
    public void restore(byte[] saved) {
        ByteBuffer bytes = ByteBuffer.wrap(saved);
        byte[] stream = new byte[noises.get(0).save().length];
        if (saved.length != save().length) {
            throw new BadInputException(
                    "the checkpoint's modes have other states than today's; resume it on the kind of machine that began it, or start afresh without --resume");
        }
        arrays().forEach(array -> Arrays.setAll(array, i -> bytes.getDouble()));
        noises.forEach(noise -> {
            bytes.get(stream);
            noise.restore(stream.clone());
        });
    }
}
