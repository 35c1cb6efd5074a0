package org.colorflow.analysis;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Probe;
import org.hipparchus.complex.Complex;

/** What a user's completed system says without a simulation. */
public record SystemAnalysis(ResponseCurves responses, Budget budget, Correlations correlations) {
    private static final int SLOW_MODES = 20;

    public static SystemAnalysis of(StochasticSystem system, AnalysisRequest request) {
        Stream<Complex> slow = system.generator().eigenvalues().stream().limit(SLOW_MODES);
        double reach = 2 * slow.mapToDouble(Complex::norm).max().orElseThrow();
        double[] lag =
                request.lags(-4 / system.closedLoop().eigenvalues().get(0).getReal());
        double[] frequencies = request.frequencies(new AnalysisRequest.Range(system.real() ? 0 : -reach, reach));
        Map<String, Matrix> models = Map.of(ResponseCurves.LINEARIZED, system.generator());
        ResponseCurves curves = ResponseCurves.of(frequencies, system, models, system.output()::times);
        List<Probe> probes = Probe.ofOutputs(Vectors.range(0, system.output().rows()));
        Correlations correlations =
                new Correlations(probes, lag, system.autocovariance(lag[1], lag.length), system.outputCovariance());
        return new SystemAnalysis(curves, Budget.of(system), correlations);
    }
}
