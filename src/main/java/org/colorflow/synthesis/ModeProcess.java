package org.colorflow.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Basis;
import org.colorflow.flow.Expansion;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.ModeModel;

/**
 * One completion's share of a real field: the mode (kx, kz) and, unless either is zero, an independent copy at
 * (kx, -kz). It is stepped exactly, and gives the coefficients of the height functions, which all modes share, so that modes can
 * be summed before any is evaluated.
 */
public final class ModeProcess {
    /** Sets these noise streams apart from an ensemble's. */
    private static final long PURPOSE = -1;

    private final Wavenumber k;
    private final int size;
    private final List<Block> blocks = new ArrayList<>();
    private final HeightFunctions functions;

    /** Indexed [time][block][copy][real or imaginary][coefficient]. */
    private double[] history = new double[0];

    private record Block(BlockPath path, List<Expansion.Run> runs) {}

    /** Starts from a draw of the steady state. */
    public ModeProcess(ModeModel model, double interval, long seed) {
        k = model.k();
        List<Expansion> expansions =
                model.blocks().stream().map(Basis::expansion).toList();
        functions = expansions.get(0).functions();
        for (int b = 0; b < expansions.size(); b++) {
            StochasticSystem system = model.systems().get(b);
            Matrix change = expansions.get(b).toCoefficients();
            long identity = k.blockIdentity(b);
            List<Noise> noises = IntStream.range(0, k.multiplicity() / 2)
                    .mapToObj(copy -> new Noise(seed, PURPOSE, identity, copy))
                    .toList();
            blocks.add(new Block(
                    change.rows() == system.size()
                            ? DirectPath.of(system, change, interval, noises)
                            : new MappedPath(system, change, interval, noises),
                    expansions.get(b).runs()));
        }
        size = blocks.get(0).path().size();
    }

    Wavenumber k() {
        return k;
    }

    HeightFunctions functions() {
        return functions;
    }

    List<BlockPath> paths() {
        return blocks.stream().map(Block::path).toList();
    }

    /** Records the present and the next {@code count - 1} states. A stretch of time keeps the matrices in cache. */
    void advance(int count) {
        if (history.length < offset(count, 0)) {
            history = new double[offset(count, 0)];
        }
        for (int b = 0; b < blocks.size(); b++) {

            for (int t = 0; t < count; t++) {
                blocks.get(b).path().next(history, offset(t, b));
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
            for (Expansion.Run run : blocks.get(b).runs()) {
                addRun(sums, column, run, offset(time, b) + run.firstCoefficient(), cos, sin);
            }
        }
    }

    private void addRun(Coefficients sums, int column, Expansion.Run run, int source, double cos, double sin) {
        int target = 2 * column * sums.stride() + run.half() * sums.stride() / 2 + run.firstFunction();
        double toU = run.toU();
        double toV = run.toV();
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
            v[re] += toV * evenRe;
            v[re + imaginary] += toV * evenIm;
            w[re] -= toW * evenIm;
            w[re + imaginary] += toW * evenRe;
        }
    }
}
