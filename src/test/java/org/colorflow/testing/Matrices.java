package org.colorflow.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Seeded random matrices, and comparisons of them. */
public final class Matrices {
    private Matrices() {}

    public static Matrix random(int rows, int columns, Random random) {
        return Matrix.of(rows, columns, (i, j) -> random.nextDouble() - 0.5, (i, j) -> random.nextDouble() - 0.5);
    }

    public static Matrix definite(int size, Random random) {
        Matrix factor = random(size, size, random);
        return factor.timesAdjoint(factor).plusIdentity(0.1).hermitianPart();
    }

    public static Matrix stable(int size, Random random) {
        Matrix matrix = random(size, size, random).scale(3);
        return matrix.plusIdentity(-0.5 - matrix.eigenvalues().get(0).getReal());
    }

    public static Matrix scalar(double re, double im) {
        return new Matrix(1, 1, new double[] {re, im});
    }

    /** The product by its definition, with no backend involved. */
    public static Matrix naiveProduct(Matrix a, Matrix b) {
        return Matrix.of(
                a.rows(),
                b.columns(),
                (i, j) -> Vectors.sum(Vectors.of(a.columns(), k -> a.re(i, k) * b.re(k, j) - a.im(i, k) * b.im(k, j))),
                (i, j) -> Vectors.sum(Vectors.of(a.columns(), k -> a.re(i, k) * b.im(k, j) + a.im(i, k) * b.re(k, j))));
    }

    public static void assertClose(Matrix expected, Matrix actual, double relative) {
        double error = expected.minus(actual).norm() / expected.norm();
        assertTrue(error <= relative, "relative error " + error);
    }
}
