package org.colorflow.completion;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** A problem solved on given subspaces, from which the next subspaces and a warm start follow. */
final class Round {
    private static final double DISTANCE_PER_BARRIER = 150;

    private final CompletionProblem problem;
    private final List<RestrictedBlock> spaces;
    /** The active directions of the round before. */
    private final List<Matrix> earlier;

    private final double innerGap;
    private final Workers workers;
    private final InteriorPoint.Point solved;
    private final Completion completion;

    private Round(
            CompletionProblem problem,
            List<RestrictedBlock> spaces,
            List<Matrix> earlier,
            InteriorPoint.Point start,
            double innerGap,
            Workers workers) {
        this.problem = problem;
        this.spaces = spaces;
        this.earlier = earlier;
        this.innerGap = innerGap;
        this.workers = workers;
        InteriorPoint method = new InteriorPoint(problem, spaces, workers);
        solved = method.solve(start, innerGap);
        completion = problem.evaluate(
                Lists.map(solved.covariances(), x -> x.cholesky().orElseThrow()), method.bound(solved));
    }

    static Round first(CompletionProblem problem, int rank, double innerGap, Workers workers) {
        List<RestrictedBlock> spaces = workers.map(
                problem.blocks(),
                block -> new RestrictedBlock(problem, block, SubspaceGrowth.initial(block.generator(), rank)));
        List<Matrix> none = Lists.map(spaces, space -> new Matrix(space.basis.rows(), 0));
        return new Round(problem, spaces, none, StartingPoints.cold(problem, spaces), innerGap, workers);
    }

    Completion completion() {
        return completion;
    }

    boolean coversWholeSpace() {
        return spaces.stream().allMatch(space -> space.rank() == space.basis.rows());
    }

    /** {@code wider} is this round's problem, or that with more observations, whose multipliers start at zero. */
    Round next(CompletionProblem wider, int rank) {
        int blocks = spaces.size();
        List<RestrictedBlock> grown = workers.map(blocks, b -> {
            Matrix next = SubspaceGrowth.next(spaces.get(b), solved.blocks().get(b), earlier.get(b), rank);
            return new RestrictedBlock(wider, spaces.get(b).block, next);
        });
        IntFunction<Matrix> directions = b ->
                SubspaceGrowth.activeDirections(spaces.get(b), solved.blocks().get(b));
        List<Matrix> active = workers.map(blocks, directions);
        double distance = completion.objective() - completion.bound();
        if (!problem.isMetBy(completion) || !Double.isFinite(distance)) {
            return new Round(wider, grown, active, StartingPoints.cold(wider, grown), innerGap, workers);
        }
        // The further this solution was from the optimum, the more room the next needs from its bounds.
        double barrier = Math.max(1e-6, Math.min(10, distance / DISTANCE_PER_BARRIER));
        Map<Observation, Double> multipliers = new HashMap<>();
        IntStream.range(0, solved.multipliers().length)
                .forEach(m -> multipliers.put(problem.observations().get(m), solved.multipliers()[m]));
        List<BlockIterate> warm = workers.map(
                blocks, b -> StartingPoints.warm(spaces.get(b), solved.blocks().get(b), grown.get(b), barrier));
        double[] carried = Vectors.of(wider.observations(), observation -> multipliers.getOrDefault(observation, 0.0));
        InteriorPoint.Point start = new InteriorPoint.Point(warm, carried);
        return new Round(wider, grown, active, start, innerGap, workers);
    }
}
