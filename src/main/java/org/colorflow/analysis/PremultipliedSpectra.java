package org.colorflow.analysis;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.colorflow.ensemble.Comparison;
import org.colorflow.statistics.Stress;

/**
 * One-dimensional spectra along x or z, times their wavenumber. Arrays are indexed wavenumber · heights + height.
 *
 * @param results the simulation's, for each reported stress
 * @param data the same from all the data's modes
 */
public record PremultipliedSpectra(
        String direction, double[] k, double[] y, Map<Stress, Comparison> results, Map<Stress, double[]> data) {
    public Comparison result(Stress stress) {
        return requireNonNull(results.get(stress));
    }

    public double[] data(Stress stress) {
        return requireNonNull(data.get(stress));
    }
}
