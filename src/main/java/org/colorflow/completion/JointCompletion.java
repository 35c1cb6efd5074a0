package org.colorflow.completion;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.colorflow.Monitor;
import org.colorflow.linalg.Cholesky;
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
    private static final int MAX_ITERATIONS = 200;

    /** A step is taken only if one this many times longer would keep every block definite. */
    private static final double CLEARANCE = 1.5;

    private static final int MAX_HALVINGS = 30;

    /** So many short steps in turn are a crawl. */
    private static final int PATIENCE = 4;

    /** The solver stops at this duality gap, as a share of the bound. */
    private static final double GAP = 1e-3;

    /** Blocks are summed in this many groups, whatever the threads, so that rounding does not depend on them. */
    private static final int GROUPS = 16;

    /** {@code output} is F: the block adds F Y F* to what is observed. */
    public record Block(Matrix output, double weight) {}

    /** Y⁻¹ of each block, with the multipliers that gave it; no covariances score below {@code bound}. */
    public record Solution(double[] multipliers, List<Cholesky> precisions, double bound) {}

    /** The gradient of the dual, and the lower triangle of minus its Hessian, by rows. */
    private record Derivatives(double[] gradient, double[] curvature) {}

    /** Starts from a share of the given multipliers, or from none. */
    public Solution solve(double[] guess, Monitor monitor) {
        return solve(guess, MAX_ITERATIONS, 0, monitor);
    }

    /** The same, with the best that so many steps reach. It gives up once several in turn are below a share of Newton's. */
    public Solution solve(double[] guess, int mostSteps, double crawl, Monitor monitor) {
        Solution prior = new Solution(
                new double[guess.length],
                blocks.stream()
                        .map(block -> new Cholesky(Matrix.identity(block.output.columns())))
                        .toList(),
                0);
        Solution best = Vectors.peak(guess) == 0 ? prior : improve(prior, guess).orElse(prior);
        int slow = 0;
        for (int iteration = 0; iteration < mostSteps && slow < PATIENCE; iteration++) {
            monitor.checkStop();
            Derivatives derivatives = derivatives(best);
            double[] step = newtonStep(derivatives);
            Optional<Solution> better = improve(best, step);
            double moved = Vectors.norm(Vectors.minus(better.orElse(best).multipliers, best.multipliers));
            slow = moved < crawl * Vectors.norm(step) ? slow + 1 : 0;
            best = better.orElse(best);
            // The gap costs a pass over the blocks, so it is taken only once Newton's decrement is small.
            double enough = GAP * Math.max(1, best.bound);
            if (better.isEmpty()
                    || (Vectors.dot(step, derivatives.gradient) < 10 * enough
                            && objective(best) - best.bound < enough)) {
                break;
            }
        }
        return best;
    }

    /** From the prior. Observations that the blocks cannot nearly meet may stall the solver, and then get a looser tolerance. */
    public Solution solveAsFarAsPossible(Monitor monitor) {
        Solution solution = solve(new double[observations.size()], monitor);
        return tolerance > 1 || objective(solution) - solution.bound < 10 * GAP * Math.max(1, solution.bound)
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

    private Optional<Solution> improve(Solution from, double[] step) {
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
            double share = Math.scalb(1.0, -halvings);
            Optional<Solution> better = at(Vectors.of(step.length, m -> from.multipliers[m] + share * step[m]), from)
                    .filter(solution -> solution.bound > from.bound);
            if (better.isPresent()) {
                return better;
            }
        }
        return Optional.empty();
    }

    /** Y⁻¹ of any block, which need not be definite. */
    public static Matrix precision(Block block, List<Observation> observations, double[] multipliers) {
        return Observation.spread(observations, block.output, multipliers)
                .scale(1 / block.weight)
                .plusIdentity(1);
    }

    /** A block that came close to singular would take many steps to leave that edge. Y⁻¹ is linear in the multipliers. */
    private static Optional<Cholesky> clearOfEdge(Matrix precision, Cholesky before) {
        return precision
                .scale(CLEARANCE)
                .plus(1 - CLEARANCE, before.lower().timesAdjoint(before.lower()))
                .cholesky()
                .flatMap(beyond -> precision.cholesky());
    }

    private Optional<Solution> at(double[] multipliers, Solution from) {
        AtomicBoolean definite = new AtomicBoolean(true);
        List<Cholesky> precisions = workers
                .map(blocks.size(), b -> {
                    Optional<Cholesky> factor = definite.get()
                            ? clearOfEdge(precision(blocks.get(b), observations, multipliers), from.precisions.get(b))
                            : Optional.<Cholesky>empty();
                    definite.compareAndSet(factor.isEmpty(), false);
                    return factor;
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (precisions.size() < blocks.size()) {
            return Optional.empty();
        }
        double bound = Vectors.sum(Vectors.of(
                        blocks.size(),
                        b -> blocks.get(b).weight * precisions.get(b).logDeterminant()))
                - Vectors.dot(multipliers, values())
                - tolerance * tolerance * Vectors.dot(multipliers, multipliers) / 2;
        return Optional.of(new Solution(multipliers, precisions, bound));
    }

    private double[] values() {
        return observations.stream().mapToDouble(Observation::value).toArray();
    }

    private Derivatives derivatives(Solution at) {
        int count = observations.size();
        double[] gradient =
                Vectors.of(count, m -> -observations.get(m).value() - tolerance * tolerance * at.multipliers[m]);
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

    private Derivatives sumOverGroup(int first, Solution at) {
        int count = observations.size();
        int[] rows = observations.stream().mapToInt(Observation::row).toArray();
        int[] columns = observations.stream().mapToInt(Observation::column).toArray();
        Derivatives sum = new Derivatives(new double[count], new double[count * count]);
        for (int b = first; b < blocks.size(); b += GROUPS) {
            Matrix factor =
                    blocks.get(b).output.timesAdjoint(at.precisions.get(b).inverseFactor());
            Matrix observed = factor.timesAdjoint(factor);
            for (int m = 0; m < count; m++) {
                sum.gradient[m] += observations.get(m).weightRe() * observed.re(rows[m], columns[m]);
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
}
