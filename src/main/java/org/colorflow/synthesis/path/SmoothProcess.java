package org.colorflow.synthesis.path;

import java.util.List;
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
public record SmoothProcess(
        Matrix transition, Complex pole, double gain, Matrix cross, Matrix filtered, Matrix toState) {

    /** The pole lies about a {@code frequency}, with a {@code width}. */
    public static SmoothProcess of(Matrix generator, double frequency, double width, double interval) {
        int size = generator.rows();
        Matrix transition = MatrixFunctions.exponential(generator.scale(interval));
        Complex pole = new Complex(-interval * width, -interval * frequency).exp();
        double gain = -StrictMath.expm1(-interval * width);
        Matrix turned = transition.adjoint();
        Matrix shifted = turned.scale(-pole.getReal(), -pole.getImaginary()).plusIdentity(1);
        Matrix cross = shifted.solve(Matrix.identity(size)).scale(gain);
        Matrix filtered = cross.hermitianPart().scale(2).plusIdentity(-gain).scale(1 / (2 - gain));
        // A triangular map leaves each state free of the weaker and rougher ones.
        Cholesky factor = filtered.cholesky()
                .orElseThrow(() ->
                        new NumericalFailure("a mode's smoothed covariance is not definite; lengthen inflow.interval"));
        return new SmoothProcess(transition, pole, gain, cross, filtered, factor.inverseFactor());
    }

    int size() {
        return transition.rows();
    }

    /** [M L], where L is the lower factor of one step's noise. Circular noise has half its variance in each part. */
    Matrix step() {
        Matrix covariance = transition.timesAdjoint(transition).scale(-1).plusIdentity(1);
        return Matrix.beside(List.of(transition, factor(covariance).scale(Math.sqrt(0.5))));
    }

    /** The factor of φ's covariance, once ψ is known. */
    Matrix remainder() {
        return factor(filtered.minus(cross.timesAdjoint(cross)));
    }

    private Matrix factor(Matrix covariance) {
        return Cholesky.ofSemidefinite(covariance, Vectors.of(size(), i -> 1)).lower();
    }
}
