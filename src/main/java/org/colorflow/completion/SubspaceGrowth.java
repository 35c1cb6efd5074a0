package org.colorflow.completion;

import java.util.ArrayList;
import java.util.List;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Chooses the next subspace of a block's multiplier, in the manner of Davidson's eigenvalue method. */
final class SubspaceGrowth {
    /** A direction is active when its weight exceeds this share of γ. */
    private static final double ACTIVE_WEIGHT = 5e-3;

    private static final int NEGATIVE_DIRECTIONS = 4;

    private SubspaceGrowth() {}

    /** The least dissipative directions, where the multiplier mostly lives. */
    static Matrix initial(Matrix generator, int size) {
        return generator.hermitianPart().hermitianEigen().largest(size).vectors();
    }

    /**
     * Keeps the directions that carry weight and adds a preconditioned residual for each, then the directions in which
     * Z is most negative, the active directions of the round before (as LOBPCG does), and as much of the old subspace as
     * fits in {@code limit}.
     */
    static Matrix next(RestrictedBlock space, BlockIterate solved, Matrix earlier, int limit) {
        Matrix a = space.block.generator();
        Matrix x = solved.covariance();
        Matrix z = space.block.forcing(x);
        HermitianEigen weights = solved.weight().hermitianEigen();
        HermitianEigen active =
                weights.where(w -> w > ACTIVE_WEIGHT * space.problem.gamma()).largest(limit * 2 / 5);
        Matrix kept = space.basis.times(active.vectors());
        Matrix projector = kept.timesAdjoint(kept);
        Matrix outside = projector.hermitianEigen().where(value -> value < 0.5).vectors();
        HermitianEigen remote = outside.adjoint().sandwich(z).hermitianEigen();
        Matrix size = remote.apply(Math::abs);
        Matrix outsideA = outside.adjointTimes(a);
        Matrix axa = outsideA.sandwich(x);
        Matrix xx = outside.adjoint().sandwich(x);
        Matrix ax = outsideA.times(x).times(outside);
        List<Matrix> candidates = new ArrayList<>(List.of(kept));
        for (int j = 0; j < kept.columns(); j++) {
            Matrix d = kept.selectColumns(j);
            Matrix p = a.adjointTimes(d);
            Matrix cross = p.adjointTimes(x.times(d));
            // The dual's curvature when direction d turns outward, with the other directions held.
            Matrix curvature = axa.scale(d.inner(x.times(d)))
                    .plus(p.inner(x.times(p)), xx)
                    .plus(2, ax.scale(cross.re(0, 0), cross.im(0, 0)).hermitianPart());
            candidates.add(outside.times(
                    size.plus(2 * active.values()[j], curvature).solve(outside.adjointTimes(z.times(d)))));
        }
        candidates.add(outside.times(
                remote.where(value -> value < 0).smallest(NEGATIVE_DIRECTIONS).vectors()));
        candidates.add(descending(earlier));
        candidates.add(descending(space.basis.times(weights.vectors())));
        return orthonormalize(Matrix.beside(candidates), limit);
    }

    static Matrix activeDirections(RestrictedBlock space, BlockIterate solved) {
        double least = ACTIVE_WEIGHT * space.problem.gamma();
        return space.basis.times(
                solved.weight().hermitianEigen().where(w -> w > least).vectors());
    }

    private static Matrix descending(Matrix columns) {
        return columns.selectColumns(Vectors.ints(columns.columns(), j -> columns.columns() - 1 - j));
    }

    /** Gram-Schmidt, twice over, on the leading columns that are independent. */
    private static Matrix orthonormalize(Matrix candidates, int limit) {
        Matrix basis = new Matrix(candidates.rows(), 0);
        for (int j = 0; j < candidates.columns() && basis.columns() < limit; j++) {
            Matrix vector = candidates.selectColumns(j);
            double original = vector.norm();
            for (int pass = 0; pass < 2; pass++) {
                vector = vector.minus(basis.times(basis.adjointTimes(vector)));
            }
            if (vector.norm() > 1e-6 * original) {
                basis = Matrix.beside(List.of(basis, vector.scale(1 / vector.norm())));
            }
        }
        return basis;
    }
}
