package org.colorflow.linalg;

import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** Ascending eigenvalues of a Hermitian matrix, with its orthonormal eigenvectors as columns. */
public record HermitianEigen(double[] values, Matrix vectors) {
    /** The eigenpairs whose eigenvalue passes the test. */
    public HermitianEigen where(DoublePredicate test) {
        return select(Vectors.indices(values.length, i -> test.test(values[i])));
    }

    public HermitianEigen largest(int count) {
        return select(Vectors.range(Math.max(0, values.length - count), values.length));
    }

    /** The largest first, in fixed phases, and without those that add up to less than a {@code negligible} share of the sum. */
    public HermitianEigen strongest(double negligible) {
        int dropped = 0;
        for (double left = negligible * Vectors.sum(values);
                dropped < values.length - 1 && values[dropped] < left;
                dropped++) {
            left -= values[dropped];
        }
        return select(Vectors.ints(values.length - dropped, i -> values.length - 1 - i))
                .withFixedPhases();
    }

    public HermitianEigen smallest(int count) {
        return select(Vectors.range(0, Math.min(count, values.length)));
    }

    private HermitianEigen select(int[] indices) {
        return new HermitianEigen(Vectors.of(indices.length, i -> values[indices[i]]), vectors.selectColumns(indices));
    }

    /** The matrix with these eigenvectors and the function of these eigenvalues. */
    public Matrix apply(DoubleUnaryOperator function) {
        return vectors.scaleColumns(Vectors.map(values, function)).timesAdjoint(vectors);
    }

    /** Turns each eigenvector so that its largest entry is real and positive, which makes it reproducible. */
    public HermitianEigen withFixedPhases() {
        Matrix turned = new Matrix(vectors.rows(), values.length);
        for (int j = 0; j < values.length; j++) {
            int lead = leadOf(vectors, j);
            double cos = vectors.re(lead, j) / vectors.abs(lead, j);
            double sin = vectors.im(lead, j) / vectors.abs(lead, j);
            for (int i = 0; i < vectors.rows(); i++) {
                double re = vectors.re(i, j);
                double im = vectors.im(i, j);
                turned.set(i, j, cos * re + sin * im, cos * im - sin * re);
            }
        }
        return new HermitianEigen(values, turned);
    }

    /** The diagonal matrix that turns any columns so, from the right. */
    public static Matrix phaseFixing(Matrix columns) {
        Matrix turn = new Matrix(columns.columns(), columns.columns());
        for (int j = 0; j < columns.columns(); j++) {
            int lead = leadOf(columns, j);
            turn.set(j, j, columns.re(lead, j) / columns.abs(lead, j), -columns.im(lead, j) / columns.abs(lead, j));
        }
        return turn;
    }

    /** The margin settles ties, which symmetric systems have, in favour of the first entry. */
    private static int leadOf(Matrix columns, int column) {
        int lead = 0;
        for (int i = 1; i < columns.rows(); i++) {
            lead = columns.abs(i, column) > (1 + 1e-6) * columns.abs(lead, column) ? i : lead;
        }
        return lead;
    }
}
