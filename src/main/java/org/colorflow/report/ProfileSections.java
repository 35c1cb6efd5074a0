package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.analysis.FlowScores;
import org.colorflow.analysis.RowSpectra;
import org.colorflow.ensemble.Estimate;
import org.colorflow.flow.MeanFlow;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.inlet.Terms;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.report.page.SectionMap;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Spectra;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.InflowStatistics;
import org.colorflow.synthesis.measured.InterpolationLoss;
import org.colorflow.synthesis.measured.Measure;
import org.colorflow.synthesis.measured.NearWallRow;
import org.colorflow.synthesis.measured.Pictures;

/** What a series of inflow looks like and measures, beside the DNS. */
public record ProfileSections(
        SeriesRecipe recipe, FlowData source, ProfileInlet inlet, FlowLayout layout, InflowStatistics statistics)
        implements SeriesFigures {
    public ProfileSections(SeriesRecipe recipe, FlowData data, ProfileInlet inlet, List<Measure> more) {
        this(
                recipe,
                data,
                inlet,
                new FlowLayout(
                        inlet.mean(),
                        data.origin().label(),
                        data.wholeField(),
                        data.references().stresses(),
                        List.of()),
                new InflowStatistics(recipe.placement(), data.geometry(), more));
    }

    @Override
    public List<List<String>> addTo(Results results) {
        Frame frame = recipe.placement().frame();
        if (frame.size() != 1 || frame.frictionVelocity() != 1) {
            results.sections.add(inUserUnits(frame));
        }
        List<Section> all = List.of(pictures(), stresses(), spectra());
        results.sections.addAll(Lists.filter(all, section -> !section.figures().isEmpty()));
        return addTables(results);
    }

    /** The same with no figures. */
    public List<List<String>> addTables(Results results) {
        FlowRemarks.add(source, results);
        Function<Stress, double[]> means = stress -> statistics.stress(stress).mean();
        StressProfiles written = StressProfiles.reported(source.geometry(), statistics.y(), means);
        FlowRemarks.compareWithReference(source, written, results);
        results.add("stresses.csv", table());
        return resolved(source.allModes(), statistics.interpolation(), results.summary.withObject("/inflow/resolved"));
    }

    private List<List<String>> resolved(List<ModeStatistics> dns, InterpolationLoss measured, ObjectNode node) {

        if (!inlet.inlet().positions().isMesh()) {
            return List.of();
        }

        ToDoubleFunction<Stress> share = FlowScores.shareBelow(dns, Math.PI / inlet.spanwiseSpacing());
        Terms terms = Terms.of(flow().geometry());
        String label = "by the spacing in " + terms.up() + " (after linear interpolation)";
        return List.of(
                Lists.concat(
                        List.of("Share of the modes' stresses that is resolved"),
                        Lists.map(Stress.reported(), stress -> stress.label(terms))),
                row(
                        node.putObject("spanwise"),
                        "by the spacing in " + terms.across() + " (below its Nyquist wavenumber)",
                        share),
                row(node.putObject("wall_normal"), label, measured::keptInHeight),
                row(node.putObject("interval"), "by the interval (after linear interpolation)", measured::keptInTime));
    }

    private static List<String> row(ObjectNode node, String label, ToDoubleFunction<Stress> share) {
        List<String> cells = new ArrayList<>(List.of(label));
        for (Stress stress : Stress.reported()) {
            double found = share.applyAsDouble(stress);
            // Too few samples can give a ratio that is no share at all.
            double value = found >= 0 && found < 1.02 ? Math.min(1, found) : Double.NaN;
            node.put(stress.label(), value);
            cells.add(Double.isFinite(value) ? Text.number(100 * value, 3) + "%" : "-");
        }
        return cells;
    }

    private MeanFlow flow() {
        return layout.mean();
    }

    private Csv table() {
        double[] y = statistics.y();
        StressProfiles data = layout.data().at(y);
        double[] yPlus = Vectors.map(y, flow()::yPlus);
        Csv table = new Csv(y.length).numbers("y", y).numbers("y_plus", yPlus).estimate("U", mean());
        for (Stress stress : Stress.reported()) {
            Estimate measured = statistics.stress(stress);
            table.estimate(stress.label(), measured).numbers(stress.label() + "_dns", data.orUnknown(stress));
            if (source.totals() != null) {
                table.numbers(stress.label() + "_model", source.modelled().at(y).of(stress));
            }
        }
        return table;
    }

    private Estimate mean() {
        Estimate fluctuation = statistics.meanFluctuation();
        double[] speeds = Vectors.of(
                statistics.y().length,
                i -> flow().velocityAt(statistics.y()[i]) + fluctuation.mean()[i]);
        return new Estimate(speeds, fluctuation.standardError(), fluctuation.degreesOfFreedom());
    }

    public Section pictures() {
        Pictures pictures = statistics.pictures();
        List<Figure> figures = new ArrayList<>();
        if (pictures.y().length > 1 && pictures.z().length > 1) {
            List<Matrix.Entry> frames = pictures.streamwiseFrames(statistics.count());
            SectionMap map = new SectionMap(flow().geometry(), pictures.z(), pictures.y());
            figures.add(map.of("u′ over the first " + frames.size() + " planes", frames));
            figures.addAll(Lists.of(
                    3,
                    c -> map.of(
                            Terms.of(flow().geometry()).component(c) + "′ in the first plane",
                            List.of(pictures.first(c)))));
        }
        String remark = Terms.of(flow().geometry()).componentsRemark();
        return Section.of("The field", "Fluctuations over a cross-section, in friction units." + remark, figures);
    }

    private Section stresses() {
        double[] yPlus = Vectors.map(statistics.y(), flow()::yPlus);
        double[] fine = layout.data().y();
        List<Figure> figures = new ArrayList<>();
        for (Stress stress : Stress.reported()) {
            Figure figure = layout.stressFigure(stress);
            if (source.totals() != null) {
                double[] finePlus = Vectors.map(fine, flow()::yPlus);
                figure.dashed("resolved part", 2, finePlus, source.modelled().of(stress));
            }
            figures.add(figure.estimate("written", 1, yPlus, statistics.stress(stress)));
        }
        Figure velocity = FlowLayout.overHeight(flow(), "Mean velocity", "U").wide();
        velocity.line(layout.label(), 0, Vectors.map(fine, flow()::yPlus), Vectors.map(fine, flow()::velocityAt));
        figures.add(velocity.estimate("written", 1, yPlus, mean()));
        String paragraph =
                "Heights that share their statistics are averaged together. The 95% intervals come from batches in time; they are too narrow for series under about 50 h/u_τ, because the longest streaks outlive a batch.";
        return Section.of("Stresses of the written series", paragraph, figures);
    }

    private Section spectra() {
        String spectra = source.totals() == null ? layout.label() : "model";
        NearWallRow row = statistics.row();
        double height = flow().geometry().fold(row.y());
        double speed = flow().convectionSpeed(height);
        List<Figure> figures = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            RowSpectra data = RowSpectra.of(source.allModes(), c, height);
            if (row.wavenumbers().length > 1) {
                double[] kz = data.kz();
                double[] written = premultiplied(row.wavenumbers(), row.spectrum(c, statistics.count()));
                Figure spanwise = new Figure("Spanwise spectrum of " + "uvw".charAt(c), "kz h", "kz E").logX();
                spanwise.line(spectra, 0, kz, premultiplied(kz, data.spanwise()));
                figures.add(spanwise.points("written", 1, row.wavenumbers(), written));
            }
            double[] measured = row.correlation(c, statistics.count());
            double[] lag = Vectors.of(measured.length, k -> k * recipe.timing().interval());
            if (lag.length > 1) {
                double[] frozen = data.frozenCorrelation(speed, lag);
                figures.add(new Figure("Time correlation of " + "uvw".charAt(c), "lag, h/u_τ", "coefficient")
                        .line(spectra + ", frozen", 0, lag, frozen)
                        .points("written", 1, lag, measured));
            }
        }
        return Section.of(
                "Spectra and time correlations at y⁺ = " + Text.number(flow().yPlus(height), 3),
                "The curve in time is that of the spectrum, frozen and carried at " + Text.number(speed, 3) + " u_τ.",
                figures);
    }

    private static double[] premultiplied(double[] k, double[] variance) {
        return Vectors.of(k.length, n -> variance[n] * k[n] / Spectra.binWidth(k, n));
    }

    /** The mean and the deviations again, as the user's solver will have them. */
    private Section inUserUnits(Frame frame) {
        double unit = frame.frictionVelocity();
        double[] distance = Vectors.map(
                statistics.y(), y -> frame.size() * flow().geometry().wallDistance(y));
        Figure deviations = new Figure("Deviations", "distance from the wall", "root mean square");
        for (int c = 0; c < 3; c++) {
            DoubleUnaryOperator root = variance -> unit * Math.sqrt(Math.max(0, variance));
            double[] wanted = Vectors.map(layout.data().at(statistics.y()).of(Stress.variance(c)), root);
            double[] written = Vectors.map(statistics.stress(Stress.variance(c)).mean(), root);
            deviations
                    .line("uvw".charAt(c) + ", " + layout.label(), c, distance, wanted)
                    .points("uvw".charAt(c) + ", written", c, distance, written);
        }
        Figure velocity = new Figure("Mean velocity", "distance from the wall", "U")
                .points("written", 1, distance, Vectors.scaled(mean().mean(), unit));
        String caption = "The sections below are in friction units: lengths over " + Text.number(frame.size())
                + ", and speeds over " + Text.number(unit) + ".";
        return Section.of("In your units", caption, List.of(velocity, deviations));
    }
}
