package org.colorflow.workflow;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.channel.ModeStatistics;
import org.colorflow.channel.Spectra;
import org.colorflow.channel.Stress;
import org.colorflow.channel.Wavenumber;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Estimate;
import org.colorflow.ensemble.Measurements;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.PremultipliedSpectra;

/** Sums a whole spectrum's results over one wavenumber, to compare its one-dimensional spectra with the data's. */
record SpectraCheck(
        FlowSubject subject, EnsembleModel model, Averages averages, List<double[]> scheme, List<double[]> exact) {
    PremultipliedSpectra along(String direction, double[] grid, ToDoubleFunction<Wavenumber> coordinate) {
        List<ModeStatistics> modes = subject.inputs().modes();
        List<ModeStatistics> all = requireNonNull(subject.inputs().spectra()).modes();
        int[] used = IntStream.range(1, grid.length)
                .filter(n -> modes.stream().anyMatch(mode -> coordinate.applyAsDouble(mode.k()) == grid[n]))
                .toArray();
        int blocks = model.parts().size() / modes.size();
        List<IntPredicate> parts = Arrays.stream(used)
                .<IntPredicate>mapToObj(n -> part ->
                        coordinate.applyAsDouble(modes.get(part / blocks).k()) == grid[n])
                .toList();
        List<Estimate> simulated = parts.stream().map(averages::moments).toList();
        Function<List<ModeStatistics>, List<double[]>> sums = source -> Arrays.stream(used)
                .mapToObj(n -> subject.momentsOf(ModeStatistics.total(
                        source.stream()
                                .filter(mode -> coordinate.applyAsDouble(mode.k()) == grid[n])
                                .toList(),
                        true)))
                .toList();
        List<List<double[]>> sources = List.of(
                simulated.stream().map(Estimate::mean).toList(),
                        simulated.stream().map(Estimate::standardError).toList(),
                parts.stream().map(included -> model.sum(scheme, included)).toList(),
                        parts.stream()
                                .map(included -> model.sum(exact, included))
                                .toList(),
                sums.apply(modes), sums.apply(all));
        int freedom = averages.moments().degreesOfFreedom();
        List<Comparison> results = new ArrayList<>();
        List<double[]> data = new ArrayList<>();
        for (Stress stress : Stress.reported()) {
            Measurements.Group group = model.measurements().groups().get(stress.index());
            List<double[]> flat = sources.stream()
                    .map(source -> IntStream.range(0, used.length)
                            .boxed()
                            .flatMapToDouble(n -> Arrays.stream(Vectors.scaled(
                                    group.slice(source.get(n)), grid[used[n]] / Spectra.binWidth(grid, used[n]))))
                            .toArray())
                    .toList();
            Estimate estimate = new Estimate(flat.get(0), flat.get(1), freedom);
            results.add(Comparison.of(
                    "the k" + direction + " spectrum of " + stress.label(),
                    estimate,
                    flat.get(2),
                    flat.get(3),
                    flat.get(4),
                    Math.max(Vectors.peak(flat.get(3)), 0.1 * group.scale()),
                    stress.isVariance()));
            data.add(flat.get(5));
        }
        return new PremultipliedSpectra(
                direction,
                Vectors.of(used.length, n -> grid[used[n]]),
                modes.get(0).stresses().y(),
                results,
                data);
    }
}
