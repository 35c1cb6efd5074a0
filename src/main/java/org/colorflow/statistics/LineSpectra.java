package org.colorflow.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Lists;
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
        return new LineSpectra(Vectors.of(centres, value -> value), sums);
    }

    /**
     * The spectra at the heights of {@code totals}, and adding up to them. Each wavenumber's share is interpolated in
     * the logarithm of the distance from the wall.
     */
    public LineSpectra scaledTo(StressProfiles totals) {
        StressProfiles own = StressProfiles.sum(stresses, n -> 1);
        DoubleUnaryOperator logDistance = y -> StrictMath.log(totals.geometry().wallDistance(y));
        double[] from = Vectors.map(own.y(), logDistance);
        double[] to = Vectors.map(totals.y(), logDistance);
        List<StressProfiles> scaled = Lists.map(
                stresses,
                line -> StressProfiles.reported(totals.geometry(), totals.y(), stress -> {
                    double[] shares = Vectors.of(from.length, i -> line.of(stress)[i] / own.bound(stress, i));
                    return Vectors.of(
                            to.length, i -> totals.bound(stress, i) * Vectors.interpolate(from, shares, to[i]));
                }));
        SpectraEstimate.adjustSum(scaled, totals);
        return new LineSpectra(k, scaled);
    }

    /** The stresses from one wavenumber to another, with each line spread evenly over its bin and multiplied by a weight. */
    public StressProfiles between(double low, double high, DoubleUnaryOperator weight) {
        IntToDoubleFunction edge =
                n -> n == 0 ? 0 : n == k.length ? 1.5 * k[n - 1] - 0.5 * k[n - 2] : (k[n - 1] + k[n]) / 2;
        return StressProfiles.sum(
                stresses,
                n -> weight.applyAsDouble(k[n])
                        * Math.max(0, Math.min(high, edge.applyAsDouble(n + 1)) - Math.max(low, edge.applyAsDouble(n)))
                        / (edge.applyAsDouble(n + 1) - edge.applyAsDouble(n)));
    }
}
