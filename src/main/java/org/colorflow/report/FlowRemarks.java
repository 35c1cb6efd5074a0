package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.colorflow.Text;
import org.colorflow.analysis.Fidelity;
import org.colorflow.analysis.FlowScores;
import org.colorflow.inlet.Terms;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ProfileReference;
import org.colorflow.statistics.StressProfiles;
import org.jspecify.annotations.Nullable;

/** What every report on a flow must say about its data. */
public final class FlowRemarks {
    /** How the remark on what is left to a subgrid model begins. */
    public static final String SUBGRID = "The modes stop at a wavelength of ";

    private FlowRemarks() {}

    /** The model's scores against a reference mode, and then the remarks on the data. */
    static void add(CompletedModel completed, @Nullable Fidelity fidelity, Results results) {
        if (completed instanceof CompletedFlow flow) {
            if (fidelity != null) {
                ObjectNode node = results.summary.putObject("fidelity");
                node.put("two_point_error", fidelity.twoPointError()).put("time_error", fidelity.timeError());
                results.remarks.add(FidelitySection.line(fidelity));
                results.sections.add(FidelitySection.of(flow.mean(), fidelity));
            }
            add(flow.data(), results);
        }
    }

    static void add(FlowData data, Results results) {
        double reTau = data.mean().reTau();
        results.summary.put("re_tau", reTau).put("modes", data.modes().size());
        results.summary.put("statistics_estimated", data.origin().estimated());
        boolean extrapolated = data.origin().extrapolated();
        results.summary.put("geometry", data.geometry().id()).put("profiles_extrapolated", extrapolated);
        results.remarks.addAll(data.origin().remarks());
        data.origin().remarks().forEach(results.summary.putArray("remarks")::add);
        FlowData.Totals totals = data.totals();
        if (data.isRealField() && (totals == null || totals.smallestWavelength().isPresent())) {
            ObjectNode node = results.summary.putObject(totals == null ? "left_out" : "subgrid");
            List<String> shares = new ArrayList<>();
            FlowScores.leftOut(data).forEach((stress, share) -> {
                node.put(stress.label(), share);
                shares.add(Text.percent(share < 5e-4 && totals != null ? 0 : share) + " of "
                        + stress.label(Terms.of(data.geometry())));
            });
            if (totals == null) {
                results.remarks.add("The modes that were left out hold " + String.join(", ", shares) + ".");
            } else {
                double smallest = totals.smallestWavelength().getAsDouble();
                node.put("smallest_wavelength", smallest);
                results.remarks.add(SUBGRID + Text.number(smallest, 3) + " of the "
                        + Terms.of(data.geometry()).size() + " across the stream, which leaves to the subgrid model "
                        + String.join(", ", shares) + ".");
            }
        }
    }

    static void compareWithReference(FlowData data, StressProfiles result, Results results) {
        ProfileReference reference = data.references().profiles();
        if (reference == null) {
            return;
        }
        Map<String, Double> differences = FlowScores.differences(reference, data.mean(), result);
        ObjectNode node = results.summary.putObject("reference");
        differences.forEach(node::put);
        reference.reTau().ifPresent(reTau -> node.put("re_tau", reTau));
        results.remarks.add("Largest differences from the reference profiles, as shares of their peaks: "
                + Text.join(
                        ", ", differences.entrySet(), entry -> entry.getKey() + " " + Text.percent(entry.getValue()))
                + ".");
    }
}
