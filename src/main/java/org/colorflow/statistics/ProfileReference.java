package org.colorflow.statistics;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Another source's mean velocity or stresses at the heights {@code y}, to score results against. */
public record ProfileReference(
        double[] y,
        double @Nullable [] meanVelocity,
        @Nullable StressProfiles stresses,
        OptionalDouble reTau) {}
