package org.colorflow.synthesis;

import org.colorflow.flow.HeightFunctions;
import org.colorflow.linalg.PackedMatrix;

/**
 * A cross-section's velocity in the {@link HeightFunctions}. In each component, every spanwise wavenumber has a vector of
 * {@code stride} real parts and then one of imaginary parts.
 */
record Coefficients(int stride, double[] u, double[] v, double[] w) {
    static Coefficients zero(int functions, int columns) {
        int length = functions * PackedMatrix.paddedCount(2 * columns);
        return new Coefficients(functions, new double[length], new double[length], new double[length]);
    }

    double[] of(int component) {
        return component == 0 ? u : component == 1 ? v : w;
    }
}
