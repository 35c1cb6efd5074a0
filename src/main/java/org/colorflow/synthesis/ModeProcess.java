package org.colorflow.synthesis;

import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Wavenumber;
import org.colorflow.synthesis.path.SmoothProcess;
import org.colorflow.synthesis.path.Wander;
import org.colorflow.synthesis.path.Wave;

/** A mode on its random path, which is stepped exactly from a draw of the steady state. */
public record ModeProcess(Wavenumber k, double gainOfW, List<Wave> blocks) {
    /** Sets these noise streams apart from an ensemble's. */
    private static final long PURPOSE = -1;

    static ModeProcess of(ModeSet.Mode mode, double memory, double interval, long seed, Summation summation) {
        Wavenumber k = mode.k();
        return new ModeProcess(
                k,
                mode.gainOfW(),
                IntStream.range(0, mode.blocks().size())
                        .mapToObj(b -> {
                            ModeSet.Block block = mode.blocks().get(b);
                            return Wave.of(
                                    k,
                                    SmoothProcess.of(block.generator(), block.frequency(), block.width(), interval),
                                    noises(k, b, seed),
                                    noise -> new Wander(mode.spread(), mode.speed(), memory, interval, noise),
                                    block.maps(),
                                    mode.followed(),
                                    summation.kernels());
                        })
                        .toList());
    }

    /** One for each copy of a block. */
    public static List<Noise> noises(Wavenumber k, int block, long seed) {
        return IntStream.range(0, k.multiplicity() / 2)
                .mapToObj(copy -> new Noise(seed, PURPOSE, k.blockIdentity(block), copy))
                .toList();
    }
}
