package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.io.array.SpectraFile;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.duct.DuctInputs;
import org.colorflow.setup.flow.MeasuredFlow;
import org.colorflow.setup.flow.MeasuredInputs;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.TableUnits;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.shaping.Shaping;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.LineSpectraPair;
import org.colorflow.store.StoredDuct;
import org.jspecify.annotations.Nullable;

/** Reads an inflow scenario and its files into a plan. */
public final class InflowReader {
    /** The span of a flow without spectra, and half the length of a volume of it, unless the user says. */
    private static final double USUAL_SPAN = Math.PI;

    /** A span this close to the data's is the data's, rounded. */
    private static final double SAME_SPAN = 2e-4;

    private static final double SIMILAR_REYNOLDS = 0.1;

    private final ScenarioFile source;
    private final ShapingRules rules;
    private final Workers workers;
    private final Monitor monitor;
    private final UserScales scales;

    public InflowReader(ScenarioFile source, ShapingRules rules, Workers workers, Monitor monitor) {
        this.source = source;
        this.rules = rules;
        this.workers = workers;
        this.monitor = monitor;
        source.refuseSnapshots();
        if (source.scenario().flow() == null) {
            throw source.problem("system", "inflow needs a flow, since a system has no geometry; use run or analyze");
        }
        scales = new UserScales(source, monitor);
    }

    /** With {@code own}, those points stand in for the scenario's. */
    public InflowPlan read(@Nullable Points own) {
        return read(own, null);
    }

    /** A series that is resumed brings the duct that it {@code kept}. */
    InflowPlan read(@Nullable Points own, @Nullable StoredDuct kept) {
        if (ProfileInputs.listedModes(source).stream().anyMatch(k -> k.kx() < 0 || k.kz() < 0)) {
            throw source.problem(
                    "model.modes",
                    "in a real field each mode brings its mirror images; list only kx and kz that are not negative");
        }
        source.guesses().forEach(guess -> monitor.warning(guess.toString()));
        MeshShaping ofWalls =
                rules instanceof MeshShaping today && DuctInputs.areWanted(source, scales, monitor) ? today : null;
        if (scales.foam() != null) {
            new CaseChecks(
                            scales.foam(),
                            source.scenario().inflow().points().patchName(),
                            requireNonNull(scales.shape()),
                            ofWalls != null)
                    .apply(source, monitor);
        }
        InletReader inlets = new InletReader(source, scales, own, monitor);
        InflowPlan plan = monitor.phase(
                "reading",
                () -> ofWalls != null
                        ? new DuctReader(source, scales, ofWalls, workers, monitor).read(own, kept)
                        : requireNonNull(source.scenario().flow()).statistics() == null
                                ? fromProfiles(inlets)
                                : rules.takesAsConstraints(source) ? fromConstraints(inlets) : fromSpectra(inlets));
        compareReynolds(plan.inlet());
        if (scales.foam() != null && plan.settings().format() == Scenario.InflowFormat.OPENFOAM) {
            new Destination(plan).compareTimes(scales.foam(), monitor);
        }
        return plan;
    }

    private InflowPlan fromSpectra(InletReader inlets) {
        MeasuredInputs.Read read = MeasuredInputs.read(source, workers, monitor);
        FlowData data = read.data();
        SpectraFile.Units own = read.units();
        Inlet inlet = inlets.read(
                data.mean(),
                new InletReader.Defaults(
                        data.period(Wavenumber::kx), data.period(Wavenumber::kz), false, InletReader.Units.of(own)));
        FlowData onSpan = onSpan(data, inlet.span());
        ModeSupply.warnIfWeak(onSpan, monitor);
        return new InflowPlan(
                new MeasuredFlow(own == null ? source : timed(source, inlet.frame()), onSpan, workers, monitor),
                rules.ofMeasured(source, onSpan, inlet),
                inlet,
                workers,
                null);
    }

    private InflowPlan fromProfiles(InletReader inlets) {
        ProfileInputs inputs = ProfileInputs.readForInlet(source, scales, monitor);
        MeanFlow mean = inputs.given().mean();
        TableUnits units = inputs.units();
        List<Wavenumber> listed = ProfileInputs.listedModes(source);
        Inlet inlet = inlets.read(
                mean,
                new InletReader.Defaults(
                        listed.isEmpty() ? 2 * USUAL_SPAN : Wavenumber.period(listed, Wavenumber::kx),
                        listed.isEmpty() ? USUAL_SPAN : Wavenumber.period(listed, Wavenumber::kz),
                        listed.isEmpty(),
                        units == null
                                ? InletReader.Units.NONE
                                : new InletReader.Units(units.size(), units.inflowFriction(), 0, units.hasSpeed())));
        return plan(
                timed(source, inlet.frame()),
                inputs.scaledTo(inlet.frame(), monitor),
                inlet,
                listed.isEmpty()
                        ? rules.ofProfiles(source, inputs, inlet)
                        : new ShapingRules.Choice(
                                ProfileFlow.Listed.of(listed),
                                Shaping.ofListed(rules.constants(mean.geometry()), mean)));
    }

    private InflowPlan fromConstraints(InletReader inlets) {
        MeasuredInputs.Constraints read = MeasuredInputs.asConstraints(source, monitor);
        LineSpectraPair spectra = requireNonNull(read.inputs().spectra());
        Inlet inlet = inlets.read(
                read.inputs().given().mean(),
                new InletReader.Defaults(
                        2 * Math.PI / spectra.alongX().k()[1],
                        2 * Math.PI / spectra.alongZ().k()[1],
                        true,
                        InletReader.Units.of(read.units())));
        return plan(timed(source, inlet.frame()), read.inputs(), inlet, rules.ofProfiles(source, read.inputs(), inlet));
    }

    private InflowPlan plan(ScenarioFile timed, ProfileInputs inputs, Inlet inlet, ShapingRules.Choice choice) {
        return new InflowPlan(
                new ProfileFlow(timed, inputs, choice.selection(), workers, monitor),
                choice.shaping(),
                inlet,
                workers,
                null);
    }

    private FlowData onSpan(FlowData inputs, double span) {
        double period = inputs.period(Wavenumber::kz);
        if (Math.abs(span / period - 1) <= SAME_SPAN) {
            return inputs;
        }
        if (!inputs.isRealField()) {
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

    private void compareReynolds(Inlet inlet) {
        double viscosity = scales.viscosity().orElse(Double.NaN);
        double reTau = inlet.frame().frictionVelocity() * inlet.frame().size() / viscosity;
        boolean matters = !inlet.geometry().takesWind() && inlet.reTau() < BuiltInProfiles.GREATEST_REYNOLDS;
        if (matters && Math.abs(reTau / inlet.reTau() - 1) > SIMILAR_REYNOLDS) {
            monitor.warning(
                    "your Reynolds number is Re_tau = " + Text.number(reTau) + " but the data's is "
                            + Text.number(inlet.reTau())
                            + "; the inflow keeps the data's profiles, so its wall layer will not fit yours. Check the velocity scale, or leave out flow.statistics and flow.re_tau to have profiles made for your flow");
        }
    }

    /** The usual times are meant in the flow's own unit. */
    static ScenarioFile timed(ScenarioFile source, Frame frame) {
        double unit = frame.timeUnit();
        Scenario.InflowSettings usual = source.scenario().inflow();
        return source.withDefaults(Map.of(
                "inflow.interval",
                Text.number(usual.interval() * unit, 2),
                "inflow.duration",
                Text.number(usual.duration() * unit, 2)));
    }
}
