package org.colorflow.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** What is asked of an analysis; a null leaves the choice to it. */
public record AnalysisRequest(
        @Nullable Range omega,
        int frequencies,
        @Nullable List<Double> responsesAt,
        @Nullable Double maxLag) {
    private static final int LAGS = 101;

    public record Range(double low, double high) {}

    double[] frequencies(Range usual) {
        Range range = requireNonNullElse(omega, usual);
        return Vectors.spaced(range.low, range.high, frequencies);
    }

    double[] lags(double usual) {
        return Vectors.spaced(0, requireNonNullElse(maxLag, usual), LAGS);
    }
}
