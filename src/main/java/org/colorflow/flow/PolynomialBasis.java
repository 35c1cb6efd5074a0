package org.colorflow.flow;

import org.colorflow.linalg.Matrix;

/** A basis of polynomials in v and in the wall-normal vorticity η. A smaller one is the start of a larger one. */
public interface PolynomialBasis extends Basis {
    /** How many of the leading states describe v; the rest describe η. */
    int normalStates();

    /** Which polynomial of its family a coefficient multiplies, the smoothest being 0. */
    int degree(int state);

    /** From the state to the coefficients of those polynomials. */
    Matrix toCoefficients();

    /** Integrates products of two fields exactly. */
    Quadrature exactRule();
}
