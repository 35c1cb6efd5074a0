package org.colorflow.solving;

import java.util.List;
import java.util.Optional;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificate;
import org.colorflow.model.Certificates;
import org.colorflow.model.GivenSystem;
import org.colorflow.model.SystemSolution;

/** Completes a user's system through the store, unless it brings its own X. */
public record SystemCompleter(
        GivenSystem system, SystemSolution.Settings settings, StoredSolver solver, Workers workers) {
    private static final String LABEL = "system";
    private static final String NAME = "the system";

    public record Certified(Completion completion, Certificates certificates) {}

    public boolean isStored() {
        return system.covariance() != null || solver.holds(LABEL, key());
    }

    public Certified complete() {
        long start = System.nanoTime();
        CompletionProblem problem = system.problem(settings.gamma(), settings.tolerance());
        Optional<Completion> known =
                SystemSolution.given(system, problem).or(() -> solver.findCompletion(LABEL, key(), factors -> problem));
        Completion completion = known.orElseGet(() -> solve(problem));
        if (system.covariance() == null) {
            solver.warnIfShort(NAME, completion.gap(), Math.max(settings.gap(), 1e-6));
        }
        return new Certified(
                completion, solver.finished(List.of(Certificate.of(NAME, completion, known.isPresent())), start));
    }

    private Completion solve(CompletionProblem problem) {
        Completion solved = SystemSolution.accept(
                system, problem, solver.solve(problem, settings.gap(), workers, true, best -> true));
        solver.save(LABEL, key(), solved);
        return solved;
    }

    private String key() {
        double[] known = Vectors.joined(Lists.map(system.known(), entry -> new double[] {entry.row(), entry.column()}));
        Digest digest =
                new Digest().add(StoredSolver.METHOD).add(settings.gamma(), settings.tolerance(), settings.gap());
        digest.add(system.generator().data()).add(system.output().data());
        return digest.add(system.values().data()).add(known).hex();
    }
}
