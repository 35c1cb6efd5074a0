package org.colorflow.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.channel.ModeModel;
import org.colorflow.channel.SymmetryBlock;
import org.colorflow.channel.Wavenumber;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Transition;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.Matrix;

/**
 * One completion's share of a real field: the mode (kx, kz) and, unless either is zero, an independent copy at
 * (kx, -kz). It is stepped exactly, and in the coefficients of the wall bases, which all modes share, so that modes can
 * be summed before any is evaluated.
 */
public final class ModeProcess {
    /** Sets these noise streams apart from an ensemble's. */
    private static final long PURPOSE = -1;

    private final Wavenumber k;
    private final int copies;
    private final int size;
    private final List<Block> blocks = new ArrayList<>();
    private double[] history = new double[0];

    private record Block(Walkers walkers, int normalStates, int[] basisIndex) {}

    /** Starts from a draw of the steady state. */
    public ModeProcess(ModeModel model, double interval, long seed) {
        k = model.k();
        copies = k.multiplicity() / 2;
        size = model.systems().get(0).size();
        for (int b = 0; b < model.blocks().size(); b++) {
            SymmetryBlock block = model.blocks().get(b);
            StochasticSystem system = model.systems().get(b);
            Matrix change = block.toCoefficients();
            Transition step = Scheme.EXACT.step(system, interval);
            Transition inCoefficients = new Transition(
                    change.times(step.change()).times(change.solve(Matrix.identity(size))),
                    change.sandwich(step.noiseCovariance()));
            Matrix covariance = change.sandwich(system.covariance().matrix());
            long identity = 2 * k.identity() + b;
            Walkers walkers = new Walkers(
                    inCoefficients,
                    covariance.diagonal(),
                    false,
                    IntStream.range(0, copies)
                            .mapToObj(copy -> new Noise(seed, PURPOSE, identity, copy))
                            .toList());
            walkers.scatter(covariance);
            blocks.add(new Block(
                    walkers,
                    block.normalStates(),
                    IntStream.range(0, size).map(block::basisIndex).toArray()));
        }
    }

    Wavenumber k() {
        return k;
    }

    int resolution() {
        return size;
    }

    List<Walkers> walkers() {
        return blocks.stream().map(Block::walkers).toList();
    }

    /** Records the present and the next {@code count - 1} states. A stretch of time keeps the matrices in cache. */
    void advance(int count) {
        if (history.length < offset(count, 0)) {
            history = new double[offset(count, 0)];
        }
        for (int b = 0; b < blocks.size(); b++) {
            Walkers walkers = blocks.get(b).walkers();
            for (int t = 0; t < count; t++) {
                walkers.copyStates(history, offset(t, b));
                walkers.step();
            }
        }
    }

    /** Room is left for two copies; a missing one stays zero. */
    private int offset(int time, int block) {
        return (time * blocks.size() + block) * 4 * size;
    }

    /**
     * Adds recorded state {@code time}, at the station where exp(i kx x) = cos + i sin, to the coefficients G of
     * 2 Re(G exp(i kz z)). The copy at -kz enters as its conjugate, with w reversed.
     */
    void addTo(Coefficients sums, int column, int time, double cos, double sin) {
        double alongX = k.kx() / k.squared();
        double alongZ = k.kz() / k.squared();
        int stride = sums.stride();
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            int start = offset(time, b);
            for (int s = 0; s < size; s++) {
                double plusRe = cos * history[start + s] - sin * history[start + size + s];
                double plusIm = sin * history[start + s] + cos * history[start + size + s];
                double minusRe = cos * history[start + 2 * size + s] - sin * history[start + 3 * size + s];
                double minusIm = sin * history[start + 2 * size + s] + cos * history[start + 3 * size + s];
                boolean normal = s < block.normalStates();
                int re = 2 * column * stride + block.basisIndex()[s] + (normal ? 0 : stride / 2);
                double toU = normal ? alongX : -alongZ;
                double toW = normal ? alongZ : alongX;
                sums.u()[re] -= toU * (plusIm + minusIm);
                sums.u()[re + stride] += toU * (plusRe - minusRe);
                sums.v()[re] += plusRe + minusRe;
                sums.v()[re + stride] += plusIm - minusIm;
                sums.w()[re] -= toW * (plusIm - minusIm);
                sums.w()[re + stride] += toW * (plusRe + minusRe);
            }
        }
    }
}
