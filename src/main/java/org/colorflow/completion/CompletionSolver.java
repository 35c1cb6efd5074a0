package org.colorflow.completion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Workers;

/**
 * Solves a {@link CompletionProblem} to a certified gap. The Newton system of the whole problem has n² unknowns a
 * block, but the multiplier differs from -γI only by a term of low rank, so each round solves on a small subspace and
 * then improves it. Every round gives a valid covariance and a valid bound; the best of each is kept.
 */
public record CompletionSolver(CompletionProblem problem, Workers workers) {
    private static final int FIRST_RANK = 8;
    private static final int RANK_STEP = 5;
    /** Beyond this, a larger subspace costs more than the rounds it saves, until progress slows. */
    private static final int USUAL_RANK = 36;

    private static final int MAX_RANK = 56;
    /** Hard constraints leave no slack for a small first subspace, so they get the whole space up to this size. */
    private static final int FIRST_EXACT_RANK = 40;

    private static final int MAX_ROUNDS = 60;
    private static final int PATIENCE = 8;
    private static final List<Double> BLENDS = List.of(0.2, 0.4, 0.6, 0.8);
    /** With this many observations they dominate the cost, and the first rounds use only every other one. */
    private static final int MANY_OBSERVATIONS = 256;

    private static final int SKETCH_ROUNDS = 2;
    private static final int SKETCH_RANK_STEP = 4;

    public Completion solve(double gap) {
        return solve(gap, best -> true);
    }

    /**
     * The best completion found. Its gap exceeds the one asked for only if the rounds stalled, or were ended by
     * {@code carryOn}, which sees the best so far after each.
     */
    public Completion solve(double gap, Predicate<Completion> carryOn) {
        // The larger γ is, the more exactly a round must be solved to tell its active directions from the rest.
        double innerGap = Math.min(gap / 10, Math.max(5e-5, 1e-3 / problem.gamma()));
        int rank = problem.tolerance() == 0 ? FIRST_EXACT_RANK : FIRST_RANK;
        Optional<CompletionProblem> sketch = sketch();
        Round round = Round.first(sketch.orElse(problem), rank, innerGap, workers);
        for (int done = 1; sketch.isPresent() && done <= SKETCH_ROUNDS; done++) {
            rank += SKETCH_RANK_STEP;
            round = round.next(done < SKETCH_ROUNDS ? sketch.get() : problem, rank);
        }
        Completion best = round.completion();
        for (int done = 1, idle = 0; carryOn.test(best) && !(problem.isMetBy(best) && best.gap() <= gap); done++) {
            if (round.coversWholeSpace() || idle == PATIENCE || done == MAX_ROUNDS) {
                break;
            }
            rank = Math.min(rank + RANK_STEP, idle > 0 ? MAX_RANK : Math.max(rank, USUAL_RANK));
            round = round.next(problem, rank);
            Completion better = better(best, round.completion());
            idle = better.gap() < 0.95 * best.gap() ? 0 : idle + 1;
            best = better;
        }
        return best;
    }

    /** A cheaper problem whose multiplier has much the same range, if there is one. */
    private Optional<CompletionProblem> sketch() {
        List<Observation> some = Lists.filter(problem.observations(), observation -> observation.row() % 2 == 1);
        return problem.tolerance() > 0 && some.size() >= MANY_OBSERVATIONS / 2
                ? Optional.of(new CompletionProblem(
                        problem.blocks(), some, problem.gamma(), problem.tolerance() / Math.sqrt(2)))
                : Optional.empty();
    }

    private Completion better(Completion best, Completion found) {
        double bound = Math.max(best.bound(), found.bound());
        if (!problem.isMetBy(best) || !problem.isMetBy(found)) {
            return (found.misfit() < best.misfit() ? found : best).withBound(bound);
        }
        // The objective is convex and successive rounds err in different directions, so a blend often beats both.
        List<Completion> candidates = new ArrayList<>(List.of(best, found));
        candidates.addAll(workers.map(BLENDS, share -> problem.evaluate(blend(best, found, share), bound)));
        return Collections.min(candidates, Comparator.comparingDouble(Completion::objective))
                .withBound(bound);
    }

    private static List<Cholesky> blend(Completion from, Completion to, double share) {
        return Lists.of(from.covariances().size(), b -> {
            Cholesky end = to.covariances().get(b);
            Matrix start = from.covariances().get(b).matrix();
            return start.scale(1 - share).plus(share, end.matrix()).cholesky().orElse(end);
        });
    }
}
