package org.colorflow.kind.duct;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.DoubleFunction;
import org.colorflow.BadInputException;
import org.colorflow.Blame;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Outline;
import org.colorflow.io.TextFiles;
import org.colorflow.io.foam.BoundaryData;
import org.colorflow.io.table.SectionTable;
import org.colorflow.io.table.Table;
import org.colorflow.kind.duct.flow.DuctFlow;
import org.colorflow.kind.duct.flow.MeanSolver;
import org.colorflow.kind.duct.flow.SectionModel;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.SectionSamples;

/**
 * The tables of flow.profiles, over a section.
 *
 * @param samples in the section's length, and in the tables' own unit of speed
 */
record UserSection(SectionSamples samples, List<String> remarks, Blame blame) {
    /** A table may stop short of the outline by this share of its extent, as cells' centres do. */
    private static final double SHORT = 0.15;

    /** A table's flow, and its mean friction velocity in its own unit. */
    record Matched(DuctFlow flow, double frictionVelocity, List<String> remarks) {}

    private static List<Table> tables(FlowSettings flow) {
        return Lists.map(new LinkedHashSet<>(requireNonNull(flow.profiles())), file -> {
            String text = Files.isDirectory(file) ? BoundaryData.section(file) : TextFiles.read(file, Table.MAX_BYTES);
            return SectionTable.parse(file, text, flow.columns());
        });
    }

    /** False too for what only the reader of profiles understands, or refuses better. */
    static boolean coversAPlane(FlowSettings flow) {
        try {
            return tables(flow).stream().allMatch(SectionTable::coversAPlane);
        } catch (BadInputException notASection) {
            return false;
        }
    }

    static UserSection read(ScenarioFile source, DuctShape shape) {
        SectionTable table = new SectionTable(tables(source.flow()));
        SectionSamples samples = table.in(shape.frame()).over(shape.frame().size(), 1);
        List<String> remarks = new ArrayList<>(table.account());
        Outline outline = shape.walls().outline();
        for (int axis = 1; axis <= 2; axis++) {
            DoubleSummaryStatistics range =
                    Arrays.stream(axis == 1 ? samples.y() : samples.z()).summaryStatistics();
            double half =
                    (axis == 1 ? outline.bounds().getWidth() : outline.bounds().getHeight()) / 2;
            String name = Axis.describe(shape.frame().axes().get(axis));
            double nearer = Math.min(Math.abs(range.getMin()), Math.abs(range.getMax()));
            double near = range.getMin() * range.getMax() < -1e-4 * half * half ? -1 : nearer;
            boolean oneSide = near >= 0 && near < SHORT * half && outline.isSymmetric(axis);
            double far = Math.max(-range.getMin(), range.getMax());
            double least = oneSide ? far : Math.min(-range.getMin(), range.getMax());
            if (far > 1.02 * half || least < (1 - 2 * SHORT) * half) {
                int along = axis;
                DoubleFunction<String> place = at -> Text.number(shape.frame().userCoordinate(along, at));
                String cause = "along " + name + " its points run from " + place.apply(range.getMin()) + " to "
                        + place.apply(range.getMax())
                        + ", but the section from " + place.apply(-half) + " to " + place.apply(half)
                        + "; give both in the same units and about the same origin, with the whole section or one side of its middle";
                throw source.problem("flow.profiles", cause);
            }
            if (oneSide) {
                samples = samples.mirrored(axis, 0);
                remarks.add("The table has one side of the middle along " + name + ", and is mirrored to the other.");
            }
        }
        return new UserSection(samples, remarks, source);
    }

    /** Near enough to the bulk speed to choose a Reynolds number by, however the points crowd. */
    double roughSpeed() {
        return 0.82 * Vectors.peak(samples.speed());
    }

    Matched match(DuctFlow builtIn, MeanSolver quadrature, Workers workers) {
        SectionModel model = builtIn.model();
        int step = 1 + samples.count() / 5000;
        double[] given = Vectors.of(samples.count() / step, p -> samples.speed()[p * step]);
        double[] usual =
                Vectors.of(given.length, p -> builtIn.velocityAt(samples.y()[p * step], samples.z()[p * step])[0]);
        double unit = Vectors.dot(given, usual) / Vectors.dot(usual, usual);
        if (!(Vectors.norm(Vectors.minus(given, Vectors.scaled(usual, unit))) < 0.45 * Vectors.norm(given))) {
            throw blame.problem(
                    "flow.profiles",
                    "its U is not slow at this section's walls and fast between them; give the table and the section about the same origin, and with the same axes");
        }
        DuctFlow flow = blame.blaming(
                "flow.profiles", () -> DuctFlow.matched(model, samples.over(1, unit), quadrature, workers));
        boolean filled = model.law().geometry().fillsItsSection();
        double fastest = Vectors.peak(samples.speed()) / unit;
        return new Matched(filled ? flow : new DuctFlow(model, flow.measured(), fastest), unit, remarks);
    }
}
