package org.colorflow.synthesis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.colorflow.Lists;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.SingleKernels;
import org.colorflow.synthesis.path.SmoothProcess;
import org.colorflow.synthesis.path.Wander;
import org.colorflow.synthesis.path.Wave;

/** A mode on its random path, which is stepped exactly from a draw of the steady state. */
public record ModeProcess(Wavenumber k, double gainOfW, List<Wave> blocks) {
    /** Sets these noise streams apart from an ensemble's. */
    private static final long PURPOSE = -1;

    static ModeProcess of(
            ModeSet.Mode mode, double memory, double interval, long seed, Optional<SingleKernels> kernels) {
        Wavenumber k = mode.k();
        return new ModeProcess(k, mode.gainOfW(), Lists.of(mode.blocks().size(), b -> {
            ModeSet.Block block = mode.blocks().get(b);
            SmoothProcess process = SmoothProcess.of(block.generator(), block.frequency(), block.width(), interval);
            Function<Noise, Wander> wander = noise -> new Wander(mode.spread(), mode.speed(), memory, interval, noise);
            return Wave.of(k, process, noises(k, b, seed), wander, block.maps(), mode.followed(), kernels);
        }));
    }

    /** One for each copy of a block. */
    public static List<Noise> noises(Wavenumber k, int block, long seed) {
        return Lists.of(k.multiplicity() / 2, copy -> new Noise(seed, PURPOSE, k.blockIdentity(block), copy));
    }
}
