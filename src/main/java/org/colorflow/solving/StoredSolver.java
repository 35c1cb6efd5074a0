package org.colorflow.solving;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.io.StagedFiles;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificate;
import org.colorflow.model.Certificates;
import org.colorflow.store.CompletionStore;
import org.colorflow.store.StoredCompletion;

/** Finds a completion in the store, or solves for it and stores it. */
public record StoredSolver(CompletionStore store, Monitor monitor) {
    /** Raise this when a change to the operators or the objective makes old completions wrong. */
    static final String METHOD = "completion method 1";

    /** How far rounding on another machine can move an objective. */
    private static final double SAME_OBJECTIVE = 1e-5;

    boolean holds(String label, String key) {
        return store.holds(label, key);
    }

    /** A stored completion counts only if it still scores as it did, on the problem as it is posed today. */
    Optional<Completion> findCompletion(String label, String key, Function<List<Cholesky>, CompletionProblem> problem) {
        return find(label, key, file -> {
            StoredCompletion stored = StoredCompletion.read(file);
            double slack = SAME_OBJECTIVE * Math.max(1, Math.abs(stored.objective()));
            return Optional.of(stored.covariances())
                    .filter(any -> stored.key().equals(key))
                    .map(covariances -> problem.apply(covariances).evaluate(covariances, stored.bound()))
                    .filter(now -> Math.abs(now.objective() - stored.objective()) <= slack);
        });
    }

    <T> Optional<T> find(String label, String key, Function<Path, Optional<T>> accept) {
        Optional<T> found = store.find(label, key, accept, monitor::warning);
        monitor.count(found.isPresent() ? "store.hits" : "store.misses", 1);
        return found;
    }

    /** Solves to the gap unless {@code worthwhile} gives up first. With {@code announce}, the gap is shown as progress. */
    Completion solve(
            CompletionProblem problem,
            double gap,
            Workers workers,
            boolean announce,
            Predicate<Completion> worthwhile) {
        StagedFiles.requireFolder(store.target());
        Completion completion = new CompletionSolver(problem, workers).solve(gap, best -> {
            monitor.checkStop();
            if (announce && best.gap() > gap) {
                monitor.progress("Completing", (long) Math.max(0, 99 * Math.log(best.gap()) / Math.log(gap)), 100);
            }
            return worthwhile.test(best);
        });
        if (announce) {
            monitor.progress("Completing", 100, 100);
        }
        return completion;
    }

    void save(String label, String key, Completion completion) {
        StoredCompletion stored =
                new StoredCompletion(key, completion.objective(), completion.bound(), completion.covariances());
        save(label, key, stored::write);
    }

    void save(String label, String key, Consumer<Path> write) {
        write.accept(store.fileFor(label, key));
        monitor.count("completions", 1);
    }

    /** Closes the completion phase that began at {@code startNanos}. */
    Certificates finished(List<Certificate> certificates, long startNanos) {
        long nanos = System.nanoTime() - startNanos;
        monitor.spent("completion", nanos);
        return new Certificates(certificates, nanos / 1e9);
    }

    void warnIfShort(String name, double reached, double gap) {
        if (reached > gap) {
            monitor.warning("the completion of " + name + " stalled at a gap of "
                    + Text.percent(Math.min(1, reached)) + (reached > 1 ? " or more" : "")
                    + "; it is a valid model, but not certified to " + Text.percent(gap)
                    + ". A smaller model.gamma or resolution converges faster");
        }
    }
}
