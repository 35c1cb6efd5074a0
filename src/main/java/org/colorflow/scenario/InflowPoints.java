package org.colorflow.scenario;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.colorflow.flow.Spacing;
import org.jspecify.annotations.Nullable;

/** Where inflow is wanted. */
public record InflowPoints(
        @Doc("Grid points over the height; in a boundary layer, up to twice its thickness. Default: 64")
        @Key(example = "64", min = 1, max = 4096)
        @Nullable
        Integer ny,

        @Doc("Grid points across the span or an outline, or around a pipe. Default: 64")
        @Key(example = "64", min = 1, max = 4096)
        @Nullable
        Integer nz,

        @Doc("Grid points along x, for a volume. Default: 1") @Key(example = "1", min = 1, max = 4096) @Nullable
        Integer nx,

        @Doc("Of the grid in y, and over an outline in z too. Default: uniform") @Key(example = "uniform") @Nullable
        Spacing spacing,

        @Doc("A table or .npy file of x, y, z, in place of the grid")
        @Key(example = "points.csv", exists = true)
        @Nullable
        Path file,

        @Doc("An OpenFOAM case with a mesh, in place of the grid") @Key(example = "case", exists = true) @Nullable
        Path openfoamCase,

        @Doc("The patch of that case, or for an atmosphere a list of its sides. Default: inlet")
        @Key(example = "inlet", single = true)
        @Nullable
        List<String> patch) {
    public List<String> patchNames() {
        return requireNonNullElse(patch, List.of("inlet"));
    }

    /** The first, whose normal a direction counts from. */
    public String patchName() {
        return patchNames().get(0);
    }
}
