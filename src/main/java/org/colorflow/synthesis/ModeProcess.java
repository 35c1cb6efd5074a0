package org.colorflow.synthesis;

import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Wavenumber;

/** A mode on its random path, which is stepped exactly from a draw of the steady state. */
public record ModeProcess(Wavenumber k, double gainOfW, List<Wave> blocks) {
    /** Sets these noise streams apart from an ensemble's. */
    private static final long PURPOSE = -1;

    static ModeProcess of(ModeSet.Mode mode, double memory, double interval, long seed) {
        Wavenumber k = mode.k();
        return new ModeProcess(
                k,
                mode.gainOfW(),
                IntStream.range(0, mode.blocks().size())
                        .mapToObj(b -> {
                            ModeSet.Block block = mode.blocks().get(b);
                            SmoothProcess process = SmoothProcess.of(block, interval);
                            SmoothPath path = new SmoothPath(
                                    process,
                                    noises(k, b, seed),
                                    noise -> new Wander(mode.spread(), mode.speed(), memory, interval, noise));
                            return new Wave(k, path, block.maps(), process.toState(), mode.followed());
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
