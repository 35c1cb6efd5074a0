package org.colorflow.analysis;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Estimate;
import org.colorflow.ensemble.Measurements;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.CompletedFlow;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;

/** Sums a whole spectrum's results over one wavenumber, to compare its one-dimensional spectra with the data's. */
record SpectraCheck(CompletedFlow flow, Averages averages, List<double[]> schemeByPart, List<double[]> exactByPart) {
    /** The moments of the modes at one wavenumber, from each source; {@code weight} premultiplies them. */
    private record Line(
            double weight,
            Estimate simulated,
            double[] scheme,
            double[] exact,
            double[] modelledData,
            double[] allData) {}

    PremultipliedSpectra along(
            String direction, double[] grid, double[] widths, ToDoubleFunction<Wavenumber> coordinate) {
        List<Double> present = Lists.map(flow.modes(), mode -> coordinate.applyAsDouble(mode.k()));
        int[] used = Vectors.indices(grid.length, n -> grid[n] > 0 && present.contains(grid[n]));
        List<Line> lines = Arrays.stream(used)
                .mapToObj(n -> line(k -> coordinate.applyAsDouble(k) == grid[n], grid[n] / widths[n]))
                .toList();
        int freedom = averages.moments().degreesOfFreedom();
        Map<Stress, Comparison> results = new EnumMap<>(Stress.class);
        Map<Stress, double[]> data = new EnumMap<>(Stress.class);
        for (Stress stress : Stress.reported()) {
            Measurements.Group group = flow.moments().group(stress);
            Function<Function<Line, double[]>, double[]> joined = source -> Vectors.joined(
                    Lists.map(lines, line -> Vectors.scaled(group.slice(source.apply(line)), line.weight)));
            double[] exact = joined.apply(Line::exact);
            String name = "the k" + direction + " spectrum of " + stress.label();
            double[] standardError = joined.apply(line -> line.simulated.standardError());
            Estimate simulated = new Estimate(joined.apply(line -> line.simulated.mean()), standardError, freedom);
            double scale = Math.max(Vectors.peak(exact), 0.1 * group.scale());
            double[] scheme = joined.apply(Line::scheme);
            double[] modelled = joined.apply(Line::modelledData);
            Comparison comparison =
                    new Comparison(name, simulated, scheme, exact, modelled, scale, stress.isVariance());
            results.put(stress, comparison);
            data.put(stress, joined.apply(Line::allData));
        }
        return new PremultipliedSpectra(
                direction, Vectors.of(used.length, n -> grid[used[n]]), flow.y(), results, data);
    }

    private Line line(Predicate<Wavenumber> onLine, double weight) {
        EnsembleModel model = flow.ensemble();
        int blocks = model.parts().size() / flow.modes().size();
        IntPredicate parts = part -> onLine.test(flow.modes().get(part / blocks).k());
        Function<List<ModeStatistics>, double[]> sum = modes ->
                flow.moments().from(ModeStatistics.total(Lists.filter(modes, mode -> onLine.test(mode.k())), true));
        double[] scheme = model.sum(schemeByPart, parts);
        double[] exact = model.sum(exactByPart, parts);
        double[] modelled = sum.apply(flow.data().modes());
        double[] whole = sum.apply(flow.data().allModes());
        return new Line(weight, averages.moments(parts), scheme, exact, modelled, whole);
    }
}
