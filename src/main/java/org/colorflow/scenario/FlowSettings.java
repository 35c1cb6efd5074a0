package org.colorflow.scenario;

import java.nio.file.Path;
import java.util.List;
import org.colorflow.flow.GeometryKind;
import org.jspecify.annotations.Nullable;

/** A scenario's section on its flow. */
public record FlowSettings(
        @Doc("The cross-section") @Key(fallback = "channel") GeometryKind geometry,

        @Doc("Friction Reynolds number; not needed where files, or the inflow's viscosity, size and velocity, give it")
        @Key(example = "186", min = 1, max = 1e6)
        @Nullable
        Double reTau,

        @Doc(
                "One table or a list, with y, U, and the stresses or k; for a duct, with z too. Default: the built-in profiles")
        @Key(example = "profiles.csv", exists = true, single = true)
        @Nullable
        List<Path> profiles,

        @Doc("Names for the leading columns of a table of profiles that has no header")
        @Key(example = "[y, U, uu, vv, ww, uv]")
        @Nullable
        List<String> columns,

        @Doc("With statistics: a table with y and U, or cess")
        @Key(fallback = "cess", word = "cess", exists = true)
        @Nullable
        Path meanVelocity,

        @Doc(
                "A channel's spectra (.npz, .mat), one mode's table, or a folder of one-dimensional spectra; in place of profiles")
        @Key(example = "spectra.npz", exists = true)
        @Nullable
        Path statistics,

        @Doc("A DNS mode or a table of profiles that scores the model and never fits it")
        @Key(example = "reference.npz", exists = true)
        @Nullable
        Path reference,

        @Doc("With profiles: a channel's spectra, or a folder of one-dimensional ones, that inflow is to have")
        @Key(example = "spectra.npz", exists = true)
        @Nullable
        Path spectra,

        @Doc("The stresses come from an LES on such a mesh, so none is left to a subgrid model")
        @Key(fallback = "false")
        boolean resolved,

        @Doc("Of the wall or the ground, in your units; the standards take metres. Default: a smooth wall")
        @Key(example = "0.05", positive = true)
        @Nullable
        Double roughnessLength,

        @Doc("Of the mean, in degrees from the inlet's normal, anticlockwise seen from above. Default: the case's")
        @Key(example = "30", min = -360, max = 360)
        @Nullable
        Double direction,

        @Doc("For an atmosphere: the height at which the wind starts. Default: 0, or the case's with its wind")
        @Key(example = "8")
        @Nullable
        Double displacement,

        @Doc("For an atmosphere: a standard's wind, in place of profiles") @Key @Nullable
        WindSettings wind,

        @Doc("For an atmosphere: the table that the correct command wrote, by which the inlet's wind is raised")
        @Key(example = "correction.csv", exists = true)
        @Nullable
        Path correction,

        @Doc("Of a free stream: the rms of u over the speed. Default: from the case's k")
        @Key(example = "0.05", positive = true, max = 100)
        @Nullable
        Double intensity,

        @Doc(
                "Of a free stream: the longitudinal integral length, in your units. Default: from the case's epsilon or omega")
        @Key(example = "0.03", positive = true)
        @Nullable
        Double lengthScale,

        @Doc("The distance from the inlet at which that intensity is wanted. Default: 0")
        @Key(example = "0.5", min = 0)
        @Nullable
        Double intensityAt,

        @Doc("Of a free stream: a table of k and E(k), in place of the intensity and the length")
        @Key(example = "grid.csv", exists = true)
        @Nullable
        Path spectrum) {}
