package org.colorflow.synthesis;

import org.colorflow.linalg.PackedMatrix;

/**
 * A cross-section's velocity in the wall bases. Each spanwise wavenumber has a vector of real parts and then one of
 * imaginary parts; each vector holds the coefficients of the clamped basis and then those of the Dirichlet basis.
 */
record Coefficients(int stride, double[] u, double[] v, double[] w) {
    static Coefficients zero(int resolution, int columns) {
        int length = 2 * resolution * PackedMatrix.paddedCount(2 * columns);
        return new Coefficients(2 * resolution, new double[length], new double[length], new double[length]);
    }
}
