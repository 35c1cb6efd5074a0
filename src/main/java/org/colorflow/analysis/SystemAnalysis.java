package org.colorflow.analysis;

import java.util.Map;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Probe;
import org.hipparchus.complex.Complex;

/** What a user's completed system says without a simulation. */
public record SystemAnalysis(ResponseCurves responses, Budget budget, Correlations correlations) {
    private static final int SLOW_MODES = 20;

    public static SystemAnalysis of(StochasticSystem system, AnalysisRequest request) {
        double reach = 2
                * system.generator().eigenvalues().stream()
                        .limit(SLOW_MODES)
                        .mapToDouble(Complex::norm)
                        .max()
                        .orElseThrow();
        double[] lag =
                request.lags(-4 / system.closedLoop().eigenvalues().get(0).getReal());
        return new SystemAnalysis(
                ResponseCurves.of(
                        request.frequencies(new AnalysisRequest.Range(system.real() ? 0 : -reach, reach)),
                        system,
                        Map.of(ResponseCurves.LINEARIZED, system.generator()),
                        system.output()::times),
                Budget.of(system),
                new Correlations(
                        Probe.ofOutputs(Vectors.range(0, system.output().rows())),
                        lag,
                        system.autocovariance(lag[1], lag.length),
                        system.outputCovariance()));
    }
}
