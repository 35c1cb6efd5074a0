package org.colorflow.analysis;

import java.util.List;
import java.util.stream.Stream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.ModeModel;
import org.colorflow.model.Probe;
import org.jspecify.annotations.Nullable;

/** The analyses of a single mode. */
public record ModeAnalysis(
        Wavenumber k,
        List<Budget> budgets,
        Correlations correlations,
        @Nullable FeedbackSizes feedback,
        List<PrincipalResponse> principalResponses) {
    /** Of the flow's lead mode. */
    static ModeAnalysis of(CompletedFlow flow, double[] lag, List<Double> responsesAt) {
        ModeModel mode = flow.lead();
        double[] y = flow.y();
        return new ModeAnalysis(
                mode.k(),
                Stream.concat(
                                Stream.ofNullable(flow.data().references().mode())
                                        .map(reference -> Budget.of(flow.mean(), reference)),
                                Stream.of(Budget.of(flow.mean(), mode)))
                        .toList(),
                new Correlations(
                        Probe.ofVelocity(y, Vectors.range(0, 3 * y.length)),
                        lag,
                        mode.autocovariance(y, lag[1], lag.length),
                        StochasticSystem.join(mode.observedAt(flow.sectionY())).outputCovariance()),
                FeedbackSizes.of(mode),
                responsesAt.stream()
                        .flatMap(omega -> Stream.of(false, true)
                                .map(ofForcing -> PrincipalResponse.of(mode, omega, ofForcing, flow.sectionY())))
                        .toList());
    }
}
