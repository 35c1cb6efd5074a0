package org.colorflow.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The section of a scenario for the spectra command. */
public record SnapshotSettings(
        @Doc("A pattern or a list of .npz, .npy, .mat, HDF5 or NetCDF-4 files, or an OpenFOAM case")
        @Key(required = true, single = true, example = "run/field*.npz")
        List<Path> files,

        @Doc("Kinematic, in the snapshots' units. Default: the case's")
        @Key(example = "1.5e-5", positive = true)
        @Nullable
        Double viscosity,

        @Doc("What the arrays are called, where that is not plain") @Key(fallback = "{}")
        ArrayNames names,

        @Doc(
                "The axes of the arrays; for OpenFOAM, which of the flow's the mesh's x, y and z are. Default: from the files")
        @Key(example = "zyx")
        @Nullable
        String order,

        @Doc("A file with x, y and z, or a folder with x.npy and its like. Default: each snapshot, or its folder")
        @Key(example = "grid.npz", exists = true)
        @Nullable
        Path grid,

        @Doc("How many of the first to leave out") @Key(fallback = "0", min = 0, max = 1e9)
        int skip,

        @Doc("Time between snapshots. Default: from their own times") @Key(example = "0.1", positive = true) @Nullable
        Double interval,

        @Doc("Pairs [kx, kz], in units of the half-height, to write reference files for")
        @Key(example = "[[2.5, 7]]", length = 2, min = 0, max = 1e5)
        @Nullable
        List<List<Double>> modes,

        @Doc("Default: from the slope of the mean at the walls") @Key(example = "0.05", positive = true) @Nullable
        Double frictionVelocity,

        @Doc("The top speed of a laminar profile that the files leave out") @Key(fallback = "0")
        double laminarSpeed) {
    public record ArrayNames(
            @Doc("The coordinate along the flow") @Key(example = "x") @Nullable
            String x,

            @Doc("The coordinate between the walls") @Key(example = "y") @Nullable
            String y,

            @Doc("The coordinate across the span") @Key(example = "z") @Nullable
            String z,

            @Doc("The velocity along x") @Key(example = "u") @Nullable
            String u,

            @Doc("The velocity along y") @Key(example = "v") @Nullable
            String v,

            @Doc("The velocity along z") @Key(example = "w") @Nullable
            String w,

            @Doc("One array of all three, in place of those") @Key(example = "velocity") @Nullable
            String velocity,

            @Doc("The snapshot's time") @Key(example = "t") @Nullable
            String time) {
        /** By key, for those that are given. */
        public Map<String, String> given() {
            return Keys.of(ArrayNames.class).stream()
                    .filter(entry -> entry.valueIn(this) != null)
                    .collect(Collectors.toMap(Keys.Entry::name, entry -> String.valueOf(entry.valueIn(this))));
        }
    }
}
