package org.colorflow.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.array.NpySeries;
import org.colorflow.io.foam.FoamSeries;
import org.colorflow.io.vtk.VtkSeries;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificates;
import org.colorflow.model.ModelSize;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.Evolution;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.ModeProcess;
import org.colorflow.synthesis.Points;
import org.colorflow.synthesis.Positions;
import org.jspecify.annotations.Nullable;

/** An inflow scenario, read and checked: the modes on the user's span, and the points in the user's frame. */
public record InflowPlan(FlowSource flow, InflowSetup setup, Workers workers) {
    /** The span of a flow without spectra, and half the length of a volume of it, unless the user says. */
    private static final double USUAL_SPAN = Math.PI;

    /** A span this close to the data's is the data's, rounded. */
    private static final double SAME_SPAN = 2e-4;

    private static final double SIMILAR_REYNOLDS = 0.1;

    /** With {@code own}, those points stand in for the scenario's. */
    public static InflowPlan read(ScenarioFile source, @Nullable Points own, Workers workers, Monitor monitor) {
        if (source.scenario().flow() == null) {
            throw source.problem("system", "inflow needs a flow, since a system has no geometry; use run or analyze");
        }
        Scenario.Flow flow = source.scenario().flow();
        UserScales scales = new UserScales(source, flow.geometry().geometry());
        if (ProfileInputs.listedModes(source).stream().anyMatch(k -> k.kx() < 0 || k.kz() < 0)) {
            throw source.problem(
                    "model.modes",
                    "in a real field each mode brings its mirror images; list only kx and kz that are not negative");
        }
        InflowPlan plan = monitor.phase(
                "reading",
                () -> flow.statistics() == null
                        ? fromProfiles(source, scales, own, workers, monitor)
                        : fromSpectra(source, scales, own, workers, monitor));
        compareReynolds(scales, plan.setup, monitor);
        return plan;
    }

    private static InflowPlan fromSpectra(
            ScenarioFile source, UserScales scales, @Nullable Points own, Workers workers, Monitor monitor) {
        FlowData data = MeasuredInputs.read(source, workers, monitor);
        Inlet inlet = Inlet.read(
                source,
                data.mean(),
                scales,
                new Inlet.Defaults(data.period(Wavenumber::kx), data.period(Wavenumber::kz), 1, 1));
        InflowSetup setup = setup(source, data.mean(), inlet, own);
        return new InflowPlan(
                new MeasuredFlow(source, onSpan(source, data, inlet.span(), monitor), workers, monitor),
                setup,
                workers);
    }

    private static InflowPlan fromProfiles(
            ScenarioFile given, UserScales scales, @Nullable Points own, Workers workers, Monitor monitor) {
        ProfileInputs inputs = ProfileInputs.read(given, scales, monitor);
        MeanFlow mean = inputs.given().mean();
        TableUnits units = inputs.units();
        List<Wavenumber> listed = ProfileInputs.listedModes(given);
        Inlet inlet = Inlet.read(
                given,
                mean,
                scales,
                new Inlet.Defaults(
                        listed.isEmpty() ? 2 * USUAL_SPAN : Wavenumber.period(listed, Wavenumber::kx),
                        listed.isEmpty() ? USUAL_SPAN : Wavenumber.period(listed, Wavenumber::kz),
                        units == null ? 1 : units.size(),
                        units == null ? 1 : units.frictionVelocity()));
        // The usual times are meant in the flow's own unit.
        double unit = inlet.frame().timeUnit();
        Scenario.InflowSettings usual = given.scenario().inflow();
        ScenarioFile source = given.withDefaults(Map.of(
                "inflow.interval",
                Text.number(usual.interval() * unit, 2),
                "inflow.duration",
                Text.number(usual.duration() * unit, 2)));
        InflowSetup setup = setup(source, mean, inlet, own);
        return new InflowPlan(
                new ProfileFlow(source, inputs, MeshModes.of(source, setup), workers, monitor), setup, workers);
    }

    private static InflowSetup setup(ScenarioFile source, MeanFlow mean, Inlet inlet, @Nullable Points own) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Frame frame = inlet.frame();
        Points points = own != null ? own : inlet.points();
        return new InflowSetup(
                mean,
                frame,
                points,
                source.blaming("inflow.points", () -> Positions.of(mean.geometry(), frame, points)),
                inlet.span(),
                settings.interval() / frame.timeUnit(),
                settings.mean(),
                settings.constantFlux());
    }

    public Scenario.InflowSettings settings() {
        return flow.source().scenario().inflow();
    }

    public long fields() {
        return (long) Math.ceil(settings().duration() / settings().interval() - 1e-6) + 1;
    }

    private static FlowData onSpan(ScenarioFile source, FlowData inputs, double span, Monitor monitor) {
        double period = inputs.period(Wavenumber::kz);
        if (Math.abs(span / period - 1) <= SAME_SPAN) {
            return inputs;
        }
        if (!inputs.physical()) {
            double[] waves = inputs.modes().stream()
                    .mapToDouble(mode -> mode.k().kz() * span / (2 * Math.PI))
                    .toArray();
            if (Arrays.stream(waves).anyMatch(count -> Math.abs(count - Math.rint(count)) > SAME_SPAN * count)) {
                monitor.warning(
                        "the listed modes are not periodic over your span; use modes: {energy_fraction: ...} to re-bin the spectrum onto it");
            }
            return inputs;
        }
        if (span < period / 20 || span > period * 20) {
            throw source.problem(
                    "inflow.span",
                    "the span is " + Text.number(span) + " half-heights but the data's is "
                            + Text.number(period)
                            + "; keep within a factor of 20, and check inflow.half_height and inflow.wall_normal");
        }
        monitor.note("re-binning the spectrum from a span of " + Text.number(period, 6) + " half-heights onto yours, "
                + Text.number(span, 6));
        // Rounding lets meshes that differ in their last digits share completions.
        return inputs.onSpan(
                (float) span,
                requireNonNull(requireNonNull(source.scenario().model().modes()).energyFraction()));
    }

    private static void compareReynolds(UserScales scales, InflowSetup setup, Monitor monitor) {
        double viscosity = scales.viscosity().orElse(Double.NaN);
        double reTau = setup.frame().frictionVelocity() * setup.frame().size() / viscosity;
        if (Math.abs(reTau / setup.mean().reTau() - 1) > SIMILAR_REYNOLDS) {
            monitor.warning(
                    "your Reynolds number is Re_tau = " + Text.number(reTau) + " but the data's is "
                            + Text.number(setup.mean().reTau())
                            + "; the inflow keeps the data's profiles, so its wall layer will not fit yours. Check the velocity scale, or leave out flow.statistics and flow.re_tau to have profiles made for your flow");
        }
    }

    public SeriesWriter writer(Path out) {
        Scenario.InflowSettings settings = settings();
        return switch (settings.format()) {
            case NPY -> new NpySeries(out, setup.points(), settings.interval());
            case VTK -> new VtkSeries(out, setup.points(), settings.interval());
            case OPENFOAM ->
                FoamSeries.in(
                        requireNonNullElse(settings.points().openfoamCase(), out),
                        settings.points().patchName(),
                        setup.points(),
                        settings.interval(),
                        workers);
        };
    }

    /** With {@code seriesBytes} of fields still to be written. */
    public Footprint footprint(double seriesBytes) {
        ModelSize size = flow.size();
        int stretch = setup.stretch();
        double process = 8.0 * size.states() * (5 * (size.states() + 16) + 4 * stretch + 100)
                // Modes that were completed together are all held at once, with their maps to coefficients.
                + (size.coefficients() > size.states()
                        ? 8.0 * size.coefficients() * (4 * stretch + 12 * size.states())
                        : 0);
        return Footprint.ofSolver(size, workers)
                .plus(
                        size.blocks() * process
                                + FluctuatingField.bytes(setup.positions(), size.coefficients())
                                + 48.0 * stretch * setup.points().count(),
                        seriesBytes + 64.0 * size.blocks() * size.states());
    }

    /** A series at its first field, with its models' data and certificates. */
    public record Started(InflowSeries series, FlowData data, Certificates certificates) {}

    public Started start(Evolution evolution) {
        ToDoubleFunction<Wavenumber> widths = flow.kxWidths();
        FlowSource.Kept<ModeProcess> kept = flow.complete(model -> new ModeProcess(
                setup.mean(),
                model,
                widths.applyAsDouble(model.k()),
                evolution,
                setup.interval(),
                settings().seed()));
        return new Started(
                new InflowSeries(setup, kept.modes().values(), workers),
                kept.data(),
                kept.modes().certificates());
    }
}
