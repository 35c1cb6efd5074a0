package org.colorflow.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.colorflow.Lists;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.Measurements;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Probe;
import org.colorflow.report.page.Figure;

/** Entries of a user's output covariance: every variance, and the known entries off the diagonal. */
record SystemLayout(Measurements measurements, double[] known) implements Layout {
    @Override
    public List<Probe> probes() {
        return Probe.ofOutputs(measurements.probes());
    }

    @Override
    public String label(Probe probe) {
        return "output " + (int) probe.y();
    }

    @Override
    public double energy() {
        return known[measurements.energyIndex()];
    }

    @Override
    public Csv stressTable(List<Comparison> profiles) {
        int rows = measurements.firstImaginary();
        int[] second = measurements.second();
        Csv table = new Csv(rows).numbers("row", k -> measurements.first()[k]).numbers("column", k -> second[k]);
        List<Map.Entry<String, double[]>> columns = List.of(
                Map.entry("", joined(profiles, profile -> profile.simulated().mean())),
                Map.entry("_se", joined(profiles, profile -> profile.simulated().standardError())),
                Map.entry("_model", joined(profiles, Comparison::model)),
                Map.entry("_dns", known));
        columns.forEach(column -> table.numbers("value" + column.getKey(), column.getValue()));
        // The imaginary parts are those of the last rows, in order; a variance has none.
        int shift = measurements.first().length - rows;
        columns.stream()
                .filter(any -> shift > 0)
                .forEach(column -> table.numbers(
                        "value_imag" + column.getKey(), k -> k + shift < rows ? 0 : column.getValue()[k + shift]));
        return table;
    }

    private static double[] joined(List<Comparison> profiles, Function<Comparison, double[]> part) {
        return profiles.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public List<Figure> stressFigures(List<Comparison> profiles) {
        return Lists.of(profiles.size(), g -> {
            Comparison profile = profiles.get(g);
            double[] entries = Vectors.of(profile.model().length, k -> k);
            return new Figure(profile.name(), profile.variance() ? "output" : "known entry", profile.name())
                    .line("given", 0, entries, measurements.groups().get(g).slice(known))
                    .dashed("model, exact", 2, entries, profile.model())
                    .estimate("simulated", 1, entries, profile.simulated());
        });
    }
}
