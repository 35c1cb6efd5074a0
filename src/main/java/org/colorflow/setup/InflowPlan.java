package org.colorflow.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.Timeline;
import org.colorflow.io.array.NpySeries;
import org.colorflow.io.array.StreamSeries;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamSeries;
import org.colorflow.io.vtk.VtkSeries;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificates;
import org.colorflow.model.ModelSize;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.synthesis.Evolution;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.ModeProcess;
import org.colorflow.synthesis.Points;
import org.colorflow.synthesis.ReducedMode;
import org.colorflow.synthesis.TiltedSpectrum;
import org.colorflow.synthesis.Understanding;
import org.jspecify.annotations.Nullable;

/** An inflow scenario, read and checked: the modes on the user's span, and the points in the user's frame. */
public record InflowPlan(FlowSource flow, Understanding inlet, Workers workers) {
    /** Modes that hold less of the energy than this make a poor inflow. */
    private static final double ENOUGH_ENERGY = 0.5;

    /** The span of a flow without spectra, and half the length of a volume of it, unless the user says. */
    private static final double USUAL_SPAN = Math.PI;

    /** A span this close to the data's is the data's, rounded. */
    private static final double SAME_SPAN = 2e-4;

    private static final double SIMILAR_REYNOLDS = 0.1;
    private static final long MOST_LINKS = 5_000_000;

    /** Sets a loop's bridge apart from every series that a user is likely to seed. */
    private static final long BRIDGE_SEED = 0x5DEECE66D2B7E151L;

    /** With {@code own}, those points stand in for the scenario's. */
    public static InflowPlan read(ScenarioFile source, @Nullable Points own, Workers workers, Monitor monitor) {
        source.refuseSnapshots();
        if (source.scenario().flow() == null) {
            throw source.problem("system", "inflow needs a flow, since a system has no geometry; use run or analyze");
        }
        Scenario.Flow flow = source.scenario().flow();
        UserScales scales = new UserScales(source, monitor);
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
        compareReynolds(scales, plan.setup(), monitor);
        if (scales.foam() != null && plan.settings().format() == Scenario.InflowFormat.OPENFOAM) {
            plan.compareTimes(scales.foam(), monitor);
        }
        return plan;
    }

    private static InflowPlan fromSpectra(
            ScenarioFile source, UserScales scales, @Nullable Points own, Workers workers, Monitor monitor) {
        FlowData data = MeasuredInputs.read(source, workers, monitor);
        Inlet inlet = Inlet.read(
                source,
                data.mean(),
                scales,
                new Inlet.Defaults(data.period(Wavenumber::kx), data.period(Wavenumber::kz), false, 1, 1),
                own,
                monitor);
        FlowData onSpan = onSpan(source, data, inlet.span(), monitor);
        warnIfWeak(onSpan, monitor);
        Understanding understood = understanding(source, data.mean(), inlet);
        if (onSpan.physical() && source.scenario().inflow().tilt()) {
            MeshModes.adviseOnMeasuredTilt(understood.setup(), monitor);
        }
        return new InflowPlan(new MeasuredFlow(source, onSpan, workers, monitor), understood, workers);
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
                        listed.isEmpty(),
                        units == null ? 1 : units.size(),
                        units == null ? 1 : units.frictionVelocity()),
                own,
                monitor);
        // The usual times are meant in the flow's own unit.
        double unit = inlet.frame().timeUnit();
        Scenario.InflowSettings usual = given.scenario().inflow();
        ScenarioFile source = given.withDefaults(Map.of(
                "inflow.interval",
                Text.number(usual.interval() * unit, 2),
                "inflow.duration",
                Text.number(usual.duration() * unit, 2)));
        Understanding understood = understanding(source, mean, inlet);
        return new InflowPlan(
                new ProfileFlow(source, inputs, MeshModes.of(source, understood.setup()), workers, monitor),
                understood,
                workers);
    }

    private static Understanding understanding(ScenarioFile source, MeanFlow mean, Inlet inlet) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        PatchShape shape = inlet.shape();
        return new Understanding(
                new InflowSetup(
                        mean,
                        inlet.frame(),
                        inlet.points(),
                        inlet.positions(),
                        shape != null,
                        inlet.span(),
                        settings.interval() / inlet.frame().timeUnit(),
                        settings.mean(),
                        settings.constantFlux()),
                shape == null ? List.of() : shape.wallNames(),
                shape == null ? "" : shape.patch().mesh());
    }

    public InflowSetup setup() {
        return inlet.setup();
    }

    public Timeline times() {
        return new Timeline(settings().start(), settings().interval());
    }

    private void compareTimes(FoamCase foam, Monitor monitor) {
        double slack = 1e-6 * settings().interval();
        if (times().at(0) > foam.startTime() + slack) {
            monitor.warning("the series starts at t = " + times().label(0) + " but the case at "
                    + Text.number(foam.startTime(), 10) + ", which OpenFOAM refuses; set inflow.start");
        }
        if (!settings().loop() && times().at(fields() - 1) < foam.endTime() - slack) {
            monitor.warning("the series ends at t = " + times().label(fields() - 1) + " but the case runs to "
                    + Text.number(foam.endTime(), 10)
                    + ", and OpenFOAM would hold the last plane; set inflow.duration to "
                    + Text.number(foam.endTime() - settings().start(), 10));
        }
    }

    /** Against the data's own whole where they have one, and otherwise against the built-in profiles. */
    private static void warnIfWeak(FlowData data, Monitor monitor) {
        double whole = data.physical()
                ? data.whole().energy()
                : new BuiltInProfiles(
                                data.geometry(),
                                Math.max(
                                        BuiltInProfiles.LEAST_REYNOLDS,
                                        data.mean().reTau()))
                        .stresses()
                        .energy();
        double share = ModeStatistics.total(data.modes(), true).energy() / whole;
        if (share < ENOUGH_ENERGY) {
            monitor.warning(
                    "these modes hold about " + Text.percent(share)
                            + " of the turbulence's energy, too little to feed a simulation; "
                            + (data.totals() != null
                                    ? "use more points across the span"
                                    : "use the whole spectrum, with model.modes: {energy_fraction: 0.99} or with no modes and no statistics"));
        }
    }

    public Scenario.InflowSettings settings() {
        return flow.source().scenario().inflow();
    }

    public long fields() {
        return fieldsOver(settings().duration());
    }

    private long fieldsOver(double duration) {
        return (long) Math.min(1e18, Math.ceil(duration / settings().interval() - 1e-6)) + 1;
    }

    /** How many times a solver will read: more than {@link #fields} where a loop is repeated to its case's end. */
    private long fieldsToRead() {
        Path folder = settings().points().openfoamCase();
        double end = settings().loop() && folder != null ? new FoamCase(folder).endTime() : Double.NaN;
        long needed = end > settings().start()
                ? Math.max(fields(), fieldsOver(end - settings().start()))
                : fields();
        if (needed - fields() > MOST_LINKS) {
            throw flow.source()
                    .problem(
                            "inflow.loop",
                            "repeating it up to the case's endTime, " + Text.number(end) + ", takes over " + MOST_LINKS
                                    + " links; lower that time, or lengthen inflow.interval");
        }
        return needed;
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

    public SeriesWriter writer(Path out, OutputStream standardOutput) {
        Scenario.InflowSettings settings = settings();
        return switch (settings.format()) {
            case NPY -> new NpySeries(out, setup().points(), times());
            case STREAM -> new StreamSeries(out, setup().points(), standardOutput);
            case VTK -> new VtkSeries(out, setup().points(), times());
            case OPENFOAM ->
                FoamSeries.in(
                        requireNonNullElse(settings.points().openfoamCase(), out),
                        settings.points().patchName(),
                        setup().points(),
                        times(),
                        fieldsToRead() - fields(),
                        workers);
        };
    }

    /** The most that a block has in a series. */
    public int steppedStates() {
        int states = flow.size().states();
        return settings().tilt() ? Math.min(states, TiltedSpectrum.mostStates(setup().mean())) : states;
    }

    /** With {@code seriesBytes} of fields still to be written. */
    public Footprint footprint(double seriesBytes) {
        ModelSize size = flow.size();
        InflowSetup setup = setup();
        int stretch = setup.stretch();
        int states = steppedStates();
        // The maps to coefficients are held before the tilt, after it, and packed for each series.
        double process = 16.0
                        * states
                        * ((settings().loop() ? 8 : 6.5) * size.coefficients() + 0.5 * size.outputs() + 6 * states)
                // Modes that were completed together are all held at once.
                + (size.coefficients() > size.states()
                        ? 16.0 * size.states() * (3 * size.coefficients() + size.observations())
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

    public Started start(Evolution evolution, Monitor monitor) {
        InflowSetup setup = setup();
        long seed = settings().seed();
        if (evolution == Evolution.ROUGH) {
            FlowSource.Kept<ModeProcess> kept =
                    flow.complete(model -> ModeProcess.rough(model, setup.interval(), seed));
            return new Started(
                    new InflowSeries(setup, kept.modes().values(), evolution, workers),
                    kept.data(),
                    kept.modes().certificates());
        }
        FlowSource.Kept<ReducedMode> kept = flow.forInflow();
        warnIfWeak(kept.data(), monitor);
        ToDoubleFunction<Wavenumber> spreads = flow.spreads();
        LongFunction<List<ModeProcess>> modes = each -> workers.map(
                kept.modes().values(),
                mode -> ModeProcess.smooth(mode, spreads.applyAsDouble(mode.k()), setup.interval(), each));
        return new Started(
                settings().loop()
                        ? InflowSeries.looped(
                                setup, modes.apply(seed), modes.apply(seed ^ BRIDGE_SEED), fields(), workers)
                        : new InflowSeries(setup, modes.apply(seed), evolution, workers),
                kept.data(),
                kept.modes().certificates());
    }
}
