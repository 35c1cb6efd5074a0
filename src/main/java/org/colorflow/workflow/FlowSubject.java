package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.Closure;
import org.colorflow.channel.ModeModel;
import org.colorflow.channel.ModeProblem;
import org.colorflow.channel.ModeStatistics;
import org.colorflow.channel.Recipe;
import org.colorflow.channel.Resolutions;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.Certificates;
import org.colorflow.report.FlowLayout;
import org.colorflow.report.Layout;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;

/** Modes of a channel flow. */
final class FlowSubject implements Subject {
    private static final int PAPER_RESOLUTION = 127;
    /** About how far the mean of a spectrum's automatic resolutions lies above the least. */
    private static final double ABOVE_LEAST = 1.25;

    private static final int MAX_HEIGHTS = 2000;
    private static final int REHEARSED_MODES = 4;

    private final Job job;
    private final FlowInputs inputs;
    private final Recipe recipe;
    private final StressProfiles modelled;
    private final List<Layout.Probe> probes = new ArrayList<>();
    private final Measurements measurements;

    FlowSubject(Job job, FlowInputs inputs) {
        this.job = job;
        this.inputs = inputs;
        modelled = inputs.modelled();
        recipe = recipe(job.source(), modelled.real().keySet(), inputs.physical());
        int points = modelled.y().length;
        if (points > MAX_HEIGHTS) {
            throw job.source()
                    .problem(
                            "flow.statistics",
                            "it has " + points + " heights in a half channel; keep at most " + MAX_HEIGHTS);
        }
        List<Stress> stresses = Stress.reported();
        List<Measurements.Group> groups = new ArrayList<>();
        stresses.forEach(stress -> groups.add(new Measurements.Group(
                stress.label(), groups.size() * points, (groups.size() + 1) * points, modelled.scale(stress))));
        groups.add(new Measurements.Group("energy", 4 * points, 4 * points + 1, modelled.energy()));
        measurements = new Measurements(
                IntStream.range(0, 4 * points)
                        .map(k -> stresses.get(k / points).first() * points + k % points)
                        .toArray(),
                IntStream.range(0, 4 * points)
                        .map(k -> stresses.get(k / points).second() * points + k % points)
                        .toArray(),
                groups,
                placeProbes(),
                true);
    }

    private static Recipe recipe(ScenarioFile source, Set<Stress> available, boolean physical) {
        Scenario.Model model = source.scenario().model();
        List<Stress> match = model.match();
        if (match != null && !available.containsAll(match)) {
            throw source.problem(
                    "model.match",
                    "the statistics have only "
                            + available.stream().map(Stress::label).toList() + "; match no others");
        }
        int usual = physical || source.gives("model.resolution") ? Recipe.AUTOMATIC : PAPER_RESOLUTION;
        return new Recipe(
                Objects.requireNonNullElse(model.resolution(), usual),
                EnumSet.copyOf(
                        match != null
                                ? match
                                : model.preset().match().stream()
                                        .filter(available::contains)
                                        .toList()),
                Objects.requireNonNullElse(model.gamma(), model.preset().gamma()),
                Objects.requireNonNullElse(model.tolerance(), Recipe.USUAL_TOLERANCE),
                Objects.requireNonNullElse(model.gap(), Recipe.USUAL_GAP),
                model.eddyViscosity() == null ? model.preset().closure() : new Closure.Uniform(model.eddyViscosity()),
                model.filter(),
                model.noiseIntensity());
    }

    private int[] placeProbes() {
        Scenario.Autocorrelation wanted = job.scenario().ensemble().autocorrelation();
        Channel channel = inputs.channel();
        List<Scenario.Component> components = Objects.requireNonNullElse(
                wanted.components(),
                inputs.physical() ? List.of(Scenario.Component.U) : List.of(Scenario.Component.values()));
        if (wanted.yPlus() != null && Collections.max(wanted.yPlus()) > 1.01 * channel.reTau()) {
            throw job.source()
                    .problem(
                            "ensemble.autocorrelation.y_plus",
                            "the centre is at y+ = " + Text.number(channel.reTau()) + "; give heights up to that");
        }
        List<Double> heights = Objects.requireNonNullElse(
                wanted.yPlus(), inputs.physical() ? List.of(15.0) : List.of(15.0, 40.0, 100.0));
        double[] y = modelled.y();
        int[] rows = components.stream()
                .flatMapToInt(component -> heights.stream()
                        .mapToInt(yPlus ->
                                component.index() * y.length + Vectors.indexOfNearest(y, channel.heightOf(yPlus))))
                .distinct()
                .toArray();
        Arrays.stream(rows).forEach(row -> probes.add(FlowLayout.probe(channel, y, row)));
        return rows;
    }

    FlowInputs inputs() {
        return inputs;
    }

    Recipe recipe() {
        return recipe;
    }

    ModeCompleter completer() {
        return new ModeCompleter(job, inputs.channel(), recipe);
    }

    @Override
    public String description() {
        List<ModeStatistics> modes = inputs.modes();
        return "Channel flow at Re_τ = " + Text.number(inputs.channel().reTau()) + "; "
                + (modes.size() > 4
                        ? modes.size() + " modes"
                        : "k = "
                                + modes.stream()
                                        .map(mode -> mode.k().toString())
                                        .collect(Collectors.joining(", ")))
                + "; " + (recipe.resolution() == Recipe.AUTOMATIC ? "N chosen by misfit" : "N = " + recipe.resolution())
                + "; " + job.scenario().model().preset().name().toLowerCase(Locale.ROOT) + " preset";
    }

    @Override
    public void resolve(ObjectNode model) {
        if (recipe.resolution() != Recipe.AUTOMATIC) {
            model.put("resolution", recipe.resolution());
        }
        model.put("gamma", recipe.gamma()).put("tolerance", recipe.tolerance()).put("gap", recipe.gap());
        if (recipe.closure() instanceof Closure.Uniform uniform) {
            model.put("eddy_viscosity", uniform.share());
        }
        recipe.match().stream().map(Stress::label).forEach(model.putArray("match")::add);
    }

    @Override
    public Measurements measurements() {
        return measurements;
    }

    @Override
    public FlowLayout layout() {
        return new FlowLayout(inputs.channel(), inputs.whole(), inputs.outsideStresses(), probes);
    }

    @Override
    public double[] data() {
        return momentsOf(modelled);
    }

    /** A stress that the completion left free is not held against the data. */
    double[] momentsOf(StressProfiles profiles) {
        return DoubleStream.concat(
                        Stress.reported().stream()
                                .flatMapToDouble(stress -> Arrays.stream(profiles.orUnknown(stress))
                                        .map(value -> recipe.match().contains(stress) ? value : Double.NaN)),
                        DoubleStream.of(
                                recipe.match().containsAll(Stress.reported().subList(0, 3))
                                        ? profiles.energy()
                                        : Double.NaN))
                .toArray();
    }

    @Override
    public Size size() {
        int points = modelled.y().length;
        int observations = recipe.match().stream()
                .mapToInt(stress -> Math.min(points, ModeProblem.MAX_MATCHED_HEIGHTS)
                        * (modelled.imaginary().containsKey(stress) ? 2 : 1))
                .sum();
        return new Size(
                inputs.modes().size(),
                2,
                recipe.resolution() == Recipe.AUTOMATIC
                        ? (int) (ABOVE_LEAST
                                * Resolutions.least(inputs.channel().reTau()))
                        : recipe.resolution(),
                3 * points,
                observations);
    }

    @Override
    public double usualMaxLag(double sampleInterval) {
        return 1;
    }

    @Override
    public CompletedFlow complete() {
        ModeCompleter.Done<ModeModel> done = completer().complete(inputs.modes(), ModeProblem::model);
        return new CompletedFlow(job, this, done.values(), done.certificates());
    }

    @Override
    public Certificates completeShard() {
        List<ModeStatistics> modes = inputs.modes();
        return completer()
                .complete(
                        IntStream.range(0, modes.size())
                                .filter(job.shard()::holds)
                                .mapToObj(modes::get)
                                .toList(),
                        (problem, completion) -> true)
                .certificates();
    }

    @Override
    public int missing() {
        ModeCompleter completer = completer();
        return (int) inputs.modes().stream()
                .filter(mode -> !completer.isStored(mode))
                .count();
    }

    @Override
    public EnsembleModel rehearse() {
        List<ModeStatistics> modes = inputs.modes();
        int count = Math.min(REHEARSED_MODES, modes.size());
        return ensembleOf(job.workers()
                .map(count, m -> completer().rough(modes.get((2 * m + 1) * modes.size() / (2 * count)))));
    }

    EnsembleModel ensembleOf(List<ModeModel> models) {
        List<EnsembleModel.Part> parts = new ArrayList<>();
        for (ModeModel mode : models) {
            for (int b = 0; b < mode.systems().size(); b++) {
                parts.add(new EnsembleModel.Part(
                        mode.systems().get(b),
                        inputs.physical() ? mode.k().multiplicity() : 1,
                        mode.k().blockIdentity(b)));
            }
        }
        return new EnsembleModel(parts, measurements);
    }
}
