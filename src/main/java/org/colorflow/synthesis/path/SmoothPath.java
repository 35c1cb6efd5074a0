package org.colorflow.synthesis.path;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.ensemble.Noise;
import org.colorflow.linalg.Matrix;
import org.jspecify.annotations.Nullable;

/** A path of a {@link SmoothProcess}, whose kx may {@link Wander}. It starts from a draw of the steady state.
 * Its two precisions draw the same noise and save the same state, so either goes on where the other stopped. */
abstract class SmoothPath implements BlockPath {
    final int size;
    final Noise[] noises;
    final Wander[] wanders;

    /** Four vectors, the real and imaginary parts of each copy: ψ, its noise, and room for some more numbers. */
    final double[] operands;

    /** φ of each copy in turn, with each real part followed by its imaginary part. */
    final double[] filtered;

    private final Function<Noise, Wander> wander;

    /** The filtered state at a start, from ψ and from noise of its own. */
    private final Matrix cross;

    private final Matrix remainder;

    /** It must be {@linkplain #restart started}. */
    SmoothPath(SmoothProcess process, int copies, Function<Noise, Wander> wander) {
        this.wander = wander;
        size = process.size();
        noises = new Noise[copies];
        wanders = new Wander[copies];
        operands = new double[4 * stride()];
        filtered = new double[4 * size];
        cross = process.cross();
        remainder = process.remainder();
    }

    /** Brings {@link #operands} and {@link #filtered} up to date, if the path is stepped elsewhere. */
    void publish() {}

    /** Goes on from what those two now hold. */
    void adopt() {}

    @Override
    public void restart(List<Noise> fresh) {
        for (int copy = 0; copy < noises.length; copy++) {
            noises[copy] = fresh.get(copy);
            Matrix state = circular(noises[copy]);
            Matrix smooth = cross.times(state).plus(remainder.times(circular(noises[copy])));
            for (int i = 0; i < size; i++) {
                operands[2 * copy * stride() + i] = state.re(i, 0);
                operands[(2 * copy + 1) * stride() + i] = state.im(i, 0);
            }
            System.arraycopy(smooth.data(), 0, filtered, 2 * copy * size, 2 * size);
            wanders[copy] = wander.apply(noises[copy]);
        }
        adopt();
    }

    final int stride() {
        return 2 * size + 8;
    }

    private Matrix circular(Noise noise) {
        Matrix column = new Matrix(size, 1);
        noise.fill(column.data(), 0, 2 * size);
        return column.scale(Math.sqrt(0.5));
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public @Nullable Wander wander(int copy) {
        return copy < wanders.length ? wanders[copy] : null;
    }

    private List<double[]> arrays() {
        return Lists.concat(List.of(operands, filtered), Lists.map(List.of(wanders), Wander::state));
    }

    private int savedBytes() {
        return 8 * (operands.length + filtered.length + Wander.STATE * wanders.length)
                + noises.length * noises[0].save().length;
    }

    @Override
    public byte[] save() {
        publish();
        ByteBuffer bytes = ByteBuffer.allocate(savedBytes());
        DoubleBuffer numbers = bytes.asDoubleBuffer();
        arrays().forEach(numbers::put);
        bytes.position(8 * numbers.position());
        Arrays.stream(noises).map(Noise::save).forEach(bytes::put);
        return bytes.array();
    }

    @Override
    public void restore(byte[] saved) {
        if (saved.length != savedBytes()) {
            throw new BadInputException(
                    "the checkpoint's modes have other states than today's; resume it on the kind of machine that began it, or start afresh without --resume");
        }
        ByteBuffer bytes = ByteBuffer.wrap(saved);
        arrays().forEach(array -> Arrays.setAll(array, i -> bytes.getDouble()));
        for (Noise noise : noises) {
            byte[] stream = new byte[noise.save().length];
            bytes.get(stream);
            noise.restore(stream);
        }
        adopt();
    }
}
