package org.colorflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.ModeStatistics;
import org.colorflow.channel.Spectra;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.ensemble.Estimate;
import org.colorflow.io.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.InflowStatistics;
import org.colorflow.synthesis.NearWallRow;
import org.colorflow.synthesis.Snapshots;

/** What a series of inflow looks like and measures, beside the DNS. */
public record InflowSections(
        FlowLayout layout, List<ModeStatistics> dns, InflowStatistics statistics, double interval) {
    /** Near the wall, structures travel at about this speed and not at the mean's (Kim and Hussain 1993). */
    private static final double SLOWEST_CONVECTION = 10;

    private Channel channel() {
        return layout.channel();
    }

    public Csv table() {
        double[] y = statistics.y();
        StressProfiles data = layout.data().at(y);
        Csv table = new Csv(y.length)
                .numbers("y", y)
                .numbers("y_plus", Vectors.map(y, channel()::yPlus))
                .numbers("U", mean().mean())
                .numbers("U_se", mean().standardError());
        for (Stress stress : Stress.reported()) {
            Estimate measured = statistics.stress(stress);
            table.numbers(stress.label(), measured.mean())
                    .numbers(stress.label() + "_se", measured.standardError())
                    .numbers(stress.label() + "_dns", data.orUnknown(stress));
        }
        return table;
    }

    private Estimate mean() {
        Estimate fluctuation = statistics.meanFluctuation();
        return new Estimate(
                Vectors.of(
                        statistics.y().length,
                        i -> channel().velocityAt(statistics.y()[i])
                                + fluctuation.mean()[i]),
                fluctuation.standardError(),
                fluctuation.degreesOfFreedom());
    }

    public List<Section> sections() {
        return Stream.of(pictures(), stresses(), spectra())
                .filter(section -> !section.figures().isEmpty())
                .toList();
    }

    private Section pictures() {
        Snapshots snapshots = statistics.snapshots();
        List<Figure> figures = new ArrayList<>();
        if (snapshots.y().length > 1 && snapshots.z().length > 1) {
            List<Matrix.Entry> frames = snapshots.streamwiseFrames(statistics.count());
            figures.add(new Figure("u′ over the first " + frames.size() + " planes", "z/h", "y/h")
                    .animation(snapshots.z(), snapshots.y(), frames));
            IntStream.range(0, 3)
                    .forEach(c -> figures.add(new Figure("uvw".charAt(c) + "′ in the first plane", "z/h", "y/h")
                            .map(snapshots.z(), snapshots.y(), snapshots.first(c))));
        }
        return Section.of("The field", "Fluctuations over a cross-section, in friction units.", figures);
    }

    private Section stresses() {
        double[] yPlus = Vectors.map(statistics.y(), channel()::yPlus);
        double[] fine = layout.data().y();
        List<Figure> figures = new ArrayList<>();
        Stress.reported()
                .forEach(stress -> figures.add(
                        layout.stressFigure(stress).estimate("written", 1, yPlus, statistics.stress(stress))));
        figures.add(FlowLayout.overHeight(channel(), "Mean velocity", "U")
                .wide()
                .curve(
                        "DNS",
                        Figure.Style.SOLID,
                        0,
                        Vectors.map(fine, channel()::yPlus),
                        Vectors.map(fine, channel()::velocityAt))
                .estimate("written", 1, yPlus, mean()));
        return Section.of(
                "Stresses of the written series",
                "Both halves of the channel are folded together. The 95% intervals come from batches in time; they are too narrow for series under about 50 h/u_τ, because the longest streaks outlive a batch.",
                figures);
    }

    private Section spectra() {
        NearWallRow row = statistics.row();
        double height = -Math.abs(row.y());
        double speed = Math.max(SLOWEST_CONVECTION, channel().velocityAt(height));
        List<Figure> figures = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            Stress stress = Stress.variance(c);
            double[] variance = Vectors.of(
                    dns.size(),
                    m -> dns.get(m).k().multiplicity()
                            * Vectors.interpolate(
                                    layout.data().y(), dns.get(m).stresses().of(stress), height));
            if (row.wavenumbers().length > 1) {
                double[] kz = dns.stream()
                        .mapToDouble(mode -> mode.k().kz())
                        .filter(k -> k > 0)
                        .distinct()
                        .sorted()
                        .toArray();
                double[] summed = Vectors.map(
                        kz,
                        k -> Vectors.dot(
                                variance,
                                Vectors.of(dns.size(), m -> dns.get(m).k().kz() == k ? 1 : 0)));
                figures.add(new Figure("Spanwise spectrum of " + "uvw".charAt(c), "kz h", "kz E")
                        .logX()
                        .curve("DNS", Figure.Style.SOLID, 0, kz, premultiplied(kz, summed))
                        .curve(
                                "written",
                                Figure.Style.POINTS,
                                1,
                                row.wavenumbers(),
                                premultiplied(row.wavenumbers(), row.spectrum(c, statistics.count()))));
            }
            double[] measured = row.correlation(c, statistics.count());
            double[] lag = Vectors.of(measured.length, k -> k * interval);
            if (lag.length > 1) {
                double[] frozen = Vectors.map(
                        lag,
                        t -> Vectors.dot(
                                        variance,
                                        Vectors.of(
                                                dns.size(),
                                                m -> Math.cos(dns.get(m).k().kx() * speed * t)))
                                / Vectors.sum(variance));
                figures.add(new Figure("Time correlation of " + "uvw".charAt(c), "lag, h/u_τ", "coefficient")
                        .curve("DNS, frozen", Figure.Style.SOLID, 0, lag, frozen)
                        .curve("written", Figure.Style.POINTS, 1, lag, measured));
            }
        }
        return Section.of(
                "Spectra and time correlations at y⁺ = " + Text.number(channel().yPlus(height), 3),
                "The statistics hold no time series, so the DNS's correlation is that of its spectrum, frozen and carried at "
                        + Text.number(speed, 3) + " u_τ.",
                figures);
    }

    private static double[] premultiplied(double[] k, double[] variance) {
        return Vectors.of(k.length, n -> variance[n] * k[n] / Spectra.binWidth(k, n));
    }
}
