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

    private record Block(Walkers walkers, int normalStates, int firstNormal) {}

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
            long identity = k.blockIdentity(b);
            Walkers walkers = new Walkers(
                    inCoefficients,
                    covariance.diagonal(),
                    false,
                    IntStream.range(0, copies)
                            .mapToObj(copy -> new Noise(seed, PURPOSE, identity, copy))
                            .toList());
            walkers.scatter(covariance);
            blocks.add(new Block(walkers, block.normalStates(), block.basisIndex(0)));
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
        int vector = 2 * column * sums.stride();
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            int start = offset(time, b);
            int normal = block.normalStates();
            addRun(sums, vector + block.firstNormal(), start, normal, cos, sin, alongX, alongZ);
            addRun(
                    sums,
                    vector + sums.stride() / 2 + 1 - block.firstNormal(),
                    start + normal,
                    size - normal,
                    cos,
                    sin,
                    -alongZ,
                    alongX);
        }
    }

    /** Consecutive states belong to every other basis function. The sums of η's in v are never read. */
    private void addRun(
            Coefficients sums, int target, int source, int count, double cos, double sin, double toU, double toW) {
        double[] states = history;
        double[] u = sums.u();
        double[] v = sums.v();
        double[] w = sums.w();
        int imaginary = sums.stride();
        for (int s = source, re = target; s < source + count; s++, re += 2) {
            double sumRe = states[s] + states[s + 2 * size];
            double sumIm = states[s + size] + states[s + 3 * size];
            double differenceRe = states[s] - states[s + 2 * size];
            double differenceIm = states[s + size] - states[s + 3 * size];
            double evenRe = cos * sumRe - sin * sumIm;
            double evenIm = sin * differenceRe + cos * differenceIm;
            u[re] -= toU * (sin * sumRe + cos * sumIm);
            u[re + imaginary] += toU * (cos * differenceRe - sin * differenceIm);
            v[re] += evenRe;
            v[re + imaginary] += evenIm;
            w[re] -= toW * evenIm;
            w[re + imaginary] += toW * evenRe;
        }
    }
}
