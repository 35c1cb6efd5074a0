package org.colorflow.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Basis;
import org.colorflow.flow.Expansion;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.MeanFlow;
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

    private final List<Block> blocks = new ArrayList<>();
    private final HeightFunctions functions;

    private record Block(BlockPath path, List<Expansion.Run> runs) {}

    /** Starts from a draw of the steady state. The mode stands for a band of kx that is {@code kxWidth} wide. */
    public ModeProcess(
            MeanFlow mean, ModeModel model, double kxWidth, Evolution evolution, double interval, long seed) {
        double spread = Wander.spread(mean, model.statistics().stresses(), kxWidth);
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
                    evolution == Evolution.ROUGH
                            ? new RoughPath(system, change, interval, noises)
                            : new SmoothPath(SmoothProcess.of(system, k, interval), change, spread, interval, noises),
                    expansions.get(b).runs()));
        }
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

    void advance(int count) {
        blocks.forEach(block -> block.path.advance(count));
    }

    /**
     * Adds recorded state {@code time}, at the station where exp(i kx x) = cos + i sin, to the coefficients G of
     * 2 Re(G exp(i kz z)). The copy at -kz enters as its conjugate, with w reversed.
     */
    void addTo(Coefficients sums, int column, int time, double cos, double sin) {
        for (Block block : blocks) {
            for (Expansion.Run run : block.runs) {
                addRun(sums, column, run, block.path, time, cos, sin);
            }
        }
    }

    private static void addRun(
            Coefficients sums, int column, Expansion.Run run, BlockPath path, int time, double cos, double sin) {
        int size = path.size();
        int other = path.stride();
        int source = 2 * time * other + run.firstCoefficient();
        int target = 2 * column * sums.stride() + run.half() * sums.stride() / 2 + run.firstFunction();
        double toU = run.toU();
        double toV = run.toV();
        double toW = run.toW();
        double[] states = path.history();
        double[] u = sums.u();
        double[] v = sums.v();
        double[] w = sums.w();
        int imaginary = sums.stride();
        for (int s = source, re = target; s < source + run.count(); s++, re += run.functionStep()) {
            double sumRe = states[s] + states[s + other];
            double sumIm = states[s + size] + states[s + other + size];
            double differenceRe = states[s] - states[s + other];
            double differenceIm = states[s + size] - states[s + other + size];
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
