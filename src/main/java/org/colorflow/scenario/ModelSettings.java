package org.colorflow.scenario;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.dynamics.Filter;
import org.colorflow.flow.Wavenumber;
import org.colorflow.model.Preset;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/** A scenario's section on how statistics become a model. */
public record ModelSettings(
        @Doc(
                "A list of [kx, kz], which are summed; with statistics, {energy_fraction: f}; without, {smallest_wavelength: l}")
        @Key(example = "[[2.5, 7]]")
        @Nullable
        Modes modes,

        @Doc("N, the states of a block. Default: 24 from profiles; with statistics, 127 for a list of modes, else auto")
        @Key(example = "48", word = "auto", min = 4, max = 400)
        @Nullable
        Integer resolution,

        @Doc("The paper's method, or levers calibrated on DNS correlations") @Key(fallback = "paper")
        Preset preset,

        @Doc("Share of Cess's eddy viscosity in A. Default: 0, or the calibrated rule")
        @Key(example = "0", word = "preset", min = 0, max = 10)
        @Nullable
        Double eddyViscosity,

        @Doc("The paper's Omega") @Key(fallback = "1", min = 1e-6, max = 1e6)
        double noiseIntensity,

        @Doc("Weight of the nuclear norm; for a flow, on data of unit energy. Default: the preset's")
        @Key(example = "18", min = 1e-15, max = 1e15)
        @Nullable
        Double gamma,

        @Doc("The stresses to match. Default: the preset's, as far as the data have them")
        @Key(example = "[uu, vv, ww, uv]")
        @Nullable
        List<Stress> match,

        @Doc(
                "Misfit as a share of each profile's peak. Default: 3e-3 from profiles, 1e-3 with statistics; 0, which is exact, for a system")
        @Key(example = "1e-3", min = 0, max = 1)
        @Nullable
        Double tolerance,

        @Doc("Certified relative duality gap at which the solver stops. Default: 5e-3; 1e-8 for a small system")
        @Key(example = "5e-3", min = 1e-10, max = 1)
        @Nullable
        Double gap,

        @Doc("How Z is factored into inputs") @Key(fallback = "split")
        Filter filter,

        @Doc("The folder of stored completions. Default: the shipped ones, then your cache")
        @Key(example = "completions")
        @Nullable
        Path completions) {
    public @Nullable Double smallestWavelength() {
        return modes == null ? null : modes.smallestWavelength();
    }

    public record Modes(
            @Doc("Pairs [kx, kz]") @Key(inline = true, length = 2, min = -1e5, max = 1e5) @Nullable
            List<List<Double>> list,

            @Doc("The share of each component's energy to hold") @Key(positive = true, max = 1) @Nullable
            Double energyFraction,

            @Doc(
                    "Across the stream, in the flow's own length. Default: twice the inflow's spacing, or the whole spectrum")
            @Key(min = 1e-7, max = 10)
            @Nullable
            Double smallestWavelength) {}

    /** None unless they are given as a list. */
    public List<Wavenumber> listedModes() {
        List<List<Double>> pairs = modes == null || modes.list == null ? List.of() : modes.list;
        return List.copyOf(new LinkedHashSet<>(Lists.map(pairs, k -> new Wavenumber(k.get(0), k.get(1)))));
    }
}
