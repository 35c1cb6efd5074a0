package org.colorflow.completion;

import org.colorflow.linalg.Matrix;

/** A pair of positive definite matrices whose product the interior-point method steers to a multiple of I. */
record Cone(Matrix primal, Matrix dual) {
    private static final int BISECTIONS = 5;

    Cone advance(double length, Cone change) {
        return new Cone(primal.plus(length, change.primal), dual.plus(length, change.dual));
    }

    /** A little less than the longest step, up to {@code limit}, that keeps both matrices positive definite. */
    double longestStep(Cone change, double limit) {
        return longestStep(dual, change.dual, longestStep(primal, change.primal, limit));
    }

    // A few trial factorizations cost far less than the generalized eigenvalue that gives the exact answer.
    private static double longestStep(Matrix point, Matrix change, double limit) {
        double outside = limit;
        double inside = limit;
        while (point.plus(inside, change).cholesky().isEmpty()) {
            if (inside < 1e-12) {
                return 0;
            }
            outside = inside;
            inside /= 2;
        }
        for (int k = 0; k < BISECTIONS && inside < outside; k++) {
            double middle = (inside + outside) / 2;
            if (point.plus(middle, change).cholesky().isPresent()) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return inside;
    }
}
