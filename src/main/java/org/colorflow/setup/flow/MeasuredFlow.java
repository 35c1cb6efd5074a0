package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificates;
import org.colorflow.model.Closure;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModes;
import org.colorflow.model.FlowMoments;
import org.colorflow.model.ModeModel;
import org.colorflow.model.ModeProblem;
import org.colorflow.model.ModelSize;
import org.colorflow.model.Recipe;
import org.colorflow.model.ResolutionLadder;
import org.colorflow.scenario.ModelSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.Requests;
import org.colorflow.setup.SolverSettings;
import org.colorflow.solving.ModeCompleter;
import org.colorflow.solving.StoredSolver;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.store.PreparedInflow;
import org.colorflow.store.Shard;

/** A flow whose modes are completed one by one, each from its own statistics. */
public final class MeasuredFlow implements FlowSource {
    private static final int PAPER_RESOLUTION = 127;
    /** About how far the mean of a spectrum's automatic resolutions lies above the least. */
    private static final double ABOVE_LEAST = 1.25;

    private static final int MAX_HEIGHTS = 2000;
    private static final int REHEARSED_MODES = 4;

    private final ScenarioFile source;
    private final ModelSettings model;
    private final FlowData data;
    private final Workers workers;
    private final StoredSolver solver;
    private final Recipe recipe;
    private final FlowMoments moments;

    public MeasuredFlow(ScenarioFile source, FlowData data, Workers workers, Monitor monitor) {
        this.source = source;
        this.data = data;
        this.workers = workers;
        model = source.model();
        solver = new StoredSolver(Installation.store(model), monitor);
        StressProfiles modelled = data.modelled();
        recipe = recipe(source, modelled.real().keySet(), data.isRealField());
        int points = modelled.y().length;
        source.require(
                points <= MAX_HEIGHTS,
                "flow.statistics",
                "it has " + points + " heights in a half channel; keep at most " + MAX_HEIGHTS);
        moments = FlowMoments.of(
                modelled, recipe.match(), Requests.probes(source, data.mean(), modelled.y(), data.isRealField()));
    }

    private static Recipe recipe(ScenarioFile source, Set<Stress> available, boolean realField) {
        ModelSettings model = source.model();
        List<Stress> match = model.match();
        if (match != null && !available.containsAll(match)) {
            String cause = "the statistics have only " + Lists.map(available, Stress::label) + "; match no others";
            throw source.problem("model.match", cause);
        }
        int usual = realField || source.gives("model.resolution") ? Recipe.AUTOMATIC : PAPER_RESOLUTION;
        int resolution = requireNonNullElse(model.resolution(), usual);
        EnumSet<Stress> matched = EnumSet.copyOf(
                match != null ? match : Lists.filter(model.preset().match(), available::contains));
        double gamma = requireNonNullElse(model.gamma(), model.preset().gamma());
        double tolerance = requireNonNullElse(model.tolerance(), Recipe.USUAL_TOLERANCE);
        double gap = requireNonNullElse(model.gap(), Recipe.USUAL_GAP);
        Closure closure =
                model.eddyViscosity() == null ? model.preset().closure() : new Closure.Uniform(model.eddyViscosity());
        return new Recipe(resolution, matched, gamma, tolerance, gap, closure, model.filter(), model.noiseIntensity());
    }

    @Override
    public ScenarioFile source() {
        return source;
    }

    private ModeCompleter completer() {
        return new ModeCompleter(data.mean(), data.origin(), recipe, solver, workers);
    }

    @Override
    public String description() {
        return FlowSource.describe(data.mean(), Lists.map(data.modes(), ModeStatistics::k))
                + "; " + (recipe.resolution() == Recipe.AUTOMATIC ? "N chosen by misfit" : "N = " + recipe.resolution())
                + "; " + model.preset().name().toLowerCase(Locale.ROOT) + " preset";
    }

    @Override
    public SolverSettings settings() {
        return new SolverSettings.OfModes(recipe);
    }

    @Override
    public Measurements measurements() {
        return moments.measurements();
    }

    @Override
    public ModelSize size() {
        StressProfiles modelled = moments.target();
        int points = modelled.y().length;
        int observations = recipe.match().stream()
                .mapToInt(stress -> Math.min(points, ModeProblem.MAX_MATCHED_HEIGHTS)
                        * (modelled.imaginary().containsKey(stress) ? 2 : 1))
                .sum();
        int states = recipe.resolution() == Recipe.AUTOMATIC
                ? (int) (ABOVE_LEAST * ResolutionLadder.least(data.mean().reTau()))
                : recipe.resolution();
        return new ModelSize(data.modes().size(), data.geometry().blocks(), states, states, 3 * points, observations);
    }

    @Override
    public double usualMaxLag(double sampleInterval) {
        return 1;
    }

    @Override
    public CompletedFlow complete() {
        return complete(recipe, data.modes());
    }

    @Override
    public CompletedFlow completeWith(double gamma) {
        Stream<ModeStatistics> lead =
                data.modes().stream().filter(mode -> data.references().isLead(mode.k()));
        return complete(recipe.with(gamma, recipe.closure()), lead.limit(1).toList());
    }

    private CompletedFlow complete(Recipe chosen, List<ModeStatistics> modes) {
        CompletedModes<ModeModel> done = new ModeCompleter(data.mean(), data.origin(), chosen, solver, workers)
                .complete(modes, ModeProblem::model);
        return CompletedFlow.of(data, moments, done.values(), done.certificates());
    }

    @Override
    public <T> Kept<T> complete(Function<ModeModel, T> keep) {
        return new Kept<>(
                data,
                completer().complete(data.modes(), (problem, completion) -> keep.apply(problem.model(completion))));
    }

    @Override
    public Optional<Digest> identity() {
        return data.isRealField() ? completer().identity(data.modes()) : Optional.empty();
    }

    @Override
    public FlowData recall(PreparedInflow inflow) {
        completer().finished(inflow.certificates().all(), System.nanoTime());
        return data;
    }

    private Sharded reloading() {
        ModeCompleter completer = completer();
        List<Wavenumber> k = Lists.map(data.modes(), ModeStatistics::k);
        EnsembleModel ensemble =
                moments.ensembleOf(k, m -> completer.reload(data.modes().get(m)), data.isRealField());
        return new Sharded(ensemble, complete(Shard.WHOLE));
    }

    @Override
    public Optional<Supplier<Sharded>> modeByMode() {
        return Optional.of(this::reloading);
    }

    @Override
    public Certificates complete(Shard shard) {
        List<ModeStatistics> modes = data.modes();
        int[] held = Vectors.indices(modes.size(), shard::holds);
        List<ModeStatistics> own = Lists.of(held.length, n -> modes.get(held[n]));
        return completer().complete(own, (problem, completion) -> true).certificates();
    }

    @Override
    public int missing() {
        ModeCompleter completer = completer();
        return (int)
                data.modes().stream().filter(mode -> !completer.isStored(mode)).count();
    }

    @Override
    public EnsembleModel rehearse() {
        List<ModeStatistics> modes = data.modes();
        int count = Math.min(REHEARSED_MODES, modes.size());
        return moments.ensembleOf(
                workers.map(count, m -> completer().rough(modes.get((2 * m + 1) * modes.size() / (2 * count)))),
                data.isRealField());
    }
}
