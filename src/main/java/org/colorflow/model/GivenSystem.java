package org.colorflow.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.colorflow.completion.CompletionProblem;
import org.colorflow.completion.Observation;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A user's stable linear system, and what is known of its outputs' covariance.
 *
 * @param known the entries of C X C* that are given, on or above the diagonal
 * @param values those entries, completed to a Hermitian matrix
 * @param covariance a precomputed completion
 */
public record GivenSystem(
        Matrix generator,
        Matrix output,
        List<Entry> known,
        Matrix values,
        @Nullable Cholesky covariance,
        OptionalDouble gamma) {
    public record Entry(int row, int column) {
        public boolean isVariance() {
            return row == column;
        }
    }

    /** The problem that it poses, with misfits measured against the largest known entry. */
    public CompletionProblem problem(double weight, double tolerance) {
        boolean real = isReal();
        double scale = Math.max(Vectors.peak(values.data()), Double.MIN_NORMAL);
        List<Observation> observations = new ArrayList<>();
        for (Entry entry : known) {
            observations.add(Observation.realPart(entry.row, entry.column, values.re(entry.row, entry.column), scale));
            if (!real && !entry.isVariance()) {
                observations.add(
                        Observation.imaginaryPart(entry.row, entry.column, values.im(entry.row, entry.column), scale));
            }
        }
        return new CompletionProblem(
                List.of(new CompletionProblem.Block(generator, output)), observations, weight, tolerance);
    }

    public boolean isReal() {
        return generator.isReal() && output.isReal() && values.isReal();
    }

    public ModelSize size() {
        return new ModelSize(
                1, 1, generator.rows(), generator.rows(), output.rows(), known.size() * (isReal() ? 1 : 2));
    }
}
