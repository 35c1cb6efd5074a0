package org.colorflow.kind.wind;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.ensemble.Estimate;
import org.colorflow.inlet.Frame;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.FlowRemarks;
import org.colorflow.report.ProfileSections;
import org.colorflow.report.Results;
import org.colorflow.report.SeriesFigures;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.FrequencySpectra;
import org.colorflow.synthesis.measured.InflowStatistics;

/** A written wind beside its target, in the user's units and with a wind engineer's names: v is across the wind, and w vertical. */
record WindSections(
        Source source, SeriesRecipe recipe, ProfileSections byHeight, FrequencySpectra record, FlowData data)
        implements SeriesFigures {
    /** The flow's component that is the engineer's u, v and w. */
    private static final int[] OWN = {0, 2, 1};

    private static final double DAVENPORT_DECAY = 10;
    private static final double NOTABLE_DECAY = 0.01;

    /** The lowest octave that is shown has this many cycles in the series. */
    private static final double FEWEST_CYCLES = 16;

    /**
     * What was asked of the series.
     *
     * @param withNoise whether {@link NodeNoise} stands for the waves that the modes leave out
     * @param corrected whether it is raised above its target
     */
    record Source(WindPrior prior, boolean withNoise, boolean corrected, boolean forTurbine) {}

    private Wind wind() {
        return source.prior.wind();
    }

    private Frame frame() {
        return recipe.placement().frame();
    }

    private Wind.Component wanted(int component) {
        return wind().components().get(OWN[component]);
    }

    private double speed(double z) {
        return wind().speed().applyAsDouble(z);
    }

    private static String letter(int component) {
        return "uvw".substring(component, component + 1);
    }

    @Override
    public InflowStatistics statistics() {
        return byHeight.statistics();
    }

    @Override
    public List<List<String>> addTo(Results results) {
        List<List<String>> table = byHeight.addTables(results);
        // What the mesh leaves out is said below, as intensities.
        results.remarks.removeIf(remark -> remark.startsWith(FlowRemarks.SUBGRID));
        List<FrequencySpectra.AtHeight> rows = record.spectra(statistics().count());
        results.sections.add(profiles(results, rows));
        if (statistics().count() > 4 * FEWEST_CYCLES) {
            results.sections.addAll(List.of(spectra(results, rows), coherence(results, rows)));
        }
        results.sections.add(byHeight.pictures());
        return table;
    }

    private Section profiles(Results results, List<FrequencySpectra.AtHeight> rows) {
        double unit = frame().frictionVelocity();
        double[] z = Vectors.scaled(statistics().y(), frame().size());
        double[] mean = Vectors.map(z, this::speed);
        Estimate offset = statistics().meanFluctuation();
        double[] standardError = Vectors.scaled(offset.standardError(), unit);
        Estimate written = new Estimate(
                Vectors.of(z.length, i -> mean[i] + unit * offset.mean()[i]), standardError, offset.degreesOfFreedom());
        Csv table = new Csv(z.length).numbers("z", z).estimate("U", written).numbers("U_target", mean);
        List<Figure> figures = new ArrayList<>(List.of(
                new Figure("Mean speed", "z", "U").line("target", 0, z, mean).estimate("written", 1, z, written)));
        double[] probed = Vectors.of(rows, row -> row.y() * frame().size());
        Csv lengths = new Csv(probed.length).numbers("z", probed);
        int reference = Vectors.indexOfNearest(statistics().y(), 0.2);
        double shortestWave = source.prior.shortestWave(z[reference]);
        ObjectNode wind = results.summary.putObject("wind").put("shortest_wave", shortestWave);
        ObjectNode lost = wind.putObject("intensity_not_carried");
        List<String> shares = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            int component = c;
            Estimate variance = statistics().stress(Stress.variance(OWN[c]));
            double[] intensity = Vectors.of(z.length, i -> unit * Math.sqrt(variance.mean()[i]) / mean[i]);
            Estimate measured = new Estimate(
                    intensity,
                    Vectors.of(z.length, i -> intensity[i] * variance.standardError()[i] / (2 * variance.mean()[i])),
                    variance.degreesOfFreedom());
            double[] whole =
                    Vectors.of(z.length, i -> wanted(component).deviation().applyAsDouble(z[i]) / mean[i]);
            double[] modelled = data.modelled().at(statistics().y()).of(Stress.variance(OWN[c]));
            double[] held = Vectors.of(
                    z.length, i -> unit * Math.sqrt(Math.max(0, modelled[i]) + ofNoise(component, i)) / mean[i]);
            String name = "I" + letter(c);
            table.estimate(name, measured).numbers(name + "_target", whole).numbers(name + "_carried", held);
            Figure figure = new Figure("Intensity of " + letter(c), "z", name).line("target", 0, z, whole);
            figures.add(figure.dashed("what the mesh carries", 2, z, held).estimate("written", 1, z, measured));

            lost.put(letter(c), 1 - held[reference] / whole[reference]);
            shares.add(Text.percent(1 - held[reference] / whole[reference]) + " of " + name);
            double[] length = Vectors.of(
                    probed.length,
                    n -> rows.get(n).integralTime(OWN[component]) * frame().timeUnit() * speed(probed[n]));
            lengths.numbers("L" + letter(c), length);
            lengths.numbers("L" + letter(c) + "_target", Vectors.map(probed, wanted(c)::integralLength));
            figures.add(new Figure("Integral length of " + letter(c), "z", "L" + letter(c))
                    .line("target", 0, z, Vectors.map(z, wanted(c)::integralLength))
                    .points("written", 1, probed, length));
        }
        results.add("wind_profiles.csv", table);
        results.add("wind_lengths.csv", lengths);
        String waves = "waves of " + Text.number(shortestWave, 3) + " along the wind";
        String there = "At a height of " + Text.number(z[reference], 3);
        if (source.withNoise) {
            results.remarks.add("Below " + waves + ", each node has noise of its own. " + there
                    + " the interval leaves out " + String.join(", ", shares) + ".");
        } else if (!source.corrected) {
            results.remarks.add(there + " the spectra are whole down to " + waves + ", and the mesh cannot carry "
                    + String.join(", ", shares) + ".");
            describeDecay(z[reference], results);
        }
        String paragraph =
                "In your units. A length is the mean speed times the integral of the autocorrelation up to its first zero; it exceeds its target by about the share of the variance that the mesh cannot carry.";
        return Section.of("The wind against height", paragraph, figures);
    }

    /** The variance that a row's own noise adds, in the flow's units. */
    private double ofNoise(int component, int row) {
        return recipe.joining() instanceof NodeNoise noise
                ? noise.variance(
                        OWN[component],
                        statistics().y()[row],
                        recipe.placement().positions())
                : 0;
    }

    private void describeDecay(double z, Results results) {
        double perDepth = wind().decay(z) * frame().size();
        results.summary.withObjectProperty("wind").put("decay_per_height", perDepth);
        if (perDepth > NOTABLE_DECAY) {
            results.remarks.add(
                    "These spectra dissipate more than the shear produces, so in an empty domain the intensities there fall at first by about "
                            + Text.percent(perDepth) + " over a distance of " + Text.number(frame().size())
                            + ". colorflow correct makes up for that.");
        }
    }

    /** Edges of the octaves at a height, from the mesh's limit or half the series' own downward. */
    private double[] octaves(double z) {
        double interval = recipe.timing().interval() * frame().timeUnit();
        double highest =
                Math.min(source.withNoise ? 1 / interval : speed(z) / source.prior.shortestWave(z), 0.25 / interval);
        double lowest = FEWEST_CYCLES / (statistics().count() * interval);
        DoubleStream halved = DoubleStream.iterate(highest, f -> f > lowest, f -> f / 2);
        return halved.sorted().toArray();
    }

    private double written(FrequencySpectra.AtHeight row, double[] density, double low, double high) {
        return Math.pow(frame().frictionVelocity(), 2)
                * row.between(density, low * frame().timeUnit(), high * frame().timeUnit());
    }

    private Section spectra(Results results, List<FrequencySpectra.AtHeight> rows) {
        List<Figure> figures = new ArrayList<>();
        List<double[]> lines = new ArrayList<>();
        for (FrequencySpectra.AtHeight row : rows) {
            double z = row.y() * frame().size();
            double[] edges = octaves(z);
            double[] middles = Vectors.of(Math.max(0, edges.length - 1), n -> Math.sqrt(2) * edges[n]);
            double perHertz = 2 * Math.PI / speed(z);
            Figure figure = new Figure("Spectra at z = " + Text.number(z, 3), "frequency", "variance in each octave")
                    .logX()
                    .logY();
            double[][] columns = new double[6][];
            for (int c = 0; c < 3; c++) {
                int component = c;
                columns[2 * c] = Vectors.of(
                        middles.length, n -> written(row, row.density().get(OWN[component]), edges[n], edges[n + 1]));
                columns[2 * c + 1] = Vectors.of(
                        middles.length,
                        n -> wanted(component).between(z, perHertz * edges[n], perHertz * edges[n + 1]));
                figure.line(letter(c) + ", target", c, middles, columns[2 * c + 1])
                        .points(letter(c), c, middles, columns[2 * c]);
            }
            IntStream.range(0, middles.length)
                    .forEach(n ->
                            lines.add(Vectors.of(9, k -> k == 0 ? z : k < 3 ? edges[n + k - 1] : columns[k - 3][n])));
            if (middles.length > 1) {
                figures.add(figure);
            }
        }
        List<String> names = List.of("z", "f_low", "f_high", "uu", "uu_target", "vv", "vv_target", "ww", "ww_target");
        results.add("wind_spectra.csv", table(names, lines));
        String paragraph =
                "Measured at twelve points of each height, up to the mesh's limit. The lowest octaves have few cycles, and scatter by a quarter or so.";
        return Section.of("Spectra", paragraph, figures);
    }

    private Section coherence(Results results, List<FrequencySpectra.AtHeight> rows) {
        List<Figure> figures = new ArrayList<>();
        List<double[]> lines = new ArrayList<>();
        for (FrequencySpectra.AtHeight row :
                Lists.filter(rows, each -> each.gap() > 0 && each.y() > 0.07 && each.y() < 0.45)) {
            double z = row.y() * frame().size();
            double gap = row.gap() * frame().size();
            double[] edges = octaves(z);
            double[] f = Vectors.of(Math.max(0, edges.length - 1), n -> Math.sqrt(2) * edges[n]);
            double[] davenport = Vectors.map(f, at -> Math.exp(-DAVENPORT_DECAY * at * gap / speed(z)));
            double length = wanted(0).length().applyAsDouble(z);
            double[] iec = Vectors.map(f, at -> Math.exp(-12 * gap * Math.hypot(at / speed(z), 0.12 / length)));
            double[] coherence = Vectors.of(
                    f.length,
                    n -> written(row, row.cross(), edges[n], edges[n + 1])
                            / written(row, row.density().get(0), edges[n], edges[n + 1]));
            IntStream.range(0, f.length)
                    .forEach(n -> lines.add(new double[] {z, gap, f[n], coherence[n], iec[n], davenport[n]}));
            String title = "At z = " + Text.number(z, 3) + ", " + Text.number(gap, 3) + " apart";
            Figure figure = new Figure(title, "frequency", "co-coherence of u").logX();
            figure.line("Davenport", 0, f, davenport).dashed("IEC", 2, f, iec);
            figures.add(figure.points("written", 1, f, coherence));
        }
        results.add("wind_coherence.csv", table(List.of("z", "gap", "f", "coherence", "iec", "davenport"), lines));
        lines.stream()
                .max(Comparator.comparingDouble(line -> Math.abs(line[3] - line[4])))
                .filter(any -> source.forTurbine)
                .ifPresent(worst ->
                        results.remarks.add("This wind does not meet the coherence of IEC 61400-1. At a height of "
                                + Text.number(worst[0], 3) + " and a frequency of " + Text.number(worst[2], 2)
                                + ", u at points " + Text.number(worst[1], 3) + " apart has a coherence of "
                                + Text.number(worst[3], 2) + ", and the standard " + Text.number(worst[4], 2) + "."));
        String paragraph =
                "A prediction, since no coherence was given to the model. Davenport's has a decay of 10, and IEC's takes the target's length.";
        return Section.of("Coherence across the wind", paragraph, figures);
    }

    private static Csv table(List<String> names, List<double[]> lines) {
        Csv table = new Csv(lines.size());
        names.forEach(name -> table.numbers(name, Vectors.of(lines, line -> line[names.indexOf(name)])));
        return table;
    }
}
