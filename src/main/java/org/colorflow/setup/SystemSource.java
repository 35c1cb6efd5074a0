package org.colorflow.setup;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.colorflow.BadInputException;
import org.colorflow.Monitor;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.io.array.SystemFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedSystem;
import org.colorflow.model.GivenSystem;
import org.colorflow.model.ModelSize;
import org.colorflow.model.SystemMoments;
import org.colorflow.model.SystemSolution;
import org.colorflow.scenario.ModelSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.solving.StoredSolver;
import org.colorflow.solving.SystemCompleter;
import org.colorflow.store.Shard;

/** A user's own linear system. */
public final class SystemSource implements ModelSource {
    private static final int USUAL_PROBES = 3;
    private static final int USUAL_LAGS = 100;

    private final ScenarioFile source;
    private final ModelSettings model;
    private final Path file;
    private final GivenSystem system;
    private final SystemCompleter completer;
    private SystemMoments moments;

    public SystemSource(ScenarioFile source, Path file, Workers workers, Monitor monitor) {
        this.source = source;
        this.file = file;
        model = source.model();
        system = SystemFile.read(file);
        SystemSolution.Settings settings =
                SystemSolution.Settings.of(system, model.gamma(), model.tolerance(), model.gap());
        completer =
                new SystemCompleter(system, settings, new StoredSolver(Installation.store(model), monitor), workers);
        moments = new SystemMoments(system, probes(source, system.output().rows()), !system.isReal());
    }

    private static int[] probes(ScenarioFile source, int outputs) {
        List<Integer> wanted = source.scenario().ensemble().autocorrelation().outputs();
        if (wanted != null && Collections.max(wanted) >= outputs) {
            String cause = "C has " + outputs + " rows; give numbers from 0 to " + (outputs - 1);
            throw source.problem("ensemble.autocorrelation.outputs", cause);
        }
        return wanted == null
                ? Vectors.range(0, Math.min(USUAL_PROBES, outputs))
                : wanted.stream().distinct().mapToInt(row -> row).toArray();
    }

    @Override
    public ScenarioFile source() {
        return source;
    }

    @Override
    public String description() {
        return "A " + (system.isReal() ? "real" : "complex") + " system of "
                + system.generator().rows() + " states and " + system.output().rows() + " outputs, with "
                + system.known().size() + " known entries of their covariance";
    }

    @Override
    public SolverSettings settings() {
        return new SolverSettings.OfSystem(completer.settings());
    }

    /** Its scales are not known before the model is. */
    @Override
    public Measurements measurements() {
        return moments.measurements(new double[system.output().rows()]);
    }

    @Override
    public void measureRealPartsOnly() {
        moments = new SystemMoments(system, moments.probes(), false);
    }

    @Override
    public ModelSize size() {
        return system.size();
    }

    @Override
    public double usualMaxLag(double sampleInterval) {
        return USUAL_LAGS * sampleInterval;
    }

    @Override
    public CompletedSystem complete() {
        return completeWith(completer.settings().gamma());
    }

    @Override
    public CompletedSystem completeWith(double gamma) {
        SystemSolution.Settings chosen = new SystemSolution.Settings(
                gamma, completer.settings().tolerance(), completer.settings().gap());
        try {
            SystemCompleter.Certified found =
                    new SystemCompleter(system, chosen, completer.solver(), completer.workers()).complete();
            return new CompletedSystem(ensembleOf(found.completion()), moments.known(), found.certificates());
        } catch (BadInputException e) {
            throw e.at(file);
        }
    }

    private EnsembleModel ensembleOf(Completion completion) {
        return moments.ensembleOf(model.filter()
                .design(system.generator(), completion.covariances().get(0), system.output(), model.noiseIntensity()));
    }

    @Override
    public Certificates complete(Shard shard) {
        return shard.holds(0) ? complete().certificates() : new Certificates(List.of(), 0);
    }

    @Override
    public int missing() {
        return completer.isStored() ? 0 : 1;
    }

    @Override
    public EnsembleModel rehearse() {
        if (completer.isStored()) {
            return complete().ensemble();
        }
        CompletionProblem problem = system.problem(
                completer.settings().gamma(), completer.settings().tolerance());
        return ensembleOf(new CompletionSolver(problem, completer.workers()).solve(0.1, best -> false));
    }
}
