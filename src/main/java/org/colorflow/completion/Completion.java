package org.colorflow.completion;

import java.util.List;
import org.colorflow.linalg.Cholesky;

/**
 * A completed covariance with its certificate: no covariance scores below {@code bound}.
 *
 * @param covariances X, one for each block
 * @param misfit the largest miss of an observation, on that observation's scale
 * @param forcingSpectrum the eigenvalues of Z over all blocks, ascending
 */
public record Completion(
        List<Cholesky> covariances, double objective, double bound, double misfit, double[] forcingSpectrum) {
    public double gap() {
        return (objective - bound) / Math.max(1, Math.abs(objective));
    }

    public Completion withBound(double proved) {
        return new Completion(covariances, objective, proved, misfit, forcingSpectrum);
    }
}
