package org.colorflow.completion;

import java.util.List;
import java.util.function.Predicate;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Workers;

/**
 * Solves a {@link CompletionProblem} to a certified gap. The Newton system of the whole problem has n² unknowns a
 * block, but the multiplier differs from -γI only by a term of low rank, so each round solves on a small subspace and
 * then improves it. Every round gives a valid covariance and a valid bound; the best of each is kept.
 */
public final class CompletionSolver {
    private static final int FIRST_RANK = 10;
    private static final int RANK_STEP = 5;
    /** Beyond this, a larger subspace costs more than the rounds it saves, until progress slows. */
    private static final int USUAL_RANK = 36;

    private static final int MAX_RANK = 56;
    /** Hard constraints leave no slack for a small first subspace, so they get the whole space up to this size. */
    private static final int FIRST_EXACT_RANK = 40;

    private static final int MAX_ROUNDS = 60;
    private static final int PATIENCE = 8;
    private static final double DISTANCE_PER_BARRIER = 150;

    private final CompletionProblem problem;
    private final Workers workers;

    public CompletionSolver(CompletionProblem problem, Workers workers) {
        this.problem = problem;
        this.workers = workers;
    }

    public Completion solve(double gap) {
        return solve(gap, best -> true);
    }

    /**
     * The best completion found. Its gap exceeds the one asked for only if the rounds stalled, or were ended by
     * {@code carryOn}, which sees the best so far after each.
     */
    public Completion solve(double gap, Predicate<Completion> carryOn) {
        int limit = problem.tolerance() == 0 ? FIRST_EXACT_RANK : FIRST_RANK;
        List<RestrictedBlock> spaces = firstSpaces(limit);
        List<Matrix> earlier =
                spaces.stream().map(space -> new Matrix(space.basis.rows(), 0)).toList();
        InteriorPoint.Point start = StartingPoints.cold(problem, spaces);
        Completion best = null;
        int idle = 0;
        for (int round = 1; ; round++) {
            InteriorPoint method = new InteriorPoint(problem, spaces, workers);
            InteriorPoint.Point solved = method.solve(start, innerGap(gap));
            Completion found = problem.evaluate(
                    solved.covariances().stream()
                            .map(x -> x.cholesky().orElseThrow())
                            .toList(),
                    method.bound(solved));
            Completion better = best == null ? found : better(best, found);
            idle = best == null || better.gap() < 0.95 * best.gap() ? 0 : idle + 1;
            best = better;
            boolean whole = spaces.stream().allMatch(space -> space.rank() == space.basis.rows());
            if (!carryOn.test(best)
                    || (problem.isMetBy(best) && best.gap() <= gap)
                    || whole
                    || idle == PATIENCE
                    || round == MAX_ROUNDS) {
                return best;
            }
            int rank = Math.min(limit + RANK_STEP, idle > 0 ? MAX_RANK : Math.max(limit, USUAL_RANK));
            List<RestrictedBlock> old = spaces;
            List<Matrix> before = earlier;
            spaces = workers.map(
                    old.size(),
                    b -> new RestrictedBlock(
                            problem,
                            old.get(b).block,
                            SubspaceGrowth.next(old.get(b), solved.blocks().get(b), before.get(b), rank)));
            earlier = workers.map(
                    old.size(),
                    b -> SubspaceGrowth.activeDirections(
                            old.get(b), solved.blocks().get(b)));
            start = restart(old, solved, spaces, found);
            limit = rank;
        }
    }

    /** The larger γ is, the more exactly a round must be solved to tell its active directions from the rest. */
    private double innerGap(double gap) {
        return Math.min(gap / 10, Math.max(5e-5, 1e-3 / problem.gamma()));
    }

    private List<RestrictedBlock> firstSpaces(int rank) {
        return workers.map(
                problem.blocks(),
                block -> new RestrictedBlock(problem, block, SubspaceGrowth.initial(block.generator(), rank)));
    }

    private InteriorPoint.Point restart(
            List<RestrictedBlock> old, InteriorPoint.Point solved, List<RestrictedBlock> grown, Completion found) {
        double distance = found.objective() - found.bound();
        if (!problem.isMetBy(found) || !Double.isFinite(distance)) {
            return StartingPoints.cold(problem, grown);
        }
        // The further the last solution was from the optimum, the more room the next needs from its bounds.
        double barrier = Math.max(1e-6, Math.min(10, distance / DISTANCE_PER_BARRIER));
        return new InteriorPoint.Point(
                workers.map(
                        old.size(),
                        b -> StartingPoints.warm(old.get(b), solved.blocks().get(b), grown.get(b), barrier)),
                solved.multipliers());
    }

    private Completion better(Completion best, Completion found) {
        boolean improved = problem.isMetBy(found)
                ? !problem.isMetBy(best) || found.objective() < best.objective()
                : found.misfit() < best.misfit();
        return (improved ? found : best).withBound(Math.max(best.bound(), found.bound()));
    }
}
