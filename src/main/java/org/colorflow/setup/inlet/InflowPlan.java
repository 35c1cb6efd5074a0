package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import org.colorflow.Monitor;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.io.Timeline;
import org.colorflow.io.array.StreamSeries;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModelSize;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.Installation;
import org.colorflow.setup.flow.FlowSource;
import org.colorflow.shaping.Shaping;
import org.colorflow.store.StoredDuct;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.Summation;
import org.jspecify.annotations.Nullable;

/**
 * An inflow scenario, read and checked, with no completion solved yet.
 *
 * @param duct present if the inlet has side walls; {@code flow} and {@code shaping} are then those of its first wall
 */
public record InflowPlan(
        FlowSource flow,
        Shaping shaping,
        Inlet inlet,
        Workers workers,
        @Nullable DuctPlan duct) {
    /** Those that hold no more digits than single precision has. */
    private static final Set<Scenario.InflowFormat> SINGLE_FORMATS =
            Set.of(Scenario.InflowFormat.STREAM, Scenario.InflowFormat.COUPLED, Scenario.InflowFormat.OPENFOAM);

    /** Enough for a report, where the solver draws the series itself. */
    private static final long TRIAL_FIELDS = 1000;

    /** With the usual constants. With {@code own}, those points stand in for the scenario's. */
    public static InflowPlan read(ScenarioFile source, @Nullable Points own, Workers workers, Monitor monitor) {
        return reader(source, workers, monitor).read(own);
    }

    /** For a series that is resumed, with the duct that it kept. */
    public static InflowPlan of(ScenarioFile source, StoredDuct kept, Workers workers, Monitor monitor) {
        return reader(source, workers, monitor).read(null, kept);
    }

    private static InflowReader reader(ScenarioFile source, Workers workers, Monitor monitor) {
        return new InflowReader(source, new MeshShaping(Installation.constants(monitor)), workers, monitor);
    }

    /** One for each model that is to be completed. */
    public List<InflowPlan> parts() {
        return duct == null ? List.of(this) : duct.walls();
    }

    /** One for each field that is stepped; a duct's walls may share a model. */
    public List<InflowPlan> stepped() {
        return duct == null
                ? parts()
                : duct.layout().fields().stream()
                        .map(field -> parts().get(field.model()))
                        .toList();
    }

    public String description() {
        return duct == null ? flow.description() : "Flow within side walls; " + duct.description();
    }

    public Scenario.InflowSettings settings() {
        return flow.source().scenario().inflow();
    }

    public InflowSetup setup() {
        return new InflowSetup(
                inlet,
                settings().interval() / inlet.frame().timeUnit(),
                settings().mean(),
                settings().constantFlux(),
                inlet.isWholeSection(),
                duct == null ? null : duct.layout());
    }

    public Timeline times() {
        return new Timeline(settings().start(), settings().interval());
    }

    public long fields() {
        return fieldsOver(settings().duration());
    }

    /** The number of a stream's first field. One with a header begins early, for a reader that interpolates. */
    public long firstStreamed() {
        Scenario.InflowSettings settings = settings();
        double reached =
                (requireNonNullElse(settings.streamFrom(), settings.start()) - settings.start()) / settings.interval();
        return Math.max(
                0, (long) Math.floor(reached + 1e-6) - (settings.streamHeader() ? StreamSeries.Header.LEAD : 0));
    }

    /** How many fields the command itself draws. */
    public long drawn() {
        return settings().format() == Scenario.InflowFormat.COUPLED ? Math.min(TRIAL_FIELDS, fields()) : fields();
    }

    /** A case's endTime may be as large as a double, and the count must not overflow. */
    long fieldsOver(double duration) {
        return (long) Math.min(1e18, Math.ceil(duration / settings().interval() - 1e-6)) + 1;
    }

    /** At its first field. */
    public InflowSeries series(ModeSet modes, boolean inEpochs) {
        return InflowSeries.of(
                setup(),
                modes,
                settings().seed(),
                settings().loop() ? fields() : 0,
                inEpochs ? summation() : Summation.RELEASED,
                workers);
    }

    /** The most that a block has in a series. */
    public int steppedStates() {
        return Math.min(flow.size().states(), shaping.mostStates());
    }

    /** With {@code seriesBytes} of fields still to be written. */
    public Footprint footprint(double seriesBytes) {
        Footprint all = Footprint.ofSolver(flow.size(), workers)
                .plus(
                        (duct == null
                                        ? FluctuatingField.bytes(
                                                inlet.positions(), flow.size().coefficients())
                                        : FluctuatingField.bytes(inlet.positions(), duct.layout()))
                                + 48.0 * setup().stretch() * inlet.points().count(),
                        seriesBytes);
        for (InflowPlan part : stepped()) {
            all = part.withModes(all);
        }
        return all;
    }

    private Footprint withModes(Footprint rest) {
        ModelSize size = flow.size();
        int states = steppedStates();
        // The maps to coefficients are held before the tilt, after it, and packed for each series.
        double process = 16.0
                        * states
                        * ((settings().loop() ? 8 : 6.5) * size.coefficients() + 0.5 * size.outputs() + 6 * states)
                // Modes that were completed together are all held at once.
                + (size.coefficients() > size.states()
                        ? 16.0 * size.states() * (3 * size.coefficients() + size.observations())
                        : 0);
        return rest.plus(size.blocks() * process, 64.0 * size.blocks() * size.states());
    }

    public Summation summation() {
        return SINGLE_FORMATS.contains(settings().format()) ? Summation.SINGLE : Summation.DOUBLE;
    }
}
