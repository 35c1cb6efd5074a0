package org.colorflow.scenario;

import java.util.List;
import org.colorflow.ensemble.Scheme;
import org.jspecify.annotations.Nullable;

/** The section of a scenario for the run command. */
public record EnsembleSettings(
        @Doc("Independent realizations") @Key(fallback = "20", min = 1, max = 100_000)
        int members,

        @Doc("Length of each, in h/u_tau; with target_error, the cap") @Key(fallback = "400", positive = true)
        double duration,

        @Doc("The initial state") @Key(fallback = "rest") Start start,

        @Doc("Time left out of the averages") @Key(fallback = "auto", word = "auto", min = 0) @Nullable
        Double spinUp,

        @Doc("Time between samples") @Key(fallback = "0.01", min = 1e-9, max = 1e6)
        double sampleInterval,

        @Doc("exact has no time-step error") @Key(fallback = "euler-maruyama")
        Scheme integrator,

        @Doc("The step; auto keeps its bias under 0.5% of each peak")
        @Key(fallback = "auto", word = "auto", min = 1e-14, max = 1e6)
        @Nullable
        Double dt,

        @Doc("Compose the steps between samples into one; false takes every step") @Key(fallback = "true")
        boolean leap,

        @Doc("Step only this many of each block's strongest states; what is lost counts in the verdict")
        @Key(example = "32", word = "all", min = 1, max = 100000)
        @Nullable
        Integer states,

        @Doc("The same seed gives the same tables") @Key(fallback = "1", min = -0x1p63, max = 0x1p63)
        long seed,

        @Doc("Run until the standard errors are this share of each peak")
        @Key(example = "0.005", positive = true, max = 1)
        @Nullable
        Double targetError,

        @Doc("Which autocovariances to gather") @Key(fallback = "{}")
        Autocorrelation autocorrelation) {
    public enum Start {
        REST,
        STATIONARY
    }

    public record Autocorrelation(
            @Doc("Default: all three, or u alone for a whole spectrum") @Key(example = "[u, v, w]") @Nullable
            List<Component> components,

            @Doc(
                    "Heights, moved to the nearest points of the data. Default: 15, 40 and 100, or 15 for a whole spectrum")
            @Key(example = "[15, 40, 100]", positive = true)
            @Nullable
            List<Double> yPlus,

            @Doc("For a system: rows of C, counted from 0. Default: the first three")
            @Key(example = "[0]", min = 0, max = 1e6)
            @Nullable
            List<Integer> outputs,

            @Doc("The longest lag. Default: 1 for a flow, and 100 samples for a system")
            @Key(example = "1", positive = true)
            @Nullable
            Double maxLag) {}

    public enum Component {
        U,
        V,
        W;

        public int index() {
            return "UVW".indexOf(name());
        }
    }
}
