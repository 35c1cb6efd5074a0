package org.colorflow.dynamics;

import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * How ψ' = A ψ + B w answers a wave exp(-iωt) in w (Zare, Jovanović and Georgiou 2017, §5). With this sign, waves that
 * travel downstream have positive ω.
 */
public record FrequencyResponse(Matrix generator, Matrix input) {
    /** Every state is forced equally. */
    public static FrequencyResponse ofWhiteForcing(Matrix generator) {
        return new FrequencyResponse(generator, Matrix.identity(generator.rows()));
    }

    public static FrequencyResponse of(StochasticSystem system) {
        return new FrequencyResponse(system.closedLoop(), system.input());
    }

    /** From w to the state: -(iω + A)⁻¹ B. */
    public Matrix at(double omega) {
        return generator.plusIdentity(0, omega).solve(input).scale(-1);
    }

    /** From w to the coloured forcing B (C_f ψ + w), given the system's own response at that frequency. */
    public static Matrix forcing(StochasticSystem system, Matrix response) {
        return system.input().times(system.feedbackGain().times(response).plusIdentity(1));
    }

    /** The sum of the squared singular values: over ω, it integrates to 2π times the energy. */
    public static double powerDensity(Matrix response) {
        return response.inner(response);
    }

    /** The largest squared singular value. */
    public static double worstGain(Matrix response) {
        int columns = response.columns();
        Matrix gram = response.rows() < columns ? response.timesAdjoint(response) : response.adjointTimes(response);
        return Vectors.peak(gram.hermitianEigenvalues());
    }
}
