package org.colorflow.scenario;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A validated scenario. Its keys are these components' names in snake case. */
public record Scenario(
        @Doc("Heading of the report") @Key(example = "My channel") @Nullable
        String title,

        @Doc("A wall flow: its Reynolds number, and any statistics that you have") @Key @Nullable
        FlowSettings flow,

        @Doc("Your own linear system, in place of flow") @Key @Nullable
        OwnSystem system,

        @Doc("How the statistics become a model") @Key(fallback = "{}")
        ModelSettings model,

        @Doc("The simulation of the run command") @Key(fallback = "{}")
        EnsembleSettings ensemble,

        @Doc("The analyze command") @Key(fallback = "{}") AnalysisSettings analysis,
        @Doc("The inflow command") @Key(fallback = "{}") InflowSettings inflow,

        @Doc("For the spectra command, in place of all the rest") @Key @Nullable
        SnapshotSettings snapshots) {

    public record OwnSystem(
            @Doc("A .mat or .npz file with A, C (or L), E, G and optionally X")
            @Key(required = true, example = "system.mat", exists = true)
            Path file) {}
}
