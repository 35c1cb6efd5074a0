package org.colorflow.completion;

import java.util.List;
import org.colorflow.linalg.Matrix;

/**
 * One block's variables in the interior-point method. The multiplier of the Lyapunov equation is U W U* - γI with
 * 0 ⪯ W ⪯ 2γI, for an orthonormal basis U of a subspace.
 *
 * @param main X and the dual slack S, whose product tends to I
 * @param positive the positive part of U* Z U, with W
 * @param negative its negative part, with 2γI - W
 */
record BlockIterate(Cone main, Cone positive, Cone negative) {
    List<Cone> cones() {
        return List.of(main, positive, negative);
    }

    Matrix covariance() {
        return main.primal();
    }

    Matrix weight() {
        return positive.dual();
    }

    double complementarity() {
        return positive.primal().inner(positive.dual()) + negative.primal().inner(negative.dual());
    }

    BlockIterate advance(double length, BlockIterate change) {
        Cone first = main.advance(length, change.main);
        return new BlockIterate(
                first, positive.advance(length, change.positive), negative.advance(length, change.negative));
    }

    double longestStep(BlockIterate change, double limit) {
        // The small cones go first, so that the large one is tried at a length that will often pass.
        double length = negative.longestStep(change.negative, positive.longestStep(change.positive, limit));
        return main.longestStep(change.main, length);
    }
}
