package org.colorflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.colorflow.Lists;
import org.colorflow.analysis.PremultipliedSpectra;
import org.colorflow.flow.MeanFlow;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.statistics.Stress;

/** A whole spectrum's one-dimensional spectra, along x and along z. */
record SpectraSection(MeanFlow mean, String label, List<PremultipliedSpectra> both) {
    Csv table() {
        List<String> directions = Lists.flatMap(both, each -> Collections.nCopies(rows(each), each.direction()));
        Csv table = new Csv(directions.size())
                .labels("direction", directions::get)
                .numbers("k", joined(each -> Vectors.of(rows(each), n -> each.k()[n / each.y().length])))
                .numbers("y", joined(each -> Vectors.of(rows(each), n -> each.y()[n % each.y().length])));
        for (Stress stress : Stress.reported()) {
            String label = stress.label();
            table.numbers(label, joined(each -> each.result(stress).simulated().mean()));
            double[] errors = joined(each -> each.result(stress).simulated().standardError());
            table.numbers(label + "_se", errors);
            table.numbers(label + "_model", joined(each -> each.result(stress).model()));
            table.numbers(label + "_dns", joined(each -> each.data(stress)));
        }
        return table;
    }

    private static int rows(PremultipliedSpectra spectra) {
        return spectra.k().length * spectra.y().length;
    }

    private double[] joined(Function<PremultipliedSpectra, double[]> part) {
        return both.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The DNS and the simulation side by side, on one colour scale. */
    Section section() {
        List<Figure> figures = new ArrayList<>();
        for (PremultipliedSpectra spectra : both) {
            for (Stress stress : spectra.k().length < 2 ? List.<Stress>of() : Stress.reported()) {
                double[] dns = spectra.data(stress);
                String name =
                        "k" + spectra.direction() + " E(" + (stress.isVariance() ? "" : "-") + stress.label() + "), ";
                double sign = stress.isVariance() ? 1 : -1;
                figures.add(figure(spectra, name + label, Vectors.scaled(dns, sign), Vectors.peak(dns)));
                double[] simulated =
                        Vectors.scaled(spectra.result(stress).simulated().mean(), sign);
                figures.add(figure(spectra, name + "simulated", simulated, Vectors.peak(dns)));
            }
        }
        String paragraph = "Energy by wavelength and height (the paper's figure 8). The verdict covers these too.";
        return Section.of("Premultiplied spectra", paragraph, figures);
    }

    private Figure figure(PremultipliedSpectra spectra, String title, double[] values, double peak) {
        double[] k = spectra.k();
        double[] y = spectra.y();
        int last = k.length - 1;
        double[] wavelengths = Vectors.of(k.length, n -> 2 * Math.PI * mean.reTau() / k[last - n]);
        double[] yPlus = Vectors.map(y, mean::yPlus);
        Matrix.Entry shown = (n, i) -> values[(last - n) * y.length + i];
        Figure figure =
                new Figure(title, "λ" + spectra.direction() + "⁺", "y⁺").logX().logY();
        return figure.rangeY(1, mean.reTau()).map(wavelengths, yPlus, List.of(shown), 0, peak);
    }
}
