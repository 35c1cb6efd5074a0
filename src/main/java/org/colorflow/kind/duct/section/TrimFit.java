package org.colorflow.kind.duct.section;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.colorflow.FittedConstants;
import org.colorflow.Lists;
import org.colorflow.inlet.Outline;
import org.colorflow.inlet.Positions;
import org.colorflow.kind.duct.flow.CutCells;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.flow.SplineGrid;
import org.colorflow.kind.duct.flow.Trim;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.Stress;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.Precision;
import org.colorflow.synthesis.SteppedModes;
import org.colorflow.synthesis.path.Sections;

/**
 * Measures a duct's trim in three rounds of trial planes, whose noise is the same for every series. The first two find most of it, and the last leaves its noise in it.
 *
 * @param earlyStep the correction undoes part of each change to the trim, so the first two rounds overshoot by this factor
 * @param cells the trim varies over no less than this many cells of the potential, nor the share {@code spacing} of the depth
 * @param interval between the planes, which few eddies outlast
 */
public record TrimFit(
        double firstPlanes,
        double secondPlanes,
        double lastPlanes,
        double earlyStep,
        double lastStep,
        double cells,
        double spacing,
        double interval) {
    private static final long SEED = 0x7F4A7C159E3779B9L;
    private static final int BATCH = 16;

    public static TrimFit usual() {
        return of(FittedConstants.tunable(TrimFit.class, "trim.properties"));
    }

    public static TrimFit of(Map<String, Double> values) {
        return FittedConstants.bind(TrimFit.class, name -> values.get("trim." + name));
    }

    public Trim trim(ModeSet modes, DuctLayout layout, Workers workers) {
        List<SteppedModes> walls =
                Composition.walls(modes, layout, new Joining.Pace(interval, Precision.DOUBLE, workers), SEED);
        Outline outline = layout.flow().outline();
        SplineGrid coarse = SplineGrid.over(
                outline, Math.max(cells * layout.spacing(), spacing * Math.min(1, outline.hydraulicDiameter() / 2)));
        List<CutCells.Sample> samples = Lists.flatMap(CutCells.of(outline, coarse), cell -> cell);
        double[] y = Vectors.of(samples, CutCells.Sample::y);
        Positions at = new Positions(new double[samples.size()], y, Vectors.of(samples, CutCells.Sample::z));
        int[] all = Vectors.range(0, samples.size());
        Trim trim = Trim.none(coarse);
        Composition untrimmed = Composition.of(layout, modes, trim, workers);
        SectionPoints plain = untrimmed.pointsOf(all, at, workers);
        double[] planes = {firstPlanes, secondPlanes, lastPlanes};
        for (int round = 0; round < planes.length; round++) {
            Composition found = round == 0 ? untrimmed : untrimmed.under(trim, workers);
            SectionPoints trimmed = round == 0 ? plain : found.pointsOf(all, at, workers);
            double[][] sums = products(found, plain, trimmed, all.length, (int) planes[round], walls, workers);
            double step = round < 2 ? earlyStep : lastStep;
            trim = trim.improved(spread(sums[1], samples, coarse), spread(sums[0], samples, coarse), step);
        }
        return trim;
    }
    /** The sums of the six stresses at each point: with neither trim nor correction, and then with both. */
    private static double[][] products(
            Composition found,
            SectionPoints plain,
            SectionPoints trimmed,
            int points,
            int planes,
            List<SteppedModes> walls,
            Workers workers) {
        double[][] sums = new double[2][6 * points];
        double[] none = new double[found.potential().grid().size()];
        for (int done = 0; done < planes; done += BATCH) {
            IntFunction<List<double[][]>> batch =
                    FluctuatingField.sumsAt(walls, new Sections(BATCH, new double[1], true, 0, 0));
            for (double[][] pair : workers.map(BATCH, plane -> {
                float[] values = found.grids().fill(batch.apply(plane));
                double[][] both = new double[2][3 * points];
                plain.evaluate(values, none, both[0]);
                trimmed.evaluate(values, found.potential().solve(values), both[1]);
                return both;
            })) {
                addProducts(pair[0], sums[0]);
                addProducts(pair[1], sums[1]);
            }
        }
        return sums;
    }

    private static void addProducts(double[] velocity, double[] sums) {
        for (Stress stress : Stress.values()) {
            for (int from = 0, to = stress.entry(); from < velocity.length; from += 3, to += 6) {
                sums[to] += velocity[from + stress.first()] * velocity[from + stress.second()];
            }
        }
    }

    private static double[][] spread(double[] sums, List<CutCells.Sample> samples, SplineGrid grid) {
        double[][] fields = new double[6][grid.size()];
        for (int p = 0; p < samples.size(); p++) {
            SplineGrid.Stencil stencil =
                    grid.at(samples.get(p).y(), samples.get(p).z());
            for (int c = 0; c < 6; c++) {
                stencil.spread(samples.get(p).area() / (grid.spacing() * grid.spacing()) * sums[6 * p + c], fields[c]);
            }
        }
        return fields;
    }
}
