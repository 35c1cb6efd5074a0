package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.SplineSpace;
import org.colorflow.flow.Stencil;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificate;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.model.CompletedModes;
import org.colorflow.model.FlowMoments;
import org.colorflow.model.ModeModel;
import org.colorflow.model.ModelSize;
import org.colorflow.model.spectrum.CompletedSpectrum;
import org.colorflow.model.spectrum.MeshCompletion;
import org.colorflow.model.spectrum.MeshSpectrum;
import org.colorflow.model.spectrum.ModeBin;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.model.spectrum.Prior;
import org.colorflow.model.spectrum.SpectrumProblem;
import org.colorflow.scenario.ModelSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.Requests;
import org.colorflow.setup.SolverSettings;
import org.colorflow.solving.SpectrumCompleter;
import org.colorflow.solving.StoredSolver;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Origin;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.store.PreparedInflow;
import org.colorflow.store.Shard;
import org.jspecify.annotations.Nullable;

/** A flow whose modes are completed together, from its profiles. */
public final class ProfileFlow implements FlowSource {
    /** Hundreds of modes average faster than one, and cost more. */
    private static final Map<String, String> DEFAULTS = Map.of(
            "ensemble.members",
            "12",
            "ensemble.duration",
            "60",
            "ensemble.sample_interval",
            "0.04",
            "analysis.frequencies",
            "81");

    private final ScenarioFile source;
    private final ProfileInputs inputs;
    private final Selection selection;
    private final SpectrumProblem problem;
    private final SpectrumCompleter completer;
    private final @Nullable MeshCompletion onMesh;
    private final int[] probes;

    /** With the modes that the scenario asks for. */
    public ProfileFlow(ScenarioFile source, ProfileInputs inputs, Workers workers, Monitor monitor) {
        this(source, inputs, Selection.of(source.model(), inputs.given().mean()), workers, monitor);
    }

    public ProfileFlow(
            ScenarioFile source, ProfileInputs inputs, Selection selection, Workers workers, Monitor monitor) {
        this.source = selection.listed() ? source : source.withDefaults(DEFAULTS);
        this.inputs = inputs;
        this.selection = selection;
        ModelSettings model = source.model();
        MeshSpectrum mesh = selection.mesh();
        MeanFlow mean = mesh == null ? inputs.given().mean() : mesh.mean();
        SplineSpace space =
                SplineSpace.of(mean.geometry(), mean.reTau()).on(mesh == null ? Stencil.EXACT : mesh.stencil());
        int states =
                requireNonNullElse(model.resolution(), mesh == null ? SpectrumProblem.USUAL_STATES : mesh.states());
        double tolerance = requireNonNullElse(model.tolerance(), inputs.tolerance());
        problem = new SpectrumProblem(Prior.ofWall(mean, space, inputs.prior()), states, tolerance, workers, monitor);
        onMesh = mesh == null ? null : new MeshCompletion(mesh, problem, inputs.given());
        completer =
                new SpectrumCompleter(problem, inputs.given(), new StoredSolver(Installation.store(model), monitor));
        probes = Requests.probes(source, inputs.given().mean(), heights(), !selection.listed());
    }

    @Override
    public ScenarioFile source() {
        return source;
    }

    @Override
    public String description() {
        return FlowSource.describe(
                        inputs.given().mean(), Lists.map(selection.grid().bins(), ModeBin::k))
                + ", completed from profiles that are "
                + inputs.given().origin().label();
    }

    @Override
    public SolverSettings settings() {
        return new SolverSettings.OfSpectrum(problem.states(), problem.tolerance());
    }

    private FlowMoments moments(StressProfiles target) {
        return FlowMoments.of(target, Set.copyOf(Stress.reported()), probes);
    }

    private StressProfiles wholeStresses() {
        return inputs.given().stresses().at(heights());
    }

    @Override
    public Measurements measurements() {
        return moments(wholeStresses()).measurements();
    }

    @Override
    public ModelSize size() {
        int coefficients = problem.prior().space().size();
        int blocks = inputs.given().mean().geometry().blocks();
        int states = Math.min(problem.states(), coefficients);
        int observations = 4 * problem.matchedHeights().length;
        int modes = selection.grid().bins().size();
        return new ModelSize(modes, blocks, states, 3 * coefficients / 2, 3 * heights().length, observations);
    }

    @Override
    public double usualMaxLag(double sampleInterval) {
        return 1;
    }

    private SpectrumCompleter.Certified completion() {
        if (onMesh != null) {
            return completer.onMesh(onMesh);
        }
        if (selection.listed()) {
            return completer.predict(selection.grid(), inputs.references().mode());
        }
        return selection.smallestWavelength().isPresent() ? completer.part(selection.grid()) : completer.whole();
    }

    @Override
    public <T> Kept<T> complete(Function<ModeModel, T> keep) {
        SpectrumCompleter.Certified done = completion();
        List<T> models = models(done.spectrum(), done.modes(), keep);
        return new Kept<>(data(done.modes(), done.target()), new CompletedModes<>(models, done.certificates()));
    }

    @Override
    public Optional<Digest> identity() {
        ModelSettings model = source.model();
        return Optional.ofNullable(selection.mesh())
                .map(mesh ->
                        new Digest().add(completer.key(mesh) + model.filter()).add(model.noiseIntensity()));
    }

    @Override
    public FlowData recall(PreparedInflow inflow) {
        completer.warnOfMisfit(inflow.certificates().worst(Certificate::misfit));
        return data(inflow.statistics(), inflow.target());
    }

    private <T> List<T> models(CompletedSpectrum spectrum, List<ModeStatistics> modes, Function<ModeModel, T> keep) {
        ModelSettings model = source.model();
        IntFunction<ModeModel> built =
                m -> problem.model(modes.get(m), spectrum.modes().get(m), model.filter(), model.noiseIntensity());
        return problem.workers().map(modes.size(), m -> keep.apply(built.apply(m)));
    }

    private FlowData data(List<ModeStatistics> modes, StressProfiles target) {
        GivenProfiles given = inputs.given();
        if (selection.listed()) {
            String remark = inputs.references().mode() == null
                    ? "Each mode's stresses are those of a unit area of wavenumbers, as the whole spectrum's completion predicts them."
                    : "The modes are predicted from the profiles alone, and scaled to give the reference's mode its energy.";
            Origin own = given.origin();
            Origin origin = new Origin("completion", "", own.extrapolated(), own.remarks());
            return new FlowData(given.mean(), modes, null, null, origin.with(remark), inputs.references());
        }
        FlowData.Totals totals =
                new FlowData.Totals(given.stresses().at(target.y()), target, selection.smallestWavelength());
        return new FlowData(
                given.mean(), modes, selection.grid().spectra(modes), totals, given.origin(), inputs.references());
    }

    @Override
    public CompletedFlow complete() {
        Kept<ModeModel> kept = complete(model -> model);
        FlowData data = kept.data();
        CompletedModes<ModeModel> modes = kept.modes();
        return CompletedFlow.of(data, moments(data.modelled()), modes.values(), modes.certificates());
    }

    /** The modes cannot be shared out, so the first shard does them all. */
    @Override
    public Certificates complete(Shard shard) {
        return shard.holds(0) ? completion().certificates() : new Certificates(List.of(), 0);
    }

    @Override
    public CompletedModel completeWith(double gamma) {
        throw source.problem(
                "analysis.gammas", "a completion from profiles has no gamma; remove this key, or give flow.statistics");
    }

    @Override
    public int missing() {
        boolean stored = onMesh != null
                ? completer.holds(onMesh.posed())
                : completer.holds(selection.smallestWavelength().isPresent() ? selection.grid() : null);
        return stored ? 0 : size().completions();
    }

    @Override
    public EnsembleModel rehearse() {
        ModeGrid grid = ModeGrid.sketch(problem.prior().mean());
        CompletedSpectrum rough = new SpectrumProblem(
                        problem.prior(), problem.states(), 0.1, problem.workers(), Monitor.SILENT)
                .complete(grid, inputs.given().stresses());
        return moments(wholeStresses())
                .ensembleOf(models(rough, problem.statistics(grid, rough, heights()), model -> model), true);
    }

    /** Where the stresses are reported. */
    private double[] heights() {
        return onMesh != null ? onMesh.outputHeights() : problem.outputHeights();
    }
}
