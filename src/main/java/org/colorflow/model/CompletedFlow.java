package org.colorflow.model;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.statistics.FlowData;

/** A flow's modes with their models. */
public record CompletedFlow(
        FlowData data, FlowMoments moments, List<ModeModel> modes, EnsembleModel ensemble, Certificates certificates)
        implements CompletedModel {
    public static CompletedFlow of(
            FlowData data, FlowMoments moments, List<ModeModel> modes, Certificates certificates) {
        return new CompletedFlow(data, moments, modes, moments.ensembleOf(modes, data.isRealField()), certificates);
    }

    @Override
    public CompletedFlow with(EnsembleModel other) {
        return new CompletedFlow(data, moments, modes, other, certificates);
    }

    public MeanFlow mean() {
        return data.mean();
    }

    /** The heights of the outputs. */
    public double[] y() {
        return moments.target().y();
    }

    /** The same over the whole section. */
    public double[] sectionY() {
        return data.geometry().unfold(y());
    }

    @Override
    public double[] knownMoments() {
        return moments.from(moments.target());
    }

    @Override
    public boolean isRealField() {
        return data.isRealField();
    }

    @Override
    public StochasticSystem joined() {
        return StochasticSystem.join(modes.get(0).observedAt(sectionY()));
    }

    /** The reference's mode, or else the first. */
    public ModeModel lead() {
        return Lists.first(modes, mode -> data.references().isLead(mode.k())).orElseThrow();
    }
}
