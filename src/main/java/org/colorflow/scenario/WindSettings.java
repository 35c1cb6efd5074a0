package org.colorflow.scenario;

import org.jspecify.annotations.Nullable;

/** A standard's wind. */
public record WindSettings(
        @Doc("ASCE 49-21, EN 1991-1-4, IEC 61400-1, or OpenFOAM's logarithmic mean")
        @Key(required = true, example = "eurocode")
        Standard standard,

        @Doc("The mean speed at that height, in m/s") @Key(required = true, example = "10", min = 0.01, max = 1000)
        double speed,

        @Doc("In metres; for IEC, that of the hub") @Key(fallback = "10", min = 1e-4, max = 1e4)
        double height,

        @Doc("For IEC: 0.16, 0.14 or 0.12 for its classes A, B and C") @Key(fallback = "0.14", positive = true, max = 1)
        double intensity,

        @Doc("For a model at 1:300, 300. All lengths and times are the model's. Default: full size")
        @Key(example = "300", min = 1, max = 1e5)
        @Nullable
        Double scale) {
    public enum Standard {
        ASCE,
        EUROCODE,
        IEC,
        LOG
    }
}
