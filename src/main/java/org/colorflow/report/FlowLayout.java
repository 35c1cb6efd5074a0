package org.colorflow.report;

import java.util.List;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.ensemble.Comparison;
import org.colorflow.io.Csv;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Stress profiles of a channel.
 *
 * @param data the DNS's stresses; for a whole spectrum they include the modes that were left out
 * @param outside another source's profiles, to draw beside them
 */
public record FlowLayout(
        Channel channel, StressProfiles data, @Nullable StressProfiles outside, List<Layout.Probe> probes)
        implements Layout {
    @Override
    public double energy() {
        return data.energy();
    }

    @Override
    public Csv stressTable(List<Comparison> profiles) {
        double[] y = data.y();
        Csv table = new Csv(y.length).numbers("y", y).numbers("y_plus", Vectors.map(y, channel::yPlus));
        for (Stress stress : Stress.reported()) {
            Comparison profile = profiles.get(stress.index());
            table.numbers(stress.label(), profile.simulated().mean())
                    .numbers(stress.label() + "_se", profile.simulated().standardError())
                    .numbers(stress.label() + "_model", profile.model())
                    .numbers(stress.label() + "_dns", data.orUnknown(stress));
        }
        return table;
    }

    @Override
    public List<Figure> stressFigures(List<Comparison> profiles) {
        double[] yPlus = Vectors.map(data.y(), channel::yPlus);
        return Stress.reported().stream()
                .map(stress -> stressFigure(stress)
                        .curve(
                                "model, exact",
                                Figure.Style.DASHED,
                                2,
                                yPlus,
                                profiles.get(stress.index()).model())
                        .estimate(
                                "simulated",
                                1,
                                yPlus,
                                profiles.get(stress.index()).simulated()))
                .toList();
    }

    /** The data's profile of one stress, to draw results on. */
    public Figure stressFigure(Stress stress) {
        Figure figure = overHeight(channel, stress.label(), stress.label())
                .curve("DNS", Figure.Style.SOLID, 0, Vectors.map(data.y(), channel::yPlus), data.orUnknown(stress));
        return outside == null
                ? figure
                : figure.curve(
                        "reference",
                        Figure.Style.SOLID,
                        3,
                        Vectors.map(outside.y(), channel::yPlus),
                        outside.orUnknown(stress));
    }

    /** One row of u, v and w stacked at the points. */
    public static Probe probe(Channel channel, double[] y, int row) {
        String component = String.valueOf("uvw".charAt(row / y.length));
        return new Probe(
                component,
                y[row % y.length],
                component + " at y⁺ = " + Text.number(channel.yPlus(y[row % y.length]), 3));
    }

    public static Figure overHeight(Channel channel, String title, String quantity) {
        return new Figure(title, "y⁺", quantity).logX().rangeX(Math.min(0.9, channel.reTau() / 100), channel.reTau());
    }
}
