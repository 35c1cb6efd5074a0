package org.colorflow.analysis;

import org.colorflow.model.Certificate;
import org.colorflow.model.CompletedModel;

/** A completion at one value of γ (the paper's figure 26). Its two-point error is NaN without a reference. */
public record SweepPoint(double gamma, Certificate certificate, double twoPointError) {
    public static SweepPoint of(double gamma, CompletedModel completed) {
        Fidelity fidelity = FlowScores.fidelityOf(completed);
        return new SweepPoint(
                gamma, completed.certificates().all().get(0), fidelity == null ? Double.NaN : fidelity.twoPointError());
    }
}
