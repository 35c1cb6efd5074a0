package org.colorflow.synthesis;

import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.Vectors;
import org.hipparchus.complex.Complex;

/**
 * A block's process, made fit to feed a solver, with its covariance kept exactly.
 *
 * <p>White noise gives a spectrum that falls only as ω⁻², which a solver answers with pressure. So the samples ψ pass one
 * pole about the block's own frequency, φ ← pole · φ + gain · ψ, and a linear map puts back the covariance that this loses.
 *
 * @param transition M, for states of unit covariance, strongest first
 * @param cross ⟨φ ψ*⟩, and {@code filtered} is ⟨φ φ*⟩
 * @param toState from φ to states of unit covariance again
 */
record SmoothProcess(Matrix transition, Complex pole, double gain, Matrix cross, Matrix filtered, Matrix toState) {

    /** The pole's width is this, plus shares of the block's frequency and of its kz, in units of u_τ / h. */
    private static final double LEAST_WIDTH = 12;

    private static final double WIDTH_PER_FREQUENCY = 0.25;
    private static final double WIDTH_PER_KZ = 1.5;

    /** {@code damping} is added to the block's own, and more noise keeps its covariance. */
    static SmoothProcess of(ReducedMode.Block block, Wavenumber k, double damping, double interval) {
        int size = block.generator().rows();
        double frequency = block.frequency();
        double width = LEAST_WIDTH + WIDTH_PER_FREQUENCY * Math.abs(frequency) + WIDTH_PER_KZ * k.kz();
        Matrix transition = MatrixFunctions.exponential(
                block.generator().plusIdentity(-damping).scale(interval));
        Complex pole = new Complex(-interval * width, -interval * frequency).exp();
        double gain = -StrictMath.expm1(-interval * width);
        Matrix cross = transition
                .adjoint()
                .scale(-pole.getReal(), -pole.getImaginary())
                .plusIdentity(1)
                .solve(Matrix.identity(size))
                .scale(gain);
        Matrix filtered = cross.hermitianPart().scale(2).plusIdentity(-gain).scale(1 / (2 - gain));
        // A triangular map leaves each state free of the weaker and rougher ones.
        Cholesky factor = filtered.cholesky()
                .orElseThrow(() -> new NumericalFailure(
                        "the smoothed covariance of " + k + " is not definite; lengthen inflow.interval"));
        return new SmoothProcess(transition, pole, gain, cross, filtered, factor.inverseFactor());
    }

    int size() {
        return transition.rows();
    }

    /** The factor of one step's noise. */
    Matrix noise() {
        return factor(transition.timesAdjoint(transition).scale(-1).plusIdentity(1));
    }

    /** The factor of φ's covariance, once ψ is known. */
    Matrix remainder() {
        return factor(filtered.minus(cross.timesAdjoint(cross)));
    }

    private Matrix factor(Matrix covariance) {
        return Cholesky.ofSemidefinite(covariance, Vectors.of(size(), i -> 1)).lower();
    }
}
