package org.colorflow.report;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.ensemble.Comparison;
import org.colorflow.flow.MeanFlow;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.Probe;
import org.colorflow.report.page.Figure;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.jspecify.annotations.Nullable;

/**
 * Stress profiles of a flow.
 *
 * @param label what the data are called
 * @param data the data's stresses; for a whole spectrum they include the modes that were left out
 * @param outside another source's profiles, to draw beside them
 */
record FlowLayout(
        MeanFlow mean,
        String label,
        StressProfiles data,
        @Nullable StressProfiles outside,
        List<Probe> probes) implements Layout {
    static FlowLayout of(CompletedFlow flow) {
        FlowData data = flow.data();
        List<Probe> probes =
                Probe.ofVelocity(flow.y(), flow.moments().measurements().probes());
        StressProfiles reference = data.references().stresses();
        return new FlowLayout(flow.mean(), data.origin().label(), data.whole(), reference, probes);
    }

    @Override
    public double energy() {
        return data.energy();
    }

    @Override
    public Csv stressTable(List<Comparison> profiles) {
        double[] y = data.y();
        Csv table = new Csv(y.length).numbers("y", y).numbers("y_plus", Vectors.map(y, mean::yPlus));
        for (Stress stress : Stress.reported()) {
            Comparison profile = profiles.get(stress.index());
            table.estimate(stress.label(), profile.simulated())
                    .numbers(stress.label() + "_model", profile.model())
                    .numbers(stress.label() + "_dns", data.orUnknown(stress));
        }
        return table;
    }

    @Override
    public List<Figure> stressFigures(List<Comparison> profiles) {
        double[] yPlus = Vectors.map(data.y(), mean::yPlus);
        return Lists.map(Stress.reported(), stress -> {
            Comparison own = profiles.get(stress.index());
            Figure figure = stressFigure(stress).dashed("model, exact", 2, yPlus, own.model());
            return figure.estimate("simulated", 1, yPlus, own.simulated());
        });
    }

    /** The data's profile of one stress, to draw results on. */
    public Figure stressFigure(Stress stress) {
        Figure figure = overHeight(mean, stress.label(), stress.label())
                .line(label, 0, Vectors.map(data.y(), mean::yPlus), data.orUnknown(stress));
        return outside == null
                ? figure
                : figure.line("reference", 3, Vectors.map(outside.y(), mean::yPlus), outside.orUnknown(stress));
    }

    @Override
    public String label(Probe probe) {
        return label(mean, probe);
    }

    static String label(MeanFlow mean, Probe probe) {
        return probe.component() + " at y⁺ = " + Text.number(mean.yPlus(probe.y()), 3);
    }

    public static Figure overHeight(MeanFlow mean, String title, String quantity) {
        double top = mean.yPlus(mean.geometry().top());
        return new Figure(title, "y⁺", quantity).logX().rangeX(Math.min(0.9, mean.reTau() / 100), top);
    }
}
