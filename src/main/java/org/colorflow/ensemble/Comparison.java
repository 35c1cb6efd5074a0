package org.colorflow.ensemble;

import org.colorflow.linalg.Vectors;

/**
 * One simulated profile beside what the scheme should give, what the model gives, and the data.
 *
 * @param scale the peak that errors are measured against
 * @param variance whether every entry is a mean square
 */
public record Comparison(
        String name,
        Estimate simulated,
        double[] scheme,
        double[] model,
        double[] data,
        double scale,
        boolean variance) {
    /** Entries this far below the peak hold only rounding, as at a wall. */
    private static final double NEGLIGIBLE = 1e-9;

    /** Where the data are NaN they say nothing, so the model stands in for them. */
    public Comparison {
        double[] given = data;
        data = Vectors.of(given.length, k -> Double.isNaN(given[k]) ? model[k] : given[k]);
    }

    double stepBias() {
        return Vectors.peak(Vectors.minus(scheme, model)) / scale;
    }

    double misfit() {
        return Vectors.peak(Vectors.minus(model, data)) / scale;
    }

    double samplingError() {
        return Vectors.peak(Vectors.minus(simulated.mean(), scheme)) / scale;
    }

    /** The widest 95% interval, each way. */
    double errorBar() {
        return simulated.criticalValue(0.05) * Vectors.peak(simulated.standardError()) / scale;
    }

    /** The largest deviation from the scheme's own value, in standard errors. */
    double largestScore() {
        return Vectors.peak(Vectors.of(scheme.length, k -> {
            double mean = simulated.mean()[k];
            // Mean squares are skewed: one that comes out low has too small an error bar, in the same proportion.
            double widening = variance && mean > 0 ? Math.max(1, scheme[k] / mean) : 1;
            return (mean - scheme[k]) / Math.max(widening * simulated.standardError()[k], NEGLIGIBLE * scale);
        }));
    }
}
