package org.colorflow.model;

import java.util.List;
import java.util.Set;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.Measurements;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * What an ensemble of a user's system measures: every variance, then the known entries off the diagonal, then their
 * imaginary parts if those are wanted, then the energy.
 */
public record SystemMoments(GivenSystem system, int[] probes, boolean imaginaryParts) {
    private List<GivenSystem.Entry> covariances() {
        return Lists.filter(system.known(), entry -> !entry.isVariance());
    }

    private List<GivenSystem.Entry> entries() {
        List<GivenSystem.Entry> variances = Lists.of(system.output().rows(), i -> new GivenSystem.Entry(i, i));
        return Lists.concat(Lists.concat(variances, covariances()), imaginaryParts ? covariances() : List.of());
    }

    private int firstImaginary() {
        return system.output().rows() + covariances().size();
    }

    /** NaN where the data say nothing. */
    public double[] known() {
        Set<GivenSystem.Entry> given = Set.copyOf(system.known());
        List<GivenSystem.Entry> entries = entries();
        int real = firstImaginary();
        return Vectors.of(entries.size() + 1, k -> {
            if (k == entries.size()) {
                return given.containsAll(entries) ? system.values().trace() : Double.NaN;
            }
            GivenSystem.Entry entry = entries.get(k);
            Matrix values = system.values();
            return !given.contains(entry)
                    ? Double.NaN
                    : k < real ? values.re(entry.row(), entry.column()) : values.im(entry.row(), entry.column());
        });
    }

    /** All entries are measured against the largest of the outputs' variances, which bounds them. */
    public Measurements measurements(double[] variances) {
        List<GivenSystem.Entry> entries = entries();
        double peak = Vectors.peak(variances);
        int[] rows = entries.stream().mapToInt(GivenSystem.Entry::row).toArray();
        int[] columns = entries.stream().mapToInt(GivenSystem.Entry::column).toArray();
        List<Measurements.Group> groups = List.of(
                new Measurements.Group("variances", 0, variances.length, peak),
                new Measurements.Group("covariances", variances.length, firstImaginary(), peak),
                new Measurements.Group("imaginary parts", firstImaginary(), entries.size(), peak),
                new Measurements.Group("energy", entries.size(), entries.size() + 1, Vectors.sum(variances)));
        List<Measurements.Group> filled = Lists.filter(groups, group -> group.to() > group.from());
        return new Measurements(rows, columns, filled, probes, false, firstImaginary());
    }

    public EnsembleModel ensembleOf(StochasticSystem model) {
        Measurements measurements = measurements(model.outputCovariance().diagonal());
        return new EnsembleModel(List.of(new EnsembleModel.Part(model, 1, 0)), measurements);
    }
}
