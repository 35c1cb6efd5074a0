package org.colorflow.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Where the interior-point method begins. */
final class StartingPoints {
    private static final double COLD_BARRIER = 10;
    private static final int MAX_DOUBLINGS = 40;
    private static final double FAR = 10;
    /** The eigenvalue of Z, times 2γ, that weighs as much as a multiplier at its ceiling. */
    private static final double WARM_SCALE = 1000;
    /** How near its ceiling a carried-over weight may start. */
    private static final double WARM_TOP = 0.98;

    private StartingPoints() {}

    /**
     * Raises the multipliers of the observed variances until the dual slack is definite and X is not far above the
     * data, or else starts infeasible. Where X is then far below the data, it starts higher on the central path.
     */
    static InteriorPoint.Point cold(CompletionProblem problem, List<RestrictedBlock> spaces) {
        List<Matrix> weights =
                Lists.map(spaces, space -> Matrix.identity(space.rank()).scale(problem.gamma() / 2));
        List<Observation> observations = problem.observations();
        double[] multipliers = Vectors.of(observations.size(), m -> varianceMultiplier(problem, observations.get(m)));
        double[] chosen = new double[multipliers.length];
        for (int doubling = 0; doubling < MAX_DOUBLINGS; doubling++) {
            double[] trial = Vectors.scaled(multipliers, Math.scalb(1.0, doubling));
            IntPredicate holds =
                    b -> spaces.get(b).slack(weights.get(b), trial).cholesky().isPresent();
            if (IntStream.range(0, spaces.size()).allMatch(holds)) {
                chosen = Vectors.scaled(trial, 2);
                if (problem.tolerance() > 0 || shortfall(problem, centred(spaces, weights, chosen, 1)) > 1 / FAR) {
                    break;
                }
            }
        }
        InteriorPoint.Point start = centred(spaces, weights, chosen, 1);
        double shortfall = problem.tolerance() > 0 ? 1 : shortfall(problem, start);
        return shortfall > FAR && Double.isFinite(shortfall) ? centred(spaces, weights, chosen, shortfall) : start;
    }

    /** How many times larger the data are than what the point gives. */
    private static double shortfall(CompletionProblem problem, InteriorPoint.Point point) {
        double[] observed = problem.misfits(point.covariances());
        Vectors.addTo(observed, 1, problem.values());
        return Vectors.peak(problem.values()) / Vectors.peak(observed);
    }

    private static double varianceMultiplier(CompletionProblem problem, Observation observation) {
        int row = observation.row();
        double size = Vectors.sum(problem.blocks(), block -> block.output().rowProductRe(row, block.output(), row));
        return row == observation.column() && observation.weightRe() * size > 0
                ? 1e-3 / size * (problem.tolerance() > 0 ? 1 / observation.weightRe() : 1)
                : 0;
    }

    private static InteriorPoint.Point centred(
            List<RestrictedBlock> spaces, List<Matrix> weights, double[] multipliers, double height) {
        List<BlockIterate> blocks = new ArrayList<>();
        for (int b = 0; b < spaces.size(); b++) {
            Matrix slack = spaces.get(b).slack(weights.get(b), multipliers);
            if (slack.cholesky().isEmpty()) {
                slack = slack.plusIdentity(1 + 2 * Math.abs(slack.hermitianEigenvalues()[0]));
            }
            Cone main = new Cone(slack.cholesky().orElseThrow().inverse().scale(height), slack);
            blocks.add(spaces.get(b).centred(main, weights.get(b), COLD_BARRIER * height));
        }
        return new InteriorPoint.Point(blocks, multipliers);
    }

    /**
     * Carries a solution to new subspaces. X and S stay; each eigenvalue z of the restricted Z gets the weight that is
     * central for it, which leaves S a little infeasible.
     */
    static BlockIterate warm(RestrictedBlock from, BlockIterate solved, RestrictedBlock to, double barrier) {
        double ceiling = 2 * to.problem.gamma();
        Matrix weight =
                to.basis.adjointTimes(from.basis).sandwich(solved.weight()).hermitianPart();
        Matrix forcing = to.forcing(solved.covariance());
        // W - Z/scale holds both members of each complementary pair; splitting it again restores W Z = barrier.
        double scale = WARM_SCALE / (ceiling * ceiling);
        Matrix inside = weight.plus(-1 / scale, forcing).hermitianEigen().apply(value -> {
            double lifted = (value + Math.sqrt(value * value + 4 * barrier / scale)) / 2;
            return Math.min(lifted, WARM_TOP * ceiling);
        });
        return to.centred(solved.main(), inside.hermitianPart(), barrier);
    }
}
