package org.colorflow.channel;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.colorflow.linalg.Vectors;

/**
 * Spectra along one direction: for each ascending wavenumber, starting at zero, the stresses that ±k holds.
 */
public record LineSpectra(double[] k, List<StressProfiles> stresses) {
    /** Merges neighbours so that a bin is about {@code relativeWidth} of its wavenumber wide, which stays on the old grid. */
    public LineSpectra coarsened(double relativeWidth) {
        List<Double> centres = new ArrayList<>();
        List<StressProfiles> sums = new ArrayList<>();
        for (int from = 0, to = 1;
                from < k.length;
                from = to, to = Math.min(k.length, from + Math.max(1, (int) Math.round(from * relativeWidth)))) {
            centres.add(k[(from + to - 1) / 2]);
            sums.add(StressProfiles.sum(stresses.subList(from, to), n -> 1));
        }
        return new LineSpectra(centres.stream().mapToDouble(value -> value).toArray(), sums);
    }

    /**
     * The spectra at the heights of {@code totals}, and adding up to them. Each wavenumber's share is interpolated in
     * the logarithm of the distance from the wall.
     */
    public LineSpectra scaledTo(StressProfiles totals) {
        StressProfiles own = StressProfiles.sum(stresses, n -> 1);
        double[] from = Vectors.map(own.y(), y -> StrictMath.log(1 + y));
        int points = totals.y().length;
        List<StressProfiles> scaled = new ArrayList<>();
        for (StressProfiles line : stresses) {
            Map<Stress, double[]> real = new EnumMap<>(Stress.class);
            for (Stress stress : Stress.reported()) {
                double[] shares = Vectors.of(from.length, i -> line.of(stress)[i] / own.bound(stress, i));
                real.put(
                        stress,
                        Vectors.of(
                                points,
                                i -> totals.bound(stress, i)
                                        * Vectors.interpolate(from, shares, StrictMath.log(1 + totals.y()[i]))));
            }
            scaled.add(new StressProfiles(totals.y(), real, Map.of()));
        }
        SpectraEstimate.adjustSum(scaled, totals);
        return new LineSpectra(k, scaled);
    }
}
