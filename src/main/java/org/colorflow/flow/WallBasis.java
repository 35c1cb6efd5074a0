package org.colorflow.flow;

import org.colorflow.linalg.Vectors;

/**
 * Shen's Legendre bases (1994), which satisfy the wall conditions one by one. Function j has the parity of j, and a
 * smaller basis is the start of a larger one.
 */
enum WallBasis {
    /** Zero value and slope at both walls, for v. */
    CLAMPED,
    /** Zero value at both walls, for the wall-normal vorticity η. */
    DIRICHLET;

    /** The first {@code count} functions, or a derivative of them, at one point. */
    double[] at(double y, int count, int derivative) {
        double[] p = legendre(count + 3, y, derivative)[derivative];
        return Vectors.of(count, j -> combine(p, j));
    }

    /** Function j, from the Legendre polynomials or their derivatives. */
    double combine(double[] p, int j) {
        return this == DIRICHLET
                ? p[j] - p[j + 2]
                : p[j] - (2 * (2 * j + 5) * p[j + 2] - (2 * j + 3) * p[j + 4]) / (2 * j + 7);
    }

    /** Legendre polynomials and their derivatives, indexed [derivative][degree]. */
    static double[][] legendre(int degree, double y, int derivatives) {
        double[][] p = new double[derivatives + 1][degree + 1];
        p[0][0] = 1;
        for (int j = 0; j < degree; j++) {
            p[0][j + 1] = ((2 * j + 1) * y * p[0][j] - (j > 0 ? j * p[0][j - 1] : 0)) / (j + 1);
            for (int d = 1; d <= derivatives; d++) {
                p[d][j + 1] = (2 * j + 1) * p[d - 1][j] + (j > 0 ? p[d][j - 1] : 0);
            }
        }
        return p;
    }
}
