package org.colorflow.model;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.linalg.Vectors;

/** What an ensemble of a user's system measures: every variance, then the known entries off the diagonal, then the energy. */
public record SystemMoments(GivenSystem system, int[] probes) {
    private List<GivenSystem.Entry> entries() {
        return Stream.concat(
                        IntStream.range(0, system.output().rows()).mapToObj(i -> new GivenSystem.Entry(i, i)),
                        system.known().stream().filter(entry -> !entry.isVariance()))
                .toList();
    }

    /** NaN where the data say nothing. */
    public double[] known() {
        Set<GivenSystem.Entry> given = Set.copyOf(system.known());
        List<GivenSystem.Entry> entries = entries();
        return DoubleStream.concat(
                        entries.stream()
                                .mapToDouble(entry -> given.contains(entry)
                                        ? system.values().re(entry.row(), entry.column())
                                        : Double.NaN),
                        DoubleStream.of(
                                given.containsAll(entries) ? system.values().trace() : Double.NaN))
                .toArray();
    }

    /** All entries are measured against the largest of the outputs' variances, which bounds them. */
    public Measurements measurements(double[] variances) {
        List<GivenSystem.Entry> entries = entries();
        double peak = Vectors.peak(variances);
        return new Measurements(
                entries.stream().mapToInt(GivenSystem.Entry::row).toArray(),
                entries.stream().mapToInt(GivenSystem.Entry::column).toArray(),
                Stream.of(
                                new Measurements.Group("variances", 0, variances.length, peak),
                                new Measurements.Group("covariances", variances.length, entries.size(), peak),
                                new Measurements.Group(
                                        "energy", entries.size(), entries.size() + 1, Vectors.sum(variances)))
                        .filter(group -> group.to() > group.from())
                        .toList(),
                probes,
                false);
    }

    public EnsembleModel ensembleOf(StochasticSystem model) {
        return new EnsembleModel(
                List.of(new EnsembleModel.Part(model, 1, 0)),
                measurements(model.outputCovariance().diagonal()));
    }
}
