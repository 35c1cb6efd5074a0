package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.colorflow.Text;
import org.colorflow.channel.Quadrature;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.io.ProfileTable;
import org.colorflow.linalg.Vectors;

/** What every report on a flow must say about its data. */
final class FlowRemarks {
    private FlowRemarks() {}

    static void add(FlowInputs inputs, Results results) {
        results.summary
                .put("re_tau", inputs.channel().reTau())
                .put("modes", inputs.modes().size())
                .put("statistics_estimated", inputs.estimated());
        if (inputs.estimated()) {
            results.remarks.add(
                    "The statistics are estimated from one-dimensional spectra: their sums were measured, but not how the energy is shared among modes.");
        }
        if (inputs.physical()) {
            StressProfiles held = inputs.modelled();
            StressProfiles whole = inputs.whole();
            Quadrature rule = Quadrature.onLowerHalf(whole.y());
            ObjectNode node = results.summary.putObject("left_out");
            List<String> shares = new ArrayList<>();
            for (Stress stress : List.of(Stress.UU, Stress.VV, Stress.WW)) {
                double share = Math.max(0, 1 - rule.integrate(held.of(stress)) / rule.integrate(whole.of(stress)));
                node.put(stress.label(), share);
                shares.add(Text.percent(share) + " of " + stress.label());
            }
            results.remarks.add("The modes that were left out hold " + String.join(", ", shares) + ".");
        }
    }

    /** The largest differences from a table of profiles, as shares of its peaks. */
    static void compareWithReference(FlowInputs inputs, StressProfiles result, Results results) {
        ProfileTable table = inputs.profileReference();
        if (table == null) {
            return;
        }
        Map<String, Double> differences = new LinkedHashMap<>();
        if (table.hasMeanVelocity()) {
            double[] mean = table.meanVelocity();
            differences.put(
                    "U",
                    Vectors.peak(Vectors.minus(Vectors.map(table.y(), inputs.channel()::velocityAt), mean))
                            / Vectors.peak(mean));
        }
        StressProfiles outside = inputs.outsideStresses();
        if (outside != null) {
            StressProfiles there = outside.at(result.y());
            Stress.reported().stream()
                    .filter(there.real()::containsKey)
                    .forEach(stress -> differences.put(
                            stress.label(),
                            Vectors.peak(Vectors.minus(result.of(stress), there.of(stress))) / outside.scale(stress)));
        }
        ObjectNode node = results.summary.putObject("reference");
        differences.forEach(node::put);
        table.reTau().ifPresent(reTau -> node.put("re_tau", reTau));
        results.remarks.add("Largest differences from the reference profiles, as shares of their peaks: "
                + differences.entrySet().stream()
                        .map(entry -> entry.getKey() + " " + Text.percent(entry.getValue()))
                        .collect(Collectors.joining(", "))
                + ".");
    }
}
