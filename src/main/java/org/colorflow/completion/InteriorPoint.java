package org.colorflow.completion;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.RealCholesky;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * A primal-dual predictor-corrector method for the problem restricted to given subspaces. It follows Vandenberghe,
 * Boyd and Wu's determinant maximization, but uses the HKM direction and may start infeasible.
 */
record InteriorPoint(CompletionProblem problem, List<RestrictedBlock> spaces, Workers workers) {
    private static final int MAX_ITERATIONS = 120;
    private static final double STEP_SHARE = 0.9;
    /** The misfit below which hard constraints count as met. */
    static final double EXACT = 1e-8;

    record Point(List<BlockIterate> blocks, double[] multipliers) {
        List<Matrix> covariances() {
            return Lists.map(blocks, BlockIterate::covariance);
        }
    }

    /** Iterates until the restricted problem's relative gap is below {@code gap}, or no step can be taken. */
    Point solve(Point start, double gap) {
        Point point = start;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            double[] misfits = problem.misfits(point.covariances());
            double objective = objective(point) + problem.penalty(misfits);
            double allowed = gap * Math.max(1, Math.abs(objective));
            if (objective - bound(point) < allowed && (problem.tolerance() > 0 || Vectors.peak(misfits) < EXACT)) {
                break;
            }
            Optional<Point> next = step(point, Double.isFinite(allowed) ? allowed / (8 * coneSize()) : 0);
            if (next.isEmpty()) {
                break;
            }
            point = next.get();
        }
        return point;
    }

    private double objective(Point point) {
        return sum(b -> spaces.get(b).objective(point.blocks().get(b).covariance()));
    }

    /** A lower bound on the whole problem, since restricted multipliers are feasible for it too. */
    double bound(Point point) {
        double[] y = point.multipliers();
        return sum(b -> spaces.get(b).bound(point.blocks().get(b).weight(), y))
                - Vectors.dot(problem.values(), y)
                - problem.slack() * Vectors.dot(y, y) / 2;
    }

    private double sum(IntFunction<Double> term) {
        return workers.map(spaces.size(), term).stream().reduce(0.0, Double::sum);
    }

    private int coneSize() {
        return 2 * spaces.stream().mapToInt(RestrictedBlock::rank).sum();
    }

    private Optional<Point> step(Point point, double lowestBarrier) {
        List<BlockNewton> systems = Lists.present(workers.map(
                spaces.size(), b -> BlockNewton.at(spaces.get(b), point.blocks().get(b), point.multipliers())));
        Optional<RealCholesky> factor = systems.size() == spaces.size() ? factorComplement(systems) : Optional.empty();
        if (factor.isEmpty()) {
            return Optional.empty();
        }
        Point predictor =
                direction(point, systems, factor.get(), b -> systems.get(b).affine());
        double predicted = longestStep(point, predictor, 1);
        double barrier = sum(b -> point.blocks().get(b).complementarity()) / coneSize();
        double aim = Math.max(barrier * Math.max(0.05, (1 - predicted) * (1 - predicted)), lowestBarrier);
        List<BlockIterate> predictors = predictor.blocks();
        Point change = direction(
                point, systems, factor.get(), b -> systems.get(b).corrected(aim, predictors.get(b), predicted));
        double length = STEP_SHARE * longestStep(point, change, 1 / STEP_SHARE);
        if (!(length > 1e-8)) {
            return Optional.empty();
        }
        double[] multipliers = point.multipliers().clone();
        Vectors.addTo(multipliers, length, change.multipliers());
        List<BlockIterate> blocks = workers.map(
                spaces.size(),
                b -> point.blocks().get(b).advance(length, change.blocks().get(b)));
        return Optional.of(new Point(blocks, multipliers));
    }

    private Optional<RealCholesky> factorComplement(List<BlockNewton> systems) {
        int count = problem.observations().size();
        // Redundant observations make the matrix singular; a small shift picks one of the equivalent solutions.
        for (double shift = 1e-13; shift < 1e-3; shift *= 100) {
            double[] matrix = systems.get(0).complement().clone();
            systems.stream().skip(1).forEach(system -> Vectors.addTo(matrix, 1, system.complement()));
            double largest = Vectors.peak(Vectors.of(count, m -> matrix[m * count + m]));
            for (int m = 0; m < count; m++) {
                matrix[m * count + m] += problem.slack() + shift * (Math.abs(matrix[m * count + m]) + 1e-6 * largest);
            }
            Optional<RealCholesky> factor = RealCholesky.factor(matrix, count);
            if (factor.isPresent()) {
                return factor;
            }
        }
        return Optional.empty();
    }

    private Point direction(
            Point point, List<BlockNewton> systems, RealCholesky factor, IntFunction<BlockNewton.Aim> aimOfBlock) {
        List<BlockNewton.Aim> aims = workers.map(systems.size(), aimOfBlock);
        double[] right = Vectors.scaled(problem.values(), -1);
        Vectors.addTo(right, -problem.slack(), point.multipliers());
        aims.forEach(aim -> Vectors.addTo(right, 1, aim.observed()));
        double[] multipliers = factor.solve(right);
        return new Point(
                workers.map(systems.size(), b -> systems.get(b).change(aims.get(b), multipliers)), multipliers);
    }

    private double longestStep(Point point, Point change, double limit) {
        return Collections.min(workers.map(
                spaces.size(),
                b -> point.blocks().get(b).longestStep(change.blocks().get(b), limit)));
    }
}
