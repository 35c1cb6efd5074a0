package org.colorflow.scenario;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The section of a scenario for the analyze command. */
public record AnalysisSettings(
        @Doc("Lowest and highest frequency. Default: around the model's own")
        @Key(example = "[0, 100]", length = 2)
        @Nullable
        List<Double> omega,

        @Doc("Frequencies in that range") @Key(fallback = "201", min = 2, max = 10_000)
        int frequencies,

        @Doc("Frequencies of the principal responses. Default: the peak of the power spectral density")
        @Key(example = "[45]")
        @Nullable
        List<Double> responsesAt,

        @Doc("Values of gamma to sweep, for error and rank")
        @Key(example = "[2, 6, 18, 60]", min = 1e-15, max = 1e15)
        @Nullable
        List<Double> gammas) {}
