package org.colorflow.setup;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.analysis.AnalysisRequest;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.EnsembleRequest;
import org.colorflow.ensemble.Planner;
import org.colorflow.flow.MeanFlow;
import org.colorflow.inlet.Terms;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.AnalysisSettings;
import org.colorflow.scenario.EnsembleSettings;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;

/** A scenario's sections, as the numerics take them. */
public final class Requests {
    private Requests() {}

    public static Planner planner(ModelSource model, Workers workers, Monitor monitor) {
        ScenarioFile source = model.source();
        EnsembleSettings settings = source.scenario().ensemble();
        boolean stationary = settings.start() == EnsembleSettings.Start.STATIONARY;
        EnsembleRequest request = new EnsembleRequest(
                settings.members(),
                settings.duration(),
                stationary,
                settings.spinUp(),
                settings.sampleInterval(),
                settings.integrator(),
                settings.dt(),
                settings.leap(),
                settings.seed(),
                settings.targetError(),
                interval -> requireNonNullElse(settings.autocorrelation().maxLag(), model.usualMaxLag(interval)));
        return new Planner(request, workers, monitor, source);
    }

    /** The model as the scenario wants it stepped. */
    public static EnsembleModel stepped(EnsembleModel model, Scenario scenario, Workers workers) {
        Integer states = scenario.ensemble().states();
        return states == null ? model : model.reducedTo(states, workers);
    }

    public static AnalysisRequest analysis(Scenario scenario) {
        AnalysisSettings settings = scenario.analysis();
        List<Double> omega = settings.omega();
        AnalysisRequest.Range range = omega == null ? null : new AnalysisRequest.Range(omega.get(0), omega.get(1));
        Double maxLag = scenario.ensemble().autocorrelation().maxLag();
        return new AnalysisRequest(range, settings.frequencies(), settings.responsesAt(), maxLag);
    }

    /** The rows of the stacked velocity whose autocovariance is gathered. */
    public static int[] probes(ScenarioFile source, MeanFlow mean, double[] y, boolean realField) {
        EnsembleSettings.Autocorrelation wanted = source.scenario().ensemble().autocorrelation();
        List<EnsembleSettings.Component> components = requireNonNullElse(
                wanted.components(),
                realField ? List.of(EnsembleSettings.Component.U) : List.of(EnsembleSettings.Component.values()));
        if (wanted.yPlus() != null && Collections.max(wanted.yPlus()) > 1.01 * mean.reTau()) {
            String cause = "the " + Terms.of(mean.geometry()).size() + " ends at y+ = " + Text.number(mean.reTau())
                    + "; give heights up to that";
            throw source.problem("ensemble.autocorrelation.y_plus", cause);
        }
        List<Double> heights =
                requireNonNullElse(wanted.yPlus(), realField ? List.of(15.0) : List.of(15.0, 40.0, 100.0));
        int[] rows = Vectors.ints(heights.size(), n -> Vectors.indexOfNearest(y, mean.heightOf(heights.get(n))));
        IntStream probes =
                components.stream().flatMapToInt(c -> Arrays.stream(rows).map(row -> c.index() * y.length + row));
        return probes.distinct().toArray();
    }
}
