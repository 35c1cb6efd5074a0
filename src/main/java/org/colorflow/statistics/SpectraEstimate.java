package org.colorflow.statistics;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * Two-dimensional spectra from one-dimensional ones. The product of the two is only a first guess, since it breaks
 * continuity at the largest scales. Alternating projections then move between statistics that have the measured sums
 * and statistics that a divergence-free field can hold, and end on the latter.
 */
public final class SpectraEstimate {
    /** Merging high wavenumbers keeps the count of completions in the hundreds at any Reynolds number. */
    private static final double STREAMWISE_BIN = 0.3;

    private static final double SPANWISE_BIN = 0.18;
    private static final int HEIGHTS = 64;
    private static final int SEPARABLE_ROUNDS = 10;
    private static final int ROUNDS = 70;

    private SpectraEstimate() {}

    /** {@code resolution} is that of the divergence-free fields. */
    public static Spectra of(LineSpectraPair measured, int resolution, Workers workers) {
        Geometry geometry = measured.profiles().geometry();
        double[] y = geometry.profileHeights(HEIGHTS);
        StressProfiles totals = measured.profiles().at(y);
        LineSpectra x = measured.alongX().coarsened(STREAMWISE_BIN).scaledTo(totals);
        LineSpectra z = measured.alongZ().coarsened(SPANWISE_BIN).scaledTo(totals);
        int nz = z.k().length;
        int count = x.k().length * nz;

        IntFunction<Wavenumber> k = m -> new Wavenumber(x.k()[m / nz], z.k()[m % nz]);
        // Mode 0 is the mean, which holds nothing; fit m is mode m + 1.
        List<SolenoidalFit> fits =
                workers.map(count - 1, m -> new SolenoidalFit(geometry, k.apply(m + 1), y, resolution));
        StressProfiles nothing = StressProfiles.sum(List.of(totals), term -> 0);
        Function<Boolean, List<StressProfiles>> achieved = realField -> workers.map(
                count,
                m -> m == 0
                        ? nothing
                        : fits.get(m - 1).stresses(realField ? k.apply(m).multiplicity() : 1));
        List<StressProfiles> alongX = x.stresses();
        List<StressProfiles> alongZ = z.stresses();
        List<StressProfiles> separable =
                workers.map(count, m -> m == 0 ? nothing : product(alongX.get(m / nz), alongZ.get(m % nz), totals));
        for (int round = 0; round < ROUNDS; round++) {
            List<StressProfiles> targets = round < SEPARABLE_ROUNDS ? separable : achieved.apply(true);
            workers.forEach(x.k().length, i -> adjustSum(targets.subList(i * nz, (i + 1) * nz), alongX.get(i)));
            workers.forEach(nz, j -> adjustSum(Lists.of(x.k().length, i -> targets.get(i * nz + j)), alongZ.get(j)));
            workers.forEach(
                    count - 1,
                    m -> fits.get(m).steer(targets.get(m + 1), k.apply(m + 1).multiplicity()));
        }
        return new Spectra(x.k(), z.k(), achieved.apply(false));
    }

    /** The separable variances; {@link #adjustSum} brings in uv. */
    private static StressProfiles product(StressProfiles x, StressProfiles z, StressProfiles totals) {
        return StressProfiles.reported(totals.geometry(), totals.y(), stress -> {
            double[] total = totals.of(stress);
            return Vectors.of(
                    HEIGHTS,
                    i -> stress.isVariance() && total[i] > 0 ? x.of(stress)[i] * z.of(stress)[i] / total[i] : 0);
        });
    }

    /** Changes the terms in place so that they add up to {@code wanted}, each in proportion to its size. */
    static void adjustSum(List<StressProfiles> terms, StressProfiles wanted) {
        for (Stress stress : Stress.reported()) {
            for (int i = 0; i < wanted.y().length; i++) {
                double sum = 0;
                double room = 0;
                for (StressProfiles term : terms) {
                    sum += term.of(stress)[i];
                    room += term.bound(stress, i);
                }
                for (int t = 0; t < terms.size() && room > 0; t++) {
                    terms.get(t).of(stress)[i] +=
                            (wanted.of(stress)[i] - sum) * terms.get(t).bound(stress, i) / room;
                }
            }
        }
    }
}
