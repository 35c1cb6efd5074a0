package org.colorflow.channel;

import org.colorflow.linalg.Matrix;

/**
 * What a DNS measured of one mode beyond its stresses.
 *
 * @param y ascending points over the whole channel
 * @param covariance ⟨û û*⟩ with u, v, w stacked
 * @param autocovariance a row for each component and point of the lower half, and a column for each equally spaced lag
 */
public record ModeReference(Wavenumber k, double[] y, Matrix covariance, double[] lag, Matrix autocovariance) {
    public int lowerPoints() {
        return (y.length + 1) / 2;
    }
}
