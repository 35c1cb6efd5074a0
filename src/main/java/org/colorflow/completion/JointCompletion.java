package org.colorflow.completion;

import java.util.List;
import java.util.Optional;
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

    /** So many short steps in turn are a crawl. */
    private static final int PATIENCE = 4;

    /** Blocks are summed in this many groups, whatever the threads, so that rounding does not depend on them. */
    private static final int GROUPS = 16;

    /** {@code output} is F: the block adds F Y F* to what is observed. */
    public record Block(Matrix output, double weight) {}

    /** Y⁻¹ of each block, with the multipliers that gave it; no covariances score below {@code bound}. */
    public record Solution(double[] multipliers, List<Cholesky> precisions, double bound) {}

    /** The gradient of the dual, and the lower triangle of minus its Hessian, by rows. */
    private record Derivatives(double[] gradient, double[] curvature) {}

    /** A solution with its primal value. */
    public record Solved(Solution solution, double objective) {
        /** The duality gap, as a share of the bound. */
        public double gap() {
            return (objective - solution.bound) / Math.max(1, solution.bound);
        }
    }

    /** Starts from a share of the given multipliers, or from none. */
    public Solved solve(double[] guess, Monitor monitor) {
        return solve(guess, Effort.PATIENT, monitor);
    }

    /** The same, with the best that an effort reaches. */
    public Solved solve(double[] guess, Effort effort, Monitor monitor) {
        JointLineSearch search = new JointLineSearch(this, effort);
        JointLineSearch.Iterate prior = search.start();
        JointLineSearch.Iterate best =
                Vectors.peak(guess) == 0 ? prior : search.improve(prior, guess).orElse(prior);
        int slow = 0;
        for (int iteration = 0; iteration < effort.mostSteps() && slow < PATIENCE; iteration++) {
            monitor.checkStop();
            Solution before = best.solution();
            Derivatives derivatives = derivatives(best);
            double[] step = newtonStep(derivatives);
            Optional<JointLineSearch.Iterate> better = search.improve(best, step);
            if (better.isEmpty()) {
                break;
            }
            best = better.get();
            Solution after = best.solution();
            double moved = Vectors.norm(Vectors.minus(after.multipliers, before.multipliers));
            slow = moved < effort.crawl() * Vectors.norm(step) ? slow + 1 : 0;
            // The gap costs a pass over the blocks, so it is taken only once Newton's decrement is small.
            if (Vectors.dot(step, derivatives.gradient) < 10 * effort.gap() * Math.max(1, after.bound)) {
                Solved solved = scored(after);
                if (solved.gap() < effort.gap()) {
                    return solved;
                }
            }
        }
        return scored(best.solution());
    }

    /** From the prior. Observations that the blocks cannot nearly meet may stall the solver, and then get a looser tolerance. */
    public Solution solveAsFarAsPossible(Monitor monitor) {
        Solved solved = solve(new double[observations.size()], monitor);
        return tolerance > 1 || solved.gap() < 10 * Effort.USUAL_GAP
                ? solved.solution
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

    static Matrix change(Block block, List<Observation> observations, double[] multipliers) {
        return Observation.spread(observations, block.output, multipliers).scale(1 / block.weight);
    }

    /** Y⁻¹ of any block, which need not be definite. */
    public static Matrix precision(Block block, List<Observation> observations, double[] multipliers) {
        return change(block, observations, multipliers).plusIdentity(1);
    }

    /** The dual's value. */
    double bound(double[] multipliers, List<Cholesky> precisions) {
        double[] logarithms = Vectors.of(
                blocks.size(), b -> blocks.get(b).weight * precisions.get(b).logDeterminant());
        double[] values = Vectors.of(observations, Observation::value);
        double penalty = tolerance * tolerance * Vectors.dot(multipliers, multipliers) / 2;
        return Vectors.sum(logarithms) - Vectors.dot(multipliers, values) - penalty;
    }

    private Derivatives derivatives(JointLineSearch.Iterate at) {
        int count = observations.size();
        double[] gradient = Vectors.of(
                count, m -> -observations.get(m).value() - tolerance * tolerance * at.solution().multipliers[m]);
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

    private Derivatives sumOverGroup(int first, JointLineSearch.Iterate at) {
        int count = observations.size();
        int[] rows = observations.stream().mapToInt(Observation::row).toArray();
        int[] columns = observations.stream().mapToInt(Observation::column).toArray();
        Derivatives sum = new Derivatives(new double[count], new double[count * count]);
        Matrix observed =
                new Matrix(blocks.get(0).output.rows(), blocks.get(0).output.rows());
        for (int b = first; b < blocks.size(); b += GROUPS) {
            Matrix output = blocks.get(b).output;
            Matrix factor = output.timesAdjoint(at.solution().precisions.get(b).inverseFactor());
            Optional<Matrix> stiffened = at.stiffened().get(b);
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
            double products = phi[i + p] * phi[j + q] + phi[i + p + 1] * phi[j + q + 1];
            curvature[m * rows.length + n] +=
                    factor * (products + phi[i + q] * phi[j + p] + phi[i + q + 1] * phi[j + p + 1]);
        }
    }

    private Solved scored(Solution solution) {
        List<Matrix> covariances = workers.map(solution.precisions, Cholesky::inverse);
        double[] misfits = Vectors.of(observations, each -> -each.value());
        workers.map(blocks.size(), b -> Observation.observe(observations, blocks.get(b).output, covariances.get(b)))
                .forEach(share -> Vectors.addTo(misfits, 1, share));
        double[] entropies = Vectors.of(blocks.size(), b -> {
            double excess = covariances.get(b).trace() - covariances.get(b).rows();
            return blocks.get(b).weight * (excess + solution.precisions.get(b).logDeterminant());
        });
        return new Solved(
                solution, Vectors.dot(misfits, misfits) / (2 * tolerance * tolerance) + Vectors.sum(entropies));
    }
}
