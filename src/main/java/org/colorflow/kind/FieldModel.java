package org.colorflow.kind;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.ensemble.Verdict;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificates;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.flow.FlowSource;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.Selection;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.ShapingRules;
import org.colorflow.shaping.Shaping;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.store.ModeSetCache;
import org.colorflow.store.PreparedInflow;

/** One field's flow, and how its modes are shaped. */
public record FieldModel(FlowSource flow, Shaping shaping) {
    /** Modes that hold less of the energy than this make a poor inflow. */
    static final double ENOUGH_ENERGY = 0.5;

    /** A mode set, with the data that its report is held against. */
    public record Supplied(PreparedInflow inflow, FlowData data) {}

    public static FieldModel of(InletReading in, Frame frame, ProfileInputs inputs, ShapingRules.Choice choice) {
        FlowSource flow = new ProfileFlow(in.timed(frame), inputs, choice.selection(), in.workers(), in.monitor());
        return new FieldModel(flow, choice.shaping());
    }

    /** Of the modes that the scenario lists, which are only smoothed, or else of those that the rules choose. */
    public static FieldModel of(
            InletReading in,
            ProfileInlet inlet,
            ProfileInputs inputs,
            ShapingConstants constants,
            Supplier<ShapingRules.Choice> rules) {
        List<Wavenumber> listed = in.source().model().listedModes();
        Shaping plain = new Shaping(constants, inlet.mean(), Map.of(), null, Stencil.EXACT);
        ShapingRules.Choice choice =
                listed.isEmpty() ? rules.get() : new ShapingRules.Choice(Selection.of(listed), plain);
        return of(in, inlet.inlet().frame(), inputs, choice);
    }

    /** The most that a block has in a series. */
    public int steppedStates() {
        return Math.min(flow.size().states(), shaping.mostStates());
    }

    /** Whether the cache has its modes. */
    public boolean isPrepared() {
        return key().filter(cache(Monitor.SILENT)::holds).isPresent();
    }

    private ModeSetCache cache(Monitor monitor) {
        return new ModeSetCache(
                Installation.store(flow.source().model()).target().resolve(ModeSetCache.FOLDER), monitor);
    }

    private Optional<String> key() {
        return flow.identity().map(key -> shaping.addTo(key).hex());
    }

    /** From the cache, or else from its completions. */
    Supplied modes(Workers workers, Monitor monitor) {
        ModeSetCache cache = cache(monitor);
        Optional<PreparedInflow> found = key().flatMap(cache::find);
        if (found.isPresent()) {
            monitor.count("store.hits", found.get().certificates().all().size());
            return recall(found.get(), monitor);
        }
        FlowSource.Kept<Shaping.Reduced> kept = flow.complete(shaping::reduce);
        Shaping.Shaped shaped = shaping.assemble(kept.modes().values(), workers, monitor);
        FlowData data = kept.data();
        Certificates certificates = kept.modes().certificates();
        PreparedInflow fresh =
                new PreparedInflow(shaped.modes(), shaped.misfit(), data.modes(), data.modelled(), certificates);
        key().ifPresent(key -> cache.keep(key, fresh));
        Installation.userCache().trim();
        return checked(fresh, data, monitor);
    }

    /** For a mode set that was read. */
    public Supplied recall(PreparedInflow inflow, Monitor monitor) {
        return checked(inflow, flow.recall(inflow), monitor);
    }

    private Supplied checked(PreparedInflow inflow, FlowData data, Monitor monitor) {
        if (inflow.misfit() > Verdict.MISFIT_LIMIT) {
            monitor.warning("tilting the spectrum moved the stresses by up to " + Text.percent(inflow.misfit())
                    + " of a peak; set inflow.tilt to false to keep them");
        }
        warnIfWeak(flow.source(), data, monitor);
        return new Supplied(inflow, data);
    }

    /** Of the data's own whole energy where they have one, and otherwise of the built-in profiles'. */
    static double heldShare(FlowData data) {
        double reTau = Math.max(BuiltInProfiles.LEAST_REYNOLDS, data.mean().reTau());
        StressProfiles whole =
                data.isRealField() ? data.whole() : new BuiltInProfiles(data.geometry(), reTau).stresses();
        return ModeStatistics.total(data.modes(), true).energy() / whole.energy();
    }

    public static void warnIfWeak(ScenarioFile source, FlowData data, Monitor monitor) {
        double share = heldShare(data);
        if (share < ENOUGH_ENERGY) {
            monitor.warning("these modes hold about " + Text.percent(share)
                    + " of the turbulence's energy, too little to feed a simulation; " + remedyForWeak(source, data));
        }
    }

    /** What the scenario says comes before what the mesh shows. */
    private static String remedyForWeak(ScenarioFile source, FlowData data) {
        if (data.totals() == null) {
            return "use the whole spectrum, with model.modes: {energy_fraction: 0.99} or with no modes and no statistics";
        }
        List<String> limits =
                Lists.filter(List.of("model.modes.smallest_wavelength", "inflow.cell_length"), source::gives);
        return limits.isEmpty()
                ? "refine the mesh along its wall, both across the flow and along it, or check inflow.cell_length"
                : "lower " + String.join(" or ", limits) + ", or refine the mesh";
    }
}
