package org.colorflow.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Arrays;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.array.NpySeries;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.io.foam.FoamSeries;
import org.colorflow.io.vtk.VtkSeries;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedModes;
import org.colorflow.model.ModelSize;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.ModeProcess;
import org.colorflow.synthesis.Points;
import org.colorflow.synthesis.Positions;
import org.jspecify.annotations.Nullable;

/** An inflow scenario, read and checked: the modes on the user's span, and the points in the user's frame. */
public record InflowPlan(
        Scenario.InflowSettings settings, FlowSource flow, InflowSetup setup, long fields, Workers workers) {
    /** A span this close to the data's is the data's, rounded. */
    private static final double SAME_SPAN = 2e-4;

    private static final double SIMILAR_REYNOLDS = 0.1;

    /** With {@code own}, those points stand in for the scenario's. */
    public static InflowPlan read(ScenarioFile source, @Nullable Points own, Workers workers, Monitor monitor) {
        if (source.scenario().flow() == null) {
            throw source.problem("system", "inflow needs a flow, since a system has no geometry; use run or analyze");
        }
        Scenario.InflowSettings settings = source.scenario().inflow();
        FlowData read = monitor.phase("reading", () -> FlowInputs.read(source, workers, monitor));
        if (read.modes().stream().anyMatch(mode -> mode.k().kx() < 0 || mode.k().kz() < 0)) {
            throw source.problem(
                    "model.modes",
                    "in a real field each mode brings its mirror images; list only kx and kz that are not negative");
        }
        Inlet inlet = Inlet.read(source, read);
        Frame frame = inlet.frame();
        Points points = own != null ? own : inlet.points();
        InflowSetup setup = new InflowSetup(
                read.mean(),
                frame,
                points,
                source.blaming("inflow.points", () -> Positions.of(read.geometry(), frame, points)),
                inlet.span(),
                settings.interval() / frame.timeUnit(),
                settings.mean(),
                settings.constantFlux());
        compareReynolds(settings, setup, monitor);
        return new InflowPlan(
                settings,
                new FlowSource(source, onSpan(source, read, inlet.span(), monitor), workers, monitor),
                setup,
                (long) Math.ceil(settings.duration() / settings.interval() - 1e-6) + 1,
                workers);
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

    private static void compareReynolds(Scenario.InflowSettings settings, InflowSetup setup, Monitor monitor) {
        Path foamCase = settings.points().openfoamCase();
        double viscosity = settings.viscosity() != null
                ? settings.viscosity()
                : foamCase == null ? Double.NaN : FoamPatch.viscosity(foamCase).orElse(Double.NaN);
        double reTau = setup.frame().frictionVelocity() * setup.frame().size() / viscosity;
        if (Math.abs(reTau / setup.mean().reTau() - 1) > SIMILAR_REYNOLDS) {
            monitor.warning(
                    "your Reynolds number is Re_tau = " + Text.number(reTau) + " but the data's is "
                            + Text.number(setup.mean().reTau())
                            + "; the inflow keeps the data's profiles, so its wall layer will not fit yours. Check the velocity scale, or use statistics nearer to your flow");
        }
    }

    public SeriesWriter writer(Path out) {
        return switch (settings.format()) {
            case NPY -> new NpySeries(out, setup.points(), settings.interval());
            case VTK -> new VtkSeries(out, setup.points(), settings.interval());
            case OPENFOAM ->
                FoamSeries.in(
                        requireNonNullElse(settings.points().openfoamCase(), out),
                        Inlet.patchName(settings),
                        setup.points(),
                        settings.interval(),
                        workers);
        };
    }

    /** With {@code seriesBytes} of fields still to be written. */
    public Footprint footprint(double seriesBytes) {
        ModelSize size = flow.size();
        int stretch = setup.stretch();
        double process = 8.0 * size.states() * (5 * (size.states() + 16) + 4 * stretch + 100);
        return Footprint.ofSolver(size, workers)
                .plus(
                        size.blocks() * process
                                + FluctuatingField.bytes(setup.positions(), size.states())
                                + 48.0 * stretch * setup.points().count(),
                        seriesBytes + 64.0 * size.blocks() * size.states());
    }

    /** A series at its first field, and the certificates of its models. */
    public record Started(InflowSeries series, Certificates certificates) {}

    public Started start() {
        CompletedModes<ModeProcess> done = flow.completer()
                .complete(
                        flow.data().modes(),
                        (problem, completion) ->
                                new ModeProcess(problem.model(completion), setup.interval(), settings.seed()));
        return new Started(new InflowSeries(setup, done.values(), workers), done.certificates());
    }
}
