package org.colorflow.analysis;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
        int[] used = IntStream.range(0, grid.length)
                .filter(n -> grid[n] > 0
                        && flow.modes().stream().anyMatch(mode -> coordinate.applyAsDouble(mode.k()) == grid[n]))
                .toArray();
        List<Line> lines = Arrays.stream(used)
                .mapToObj(n -> line(k -> coordinate.applyAsDouble(k) == grid[n], grid[n] / widths[n]))
                .toList();
        int freedom = averages.moments().degreesOfFreedom();
        Map<Stress, Comparison> results = new EnumMap<>(Stress.class);
        Map<Stress, double[]> data = new EnumMap<>(Stress.class);
        for (Stress stress : Stress.reported()) {
            Measurements.Group group = flow.moments().group(stress);
            Function<Function<Line, double[]>, double[]> joined = source -> lines.stream()
                    .flatMapToDouble(
                            line -> Arrays.stream(Vectors.scaled(group.slice(source.apply(line)), line.weight)))
                    .toArray();
            double[] exact = joined.apply(Line::exact);
            results.put(
                    stress,
                    Comparison.of(
                            "the k" + direction + " spectrum of " + stress.label(),
                            new Estimate(
                                    joined.apply(line -> line.simulated.mean()),
                                    joined.apply(line -> line.simulated.standardError()),
                                    freedom),
                            joined.apply(Line::scheme),
                            exact,
                            joined.apply(Line::modelledData),
                            Math.max(Vectors.peak(exact), 0.1 * group.scale()),
                            stress.isVariance()));
            data.put(stress, joined.apply(Line::allData));
        }
        return new PremultipliedSpectra(
                direction, Vectors.of(used.length, n -> grid[used[n]]), flow.y(), results, data);
    }

    private Line line(Predicate<Wavenumber> onLine, double weight) {
        EnsembleModel model = flow.ensemble();
        int blocks = model.parts().size() / flow.modes().size();
        IntPredicate parts = part -> onLine.test(flow.modes().get(part / blocks).k());
        Function<List<ModeStatistics>, double[]> sum = modes -> flow.moments()
                .from(ModeStatistics.total(
                        modes.stream().filter(mode -> onLine.test(mode.k())).toList(), true));
        return new Line(
                weight,
                averages.moments(parts),
                model.sum(schemeByPart, parts),
                model.sum(exactByPart, parts),
                sum.apply(flow.data().modes()),
                sum.apply(flow.data().allModes()));
    }
}
