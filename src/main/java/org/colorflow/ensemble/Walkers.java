package org.colorflow.ensemble;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.BatchOperator;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;

/** Members of one block that advance together: each step is the one product [M L] [ψ; noise], with L triangular. */
public final class Walkers {
    private final int size;
    private final boolean real;
    private final double[] variances;
    private final BatchOperator step;
    private final List<Noise> noises;
    private Batch current;
    private Batch next;

    /**
     * The members start at rest.
     *
     * @param variances the steady variance of each state, which sets the scale of rounding in noise covariances
     */
    public Walkers(Transition transition, double[] variances, boolean real, List<Noise> noises) {
        this.size = variances.length;
        this.real = real;
        this.variances = variances;
        this.noises = noises;
        step = operator(transition.matrix(), transition.noiseCovariance());
        current = new Batch(2 * size, noises.size());
        next = new Batch(2 * size, noises.size());
    }

    private BatchOperator operator(Matrix matrix, Matrix noiseCovariance) {
        // Circular noise has half its variance in each part.
        Matrix factor =
                Cholesky.ofSemidefinite(noiseCovariance, variances).lower().scale(real ? 1 : Math.sqrt(0.5));
        return new BatchOperator(Matrix.beside(List.of(matrix, factor)), real);
    }

    /** Replaces every state by a fresh draw with the given covariance. */
    public void scatter(Matrix covariance) {
        apply(operator(new Matrix(size, size), covariance));
    }

    public void step() {
        apply(step);
    }

    private void apply(BatchOperator operator) {
        for (int m = 0; m < noises.size(); m++) {
            noises.get(m).fill(current.re(), m * current.stride() + size, size);
            if (!real) {
                noises.get(m).fill(current.im(), m * current.stride() + size, size);
            }
        }
        operator.apply(current, next);
        Batch spent = current;
        current = next;
        next = spent;
    }

    /** The states lead each vector. The batch is valid until the next step. */
    public Batch states() {
        return current;
    }

    /** Copies out each member's real parts and then its imaginary parts. */
    private void copyStates(double[] target) {
        for (int m = 0; m < noises.size(); m++) {
            System.arraycopy(current.re(), m * current.stride(), target, 2 * m * size, size);
            System.arraycopy(current.im(), m * current.stride(), target, (2 * m + 1) * size, size);
        }
    }

    /** The states and the noise streams, as bytes for {@link #restore}. */
    public byte[] save() {
        List<byte[]> streams = Lists.map(noises, Noise::save);
        double[] states = new double[2 * size * noises.size()];
        copyStates(states);
        ByteBuffer bytes = ByteBuffer.allocate(8 * states.length + streams.size() * streams.get(0).length);
        bytes.asDoubleBuffer().put(states);
        bytes.position(8 * states.length);
        streams.forEach(bytes::put);
        return bytes.array();
    }

    public void restore(byte[] saved) {
        DoubleBuffer states = ByteBuffer.wrap(saved).asDoubleBuffer();
        int start = 16 * size * noises.size();
        int length = (saved.length - start) / noises.size();
        for (int m = 0; m < noises.size(); m++) {
            states.get(current.re(), m * current.stride(), size).get(current.im(), m * current.stride(), size);
            noises.get(m).restore(Arrays.copyOfRange(saved, start + m * length, start + (m + 1) * length));
        }
    }
}
