package org.colorflow.ensemble;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.colorflow.linalg.Vectors;

/**
 * Commons RNG's xoshiro256++ and ziggurat, with the 99% of draws that take one table look-up made in a loop of our own. That keeps
 * the state in registers, which doubles the speed, and gives the library's numbers to the bit.
 */
final class NormalSource extends XoShiRo256PlusPlus {
    private static final int PLAIN_LAYERS = 253;

    /** What the library multiplies a draw by in each layer, read off its own samples. */
    private static final double[] WIDTHS = Vectors.of(
            256,
            layer -> layer < PLAIN_LAYERS
                    ? ZigguratSampler.NormalizedGaussian.of(() -> (1L << 62) + layer)
                                    .sample()
                            / 0x1p62
                    : 0);

    private final ZigguratSampler.NormalizedGaussian sampler = ZigguratSampler.NormalizedGaussian.of(this);

    NormalSource(SplitMix64 seeds) {
        super(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
    }

    void fill(double[] target, int start, int end) {
        for (int i = fillPlain(target, start, end); i < end; i = fillPlain(target, i + 1, end)) {
            target[i] = sampler.sample();
        }
    }

    /** Stops before the first draw that needs more, and returns its place. */
    private int fillPlain(double[] target, int start, int end) {
        long a = state0;
        long b = state1;
        long c = state2;
        long d = state3;
        int i = start;
        for (; i < end; i++) {
            long bits = Long.rotateLeft(a + d, 23) + a;
            int layer = (int) bits & 255;
            if (layer >= PLAIN_LAYERS) {
                break;
            }
            target[i] = WIDTHS[layer] * (double) bits;
            long shifted = b << 17;
            c ^= a;
            d ^= b;
            b ^= c;
            a ^= d;
            c ^= shifted;
            d = Long.rotateLeft(d, 45);
        }
        state0 = a;
        state1 = b;
        state2 = c;
        state3 = d;
        return i;
    }
}
