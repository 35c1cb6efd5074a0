package org.colorflow.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.colorflow.linalg.Vectors;
import org.junit.jupiter.api.Test;

class NoiseTest {
    @Test
    void normalNumbersAreTheLibrarysToTheBit() {
        SplitMix64 seeds = new SplitMix64(3L);
        ZigguratSampler.NormalizedGaussian library = ZigguratSampler.NormalizedGaussian.of(
                new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong()));
        NormalSource source = new NormalSource(new SplitMix64(3L));
        double[] drawn = new double[200_000];
        for (int start = 0; start < drawn.length; start += 25) {
            source.fill(drawn, start, start + 25);
        }
        assertArrayEquals(Vectors.of(drawn.length, n -> library.sample()), drawn);
    }

    /** Eleven comparisons at five standard errors or more: a false alarm for 1 seed in 100,000. */
    @Test
    void coarseNumbersAreWhiteAndNearlyNormal() {
        int count = 1_000_000;
        double[] drawn = new double[count + 8];
        new Noise(1).fillCoarsely(drawn, 0, drawn.length);
        assertEquals(0, Vectors.sum(drawn) / count, 0.005);
        assertEquals(2.9, Vectors.sum(Vectors.map(drawn, value -> Math.pow(value, 4))) / count, 0.06);
        for (int lag = 0; lag <= 8; lag++) {
            assertEquals(lag == 0 ? 1 : 0, Vectors.dot(drawn, 0, drawn, lag, count) / count, 0.007);
        }
    }
}
