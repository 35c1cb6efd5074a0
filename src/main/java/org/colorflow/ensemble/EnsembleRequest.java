package org.colorflow.ensemble;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What is asked of an ensemble. A null leaves the choice to the {@link Planner}; with a target error, the duration is a cap. */
public record EnsembleRequest(
        int members,
        double duration,
        boolean stationaryStart,
        @Nullable Double spinUp,
        double sampleInterval,
        Scheme integrator,
        @Nullable Double dt,
        boolean leap,
        long seed,
        @Nullable Double targetError,
        DoubleUnaryOperator maxLagAtInterval) {}
