package org.colorflow.completion;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.colorflow.Monitor;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.RealCholesky;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * Completes many blocks together, from observations of their sum alone:
 *
 * <pre>minimize  Σ weight (trace Y - log det Y - size) + Σ misfit² / (2 tolerance²)</pre>
 *
 * <p>Each Y is a covariance in coordinates where its prior is the identity, so the first sum is a relative entropy. At the
 * optimum Y⁻¹ = I + F* Λ F / weight, with one Λ for all blocks. Newton's method maximizes the concave dual in Λ, whose
 * value is a lower bound. Observations must be of real parts.
 */
public record JointCompletion(List<Block> blocks, List<Observation> observations, double tolerance, Workers workers) {
    /** A step is taken only if one this many times longer would keep every block definite. */
    private static final double CLEARANCE = 1.5;

    private static final double SHORTEST_STEP = 1e-9;

    /** How far toward the Y that was asked for a block is stiffened, in the logarithm. */
    private static final double STIFFENING = 0.75;

    /** So many short steps in turn are a crawl. */
    private static final int PATIENCE = 4;

    /** Blocks are summed in this many groups, whatever the threads, so that rounding does not depend on them. */
    private static final int GROUPS = 16;

    /** {@code output} is F: the block adds F Y F* to what is observed. */
    public record Block(Matrix output, double weight) {}

    /** Y⁻¹ of each block, with the multipliers that gave it; no covariances score below {@code bound}. */
    public record Solution(double[] multipliers, List<Cholesky> precisions, double bound) {}

    /**
     * @param precisions the matrices of the solution's factors
     * @param stiffened for a block that the last step would have taken to the edge, a factor of what stands for Y in the curvature
     */
    private record Iterate(Solution solution, List<Matrix> precisions, List<Optional<Matrix>> stiffened) {}

    /** The gradient of the dual, and the lower triangle of minus its Hessian, by rows. */
    private record Derivatives(double[] gradient, double[] curvature) {}

    /** Starts from a share of the given multipliers, or from none. */
    public Solution solve(double[] guess, Monitor monitor) {
        return solve(guess, Effort.PLAIN, monitor);
    }

    /** The same, with the best that an effort reaches. */
    public Solution solve(double[] guess, Effort effort, Monitor monitor) {
        List<Matrix> identities = blocks.stream()
                .map(block -> Matrix.identity(block.output.columns()))
                .toList();
        Iterate prior = new Iterate(
                new Solution(
                        new double[guess.length],
                        identities.stream().map(Cholesky::new).toList(),
                        0),
                identities,
                Collections.nCopies(blocks.size(), Optional.empty()));
        Iterate best =
                Vectors.peak(guess) == 0 ? prior : improve(prior, guess, effort).orElse(prior);
        int slow = 0;
        for (int iteration = 0; iteration < effort.mostSteps() && slow < PATIENCE; iteration++) {
            monitor.checkStop();
            Solution before = best.solution;
            Derivatives derivatives = derivatives(best);
            double[] step = newtonStep(derivatives);
            Optional<Iterate> better = improve(best, step, effort);
            best = better.orElse(best);
            Solution after = best.solution;
            double moved = Vectors.norm(Vectors.minus(after.multipliers, before.multipliers));
            slow = moved < effort.crawl() * Vectors.norm(step) ? slow + 1 : 0;
            // The gap costs a pass over the blocks, so it is taken only once Newton's decrement is small.
            double enough = effort.gap() * Math.max(1, after.bound);
            if (better.isEmpty()
                    || (Vectors.dot(step, derivatives.gradient) < 10 * enough
                            && objective(after) - after.bound < enough)) {
                break;
            }
        }
        return best.solution;
    }

    /** From the prior. Observations that the blocks cannot nearly meet may stall the solver, and then get a looser tolerance. */
    public Solution solveAsFarAsPossible(Monitor monitor) {
        Solution solution = solve(new double[observations.size()], monitor);
        return tolerance > 1
                        || objective(solution) - solution.bound < 10 * Effort.PLAIN.gap() * Math.max(1, solution.bound)
                ? solution
                : new JointCompletion(blocks, observations, 4 * tolerance, workers).solveAsFarAsPossible(monitor);
    }

    /** Far from the prior, a few blocks can swamp the rest in rounding; a larger diagonal then gives a shorter step. */
    private static double[] newtonStep(Derivatives derivatives) {
        int count = derivatives.gradient.length;
        for (double shift = 1e-14; shift < 1; shift *= 100) {
            double[] shifted = derivatives.curvature.clone();
            for (int m = 0; m < count; m++) {
                shifted[m * count + m] *= 1 + shift;
            }
            Optional<RealCholesky> factor = RealCholesky.factor(shifted, count);
            if (factor.isPresent()) {
                return factor.get().solve(derivatives.gradient);
            }
        }
        throw new NumericalFailure(
                "the joint completion's Newton system is singular; check the profiles, or raise model.tolerance");
    }

    /** Y⁻¹ is linear in the multipliers, so its change is formed once for every length of step. */
    private Optional<Iterate> improve(Iterate from, double[] step, Effort effort) {
        List<Matrix> changes = workers.map(blocks, block -> change(block, observations, step));
        for (double share = clearOfEdge(from.precisions, changes, effort.shortening());
                share > SHORTEST_STEP;
                share *= effort.shortening()) {
            Optional<Iterate> better =
                    along(from, step, changes, share, effort).filter(next -> next.solution.bound > from.solution.bound);
            if (better.isPresent()) {
                return better;
            }
        }
        return Optional.empty();
    }

    private static Matrix change(Block block, List<Observation> observations, double[] multipliers) {
        return Observation.spread(observations, block.output, multipliers).scale(1 / block.weight);
    }

    /** Y⁻¹ of any block, which need not be definite. */
    public static Matrix precision(Block block, List<Observation> observations, double[] multipliers) {
        return change(block, observations, multipliers).plusIdentity(1);
    }

    /** The longest share of a step that leaves room in every block. One that came close to singular would take many steps to leave that edge. */
    private double clearOfEdge(List<Matrix> precisions, List<Matrix> changes, double shortening) {
        DoubleAccumulator longest = new DoubleAccumulator(Math::min, 1);
        workers.forEach(blocks.size(), b -> {
            double share = longest.get();
            while (share > SHORTEST_STEP && !isClear(precisions.get(b), changes.get(b), share)) {
                share *= shortening;
            }
            longest.accumulate(share);
        });
        return longest.get();
    }

    /** Empty if rounding has left a block indefinite. */
    private Optional<Iterate> along(Iterate from, double[] step, List<Matrix> changes, double share, Effort effort) {
        double[] multipliers = Vectors.of(step.length, m -> from.solution.multipliers[m] + share * step[m]);
        List<Matrix> precisions = workers.map(
                blocks.size(),
                b -> effort.looksAhead()
                        ? from.precisions.get(b).plus(share, changes.get(b))
                        : precision(blocks.get(b), observations, multipliers));
        List<Cholesky> factors = workers.map(precisions, Matrix::cholesky).stream()
                .flatMap(Optional::stream)
                .toList();
        if (factors.size() < blocks.size()) {
            return Optional.empty();
        }
        double bound = Vectors.sum(Vectors.of(
                        blocks.size(),
                        b -> blocks.get(b).weight * factors.get(b).logDeterminant()))
                - Vectors.dot(multipliers, values())
                - tolerance * tolerance * Vectors.dot(multipliers, multipliers) / 2;
        return Optional.of(new Iterate(
                new Solution(multipliers, factors, bound),
                precisions,
                share == 1 || !effort.looksAhead()
                        ? Collections.nCopies(blocks.size(), Optional.empty())
                        : workers.map(blocks.size(), b -> stiffened(from, b, changes.get(b), factors.get(b)))));
    }

    private double[] values() {
        return observations.stream().mapToDouble(Observation::value).toArray();
    }

    private Derivatives derivatives(Iterate at) {
        int count = observations.size();
        double[] gradient = Vectors.of(
                count, m -> -observations.get(m).value() - tolerance * tolerance * at.solution.multipliers[m]);
        double[] curvature = new double[count * count];
        for (Derivatives group : workers.map(GROUPS, first -> sumOverGroup(first, at))) {
            Vectors.addTo(gradient, 1, group.gradient);
            Vectors.addTo(curvature, 1, group.curvature);
        }
        for (int m = 0; m < count; m++) {
            for (int n = 0; n <= m; n++) {
                curvature[m * count + n] *=
                        observations.get(m).weightRe() * observations.get(n).weightRe();
            }
            curvature[m * count + m] += tolerance * tolerance;
        }
        return new Derivatives(gradient, curvature);
    }

    private Derivatives sumOverGroup(int first, Iterate at) {
        int count = observations.size();
        int[] rows = observations.stream().mapToInt(Observation::row).toArray();
        int[] columns = observations.stream().mapToInt(Observation::column).toArray();
        Derivatives sum = new Derivatives(new double[count], new double[count * count]);
        Matrix observed =
                new Matrix(blocks.get(0).output.rows(), blocks.get(0).output.rows());
        for (int b = first; b < blocks.size(); b += GROUPS) {
            Matrix output = blocks.get(b).output;
            Matrix factor = output.timesAdjoint(at.solution.precisions.get(b).inverseFactor());
            Optional<Matrix> stiffened = at.stiffened.get(b);
            observed.setToSquareOf(stiffened.map(output::times).orElse(factor));
            for (int m = 0; m < count; m++) {
                sum.gradient[m] += observations.get(m).weightRe()
                        * (stiffened.isEmpty()
                                ? observed.re(rows[m], columns[m])
                                : factor.rowProductRe(rows[m], factor, columns[m]));
                addCurvature(observed, rows, columns, m, 0.5 / blocks.get(b).weight, sum.curvature);
            }
        }
        return sum;
    }

    /** By Isserlis's theorem, entries (i, j) and (p, q) of Φ vary together as Re(Φip conj Φjq + Φiq conj Φjp) / 2. */
    private static void addCurvature(
            Matrix observed, int[] rows, int[] columns, int m, double factor, double[] curvature) {
        double[] phi = observed.data();
        int i = 2 * rows[m] * observed.columns();
        int j = 2 * columns[m] * observed.columns();
        for (int n = 0; n <= m; n++) {
            int p = 2 * rows[n];
            int q = 2 * columns[n];
            curvature[m * rows.length + n] += factor
                    * (phi[i + p] * phi[j + q]
                            + phi[i + p + 1] * phi[j + q + 1]
                            + phi[i + q] * phi[j + p]
                            + phi[i + q + 1] * phi[j + p + 1]);
        }
    }

    /** The primal value of a solution. */
    public double objective(Solution solution) {
        List<Matrix> covariances = workers.map(solution.precisions, Cholesky::inverse);
        double[] misfits = Vectors.scaled(values(), -1);
        workers.map(blocks.size(), b -> Observation.observe(observations, blocks.get(b).output, covariances.get(b)))
                .forEach(share -> Vectors.addTo(misfits, 1, share));
        return Vectors.dot(misfits, misfits) / (2 * tolerance * tolerance)
                + Vectors.sum(Vectors.of(
                        blocks.size(),
                        b -> blocks.get(b).weight
                                * (covariances.get(b).trace()
                                        - covariances.get(b).rows()
                                        + solution.precisions.get(b).logDeterminant())));
    }

    /**
     * Newton's method is linear in Y⁻¹, so it overshoots where a Y must grow much, and such blocks cut its steps short one after another. As in
     * a primal-dual method, they get the curvature of a Y between the present one and the one that the whole step asked for.
     */
    private static Optional<Matrix> stiffened(Iterate from, int block, Matrix change, Cholesky next) {
        if (isClear(from.precisions.get(block), change, 1)) {
            return Optional.empty();
        }
        Matrix covariance = from.solution.precisions.get(block).inverse();
        Matrix curving = from.stiffened
                .get(block)
                .map(factor -> factor.timesAdjoint(factor))
                .orElse(covariance);
        HermitianEigen growth = next.lower()
                .adjoint()
                .sandwich(covariance.minus(curving.sandwich(change)))
                .hermitianEigen();
        return Optional.of(next.inverseFactor()
                .adjointTimes(growth.vectors())
                .scaleColumns(Vectors.map(growth.values(), value -> Math.pow(Math.max(1, value), STIFFENING / 2))));
    }

    private static boolean isClear(Matrix precision, Matrix change, double share) {
        return precision.plus(CLEARANCE * share, change).cholesky().isPresent();
    }
}
