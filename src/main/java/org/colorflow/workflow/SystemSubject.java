package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.io.Digest;
import org.colorflow.io.SystemFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.Certificate;
import org.colorflow.report.Certificates;
import org.colorflow.report.Layout;
import org.colorflow.report.SystemLayout;
import org.colorflow.scenario.Scenario;

/** A user's own linear system. */
final class SystemSubject implements Subject {
    private static final int USUAL_PROBES = 3;
    private static final int USUAL_LAGS = 100;

    private final Job job;
    private final Path file;
    private final SystemFile system;
    private final SystemSolution.Settings settings;
    private final Measurements measurements;
    private final double[] data;

    SystemSubject(Job job, Path file) {
        this.job = job;
        this.file = file;
        system = SystemFile.read(file);
        Scenario.Model model = job.scenario().model();
        settings = SystemSolution.Settings.of(system, model.gamma(), model.tolerance(), model.gap());
        int outputs = system.output().rows();
        List<int[]> entries = Stream.concat(
                        IntStream.range(0, outputs).mapToObj(i -> new int[] {i, i}),
                        system.known().stream().filter(entry -> entry[0] != entry[1]))
                .toList();
        Set<Integer> knownVariances = system.known().stream()
                .filter(entry -> entry[0] == entry[1])
                .map(entry -> entry[0])
                .collect(Collectors.toSet());
        data = Vectors.of(
                entries.size() + 1,
                k -> k == entries.size()
                        ? (knownVariances.size() == outputs ? system.values().trace() : Double.NaN)
                        : k < outputs && !knownVariances.contains(k)
                                ? Double.NaN
                                : system.values().re(entries.get(k)[0], entries.get(k)[1]));
        measurements = new Measurements(
                entries.stream().mapToInt(entry -> entry[0]).toArray(),
                entries.stream().mapToInt(entry -> entry[1]).toArray(),
                groups(outputs, entries.size(), new double[outputs]),
                probes(outputs),
                false);
    }

    /** All entries are measured against the largest variance, which bounds them. */
    private static List<Measurements.Group> groups(int outputs, int entries, double[] variances) {
        double peak = Vectors.peak(variances);
        return Stream.of(
                        new Measurements.Group("variances", 0, outputs, peak),
                        new Measurements.Group("covariances", outputs, entries, peak),
                        new Measurements.Group("energy", entries, entries + 1, Vectors.sum(variances)))
                .filter(group -> group.to() > group.from())
                .toList();
    }

    private int[] probes(int outputs) {
        List<Integer> wanted = job.scenario().ensemble().autocorrelation().outputs();
        if (wanted != null && Collections.max(wanted) >= outputs) {
            throw job.source()
                    .problem(
                            "ensemble.autocorrelation.outputs",
                            "C has " + outputs + " rows; give numbers from 0 to " + (outputs - 1));
        }
        return wanted == null
                ? Vectors.range(0, Math.min(USUAL_PROBES, outputs))
                : wanted.stream().distinct().mapToInt(row -> row).toArray();
    }

    @Override
    public String description() {
        return "A " + (system.isReal() ? "real" : "complex") + " system of "
                + system.generator().rows() + " states and " + system.output().rows() + " outputs, with "
                + system.known().size() + " known entries of their covariance";
    }

    @Override
    public void resolve(ObjectNode model) {
        model.remove(List.of("resolution", "preset", "eddy_viscosity"));
        model.put("gamma", settings.gamma())
                .put("tolerance", settings.tolerance())
                .put("gap", settings.gap());
    }

    @Override
    public Measurements measurements() {
        return measurements;
    }

    @Override
    public Layout layout() {
        return new SystemLayout(measurements, data);
    }

    @Override
    public double[] data() {
        return data;
    }

    @Override
    public Size size() {
        return new Size(
                1,
                1,
                system.generator().rows(),
                system.output().rows(),
                system.known().size() * (system.isReal() ? 1 : 2));
    }

    @Override
    public double usualMaxLag(double sampleInterval) {
        return USUAL_LAGS * sampleInterval;
    }

    record CompletedSystem(EnsembleModel model, Certificates certificates) implements Completed {
        @Override
        public StochasticSystem whole() {
            return model.parts().get(0).system();
        }
    }

    @Override
    public CompletedSystem complete() {
        return complete(settings);
    }

    CompletedSystem withGamma(double gamma) {
        return complete(new SystemSolution.Settings(gamma, settings.tolerance(), settings.gap()));
    }

    private CompletedSystem complete(SystemSolution.Settings chosen) {
        Map.Entry<Completion, Boolean> found = job.metrics().phase("completion", () -> findOrSolve(chosen));
        return new CompletedSystem(
                ensembleOf(found.getKey()),
                new Certificates(
                        List.of(Certificate.of("the system", found.getKey(), found.getValue())),
                        job.metrics().seconds("completion")));
    }

    private Map.Entry<Completion, Boolean> findOrSolve(SystemSolution.Settings chosen) {
        CompletionProblem problem = system.problem(chosen.gamma(), chosen.tolerance());
        Optional<Completion> given = SystemSolution.given(system, problem);
        if (given.isPresent()) {
            return Map.entry(given.get(), true);
        }
        StoredSolver solver = new StoredSolver(job);
        Optional<Completion> stored = solver.find("system", key(chosen), factors -> problem);
        Completion completion = stored.orElseGet(() -> {
            try {
                Completion solved = SystemSolution.accept(
                        system, problem, solver.solve(problem, chosen.gap(), job.workers(), true, best -> true));
                solver.save("system", key(chosen), solved);
                return solved;
            } catch (BadInputException e) {
                throw e.at(file);
            }
        });
        solver.warnIfShort("the system", completion, Math.max(chosen.gap(), 1e-6));
        return Map.entry(completion, stored.isPresent());
    }

    private String key(SystemSolution.Settings chosen) {
        return new Digest()
                .add(StoredSolver.METHOD)
                .add(chosen.gamma(), chosen.tolerance(), chosen.gap())
                .add(system.generator().data())
                .add(system.output().data())
                .add(system.values().data())
                .add(system.known().stream()
                        .flatMapToInt(Arrays::stream)
                        .asDoubleStream()
                        .toArray())
                .hex();
    }

    private EnsembleModel ensembleOf(Completion completion) {
        StochasticSystem model = job.scenario()
                .model()
                .filter()
                .design(
                        system.generator(),
                        completion.covariances().get(0),
                        system.output(),
                        job.scenario().model().noiseIntensity());
        List<Measurements.Group> groups = groups(
                system.output().rows(),
                measurements.first().length,
                model.outputCovariance().diagonal());
        return new EnsembleModel(
                List.of(new EnsembleModel.Part(model, 1, 0)),
                new Measurements(measurements.first(), measurements.second(), groups, measurements.probes(), false));
    }

    @Override
    public Certificates completeShard() {
        return job.shard().holds(0) ? complete().certificates() : new Certificates(List.of(), 0);
    }

    @Override
    public int missing() {
        return system.covariance() != null || new StoredSolver(job).holds("system", key(settings)) ? 0 : 1;
    }

    @Override
    public EnsembleModel rehearse() {
        CompletionProblem problem = system.problem(settings.gamma(), settings.tolerance());
        return missing() == 0
                ? complete().model()
                : ensembleOf(new CompletionSolver(problem, job.workers()).solve(0.1, best -> false));
    }
}
