package org.colorflow.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.colorflow.analysis.Autocorrelations;
import org.colorflow.analysis.Correlations;
import org.colorflow.flow.MeanFlow;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Probe;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;

/** Autocovariances in time, simulated and exact. */
record AutocorrelationSection(Layout layout, Autocorrelations measured) {
    private static final int PROBES_DRAWN = 11;

    Csv table() {
        Csv simulated = keys(layout.probes(), measured.lag())
                .numbers("re", measured.real().mean())
                .numbers("im", measured.imaginary().mean());
        return exactColumns(simulated, measured.model())
                .numbers("re_se", measured.real().standardError())
                .numbers("im_se", measured.imaginary().standardError());
    }

    static Csv exactTable(Correlations exact) {
        return exactColumns(keys(exact.probes(), exact.lag()), exact.autocovariance());
    }

    private static Csv keys(List<Probe> probes, double[] lag) {
        return new Csv(probes.size() * lag.length)
                .labels("component", k -> probes.get(k / lag.length).component())
                .numbers("y", k -> probes.get(k / lag.length).y())
                .numbers("lag", k -> lag[k % lag.length]);
    }

    private static Csv exactColumns(Csv table, Matrix model) {
        int lags = model.columns();
        return table.numbers("model_re", k -> model.re(k / lags, k % lags))
                .numbers("model_im", k -> model.im(k / lags, k % lags));
    }

    /** The first probe of each component; the table has them all. */
    Section section(List<Figure> overview) {
        List<Probe> probes = layout.probes();
        double[] lag = measured.lag();
        List<Figure> figures = new ArrayList<>(overview);
        Set<String> seen = new HashSet<>();
        for (int p = 0; p < Math.min(PROBES_DRAWN, probes.size()); p++) {
            int probe = p;
            if (seen.add(probes.get(p).component()) || overview.isEmpty()) {
                double[] exact = Vectors.of(lag.length, k -> measured.model().re(probe, k));
                figures.add(new Figure(layout.label(probes.get(p)), "lag τ", "real part")
                        .rangeX(0, lag[lag.length - 1])
                        .line("model, exact", 2, lag, exact)
                        .estimate("simulated", 1, lag, measured.real().slice(p * lag.length, (p + 1) * lag.length)));
            }
        }
        String paragraph =
                "How long the fluctuations last; an oscillation is their passing at the convection speed (the paper's figure 21).";
        return Section.of("Autocovariance in time", paragraph, figures);
    }

    /** The model's autocovariance of u, with a row for each height. */
    static Figure overHeightAndLag(MeanFlow mean, double[] y, double[] lag, Matrix model) {
        Figure figure = new Figure("u at every height, exact", "lag τ", "y⁺").logY();
        figure.rangeY(Math.min(1, mean.reTau() / 100), mean.reTau());
        return figure.map(lag, Vectors.map(y, mean::yPlus), (k, i) -> model.re(i, k));
    }
}
