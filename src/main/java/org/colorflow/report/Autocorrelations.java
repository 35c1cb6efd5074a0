package org.colorflow.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.colorflow.channel.Channel;
import org.colorflow.ensemble.Estimate;
import org.colorflow.io.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Simulated autocovariances, indexed probe · lags + lag, beside the model's, with a row for each probe. */
public record Autocorrelations(
        List<Layout.Probe> probes, double[] lag, Estimate real, Estimate imaginary, Matrix model) {
    private static final int PROBES_DRAWN = 11;

    public Csv table() {
        return exactColumns(
                        keys(probes, lag).numbers("re", real.mean()).numbers("im", imaginary.mean()), lag.length, model)
                .numbers("re_se", real.standardError())
                .numbers("im_se", imaginary.standardError());
    }

    static Csv keys(List<Layout.Probe> probes, double[] lag) {
        return new Csv(probes.size() * lag.length)
                .labels("component", k -> probes.get(k / lag.length).component())
                .numbers("y", k -> probes.get(k / lag.length).y())
                .numbers("lag", k -> lag[k % lag.length]);
    }

    static Csv exactColumns(Csv table, int lags, Matrix model) {
        return table.numbers("model_re", k -> model.re(k / lags, k % lags))
                .numbers("model_im", k -> model.im(k / lags, k % lags));
    }

    /** The first probe of each component; the table has them all. */
    public Section section(List<Figure> overview) {
        List<Figure> figures = new ArrayList<>(overview);
        Set<String> seen = new HashSet<>();
        for (int p = 0; p < Math.min(PROBES_DRAWN, probes.size()); p++) {
            int probe = p;
            if (seen.add(probes.get(p).component()) || overview.isEmpty()) {
                figures.add(new Figure(probes.get(p).label(), "lag τ", "real part")
                        .rangeX(0, lag[lag.length - 1])
                        .curve(
                                "model, exact",
                                Figure.Style.SOLID,
                                2,
                                lag,
                                Vectors.of(lag.length, k -> model.re(probe, k)))
                        .estimate("simulated", 1, lag, real.slice(p * lag.length, (p + 1) * lag.length)));
            }
        }
        return Section.of(
                "Autocovariance in time",
                "How long the fluctuations last; an oscillation is their passing at the convection speed (the paper's figure 21).",
                figures);
    }

    /** The model's autocovariance of u, with a row for each height. */
    public static Figure overHeightAndLag(Channel channel, double[] y, double[] lag, Matrix model) {
        return new Figure("u at every height, exact", "lag τ", "y⁺")
                .logY()
                .rangeY(Math.min(1, channel.reTau() / 100), channel.reTau())
                .map(lag, Vectors.map(y, channel::yPlus), (k, i) -> model.re(i, k));
    }
}
