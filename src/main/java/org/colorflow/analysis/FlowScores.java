package org.colorflow.analysis;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.ProfileReference;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.jspecify.annotations.Nullable;

/** How results compare with what is known of a flow. */
public final class FlowScores {
    private FlowScores() {}

    /** Null without a reference mode. */
    public static @Nullable Fidelity fidelityOf(CompletedModel completed) {
        CompletedFlow flow = completed instanceof CompletedFlow own ? own : null;
        ModeReference mode = flow == null ? null : flow.data().references().mode();
        return flow == null || mode == null ? null : Fidelity.of(flow.lead(), mode);
    }

    /** The share of each stress that the modes of a physical field leave out. */
    public static Map<Stress, Double> leftOut(FlowData data) {
        StressProfiles held = data.modelled();
        StressProfiles whole = data.whole();
        Quadrature rule = whole.quadrature();
        Map<Stress, Double> shares = new EnumMap<>(Stress.class);
        for (Stress stress : Stress.reported().subList(0, data.totals() == null ? 3 : 4)) {
            shares.put(stress, Math.max(0, 1 - rule.integrate(held.of(stress)) / rule.integrate(whole.of(stress))));
        }
        return shares;
    }

    /** The share of a stress in the data's modes that lies below a spanwise wavenumber. */
    public static ToDoubleFunction<Stress> shareBelow(List<ModeStatistics> modes, double kz) {
        StressProfiles whole = ModeStatistics.total(modes, true);
        StressProfiles below = StressProfiles.sum(
                Lists.map(modes, ModeStatistics::stresses),
                m -> modes.get(m).k().kz() < kz ? modes.get(m).k().multiplicity() : 0);
        Quadrature rule = whole.quadrature();
        return stress -> Double.isNaN(kz)
                ? kz
                : rule.integrate(below.orUnknown(stress)) / rule.integrate(whole.orUnknown(stress));
    }

    /** The largest differences of U and of each stress from the reference's, by name, as shares of its peaks. */
    public static Map<String, Double> differences(ProfileReference reference, MeanFlow mean, StressProfiles result) {
        Map<String, Double> differences = new LinkedHashMap<>();
        double[] velocity = reference.meanVelocity();
        if (velocity != null) {
            double[] miss = Vectors.minus(Vectors.map(reference.y(), mean::velocityAt), velocity);
            differences.put("U", Vectors.peak(miss) / Vectors.peak(velocity));
        }
        StressProfiles outside = reference.stresses();
        if (outside != null) {
            StressProfiles there = outside.at(result.y());
            for (Stress stress : Lists.filter(Stress.reported(), there.real()::containsKey)) {
                double miss = Vectors.peak(Vectors.minus(result.of(stress), there.of(stress)));
                differences.put(stress.label(), miss / outside.scale(stress));
            }
        }
        return differences;
    }
}
