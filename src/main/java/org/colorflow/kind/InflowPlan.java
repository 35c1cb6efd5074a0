package org.colorflow.kind;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.colorflow.Lists;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.io.Timeline;
import org.colorflow.io.array.StreamSeries;
import org.colorflow.model.ModelSize;
import org.colorflow.scenario.InflowFormat;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.Provenance;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.statistics.FlowData;
import org.colorflow.store.Fingerprint;
import org.colorflow.store.PreparedInflow;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.Plane;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.Timing;

/**
 * An inflow scenario, read and checked, with no completion solved yet.
 *
 * @param source with the defaults that suit the inlet
 */
public record InflowPlan(InletKind kind, InletReading in, ScenarioFile source) {
    /** Enough for a report, where the solver draws the series itself. */
    private static final long TRIAL_FIELDS = 1000;

    /** No plane depends on these. The points stand for themselves, and a viscosity counts only where it is used. */
    private static final Set<String> MAY_CHANGE = Set.of(
            "inflow.duration",
            "inflow.endless",
            "inflow.stream_from",
            "inflow.stream_header",
            "inflow.overwrite",
            "inflow.initial_field",
            "inflow.viscosity",
            "inflow.points.openfoam_case");

    public static InflowPlan read(InletReading in, Function<InletReading, InletKind> reader) {
        ScenarioFile source = in.source();
        source.refuseSnapshots();
        String cause = "inflow needs a flow, since a system has no geometry; use run or analyze";
        source.require(source.scenario().flow() != null, "system", cause);
        source.require(
                source.model().listedModes().stream().allMatch(k -> k.kx() >= 0 && k.kz() >= 0),
                "model.modes",
                "in a real field each mode brings its mirror images; list only kx and kz that are not negative");
        source.guesses().forEach(guess -> in.monitor().warning(guess.toString()));
        InletKind kind = in.monitor().phase("reading", () -> reader.apply(in));
        ScenarioFile timed = kind.source();
        // HAWC2 adds a mean of its own.
        boolean isBox = source.inflow().format() == InflowFormat.HAWC2;
        return new InflowPlan(kind, in, isBox ? timed.withDefaults(Map.of("inflow.mean", "false")) : timed);
    }

    public Inlet inlet() {
        return kind.inlet();
    }

    public InflowSettings settings() {
        return source.inflow();
    }

    /** The scenario with all its defaults filled in. */
    public ObjectNode resolved() {
        return firstModel()
                .map(model -> model.flow().settings().resolve(source))
                .orElseGet(source::resolved);
    }

    /** What the series was asked to be, by the scenario or by its case, out of all that is {@code resolved}. */
    public Fingerprint fingerprint(ObjectNode resolved) {
        return Provenance.fingerprint(source, resolved, "inflow", MAY_CHANGE)
                .with("the loop's length", settings().loop() ? fields() + " planes" : "none");
    }

    /** What each plane holds. */
    public List<Plane.Quantity> quantities() {
        return List.of(Plane.Quantity.VELOCITY);
    }

    public Timeline times() {
        return new Timeline(settings().start(), settings().interval());
    }

    public long fields() {
        return fieldsOver(settings().duration());
    }

    /** A case's endTime may be as large as a double, and the count must not overflow. */
    public long fieldsOver(double duration) {
        return (long) Math.min(1e18, Math.ceil(duration / settings().interval() - 1e-6)) + 1;
    }

    /** The number of the first field that is asked for. A stream with a header begins early, for a reader that interpolates. */
    public long first() {
        InflowSettings settings = settings();
        double reached =
                (requireNonNullElse(settings.streamFrom(), settings.start()) - settings.start()) / settings.interval();
        return Math.max(
                0, (long) Math.floor(reached + 1e-6) - (settings.streamHeader() ? StreamSeries.Header.LEAD : 0));
    }

    /** How many fields the command itself draws, up to the end of its duration. */
    public long drawn() {
        return settings().format() == InflowFormat.COUPLED ? Math.min(TRIAL_FIELDS, fields()) : fields() - first();
    }

    /** A mode set, with the data of its first model, which the report is held against. */
    public record Modes(PreparedInflow inflow, Optional<FlowData> data) {}

    private Optional<FieldModel> firstModel() {
        return kind.models().stream().findFirst();
    }

    /** Every model's modes, in one set. */
    public Modes modes() {
        List<FieldModel.Supplied> each = Lists.map(kind.models(), model -> model.modes(in.workers(), in.monitor()));
        return new Modes(
                PreparedInflow.together(Lists.map(each, FieldModel.Supplied::inflow)),
                each.stream().findFirst().map(FieldModel.Supplied::data));
    }

    /** The data of a mode set that was read. */
    public Optional<FlowData> recall(PreparedInflow inflow) {
        return firstModel().map(model -> model.recall(inflow, in.monitor()).data());
    }

    /** Of a series that begins now. */
    public SeriesRecipe recipe(ModeSet modes) {
        return new SeriesRecipe(modes, kind.join(modes), placement(inlet()), timing(inlet()));
    }

    public Placement placement(Inlet inlet) {
        return Placement.of(inlet, settings().mean(), settings().constantFlux());
    }

    public Timing timing(Inlet inlet) {
        double interval = settings().interval() / inlet.frame().timeUnit();
        return Timing.of(interval, settings().seed(), settings().loop() ? fields() : 0);
    }

    /** With {@code seriesBytes} of fields still to be written. */
    public Footprint footprint(double seriesBytes) {
        Points points = inlet().points();
        InletKind.Work work = kind.work();
        double moreHeap = work.bytes() + 48.0 * Placement.batchOf(points) * points.count();
        Footprint all = firstModel()
                .map(model -> Footprint.ofSolver(model.flow().size(), in.workers()))
                .orElse(new Footprint(0, 0))
                .plus(moreHeap, seriesBytes + 100.0 * points.count());
        for (FieldModel field : work.stepped()) {
            ModelSize size = field.flow().size();
            int states = field.steppedStates();
            // The maps to coefficients are held before the tilt, after it, and packed for each series.
            double rows = (settings().loop() ? 8 : 6.5) * size.coefficients() + 0.5 * size.outputs() + 6 * states;
            double maps = 16.0 * states * rows;
            // Modes that were completed together are all held at once.
            int columns = 3 * size.coefficients() + size.observations();
            double joint = size.coefficients() > size.states() ? 16.0 * size.states() * columns : 0;
            double moreDisk = 16.0 * size.blocks() * states * (2 * size.coefficients() + states + 4);
            all = all.plus(size.blocks() * (maps + joint), moreDisk);
        }
        return all;
    }
}
