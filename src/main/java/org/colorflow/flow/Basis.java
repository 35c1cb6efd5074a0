package org.colorflow.flow;

import java.util.List;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * Divergence-free, no-slip velocity fields of one mode and one symmetry, orthonormal in energy. A state is a sum of them.
 * Matrices of velocity are <em>stacked</em>: the rows of u at every height, then those of v, then those of w.
 */
public interface Basis {
    Wavenumber k();

    int size();

    /** The stacked rows that give the velocity at the heights. */
    Matrix velocity(double[] y);

    /** The same for its derivative in y. */
    Matrix slope(double[] y);

    /** Integrates products of two fields and a smooth profile. */
    Quadrature rule();

    Expansion expansion();

    /** The fields and their slopes at the points of a rule. */
    record Samples(Quadrature rule, Matrix velocity, Matrix slope) {}

    default Samples sample(Quadrature rule) {
        return new Samples(rule, velocity(rule.points()), slope(rule.points()));
    }

    /** The stacked derivatives of the velocity along x, y and z. */
    default List<Matrix> gradient(Samples at) {
        return List.of(
                at.velocity().scale(0, k().kx()), at.slope(), at.velocity().scale(0, k().kz()));
    }

    /** The matrix of ∫ |∇u|². */
    default Matrix stiffness(Samples at) {
        double[] weights = at.rule().weights();
        return at.slope().adjointTimes(at.slope().scaleRows(thrice(weights))).plusIdentity(k().squared());
    }

    /** The rows of u (0), v (1) or w (2) in a stack. */
    static Matrix component(Matrix stacked, int index) {
        int points = stacked.rows() / 3;
        return stacked.selectRows(Vectors.range(index * points, (index + 1) * points));
    }

    /** Repeats values at points for each of the three components. */
    static double[] thrice(double[] values) {
        return Vectors.of(3 * values.length, i -> values[i % values.length]);
    }
}
