package org.colorflow.ensemble;

import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.colorflow.linalg.Vectors;
import org.hipparchus.distribution.continuous.NormalDistribution;

/**
 * A stream of standard normal numbers that depends only on its labels, on every JDK: xoshiro256++ (Blackman and Vigna
 * 2021) feeding McFarland's ziggurat (2016), both from Commons RNG.
 */
public final class Noise {
    private final NormalSource source;

    public Noise(long... labels) {
        long mixed = 0;
        for (long label : labels) {
            mixed = new SplitMix64(mixed ^ label).nextLong();
        }
        source = new NormalSource(new SplitMix64(mixed));
    }

    public void fill(double[] target, int start, int length) {
        source.fill(target, start, start + length);
    }

    /**
     * Numbers of unit variance that are only nearly normal, eight to a draw. They serve where thousands are summed before any is
     * seen, and up to seven more than {@code length} are written.
     */
    public void fillCoarsely(double[] target, int start, int length) {
        for (int i = start; i < start + length; i += 8) {
            long bits = source.next();
            for (int n = 0; n < 8; n++) {
                target[i + n] = Quantiles.VALUES[(int) (bits >>> (8 * n)) & 255];
            }
        }
    }

    /** The same numbers in single precision, and no more than {@code length}. */
    public void fillCoarsely(float[] target, int start, int length) {
        float[] values = Quantiles.SINGLE;
        int i = start;
        for (; i + 8 <= start + length; i += 8) {
            long bits = source.next();
            for (int n = 0; n < 8; n++) {
                target[i + n] = values[(int) (bits >>> (8 * n)) & 255];
            }
        }
        for (long bits = i < start + length ? source.next() : 0; i < start + length; i++, bits >>>= 8) {
            target[i] = values[(int) bits & 255];
        }
    }

    /** The normal distribution's 256 quantiles, scaled to unit variance. They are computed only once asked for. */
    private static final class Quantiles {
        static final double[] VALUES = compute();
        static final float[] SINGLE = Vectors.narrowed(VALUES, new float[VALUES.length]);

        private static double[] compute() {
            NormalDistribution normal = new NormalDistribution();
            double[] quantiles = Vectors.of(256, n -> (float) normal.inverseCumulativeProbability((n + 0.5) / 256));
            return Vectors.scaled(quantiles, 16 / Vectors.norm(quantiles));
        }
    }

    public byte[] save() {
        return ((RandomProviderDefaultState) source.saveState()).getState();
    }

    public void restore(byte[] saved) {
        source.restoreState(new RandomProviderDefaultState(saved));
    }
}
