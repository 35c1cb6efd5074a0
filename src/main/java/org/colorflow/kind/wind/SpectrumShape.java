package org.colorflow.kind.wind;

import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Vectors;

/** The frequency spectra of wind engineering, as functions of n = frequency × length / speed. */
public enum SpectrumShape {
    KARMAN_ALONG,
    KARMAN_ACROSS,
    EUROCODE,
    KAIMAL;

    /** The share of the variance for each unit of n. */
    public double density(double n) {
        return switch (this) {
            case KARMAN_ALONG -> 4 / StrictMath.pow(1 + 70.8 * n * n, 5.0 / 6);
            case KARMAN_ACROSS -> 4 * (1 + 755.2 * n * n) / StrictMath.pow(1 + 283.2 * n * n, 11.0 / 6);
            case EUROCODE -> 6.8 / StrictMath.pow(1 + 10.2 * n, 5.0 / 3);
            case KAIMAL -> 4 / StrictMath.pow(1 + 6 * n, 5.0 / 3);
        };
    }

    /** The share between two values of n that are not far apart. */
    public double between(double low, double high) {
        Quadrature rule = Quadrature.gauss(8);
        double[] densities = Vectors.map(rule.points(), s -> density((low + high + s * (high - low)) / 2));
        return (high - low) / 2 * rule.integrate(densities);
    }

    /** The integral length over the length in n. It is 1, but for the Eurocode's 1.7. */
    public double integralLength() {
        return density(0) / 4;
    }
}
