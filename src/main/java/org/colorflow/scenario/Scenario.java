package org.colorflow.scenario;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.colorflow.dynamics.Filter;
import org.colorflow.ensemble.Scheme;
import org.colorflow.flow.GeometryKind;
import org.colorflow.flow.Spacing;
import org.colorflow.inlet.Axis;
import org.colorflow.model.Preset;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.wind.WindStandard;
import org.jspecify.annotations.Nullable;

/** A validated scenario. Its keys are these components' names in snake case. */
public record Scenario(
        @Key(doc = "Heading of the report", example = "My channel") @Nullable
        String title,

        @Key(doc = "A wall flow: its Reynolds number, and any statistics that you have") @Nullable
        Flow flow,

        @Key(doc = "Your own linear system, in place of flow") @Nullable
        OwnSystem system,

        @Key(doc = "How the statistics become a model", fallback = "{}")
        Model model,

        @Key(doc = "The simulation of the run command", fallback = "{}")
        EnsembleSettings ensemble,

        @Key(doc = "The analyze command", fallback = "{}") AnalysisSettings analysis,
        @Key(doc = "The inflow command", fallback = "{}") InflowSettings inflow,

        @Key(doc = "For the spectra command, in place of all the rest") @Nullable
        Snapshots snapshots) {

    public record Snapshots(
            @Key(
                    doc = "A pattern or a list of .npz, .npy, .mat, HDF5 or NetCDF-4 files, or an OpenFOAM case",
                    required = true,
                    single = true,
                    example = "run/field*.npz")
            List<Path> files,

            @Key(doc = "Kinematic, in the snapshots' units. Default: the case's", example = "1.5e-5", positive = true)
            @Nullable
            Double viscosity,

            @Key(doc = "What the arrays are called, where that is not plain", fallback = "{}")
            ArrayNames names,

            @Key(
                    doc =
                            "The axes of the arrays; for OpenFOAM, which of the flow's the mesh's x, y and z are. Default: from the files",
                    example = "zyx")
            @Nullable
            String order,

            @Key(
                    doc =
                            "A file with x, y and z, or a folder with x.npy and its like. Default: each snapshot, or its folder",
                    example = "grid.npz",
                    exists = true)
            @Nullable
            Path grid,

            @Key(doc = "How many of the first to leave out", fallback = "0", min = 0, max = 1e9)
            int skip,

            @Key(doc = "Time between snapshots. Default: from their own times", example = "0.1", positive = true)
            @Nullable
            Double interval,

            @Key(
                    doc = "Pairs [kx, kz], in units of the half-height, to write reference files for",
                    example = "[[2.5, 7]]",
                    length = 2,
                    min = 0,
                    max = 1e5)
            @Nullable
            List<List<Double>> modes,

            @Key(doc = "Default: from the slope of the mean at the walls", example = "0.05", positive = true) @Nullable
            Double frictionVelocity,

            @Key(doc = "The top speed of a laminar profile that the files leave out", fallback = "0")
            double laminarSpeed) {}

    public record ArrayNames(
            @Key(doc = "The coordinate along the flow", example = "x") @Nullable
            String x,

            @Key(doc = "The coordinate between the walls", example = "y") @Nullable
            String y,

            @Key(doc = "The coordinate across the span", example = "z") @Nullable
            String z,

            @Key(doc = "The velocity along x", example = "u") @Nullable
            String u,

            @Key(doc = "The velocity along y", example = "v") @Nullable
            String v,

            @Key(doc = "The velocity along z", example = "w") @Nullable
            String w,

            @Key(doc = "One array of all three, in place of those", example = "velocity") @Nullable
            String velocity,

            @Key(doc = "The snapshot's time", example = "t") @Nullable
            String time) {
        /** By key, for those that are given. */
        public Map<String, String> given() {
            return Keys.of(ArrayNames.class).stream()
                    .filter(entry -> entry.valueIn(this) != null)
                    .collect(Collectors.toMap(Keys.Entry::name, entry -> String.valueOf(entry.valueIn(this))));
        }
    }

    public record Flow(
            @Key(doc = "The cross-section", fallback = "channel")
            GeometryKind geometry,

            @Key(
                    doc =
                            "Friction Reynolds number; not needed where files, or the inflow's viscosity, size and velocity, give it",
                    example = "186",
                    min = 1,
                    max = 1e6)
            @Nullable
            Double reTau,

            @Key(
                    doc =
                            "One table or a list, with y, U, and the stresses or k; for a duct, with z too. Default: the built-in profiles",
                    example = "profiles.csv",
                    exists = true,
                    single = true)
            @Nullable
            List<Path> profiles,

            @Key(
                    doc = "Names for the leading columns of a table of profiles that has no header",
                    example = "[y, U, uu, vv, ww, uv]")
            @Nullable
            List<String> columns,

            @Key(
                    doc = "With statistics: a table with y and U, or cess",
                    fallback = "cess",
                    word = "cess",
                    exists = true)
            @Nullable
            Path meanVelocity,

            @Key(
                    doc =
                            "A channel's spectra (.npz, .mat), one mode's table, or a folder of one-dimensional spectra; in place of profiles",
                    example = "spectra.npz",
                    exists = true)
            @Nullable
            Path statistics,

            @Key(
                    doc = "A DNS mode or a table of profiles that scores the model and never fits it",
                    example = "reference.npz",
                    exists = true)
            @Nullable
            Path reference,

            @Key(
                    doc =
                            "With profiles: a channel's spectra, or a folder of one-dimensional ones, that inflow is to have",
                    example = "spectra.npz",
                    exists = true)
            @Nullable
            Path spectra,

            @Key(
                    doc = "The stresses come from an LES on such a mesh, so none is left to a subgrid model",
                    fallback = "false")
            boolean resolved,

            @Key(
                    doc = "Of the wall or the ground, in your units; the standards take metres. Default: a smooth wall",
                    example = "0.05",
                    positive = true)
            @Nullable
            Double roughnessLength,

            @Key(doc = "For an atmosphere: a standard's wind, in place of profiles") @Nullable
            WindSettings wind) {}

    public record WindSettings(
            @Key(doc = "ASCE 49-21, EN 1991-1-4 or IEC 61400-1", required = true, example = "eurocode")
            WindStandard standard,

            @Key(doc = "The mean speed at that height, in m/s", required = true, example = "10", min = 0.01, max = 1000)
            double speed,

            @Key(doc = "In metres; for IEC, that of the hub", fallback = "10", min = 0.01, max = 1e4)
            double height,

            @Key(
                    doc = "For IEC: 0.16, 0.14 or 0.12 for its classes A, B and C",
                    fallback = "0.14",
                    positive = true,
                    max = 1)
            double intensity) {}

    public record OwnSystem(
            @Key(
                    doc = "A .mat or .npz file with A, C (or L), E, G and optionally X",
                    required = true,
                    example = "system.mat",
                    exists = true)
            Path file) {}

    public record Model(
            @Key(
                    doc =
                            "A list of [kx, kz], which are summed; with statistics, {energy_fraction: f}; without, {smallest_wavelength: l}",
                    example = "[[2.5, 7]]")
            @Nullable
            Modes modes,

            @Key(
                    doc =
                            "N, the states of a block. Default: 24 from profiles; with statistics, 127 for a list of modes, else auto",
                    example = "48",
                    word = "auto",
                    min = 4,
                    max = 400)
            @Nullable
            Integer resolution,

            @Key(doc = "The paper's method, or levers calibrated on DNS correlations", fallback = "paper")
            Preset preset,

            @Key(
                    doc = "Share of Cess's eddy viscosity in A. Default: 0, or the calibrated rule",
                    example = "0",
                    word = "preset",
                    min = 0,
                    max = 10)
            @Nullable
            Double eddyViscosity,

            @Key(doc = "The paper's Omega", fallback = "1", min = 1e-6, max = 1e6)
            double noiseIntensity,

            @Key(
                    doc = "Weight of the nuclear norm; for a flow, on data of unit energy. Default: the preset's",
                    example = "18",
                    min = 1e-15,
                    max = 1e15)
            @Nullable
            Double gamma,

            @Key(
                    doc = "The stresses to match. Default: the preset's, as far as the data have them",
                    example = "[uu, vv, ww, uv]")
            @Nullable
            List<Stress> match,

            @Key(
                    doc =
                            "Misfit as a share of each profile's peak. Default: 3e-3 from profiles, 1e-3 with statistics; 0, which is exact, for a system",
                    example = "1e-3",
                    min = 0,
                    max = 1)
            @Nullable
            Double tolerance,

            @Key(
                    doc =
                            "Certified relative duality gap at which the solver stops. Default: 5e-3; 1e-8 for a small system",
                    example = "5e-3",
                    min = 1e-10,
                    max = 1)
            @Nullable
            Double gap,

            @Key(doc = "How Z is factored into inputs", fallback = "split")
            Filter filter,

            @Key(
                    doc = "The folder of stored completions. Default: the shipped ones, then your cache",
                    example = "completions")
            @Nullable
            Path completions) {
        public @Nullable Double smallestWavelength() {
            return modes == null ? null : modes.smallestWavelength();
        }
    }

    public record Modes(
            @Key(doc = "Pairs [kx, kz]", inline = true, length = 2, min = -1e5, max = 1e5) @Nullable
            List<List<Double>> list,

            @Key(doc = "The share of each component's energy to hold", positive = true, max = 1) @Nullable
            Double energyFraction,

            @Key(
                    doc =
                            "Across the stream, in the flow's own length. Default: twice the inflow's spacing, or the whole spectrum",
                    min = 1e-7,
                    max = 10)
            @Nullable
            Double smallestWavelength) {}

    public record EnsembleSettings(
            @Key(doc = "Independent realizations", fallback = "20", min = 1, max = 100_000)
            int members,

            @Key(doc = "Length of each, in h/u_tau; with target_error, the cap", fallback = "400", positive = true)
            double duration,

            @Key(doc = "The initial state", fallback = "rest")
            Start start,

            @Key(doc = "Time left out of the averages", fallback = "auto", word = "auto", min = 0) @Nullable
            Double spinUp,

            @Key(doc = "Time between samples", fallback = "0.01", min = 1e-9, max = 1e6)
            double sampleInterval,

            @Key(doc = "exact has no time-step error", fallback = "euler-maruyama")
            Scheme integrator,

            @Key(
                    doc = "The step; auto keeps its bias under 0.5% of each peak",
                    fallback = "auto",
                    word = "auto",
                    min = 1e-14,
                    max = 1e6)
            @Nullable
            Double dt,

            @Key(doc = "Compose the steps between samples into one; false takes every step", fallback = "true")
            boolean leap,

            @Key(
                    doc = "Step only this many of each block's strongest states; what is lost counts in the verdict",
                    example = "32",
                    word = "all",
                    min = 1,
                    max = 100000)
            @Nullable
            Integer states,

            @Key(doc = "The same seed gives the same tables", fallback = "1", min = -0x1p63, max = 0x1p63)
            long seed,

            @Key(
                    doc = "Run until the standard errors are this share of each peak",
                    example = "0.005",
                    positive = true,
                    max = 1)
            @Nullable
            Double targetError,

            @Key(doc = "Which autocovariances to gather", fallback = "{}")
            Autocorrelation autocorrelation) {}

    public enum Start {
        REST,
        STATIONARY
    }

    public record Autocorrelation(
            @Key(doc = "Default: all three, or u alone for a whole spectrum", example = "[u, v, w]") @Nullable
            List<Component> components,

            @Key(
                    doc =
                            "Heights, moved to the nearest points of the data. Default: 15, 40 and 100, or 15 for a whole spectrum",
                    example = "[15, 40, 100]",
                    positive = true)
            @Nullable
            List<Double> yPlus,

            @Key(
                    doc = "For a system: rows of C, counted from 0. Default: the first three",
                    example = "[0]",
                    min = 0,
                    max = 1e6)
            @Nullable
            List<Integer> outputs,

            @Key(
                    doc = "The longest lag. Default: 1 for a flow, and 100 samples for a system",
                    example = "1",
                    positive = true)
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

    public record AnalysisSettings(
            @Key(
                    doc = "Lowest and highest frequency. Default: around the model's own",
                    example = "[0, 100]",
                    length = 2)
            @Nullable
            List<Double> omega,

            @Key(doc = "Frequencies in that range", fallback = "201", min = 2, max = 10_000)
            int frequencies,

            @Key(
                    doc = "Frequencies of the principal responses. Default: the peak of the power spectral density",
                    example = "[45]")
            @Nullable
            List<Double> responsesAt,

            @Key(
                    doc = "Values of gamma to sweep, for error and rank",
                    example = "[2, 6, 18, 60]",
                    min = 1e-15,
                    max = 1e15)
            @Nullable
            List<Double> gammas) {}

    public record InflowSettings(
            @Key(doc = "Where to evaluate the field: a grid, a file, or a patch of an OpenFOAM case", fallback = "{}")
            InflowPoints points,

            @Key(doc = "Time between planes, in your units", fallback = "0.005", min = 1e-12)
            double interval,

            @Key(doc = "Length of the series, in your units; 0 gives one field", fallback = "10", min = 0)
            double duration,

            @Key(doc = "With format: stream, go on for as long as it is read", fallback = "false")
            boolean endless,

            @Key(doc = "The last plane is followed by the first, with no seam", fallback = "false")
            boolean loop,

            @Key(
                    doc =
                            "Move energy between streamwise waves, so that an LES recovers sooner; false keeps the spectrum",
                    fallback = "true")
            boolean tilt,

            @Key(
                    doc =
                            "Of the solver's first cell, along the flow. Default: the case's, or 1.3 times the spacing across the span",
                    example = "0.1",
                    positive = true)
            @Nullable
            Double cellLength,

            @Key(
                    doc =
                            "With format: stream, the time at which to take the series up, for a solver's restart. Default: start",
                    example = "5")
            @Nullable
            Double streamFrom,

            @Key(
                    doc = "With format: stream, begin with the points and the times, and three planes early",
                    fallback = "false")
            boolean streamHeader,

            @Key(doc = "Time of the first plane, in your units", fallback = "0")
            double start,

            @Key(
                    doc = "The same seed gives the same field, on the same mesh and with the same interval",
                    fallback = "1",
                    min = -0x1p63,
                    max = 0x1p63)
            long seed,

            @Key(
                    doc =
                            "NumPy arrays, OpenFOAM boundaryData, a VTK series, float32 on standard output, or the entry of colorflowInlet",
                    fallback = "npy")
            InflowFormat format,

            @Key(doc = "Include the mean profile", fallback = "true")
            boolean mean,

            @Key(doc = "Hold the flux through a plane constant, where the points' areas are known", fallback = "true")
            boolean constantFlux,

            @Key(
                    doc =
                            "Scale the mean so that the faces carry exactly the velocity times their area. Default: if the case gives the flux",
                    example = "true")
            @Nullable
            Boolean exactFlux,

            @Key(doc = "Also fill the OpenFOAM case's cells with the first field, as its initial U", fallback = "false")
            boolean initialField,

            @Key(doc = "Replace the boundaryData, and the initial U, that the case already has", fallback = "false")
            boolean overwrite,

            @Key(doc = "Of a channel. Default: from the patch, or 1", example = "1", positive = true) @Nullable
            Double halfHeight,

            @Key(doc = "Of an open channel. Default: from the patch, or 1", example = "1", positive = true) @Nullable
            Double depth,

            @Key(doc = "Of a boundary layer, to 99% of the free stream. Default: 1", example = "1", positive = true)
            @Nullable
            Double thickness,

            @Key(doc = "Of a pipe. Default: from the patch, or 1", example = "1", positive = true) @Nullable
            Double radius,

            @Key(
                    doc = "Of an atmosphere. Default: from the patch, a table's last height, or 400",
                    example = "400",
                    positive = true)
            @Nullable
            Double height,

            @Key(
                    doc = "Of a duct with no case: its walls' corners as [y, z]. A list of such lists makes holes",
                    example = "[[0, 0], [2, 0], [2, 6], [0, 6]]",
                    single = true,
                    length = 2)
            @Nullable
            List<List<List<Double>>> outline,

            @Key(
                    doc = "Of an atmosphere; nothing flows through sides that slip. Default: from the patch, or cyclic",
                    example = "cyclic")
            @Nullable
            Sides sides,

            @Key(
                    doc =
                            "A point on a channel's centre plane, a pipe's axis, or the only wall. Default: from the patch, or zero",
                    example = "[0, 0, 0]",
                    length = 3)
            @Nullable
            List<Double> origin,

            @Key(doc = "Direction of the flow. Default: into the patch, or x", example = "x") @Nullable
            Axis streamwise,

            @Key(
                    doc = "Direction away from the wall. Default: from the case's walls, or y; z for an atmosphere",
                    example = "y")
            @Nullable
            Axis wallNormal,

            @Key(
                    doc =
                            "The spanwise period. Default: the patch's width, the spectra's, or pi times the flow's length",
                    example = "3.1416",
                    positive = true)
            @Nullable
            Double span,

            @Key(doc = "Your velocity scale; give this or bulk_velocity. Default: 1", example = "1", positive = true)
            @Nullable
            Double frictionVelocity,

            @Key(doc = "The mean velocity over the cross-section", example = "15.7", positive = true) @Nullable
            Double bulkVelocity,

            @Key(doc = "Above a boundary layer", example = "20", positive = true) @Nullable
            Double freeStreamVelocity,

            @Key(
                    doc =
                            "Kinematic viscosity, which with a size and a velocity gives the Reynolds number. Default: the case's",
                    example = "0.0054",
                    positive = true)
            @Nullable
            Double viscosity) {
        /** The flow's unit of length, under whichever name its geometry has for it. */
        public @Nullable Double size() {
            return halfHeight != null
                    ? halfHeight
                    : depth != null ? depth : radius != null ? radius : height != null ? height : thickness;
        }

        /** The bulk or the free-stream velocity. */
        public @Nullable Double speed() {
            return bulkVelocity != null ? bulkVelocity : freeStreamVelocity;
        }
    }

    public record InflowPoints(
            @Key(
                    doc = "Grid points over the height; in a boundary layer, up to twice its thickness. Default: 64",
                    example = "64",
                    min = 1,
                    max = 4096)
            @Nullable
            Integer ny,

            @Key(
                    doc = "Grid points across the span or an outline, or around a pipe. Default: 64",
                    example = "64",
                    min = 1,
                    max = 4096)
            @Nullable
            Integer nz,

            @Key(doc = "Grid points along x, for a volume. Default: 1", example = "1", min = 1, max = 4096) @Nullable
            Integer nx,

            @Key(doc = "Of the grid in y, and over an outline in z too. Default: uniform", example = "uniform")
            @Nullable
            Spacing spacing,

            @Key(doc = "A table or .npy file of x, y, z, in place of the grid", example = "points.csv", exists = true)
            @Nullable
            Path file,

            @Key(doc = "An OpenFOAM case with a mesh, in place of the grid", example = "case", exists = true) @Nullable
            Path openfoamCase,

            @Key(doc = "The patch of that case. Default: inlet", example = "inlet") @Nullable
            String patch) {
        public String patchName() {
            return requireNonNullElse(patch, "inlet");
        }
    }

    public enum Sides {
        CYCLIC,
        SLIP
    }

    public enum InflowFormat {
        NPY,
        OPENFOAM,
        VTK,
        STREAM,
        COUPLED
    }
}
