package org.colorflow.synthesis.path;

import java.util.Arrays;
import java.util.List;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.SingleKernels;

/** One thread's room for adding up waves: their states as they are and times kx, and each component's sums, in either precision. */
public final class WaveSums {
    final double[] plain;
    final double[] weighted;
    final float[] singlePlain;
    final float[] singleWeighted;
    final float[][] singleSums;
    private final double[][] sums;
    private final int[] strides;
    private final boolean single;

    /** For so many sections, at most, of waves with so many states. */
    public WaveSums(int[] strides, int sections, int states, boolean single) {
        this.strides = strides;
        this.single = single;
        int room = 2 * sections * Math.max(2 * states, Math.max(strides[0], strides[1])) + SingleKernels.SPARE;
        plain = new double[single ? 0 : room];
        weighted = new double[plain.length];
        sums = new double[3][room];
        singlePlain = new float[single ? room : 0];
        singleWeighted = new float[singlePlain.length];
        singleSums = new float[3][singlePlain.length];
    }

    /** Replaces the sums by those of some waves, and steps their paths through the sections' times. */
    public void sum(List<Wave> waves, Sections sections) {
        replace(sections.count(), () -> waves.forEach(wave -> wave.addTo(this, sections)));
    }

    /** The same for one wave, whose two copies at each time are sections of their own. {@code kx} gets their wavenumbers along x. */
    public void separate(Wave wave, Sections sections, double[] kx) {
        replace(2 * sections.times(), () -> wave.addApart(this, sections, kx));
    }

    private void replace(int sections, Runnable adding) {
        int vectors = PackedMatrix.paddedCount(2 * sections);
        for (int c = 0; c < 3; c++) {
            if (single) {
                Arrays.fill(singleSums[c], 0, vectors * strides[c], 0);
            } else {
                Arrays.fill(sums[c], 0, vectors * strides[c], 0);
            }
        }
        adding.run();
        for (int c = 0; single && c < 3; c++) {
            widen(singleSums[c], sums[c], vectors * strides[c]);
        }
    }

    private static void widen(float[] from, double[] to, int length) {
        for (int n = 0; n < length; n++) {
            to[n] = from[n];
        }
    }

    /** A component's sums: for each section its real and its imaginary part, a {@link #stride} apart. */
    public double[] of(int component) {
        return sums[component];
    }

    int stride(int component) {
        return strides[component];
    }
}
