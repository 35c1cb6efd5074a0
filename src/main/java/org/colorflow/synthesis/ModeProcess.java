package org.colorflow.synthesis;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.ModeModel;

/**
 * One completion's share of a real field: the mode (kx, kz) and, unless either is zero, an independent copy at
 * (kx, -kz). It is stepped exactly, from a draw of the steady state.
 */
public final class ModeProcess {
    /** Sets these noise streams apart from an ensemble's. */
    private static final long PURPOSE = -1;

    private final Wavenumber k;
    private final List<Wave> blocks;

    private ModeProcess(Wavenumber k, int count, IntFunction<Wave> block) {
        this.k = k;
        blocks = IntStream.range(0, count).mapToObj(block).toList();
    }

    /** {@code spread} is that of its {@link Wander}. */
    public static ModeProcess smooth(ReducedMode mode, double spread, double interval, long seed) {
        Wavenumber k = mode.k();

        return new ModeProcess(k, mode.blocks().size(), b -> {
            ReducedMode.Block block = mode.blocks().get(b);
            SmoothProcess process = SmoothProcess.of(block, k, Wander.damping(k, spread, mode.speed()), interval);
            return new Wave(
                    k,
                    new SmoothPath(
                            process, noises(k, b, seed), noise -> new Wander(spread, mode.speed(), interval, noise)),
                    block.expansion(),
                    process.toState(),
                    Wander.followed(spread, k.kz()));
        });
    }

    /** See {@link RoughPath}. */
    public static ModeProcess rough(ModeModel model, double interval, long seed) {
        return new ModeProcess(model.k(), model.blocks().size(), b -> {
            PolynomialBasis basis = (PolynomialBasis) model.blocks().get(b);
            Matrix toState = basis.toCoefficients().solve(Matrix.identity(basis.size()));
            return new Wave(
                    model.k(),
                    new RoughPath(
                            model.systems().get(b),
                            basis.toCoefficients(),
                            toState,
                            interval,
                            noises(model.k(), b, seed)),
                    basis.expansion(),
                    toState,
                    0);
        });
    }

    private static List<Noise> noises(Wavenumber k, int block, long seed) {
        return IntStream.range(0, k.multiplicity() / 2)
                .mapToObj(copy -> new Noise(seed, PURPOSE, k.blockIdentity(block), copy))
                .toList();
    }

    Wavenumber k() {
        return k;
    }

    List<Wave> blocks() {
        return blocks;
    }
}
