package org.colorflow.flow;

import java.util.List;
import org.colorflow.linalg.Matrix;

/**
 * A basis written in the functions that all modes share.
 *
 * @param toCoefficients the map from the state to the coefficients that the runs take
 */
public record Expansion(Matrix toCoefficients, HeightFunctions functions, List<Run> runs) {
    /**
     * Consecutive coefficients that multiply evenly spaced functions. A coefficient adds i · toU times its function to u,
     * toV times it to v, and i · toW times it to w.
     *
     * @param half 0 if {@code firstFunction} counts from the start of the functions, and 1 if from their middle
     */
    public record Run(
            int firstCoefficient,
            int count,
            int half,
            int firstFunction,
            int functionStep,
            double toU,
            double toV,
            double toW) {}
}
