package org.colorflow.ensemble;

import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A stream of standard normal numbers that depends only on its labels, on every JDK: xoshiro256++ (Blackman and Vigna
 * 2021) feeding McFarland's ziggurat (2016), both from Commons RNG.
 */
public final class Noise {
    private final XoShiRo256PlusPlus source;
    private final ZigguratSampler.NormalizedGaussian sampler;

    public Noise(long... labels) {
        long mixed = 0;
        for (long label : labels) {
            mixed = new SplitMix64(mixed ^ label).nextLong();
        }
        SplitMix64 seeds = new SplitMix64(mixed);
        source = new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
        sampler = ZigguratSampler.NormalizedGaussian.of(source);
    }

    public void fill(double[] target, int start, int length) {
        for (int i = start; i < start + length; i++) {
            target[i] = sampler.sample();
        }
    }

    public byte[] save() {
        return ((RandomProviderDefaultState) source.saveState()).getState();
    }

    public void restore(byte[] saved) {
        source.restoreState(new RandomProviderDefaultState(saved));
    }
}
