package org.colorflow.analysis;

import java.util.Arrays;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Basis;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.ModeModel;
import org.colorflow.statistics.ModeReference;

/**
 * How well a model predicts a {@link ModeReference}. Both errors are relative Frobenius norms, weighted by quadrature
 * in y; the time error takes the lags within one h/u_τ, and is NaN where the reference has none.
 */
public record Fidelity(
        ModeReference reference, Matrix covariance, Matrix autocovariance, double twoPointError, double timeError) {
    public static Fidelity of(ModeModel model, ModeReference reference) {
        double[] weights = model.statistics().stresses().geometry().weights(reference.y());
        double[] roots = Basis.thrice(Vectors.map(weights, Math::sqrt));
        Matrix covariance =
                StochasticSystem.join(model.observedAt(reference.y())).outputCovariance();
        Matrix miss = covariance.minus(reference.covariance()).scaleRows(roots).scaleColumns(roots);
        double size =
                reference.covariance().scaleRows(roots).scaleColumns(roots).norm();
        double twoPoint = miss.norm() / size;
        if (reference.lag().length < 2) {
            return new Fidelity(
                    reference, covariance, new Matrix(reference.autocovariance().rows(), 0), twoPoint, Double.NaN);
        }
        double step = reference.lag()[1];
        int lags = Math.max(2, Math.min(reference.lag().length, (int) (1 / step)));
        Matrix autocovariance = model.autocovariance(reference.profileY(), step, lags);
        Matrix measured = reference.autocovariance().selectColumns(Vectors.range(0, lags));
        double[] lower = Basis.thrice(Arrays.copyOf(weights, reference.profileY().length));
        double time = autocovariance.minus(measured).scaleRows(lower).norm()
                / measured.scaleRows(lower).norm();
        return new Fidelity(reference, covariance, autocovariance, twoPoint, time);
    }
}
