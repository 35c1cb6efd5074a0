package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.colorflow.Digest;
import org.colorflow.Monitor;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.SplineSpace;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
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
import org.colorflow.model.spectrum.PriorConstants;
import org.colorflow.model.spectrum.SpectrumProblem;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.ModelSettings;
import org.colorflow.setup.Requests;
import org.colorflow.shaping.Cells;
import org.colorflow.shaping.WindPrior;
import org.colorflow.solving.SpectrumCompleter;
import org.colorflow.solving.StoredSolver;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Origin;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.statistics.wind.WindTarget;
import org.colorflow.store.PreparedInflow;
import org.colorflow.store.Shard;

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

    /** That of its bands. A tighter one on their sum would be met at the cost of the shortest. */
    private static final double WIND_TOLERANCE = 0.02;

    /** An atmosphere has no viscosity to end its spectrum. */
    private static final double USUAL_WIND_WAVELENGTH = 1.0 / 32;

    private final ScenarioFile source;
    private final ProfileInputs inputs;
    private final Selection selection;
    private final SpectrumProblem problem;
    private final SpectrumCompleter completer;
    private final int[] probes;

    /** Which modes are wanted. */
    public sealed interface Selection {
        ModeGrid grid();
    }

    /** The whole spectrum. */
    record Whole(ModeGrid grid) implements Selection {}

    /** Those down to a wavelength across the stream. */
    public record Resolved(ModeGrid grid, double smallestWavelength) implements Selection {}

    /** Those of a solver's mesh. */
    public record OnMesh(MeshSpectrum spectrum, double smallestWavelength, double cellLength) implements Selection {
        @Override
        public ModeGrid grid() {
            return spectrum.grid();
        }
    }

    /** A few by name, each for a unit area of wavenumbers. */
    public record Listed(ModeGrid grid) implements Selection {
        public static Listed of(List<Wavenumber> modes) {
            DoubleFunction<ModeBin.Band> unit = k -> new ModeBin.Band(k - 0.5, k, k + 0.5);
            return new Listed(new ModeGrid(
                    modes.stream()
                            .map(k -> new ModeBin(unit.apply(k.kx()), unit.apply(k.kz())))
                            .toList(),
                    List.of(),
                    List.of()));
        }
    }

    /** For every command but inflow, whose modes follow its mesh. */
    public static ProfileFlow read(ScenarioFile source, ProfileInputs inputs, Workers workers, Monitor monitor) {

        List<Wavenumber> listed = ProfileInputs.listedModes(source);
        Double smallest = source.scenario().model().smallestWavelength();
        MeanFlow mean = inputs.given().mean();
        WindInputs wind = inputs.wind();
        if (wind != null) {
            double width = requireNonNullElse(smallest, USUAL_WIND_WAVELENGTH) / 2;
            MeshSpectrum bands = new WindPrior(
                            wind.wind(), wind.depth(), mean, new Cells(width, width, true, new double[0]))
                    .onBands();
            return new ProfileFlow(source, inputs, new OnMesh(bands, 2 * width, width), workers, monitor);
        }
        return new ProfileFlow(
                source,
                inputs,
                !listed.isEmpty()
                        ? Listed.of(listed)
                        : smallest == null
                                ? new Whole(ModeGrid.whole(mean))
                                : new Resolved(ModeGrid.coarse(mean, 2 * Math.PI / smallest), smallest),
                workers,
                monitor);
    }

    public ProfileFlow(
            ScenarioFile source, ProfileInputs inputs, Selection selection, Workers workers, Monitor monitor) {
        this.source = selection instanceof Listed ? source : source.withDefaults(DEFAULTS);
        this.inputs = inputs;
        this.selection = selection;
        Scenario.Model model = source.scenario().model();
        MeanFlow mean = selection instanceof OnMesh mesh
                ? mesh.spectrum.mean()
                : inputs.given().mean();
        problem = new SpectrumProblem(
                new Prior(
                        mean,
                        SplineSpace.of(mean.geometry(), mean.reTau())
                                .on(selection instanceof OnMesh mesh ? mesh.spectrum.stencil() : Stencil.EXACT),
                        inputs.wind() == null ? PriorConstants.FITTED : PriorConstants.FITTED.withoutStreaks()),
                requireNonNullElse(
                        model.resolution(),
                        selection instanceof OnMesh mesh ? mesh.spectrum.states() : SpectrumProblem.USUAL_STATES),
                requireNonNullElse(
                        model.tolerance(), inputs.wind() == null ? SpectrumProblem.USUAL_TOLERANCE : WIND_TOLERANCE),
                workers,
                monitor);
        completer =
                new SpectrumCompleter(problem, inputs.given(), new StoredSolver(Installation.store(model), monitor));
        probes = Requests.probes(source, inputs.given().mean(), heights(), !(selection instanceof Listed));
    }

    @Override
    public ScenarioFile source() {
        return source;
    }

    @Override
    public String description() {
        return FlowSource.describe(
                        inputs.given().mean(),
                        selection.grid().bins().stream().map(ModeBin::k).toList())
                + ", completed from profiles that are "
                + inputs.given().origin().label();
    }

    @Override
    public ModelSettings settings() {
        return new ModelSettings.OfSpectrum(problem.states(), problem.tolerance());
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
        return new ModelSize(
                selection.grid().bins().size(),
                inputs.given().mean().geometry().blocks(),
                Math.min(problem.states(), coefficients),
                3 * coefficients / 2,
                3 * heights().length,
                4 * problem.matchedHeights().length);
    }

    @Override
    public double usualMaxLag(double sampleInterval) {
        return 1;
    }

    private SpectrumCompleter.Certified completion() {
        if (selection instanceof OnMesh mesh) {
            return completer.onMesh(new MeshCompletion(mesh.spectrum, problem, inputs.given()));
        }
        return selection instanceof Whole
                ? completer.whole()
                : selection instanceof Resolved
                        ? completer.part(selection.grid())
                        : completer.predict(
                                selection.grid(), inputs.references().mode());
    }

    @Override
    public <T> Kept<T> complete(Function<ModeModel, T> keep) {
        SpectrumCompleter.Certified done = completion();
        return new Kept<>(
                data(done.modes(), done.target()),
                new CompletedModes<>(models(done.spectrum(), done.modes(), keep), done.certificates()));
    }

    @Override
    public Optional<Digest> identity() {
        Scenario.Model model = source.scenario().model();
        return selection instanceof OnMesh mesh
                ? Optional.of(new Digest()
                        .add(completer.key(mesh.spectrum) + model.filter())
                        .add(model.noiseIntensity()))
                : Optional.empty();
    }

    @Override
    public FlowData recall(PreparedInflow inflow) {
        completer.warnOfMisfit(inflow.certificates().worst(Certificate::misfit));
        return data(inflow.statistics(), inflow.target());
    }

    private <T> List<T> models(CompletedSpectrum spectrum, List<ModeStatistics> modes, Function<ModeModel, T> keep) {
        Scenario.Model model = source.scenario().model();
        return problem.workers()
                .map(
                        modes.size(),
                        m -> keep.apply(problem.model(
                                modes.get(m), spectrum.modes().get(m), model.filter(), model.noiseIntensity())));
    }

    private FlowData data(List<ModeStatistics> modes, StressProfiles target) {
        GivenProfiles given = inputs.given();
        if (selection instanceof Listed) {
            return new FlowData(
                    given.mean(),
                    modes,
                    null,
                    null,
                    new Origin(
                                    "completion",
                                    "",
                                    given.origin().extrapolated(),
                                    given.origin().remarks())
                            .with(
                                    inputs.references().mode() == null
                                            ? "Each mode's stresses are those of a unit area of wavenumbers, as the whole spectrum's completion predicts them."
                                            : "The modes are predicted from the profiles alone, and scaled to give the reference's mode its energy."),
                    inputs.references());
        }
        return new FlowData(
                given.mean(),
                modes,
                selection.grid().spectra(modes),
                new FlowData.Totals(
                        given.stresses().at(target.y()),
                        target,
                        selection instanceof Resolved resolved
                                ? OptionalDouble.of(resolved.smallestWavelength)
                                : selection instanceof OnMesh mesh
                                        ? OptionalDouble.of(mesh.smallestWavelength)
                                        : OptionalDouble.empty()),
                given.origin(),
                inputs.references());
    }

    @Override
    public CompletedFlow complete() {
        Kept<ModeModel> kept = complete(model -> model);
        return CompletedFlow.of(
                kept.data(),
                moments(kept.data().modelled()),
                kept.modes().values(),
                kept.modes().certificates());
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
        return (selection instanceof OnMesh mesh
                        ? completer.holds(mesh.spectrum)
                        : completer.holds(selection instanceof Resolved ? selection.grid() : null))
                ? 0
                : size().completions();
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
        return selection instanceof OnMesh mesh
                ? new MeshCompletion(mesh.spectrum, problem, inputs.given()).outputHeights()
                : problem.outputHeights();
    }

    @Override
    public Optional<WindTarget> wind() {
        WindInputs wind = inputs.wind();
        return wind != null && selection instanceof OnMesh mesh
                ? Optional.of(new WindTarget(wind.wind(), 4 * mesh.cellLength * wind.depth()))
                : Optional.empty();
    }
}
