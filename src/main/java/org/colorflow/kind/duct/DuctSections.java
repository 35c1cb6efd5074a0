package org.colorflow.kind.duct;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.analysis.FlowScores;
import org.colorflow.ensemble.Estimate;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Outline;
import org.colorflow.inlet.Pixels;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Target;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.Results;
import org.colorflow.report.SeriesFigures;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.measured.Pictures;
import org.colorflow.synthesis.measured.SectionStatistics;

/** What a series within side walls looks like and measures, over its section and in the user's own axes and units. */
record DuctSections(
        Target wanted, Outline outline, Placement placement, SectionStatistics statistics, FlowData firstWall)
        implements SeriesFigures {
    @Override
    public List<List<String>> addTo(Results results) {
        int[] points = statistics.points();
        Positions at = placement.positions();
        double[] asked = wanted.stressesAt(at.select(points));
        double[] mean = placement.mean();
        double unit = placement.frame().frictionVelocity();
        results.remarks.addAll(wanted.origin());
        Map<Stress, Double> leftOut = FlowScores.leftOut(firstWall);
        Function<Map.Entry<Stress, Double>, String> words =
                share -> Text.percent(share.getValue() < 5e-4 ? 0 : share.getValue()) + " of "
                        + share.getKey().label();
        String shares = Text.join(", ", leftOut.entrySet(), words);
        results.remarks.add("On its longest wall, the modes leave to the subgrid model "
                + shares
                + ". The written stresses fall short of the wanted ones by about those shares.");
        ObjectNode understood = results.summary.withObject("/understood").put("side_walls", true);
        understood.put("hydraulic_diameter", size() * outline.hydraulicDiameter());
        understood.put("area", size() * size() * outline.area());
        Csv table = new Csv(points.length).numbers("y", n -> place(1, at.y()[points[n]]));
        table.numbers("z", n -> place(2, at.z()[points[n]]));
        List<Figure> means = new ArrayList<>();
        for (int c = 0; c < 3; c++) {
            int component = c;
            String name = "UVW".substring(c, c + 1);
            double[] given = Vectors.of(points.length, n -> unit * mean[3 * points[n] + component]);
            Estimate drift = statistics.meanFluctuation(c);
            table.numbers(name, n -> given[n] + unit * drift.mean()[n])
                    .numbers(name + "_se", Vectors.scaled(drift.standardError(), unit));
            means.add(map(name, given, given));
        }
        List<Figure> stresses = new ArrayList<>();
        List<List<String>> rows = Stream.of(
                        "Summed over the section", "written, over wanted", "its standard error, at most")
                .<List<String>>map(label -> new ArrayList<>(List.of(label)))
                .toList();
        for (Stress stress : Stress.values()) {
            double[] target = Vectors.of(points.length, n -> unit * unit * asked[6 * n + stress.entry()]);
            double[] written = Vectors.scaled(statistics.stress(stress).mean(), unit * unit);
            double[] error = Vectors.scaled(statistics.stress(stress).standardError(), unit * unit);
            table.numbers(stress.label(), written).numbers(stress.label() + "_se", error);
            table.numbers(stress.label() + "_dns", target);
            stresses.add(map(stress.label() + ", wanted", target, target));
            stresses.add(map(stress.label() + ", written", written, target));
            if (stress.isVariance()) {
                double ratio = Vectors.sum(written) / Vectors.sum(target);
                double scatter = Vectors.sum(error) / Vectors.sum(target);
                results.summary.withObject("/inflow/written_over_wanted").put(stress.label(), ratio);
                rows.get(0).add(stress.label());
                rows.get(1).add(Text.number(ratio, 3));
                rows.get(2).add(Double.isFinite(scatter) ? Text.number(scatter, 2) : "-");
            }
        }
        results.add("stresses.csv", table);
        String paragraph = "U runs along the flow. V and W, along the section's y and z, are the secondary flow.";
        results.sections.add(Section.of("The mean flow", paragraph, means));
        results.sections.add(pictures());
        String caption =
                "Each point is averaged in time alone, so a series under about 50 h/u_τ looks mottled. stresses.csv has each point's standard error.";
        results.sections.add(Section.of("Stresses", caption, stresses));
        return rows;
    }

    private double size() {
        return placement.frame().size();
    }

    /** The user's coordinate along one of the frame's axes. */
    private double place(int axis, double at) {
        return placement.frame().userCoordinate(axis, at);
    }

    private Section pictures() {
        Pictures pictures = statistics.pictures();
        List<Matrix.Entry> frames = pictures.streamwiseFrames(statistics.count());
        double[] z = across(2);
        double[] y = across(1);
        List<Figure> figures = new ArrayList<>(List.of(outlined(
                figure("u′ over the first " + frames.size() + " planes").animation(z, y, frames))));
        IntStream.range(0, 3)
                .forEach(c -> figures.add(outlined(
                        figure("uvw".charAt(c) + "′ in the first plane").map(z, y, pictures.first(c)))));
        return Section.of(
                "The field", "Fluctuations over a cross-section, in units of the mean friction velocity.", figures);
    }

    private double[] across(int axis) {
        Pixels pixels = statistics.pictures().pixels();
        return Vectors.map(axis == 1 ? pixels.y() : pixels.z(), at -> place(axis, at));
    }

    /** Of values at the measured points, on the scale that suits {@code like}. */
    private Figure map(String title, double[] values, double[] like) {
        Pixels pixels = statistics.pictures().pixels();
        double[] picture = new double[pixels.y().length * pixels.z().length];
        for (int n = 0; n < pixels.pixels().length; n++) {
            picture[pixels.pixels()[n]] = values[Arrays.binarySearch(statistics.points(), pixels.points()[n])];
        }
        double high = Math.max(Vectors.peak(like), Double.MIN_NORMAL);
        double low = Arrays.stream(like).min().orElse(0) < -0.05 * high ? -high : 0;
        Matrix.Entry shown = (j, i) -> picture[j * pixels.y().length + i];
        return outlined(figure(title).map(across(2), across(1), List.of(shown), low, high));
    }

    private Figure figure(String title) {
        List<double[]> axes = placement.frame().axes();
        var box = outline.bounds();
        Figure figure = new Figure(title, Axis.describe(axes.get(2)), Axis.describe(axes.get(1)))
                .rangeX(place(2, box.getMinY()), place(2, box.getMaxY()))
                .rangeY(place(1, box.getMinX()), place(1, box.getMaxX()));
        boolean isSquare = box.maxExtent() < 1.25 * box.minExtent();
        return box.getHeight() > 2.5 * box.getWidth() ? figure.wide() : isSquare ? figure.square() : figure;
    }

    private Figure outlined(Figure figure) {
        outline.rings().stream().limit(64).forEach(ring -> {
            int step = 1 + ring.count() / 400;
            int count = (ring.count() + step - 1) / step;
            double[] z = Vectors.of(count + 1, k -> place(2, ring.z()[k % count * step]));
            double[] y = Vectors.of(count + 1, k -> place(1, ring.y()[k % count * step]));
            figure.line("outline", 0, z, y);
        });
        return figure;
    }
}
