package org.colorflow.kind.stream;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.ensemble.Estimate;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.Results;
import org.colorflow.report.SeriesFigures;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.measured.FrequencySpectra;
import org.colorflow.synthesis.measured.Pictures;
import org.colorflow.synthesis.measured.UniformStatistics;

/** A written free stream beside what was wanted, in the user's units. */
record StreamSections(StreamInlet stream, FrequencySpectra spectra, UniformStatistics statistics)
        implements SeriesFigures {
    private Frame frame() {
        return stream.inlet().frame();
    }

    @Override
    public List<List<String>> addTo(Results results) {
        results.remarks.addAll(stream.inputs().remarks());
        Decay decay = stream.inputs().decay();
        ObjectNode node =
                results.summary.put("geometry", GeometryKind.FREE_STREAM.id()).putObject("free_stream");
        node.put("intensity", decay.intensity())
                .put("length_scale", decay.length())
                .put("distance_to_half", decay.distanceTo(0.5));
        Estimate stresses = statistics.stresses();
        double unit = frame().frictionVelocity();
        double[] carried = Vectors.of(3, c -> unit * Math.sqrt(stream.filters().variances()[Math.min(c, 1)]));
        double[] written = Vectors.of(3, c -> unit * Math.sqrt(stresses.mean()[c]));
        double[] errors = Vectors.of(3, c -> written[c] * stresses.standardError()[c] / (2 * stresses.mean()[c]));
        List<FrequencySpectra.AtHeight> rows = spectra.spectra(statistics.count());
        double[] lengths = Vectors.of(
                rows,
                row -> row.integralTime(0) * frame().timeUnit() * stream.inlet().speed());
        double length = Vectors.mean(lengths);
        node.put("length_carried", stream.filters().length() * frame().size()).put("length_written", length);
        Map.of("rms_carried", carried, "rms_written", written, "rms_se", errors)
                .forEach((name, values) -> Arrays.stream(values).forEach(node.putArray(name)::add));
        results.remarks.add(
                "The integral length is " + Text.number(stream.filters().length() * frame().size(), 3) + " on this mesh"
                        + (Double.isFinite(length)
                                ? ", and " + Text.number(length, 3) + " as measured on the written series."
                                : "."));
        results.add("stresses.csv", table(stresses));
        results.sections.addAll(List.of(pictures(), decay(results, decay), spectra(results, rows)));
        BiFunction<String, double[], List<String>> line = (label, values) -> Lists.concat(
                List.of(label), Lists.of(3, c -> Double.isFinite(values[c]) ? Text.number(values[c], 3) : "-"));
        return List.of(
                List.of("Root mean square", "u", "v", "w"),
                line.apply("wanted", Vectors.of(3, c -> unit)),
                line.apply("that the mesh carries", carried),
                line.apply("written", written),
                line.apply("its standard error", errors));
    }

    /** One row, since the stream is uniform. */
    private Csv table(Estimate stresses) {
        double unit = Math.pow(frame().frictionVelocity(), 2);
        Csv table = new Csv(1);
        for (Stress stress : Stress.values()) {
            table.numbers(stress.label(), row -> unit * stresses.mean()[stress.entry()])
                    .numbers(stress.label() + "_se", row -> unit * stresses.standardError()[stress.entry()]);
            table.numbers(stress.label() + "_dns", row -> stress.isVariance() ? unit : 0);
        }
        return table;
    }

    private Section pictures() {
        Pictures pictures = statistics.pictures();
        double[] y = Vectors.map(pictures.y(), at -> frame().userCoordinate(1, at));
        double[] z = Vectors.map(pictures.z(), at -> frame().userCoordinate(2, at));
        Function<String, Figure> figure = title -> new Figure(
                title,
                Axis.describe(frame().axes().get(2)),
                Axis.describe(frame().axes().get(1)));
        List<Figure> figures = new ArrayList<>();
        if (y.length > 1 && z.length > 1) {
            figures.add(figure.apply("u′ over the first planes")
                    .animation(z, y, pictures.streamwiseFrames(statistics.count())));
            figures.addAll(Lists.of(
                    3,
                    c -> figure.apply("uvw".charAt(c) + "′ in the first plane").map(z, y, pictures.first(c))));
        }
        return Section.of(
                "The field",
                "Fluctuations over the inlet, in units of their wanted rms. u runs along its normal.",
                figures);
    }

    private static Section decay(Results results, Decay decay) {
        double[] x = Vectors.of(101, n -> decay.distanceTo(0.25) * n * n / 1e4);
        double[] intensity = Vectors.map(x, decay::intensityAt);
        results.add("stream_decay.csv", new Csv(x.length).numbers("distance", x).numbers("intensity", intensity));
        Figure figure = new Figure("Intensity downstream", "distance from the inlet", "intensity")
                .line("predicted", 0, x, intensity);
        return Section.of(
                "Decay",
                "As behind a grid, with no shear to feed it. A coarse mesh or an upwind scheme loses it sooner.",
                List.of(figure));
    }

    private Section spectra(Results results, List<FrequencySpectra.AtHeight> rows) {
        double step = rows.get(0).step();
        double[] low = DoubleStream.iterate(
                        2 * step, f -> 2 * f <= step * rows.get(0).cross().length, f -> 2 * f)
                .toArray();
        double[] f = Vectors.scaled(low, Math.sqrt(2) / frame().timeUnit());
        Csv table = new Csv(f.length)
                .numbers("f_low", Vectors.scaled(f, Math.sqrt(0.5)))
                .numbers("f_high", Vectors.scaled(f, Math.sqrt(2)));
        Figure figure = new Figure("Frequency spectra", "frequency", "variance in each octave")
                .logX()
                .logY();
        for (int c = 0; c < 3; c++) {
            int component = c;
            double[] variances = Vectors.map(
                    low,
                    from -> Math.pow(frame().frictionVelocity(), 2)
                            * Vectors.mean(Vectors.of(
                                    rows, row -> row.between(row.density().get(component), from, 2 * from))));
            table.numbers(Stress.variance(c).label(), variances);
            figure.points("uvw".substring(c, c + 1), c, f, variances);
        }
        results.add("stream_spectra.csv", table);
        return Section.of("Spectra", "Measured on the written series, at up to 96 points.", List.of(figure));
    }
}
