package org.colorflow.setup.flow;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.colorflow.Lists;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.model.spectrum.MeshSpectrum;
import org.colorflow.model.spectrum.ModeBin;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.scenario.ModelSettings;
import org.jspecify.annotations.Nullable;

/**
 * Which of a flow's modes are wanted.
 *
 * @param smallestWavelength across the stream; empty for the whole spectrum, and for modes that are {@code listed} by name
 * @param mesh present if they are those of a solver's mesh
 */
public record Selection(
        ModeGrid grid,
        OptionalDouble smallestWavelength,
        boolean listed,
        @Nullable MeshSpectrum mesh) {
    public static Selection downTo(double smallestWavelength, ModeGrid grid) {
        return new Selection(grid, OptionalDouble.of(smallestWavelength), false, null);
    }

    public static Selection onMesh(double smallestWavelength, MeshSpectrum mesh) {
        return new Selection(mesh.grid(), OptionalDouble.of(smallestWavelength), false, mesh);
    }

    /** Each for a unit area of wavenumbers. */
    public static Selection of(List<Wavenumber> modes) {
        DoubleFunction<ModeBin.Band> unit = k -> new ModeBin.Band(k - 0.5, k, k + 0.5);
        List<ModeBin> bins = Lists.map(modes, k -> new ModeBin(unit.apply(k.kx()), unit.apply(k.kz())));
        return new Selection(new ModeGrid(bins, List.of(), List.of()), OptionalDouble.empty(), true, null);
    }

    /** For every command but inflow, whose modes follow its mesh. */
    public static Selection of(ModelSettings model, MeanFlow mean) {
        Double smallest = model.smallestWavelength();
        if (!model.listedModes().isEmpty()) {
            return of(model.listedModes());
        }
        return smallest == null
                ? new Selection(ModeGrid.whole(mean), OptionalDouble.empty(), false, null)
                : downTo(smallest, ModeGrid.coarse(mean, 2 * Math.PI / smallest));
    }
}
