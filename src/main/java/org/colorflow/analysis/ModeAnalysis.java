package org.colorflow.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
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
        List<Budget> budgets = new ArrayList<>();
        Optional.ofNullable(flow.data().references().mode())
                .ifPresent(data -> budgets.add(Budget.of(flow.mean(), data)));
        budgets.add(Budget.of(flow.mean(), mode));
        List<Probe> probes = Probe.ofVelocity(y, Vectors.range(0, 3 * y.length));
        Matrix covariance =
                StochasticSystem.join(mode.observedAt(flow.sectionY())).outputCovariance();
        Correlations correlations =
                new Correlations(probes, lag, mode.autocovariance(y, lag[1], lag.length), covariance);
        List<PrincipalResponse> responses = Lists.flatMap(
                responsesAt,
                omega -> Lists.map(
                        List.of(false, true),
                        ofForcing -> PrincipalResponse.of(mode, omega, ofForcing, flow.sectionY())));
        return new ModeAnalysis(mode.k(), budgets, correlations, FeedbackSizes.of(mode), responses);
    }
}
