package org.colorflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.colorflow.channel.Channel;
import org.colorflow.channel.Stress;
import org.colorflow.ensemble.Comparison;
import org.colorflow.io.Csv;
import org.colorflow.linalg.Vectors;

/**
 * One-dimensional spectra along x or z, times their wavenumber, for the four reported stresses.
 *
 * @param results for each stress, indexed wavenumber · heights + height
 * @param data the same from all the DNS's modes
 */
public record PremultipliedSpectra(
        String direction, double[] k, double[] y, List<Comparison> results, List<double[]> data) {
    public static Csv table(List<PremultipliedSpectra> both) {
        int first = both.get(0).k.length * both.get(0).y.length;
        Csv table = new Csv(first + both.get(1).k.length * both.get(1).y.length)
                .labels("direction", row -> both.get(row < first ? 0 : 1).direction)
                .numbers(
                        "k",
                        joined(both, each -> Vectors.of(each.k.length * each.y.length, n -> each.k[n / each.y.length])))
                .numbers(
                        "y",
                        joined(
                                both,
                                each -> Vectors.of(each.k.length * each.y.length, n -> each.y[n % each.y.length])));
        for (Stress stress : Stress.reported()) {
            int s = stress.index();
            table.numbers(
                            stress.label(),
                            joined(both, each -> each.results.get(s).simulated().mean()))
                    .numbers(
                            stress.label() + "_se",
                            joined(both, each -> each.results.get(s).simulated().standardError()))
                    .numbers(
                            stress.label() + "_model",
                            joined(both, each -> each.results.get(s).model()))
                    .numbers(stress.label() + "_dns", joined(both, each -> each.data.get(s)));
        }
        return table;
    }

    private static double[] joined(List<PremultipliedSpectra> both, Function<PremultipliedSpectra, double[]> part) {
        return both.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
    }

    /** The DNS and the simulation side by side, on one colour scale. */
    public List<Figure> figures(Channel channel) {
        List<Figure> figures = new ArrayList<>();
        for (Stress stress : k.length < 2 ? List.<Stress>of() : Stress.reported()) {
            double[] dns = data.get(stress.index());
            String name = "k" + direction + " E(" + (stress.isVariance() ? "" : "-") + stress.label() + "), ";
            double sign = stress.isVariance() ? 1 : -1;
            figures.add(figure(channel, name + "DNS", Vectors.scaled(dns, sign), Vectors.peak(dns)));
            figures.add(figure(
                    channel,
                    name + "simulated",
                    Vectors.scaled(results.get(stress.index()).simulated().mean(), sign),
                    Vectors.peak(dns)));
        }
        return figures;
    }

    private Figure figure(Channel channel, String title, double[] values, double peak) {
        int last = k.length - 1;
        double[] wavelengths = Vectors.of(k.length, n -> 2 * Math.PI * channel.reTau() / k[last - n]);
        return new Figure(title, "λ" + direction + "⁺", "y⁺")
                .logX()
                .logY()
                .rangeY(1, channel.reTau())
                .map(
                        wavelengths,
                        Vectors.map(y, channel::yPlus),
                        List.of((n, i) -> values[(last - n) * y.length + i]),
                        0,
                        peak);
    }
}
