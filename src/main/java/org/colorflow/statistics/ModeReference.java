package org.colorflow.statistics;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.colorflow.flow.Basis;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * What a DNS measured of one mode beyond its stresses.
 *
 * @param y ascending heights over the whole section
 * @param covariance ⟨û û*⟩ with u, v, w stacked
 * @param autocovariance stacked rows for {@link #profileY}, and a column for each equally spaced lag
 */
public record ModeReference(
        Wavenumber k, double[] y, Matrix covariance, double[] lag, Matrix autocovariance, OptionalDouble reTau) {
    /** ∫ (uu + vv + ww) dy. */
    public double energy(Geometry geometry) {
        return Vectors.dot(Basis.thrice(geometry.weights(y)), covariance.diagonal());
    }

    /** The leading heights, which make a profile. */
    public double[] profileY() {
        return Arrays.copyOf(y, autocovariance.rows() / 3);
    }
}
