package org.colorflow.completion;

import java.util.List;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * A known number: Re(weight · Φ[row, column]) = value, where Φ is the sum over blocks of C X C*. A weight of -i picks
 * the imaginary part, and the weight's size sets the scale on which a misfit is judged.
 */
public record Observation(int row, int column, double weightRe, double weightIm, double value) {
    public static Observation realPart(int row, int column, double value, double scale) {
        return new Observation(row, column, 1 / scale, 0, value / scale);
    }

    public static Observation imaginaryPart(int row, int column, double value, double scale) {
        return new Observation(row, column, 0, -1 / scale, value / scale);
    }

    /** One block's share of each observation, given its outputs C and its covariance X. */
    static double[] observe(List<Observation> observations, Matrix output, Matrix covariance) {
        Matrix left = output.times(covariance);
        return Vectors.of(observations.size(), m -> {
            Observation o = observations.get(m);
            double real = o.weightRe * left.rowProductRe(o.row, output, o.column);
            return o.weightIm == 0 ? real : real - o.weightIm * left.rowProductIm(o.row, output, o.column);
        });
    }

    /** The adjoint of {@link #observe}. */
    static Matrix spread(List<Observation> observations, Matrix output, double[] multipliers) {
        Matrix mixed = new Matrix(output.rows(), output.columns());
        double[] sums = mixed.data();
        double[] rows = output.data();
        int width = 2 * output.columns();
        for (int m = 0; m < multipliers.length; m++) {
            Observation o = observations.get(m);
            double re = multipliers[m] * o.weightRe;
            double im = multipliers[m] * o.weightIm;
            for (int to = o.column * width, from = o.row * width; to < (o.column + 1) * width; to += 2, from += 2) {
                sums[to] = sums[to] + re * rows[from] - im * rows[from + 1];
                sums[to + 1] = sums[to + 1] + re * rows[from + 1] + im * rows[from];
            }
        }
        return output.adjointTimes(mixed).hermitianPart();
    }
}
