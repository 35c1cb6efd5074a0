package org.colorflow.completion;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** Takes as much of a step in the multipliers of a {@link JointCompletion} as keeps every block definite and raises the bound. */
record JointLineSearch(JointCompletion problem, Effort effort) {
    /** A step is taken only if one this many times longer would keep every block definite. */
    private static final double CLEARANCE = 1.5;

    private static final double SHORTEST_STEP = 1e-9;

    /**
     * @param precisions the matrices of the solution's factors
     * @param stiffened for a block that the last step would have taken to the edge, a factor of what stands for Y in the curvature
     */
    record Iterate(JointCompletion.Solution solution, List<Matrix> precisions, List<Optional<Matrix>> stiffened) {}

    /** At the prior, where every multiplier is zero. */
    Iterate start() {
        List<Matrix> identities = Lists.map(
                problem.blocks(), block -> Matrix.identity(block.output().columns()));
        double[] multipliers = new double[problem.observations().size()];
        JointCompletion.Solution solution =
                new JointCompletion.Solution(multipliers, Lists.map(identities, Cholesky::new), 0);
        return new Iterate(solution, identities, Collections.nCopies(identities.size(), Optional.empty()));
    }

    /** Y⁻¹ is linear in the multipliers, so its change is formed once for every length of step. */
    Optional<Iterate> improve(Iterate from, double[] step) {
        Workers workers = problem.workers();
        List<Matrix> changes =
                workers.map(problem.blocks(), block -> JointCompletion.change(block, problem.observations(), step));
        for (double longest = clearOfEdge(from.precisions, changes);
                longest > SHORTEST_STEP;
                longest *= effort.shortening()) {
            double share = longest;
            double[] multipliers = Vectors.of(step.length, m -> from.solution.multipliers()[m] + share * step[m]);
            List<Matrix> precisions =
                    workers.map(changes.size(), b -> from.precisions.get(b).plus(share, changes.get(b)));
            List<Cholesky> factors = Lists.present(workers.map(precisions, Matrix::cholesky));
            // Rounding may have left a block indefinite.
            double bound = factors.size() < changes.size() ? Double.NaN : problem.bound(multipliers, factors);
            if (bound > from.solution.bound()) {
                List<Optional<Matrix>> stiffened = workers.map(
                        changes.size(),
                        b -> share == 1 ? Optional.empty() : stiffened(from, b, changes.get(b), factors.get(b)));
                JointCompletion.Solution solution = new JointCompletion.Solution(multipliers, factors, bound);
                return Optional.of(new Iterate(solution, precisions, stiffened));
            }
        }
        return Optional.empty();
    }

    /** The longest share of a step that leaves room in every block. One that came close to singular would take many steps to leave that edge. */
    private double clearOfEdge(List<Matrix> precisions, List<Matrix> changes) {
        DoubleAccumulator longest = new DoubleAccumulator(Math::min, 1);
        problem.workers().forEach(changes.size(), b -> {
            double share = longest.get();
            while (share > SHORTEST_STEP && !isClear(precisions.get(b), changes.get(b), share)) {
                share *= effort.shortening();
            }
            longest.accumulate(share);
        });
        return longest.get();
    }

    /**
     * Newton's method is linear in Y⁻¹, so it overshoots where a Y must grow much, and such blocks cut its steps short one after another. As in
     * a primal-dual method, they get the curvature of a Y between the present one and the one that the whole step asked for.
     */
    private Optional<Matrix> stiffened(Iterate from, int block, Matrix change, Cholesky next) {
        if (isClear(from.precisions.get(block), change, 1)) {
            return Optional.empty();
        }
        Matrix covariance = from.solution.precisions().get(block).inverse();
        Optional<Matrix> stiffened = from.stiffened.get(block);
        Matrix curving = stiffened.map(factor -> factor.timesAdjoint(factor)).orElse(covariance);
        Matrix remainder = covariance.minus(curving.sandwich(change));
        HermitianEigen growth = next.lower().adjoint().sandwich(remainder).hermitianEigen();
        double[] scales = Vectors.map(growth.values(), value -> Math.pow(Math.max(1, value), effort.stiffening() / 2));
        return Optional.of(next.inverseFactor().adjointTimes(growth.vectors()).scaleColumns(scales));
    }

    private static boolean isClear(Matrix precision, Matrix change, double share) {
        return precision.plus(CLEARANCE * share, change).cholesky().isPresent();
    }
}
