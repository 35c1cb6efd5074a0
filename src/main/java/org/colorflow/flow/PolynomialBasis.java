package org.colorflow.flow;

import java.util.List;
import org.colorflow.linalg.Matrix;

/** A basis of polynomials in v and in the wall-normal vorticity η. A smaller one is the start of a larger one. */
public interface PolynomialBasis extends Basis {
    /** How many of the leading states describe v; the rest describe η. */
    int normalStates();

    /** Which polynomial of its family a coefficient multiplies, the smoothest being 0. */
    int degree(int state);

    /** The real, upper triangular map from the state to the coefficients of the polynomials. */
    Matrix toCoefficients();

    /** Integrates products of two fields exactly. */
    Quadrature exactRule();

    /** The functions that the coefficients multiply: v's family, and for u and w, the slopes of those and then η's family. */
    HeightFunctions functions();

    /**
     * Consecutive coefficients that multiply evenly spaced functions of one family.
     *
     * @param family 0 for v and 1 for η
     * @param toU u is i times this, times the function; and likewise w
     */
    record Run(int firstState, int count, int family, int firstFunction, int functionStep, double toU, double toW) {}

    List<Run> runs();
}
