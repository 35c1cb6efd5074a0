package org.colorflow.dynamics;

import java.util.List;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;

/**
 * Factorizations Z = B H* + H B* that turn a covariance into dynamics (Zare, Jovanović and Georgiou 2017, §3.2). Both
 * reproduce X exactly; their time correlations differ. No small eigenvalue of Z is dropped, as that would change X.
 */
public enum Filter {
    /** One input for each eigenvalue of Z. It is unique, and leaves A alone wherever white noise suffices. */
    SPLIT {
        @Override
        Factors factor(HermitianEigen forcing) {
            Matrix input =
                    forcing.vectors().scaleColumns(Vectors.map(forcing.values(), value -> Math.sqrt(Math.abs(value))));
            return new Factors(
                    input, input.scaleColumns(Vectors.map(forcing.values(), value -> Math.signum(value) / 2)));
        }
    },

    /** The paper's: the k-th most negative direction shares an input with the k-th most positive. */
    PAIRED {
        @Override
        Factors factor(HermitianEigen forcing) {
            HermitianEigen positive = forcing.where(value -> value > 0);
            HermitianEigen negative = forcing.where(value -> value < 0);
            int inputs = Math.max(positive.values().length, negative.values().length);
            Matrix up = largestFirst(positive, inputs);
            Matrix down = largestFirst(negative, inputs);
            return new Factors(up.plus(down), up.minus(down));
        }
    };

    record Factors(Matrix input, Matrix cross) {}

    abstract Factors factor(HermitianEigen forcing);

    /** The system with steady covariance X. Its matrices absorb the noise intensity Ω. */
    public StochasticSystem design(Matrix generator, Cholesky covariance, Matrix output, double noiseIntensity) {
        boolean real = generator.isReal() && covariance.lower().isReal() && output.isReal();
        Matrix forcing = MatrixFunctions.sustainingForcing(generator, covariance.matrix());
        Factors factors = factor(forcing.hermitianEigen().withFixedPhases());
        double amplitude = Math.sqrt(noiseIntensity);
        Matrix gain = factors.cross().plus(-noiseIntensity / 2, factors.input()).adjointTimes(covariance.inverse());
        return new StochasticSystem(
                generator, factors.input().scale(amplitude), gain.scale(1 / amplitude), covariance, output, real);
    }

    private static Matrix largestFirst(HermitianEigen part, int columns) {
        double[] values = part.values();
        int[] order = Vectors.ints(values.length, j -> values[0] > 0 ? values.length - 1 - j : j);
        Matrix scaled = part.vectors().scaleColumns(Vectors.map(values, value -> Math.sqrt(Math.abs(value) / 2)));
        return Matrix.beside(List.of(scaled.selectColumns(order), new Matrix(scaled.rows(), columns - values.length)));
    }
}
