package org.colorflow.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Transition;
import org.colorflow.ensemble.Walkers;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.ModeModel;

/**
 * One completion's share of a real field: the mode (kx, kz) and, unless either is zero, an independent copy at
 * (kx, -kz). It is stepped exactly, and in the coefficients of the height functions, which all modes share, so that modes can
 * be summed before any is evaluated.
 */
public final class ModeProcess {
    /** Sets these noise streams apart from an ensemble's. */
    private static final long PURPOSE = -1;

    private final Wavenumber k;
    private final int copies;
    private final int size;
    private final List<Block> blocks = new ArrayList<>();
    private final HeightFunctions functions;

    /** Indexed [time][block][copy][real or imaginary][state]. */
    private double[] history = new double[0];

    private record Block(Walkers walkers, List<PolynomialBasis.Run> runs) {}

    /** Starts from a draw of the steady state. */
    public ModeProcess(ModeModel model, double interval, long seed) {
        k = model.k();
        copies = k.multiplicity() / 2;
        size = model.systems().get(0).size();
        functions = model.blocks().get(0).functions();
        for (int b = 0; b < model.blocks().size(); b++) {
            PolynomialBasis block = model.blocks().get(b);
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
            blocks.add(new Block(walkers, block.runs()));
        }
    }

    Wavenumber k() {
        return k;
    }

    HeightFunctions functions() {
        return functions;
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
        for (int b = 0; b < blocks.size(); b++) {
            for (PolynomialBasis.Run run : blocks.get(b).runs()) {
                addRun(sums, column, run, offset(time, b) + run.firstState(), cos, sin);
            }
        }
    }

    /** The sums of η's in v are never read. */
    private void addRun(Coefficients sums, int column, PolynomialBasis.Run run, int source, double cos, double sin) {
        int target = 2 * column * sums.stride() + run.family() * sums.stride() / 2 + run.firstFunction();
        double toU = run.toU();
        double toW = run.toW();
        double[] states = history;
        double[] u = sums.u();
        double[] v = sums.v();
        double[] w = sums.w();
        int imaginary = sums.stride();
        for (int s = source, re = target; s < source + run.count(); s++, re += run.functionStep()) {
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
