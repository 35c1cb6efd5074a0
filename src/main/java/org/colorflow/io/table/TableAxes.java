package org.colorflow.io.table;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/**
 * How a table's x, y and z lie in its flow.
 *
 * @param height the name of its column of heights
 * @param components the table's component that is the flow's u, v and w
 * @param sign -1 if the flow runs against its axis
 */
public record TableAxes(String height, List<Integer> components, int sign) {
    /** As Colorflow has them. */
    static TableAxes usual(Table table) {
        return new TableAxes(table.has("y") || !table.has("y+") ? "y" : "y+", List.of(0, 1, 2), 1);
    }

    /** The heights are the coordinate that varies, and the flow runs along the largest mean component, or as in the table {@code like} if this has none. */
    static TableAxes of(Table table, ToDoubleFunction<Stress> shear, @Nullable TableAxes like) {
        double widest = Vectors.max(Vectors.of(List.of("x", "y", "z"), name -> range(table, name)));
        Predicate<String> varies = name -> range(table, name) > (name.matches("[xyz]") ? 1e-3 * widest : 0);
        String height = Lists.first(List.of("y", "y+", "z", "x", "s"), varies).orElse("y");
        double[] means =
                Vectors.of(3, c -> table.numbersIn("UVW".substring(c, c + 1)).sum());
        int stream = Vectors.peak(means) == 0 && like != null ? like.components.get(0) : Vectors.indexOfPeak(means);
        int named = "xyz".indexOf(height);
        int normal = named >= 0 && named != stream
                ? named
                : like != null && like.components.get(1) != stream ? like.components.get(1) : stream == 1 ? 0 : 1;
        int other = 3 - stream - normal;
        // Only the wall-normal component shares a stress with u, whatever it is called.
        boolean swapped =
                shear.applyAsDouble(Stress.of(stream, other)) > 5 * shear.applyAsDouble(Stress.of(stream, normal));
        int sign = Vectors.peak(means) == 0 && like != null ? like.sign : means[stream] < 0 ? -1 : 1;
        return new TableAxes(height, swapped ? List.of(stream, other, normal) : List.of(stream, normal, other), sign);
    }

    private static double range(Table table, String name) {
        DoubleSummaryStatistics values = table.numbersIn(name).summaryStatistics();
        return values.getCount() == 0 ? 0 : values.getMax() - values.getMin();
    }

    /** The table's stress that is this one of the flow. */
    Stress own(Stress stress) {
        return Stress.of(components.get(stress.first()), components.get(stress.second()));
    }
}
