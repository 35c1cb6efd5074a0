package org.colorflow.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.RealCholesky;
import org.colorflow.linalg.Vectors;

/** One block's part of a Newton system (the HKM direction), with its own unknowns W eliminated. */
final class BlockNewton {
    private final RestrictedBlock space;
    private final BlockIterate point;
    private final List<Matrix> inverses;
    private final Matrix infeasibility;
    private final RealCholesky factor;
    private final double[] couplings;
    private final double[] complement;

    private BlockNewton(
            RestrictedBlock space,
            BlockIterate point,
            double[] multipliers,
            List<Matrix> inverses,
            RealCholesky factor) {
        this.space = space;
        this.point = point;
        this.inverses = inverses;
        this.factor = factor;
        infeasibility =
                space.slack(point.weight(), multipliers).minus(point.main().dual());
        List<Observation> observations = space.problem.observations();
        Matrix output = space.block.output();
        Matrix x = output.times(point.covariance());
        Matrix s = output.times(inverses.get(0));
        complement = NewtonMatrices.observationBlock(observations, x.timesAdjoint(output), s.timesAdjoint(output));
        couplings = NewtonMatrices.couplings(
                observations, x.times(space.basis), x.times(space.image), s.times(space.basis), s.times(space.image));
        factor.eliminate(couplings, observations.size(), complement);
    }

    /** Empty when rounding has made the system indefinite, which ends the iteration. */
    static Optional<BlockNewton> at(RestrictedBlock space, BlockIterate point, double[] multipliers) {
        List<Cholesky> factors =
                Lists.present(Lists.map(point.cones(), cone -> cone.dual().cholesky()));
        List<Matrix> inverses = Lists.map(factors, Cholesky::inverse);
        if (inverses.size() < point.cones().size()) {
            return Optional.empty();
        }
        List<Matrix> lefts = new ArrayList<>(
                List.of(point.positive().primal(), point.negative().primal()));
        List<Matrix> rights = new ArrayList<>(inverses.subList(1, 3));
        List<Matrix> sides = List.of(space.basis, space.image);
        for (int j = 0; j < 2; j++) {
            Matrix x = point.covariance().times(sides.get(j));
            Matrix s = inverses.get(0).times(sides.get(1 - j));
            for (int i = 0; i < 2; i++) {
                lefts.add(sides.get(i).adjointTimes(x));
                rights.add(s.adjointTimes(sides.get(1 - i)));
            }
        }
        return RealCholesky.factor(NewtonMatrices.sandwiches(lefts, rights), space.rank() * space.rank())
                .map(factor -> new BlockNewton(space, point, multipliers, inverses, factor));
    }

    /** The lower triangle of this block's term in the system for the observations' multipliers. */
    double[] complement() {
        return complement;
    }

    /** A right-hand side: where each cone's primal matrix should go, and what that asks of the multipliers. */
    record Aim(List<Matrix> targets, double[] eliminated, double[] observed) {}

    /** The predictor's aim, with no barrier left in the bounds on W. */
    Aim affine() {
        Matrix none = new Matrix(space.rank(), space.rank());
        return aim(List.of(inverses.get(0), none, none));
    }

    /** Mehrotra's corrector, for the given barrier and the predictor's change and length. */
    Aim corrected(double barrier, BlockIterate predicted, double length) {
        List<Matrix> targets = new ArrayList<>();
        for (int k = 0; k < inverses.size(); k++) {
            Cone change = predicted.cones().get(k);
            Matrix second =
                    change.primal().times(change.dual()).times(inverses.get(k)).hermitianPart();
            double factor = k == 0 ? Math.max(1, barrier) : barrier;
            targets.add(inverses.get(k).scale(factor).plus(-length, second));
        }
        return aim(targets);
    }

    private Aim aim(List<Matrix> targets) {
        Matrix correction = point.covariance().times(infeasibility).times(inverses.get(0));
        Matrix main = targets.get(0).minus(correction.hermitianPart());
        double[] eliminated = factor.forward(
                NewtonMatrices.pack(targets.get(1).minus(targets.get(2)).minus(space.forcing(main))));
        double[] observed = space.problem.observe(space.block, main);
        for (int m = 0; m < observed.length; m++) {
            observed[m] -= Vectors.dot(couplings, m * eliminated.length, eliminated, 0, eliminated.length);
        }
        return new Aim(targets, eliminated, observed);
    }

    /** The change in this block's variables, once the change in the observations' multipliers is known. */
    BlockIterate change(Aim aim, double[] multipliers) {
        double[] rest = aim.eliminated().clone();
        for (int m = 0; m < multipliers.length; m++) {
            double multiplier = multipliers[m];
            int start = m * rest.length;
            for (int k = 0; k < rest.length; k++) {
                rest[k] -= multiplier * couplings[start + k];
            }
        }
        Matrix weight = NewtonMatrices.unpack(factor.backward(rest), space.rank());
        Matrix dual = infeasibility.plus(space.slackChange(weight, multipliers));
        return new BlockIterate(
                coneChange(aim, 0, dual), coneChange(aim, 1, weight), coneChange(aim, 2, weight.scale(-1)));
    }

    private Cone coneChange(Aim aim, int cone, Matrix dual) {
        Matrix primal = point.cones().get(cone).primal();
        Matrix correction = primal.times(dual).times(inverses.get(cone));
        return new Cone(aim.targets().get(cone).minus(primal).minus(correction).hermitianPart(), dual);
    }
}
