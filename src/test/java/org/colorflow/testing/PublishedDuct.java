package org.colorflow.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.flow.Channel;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Outline;
import org.colorflow.io.array.ArrayFile;
import org.colorflow.kind.duct.flow.DuctConstants;
import org.colorflow.kind.duct.flow.DuctFlow;
import org.colorflow.kind.duct.flow.DuctWalls;
import org.colorflow.kind.duct.flow.MeanSolver;
import org.colorflow.kind.duct.flow.SectionModel;
import org.colorflow.kind.duct.flow.WallLaw;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * One quadrant of a rectangular duct of Vinuesa and others (2014, 2018), over the bulk speed and the half-height.
 *
 * @param columns y, z, U, V, W and the six stresses
 */
public record PublishedDuct(String name, double aspect, double bulkReynolds, List<double[]> columns) {
    public static final List<String> FITTED = List.of("ar1-retau180", "ar1-retau360", "ar3-retau180");
    public static final String LEFT_OUT = "ar7-retau180";
    private static final Map<String, Double> REYNOLDS =
            Map.of("ar1-retau180", 2500.0, "ar1-retau360", 5694.0, "ar3-retau180", 2581.0, LEFT_OUT, 2605.0);
    private static final List<String> NAMES = List.of("y", "z", "U", "V", "W", "uu", "vv", "ww", "uv", "uw", "vw");

    /**
     * How far a flow is from the published one.
     *
     * @param speed the rms error of U, over its peak
     * @param variances the relative L1 error of each
     * @param strength the secondary flow's rms, over the published one's
     * @param agreement the cosine between the two
     */
    public record Errors(double speed, double[] variances, double strength, double agreement) {
        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%.1f%% | %.3f | %.3f | %.3f | %.2f | %.2f",
                    100 * speed,
                    variances[0],
                    variances[1],
                    variances[2],
                    strength,
                    agreement);
        }
    }

    public static PublishedDuct read(Path folder, String name) {
        List<double[]> columns;
        if (Files.exists(folder.resolve(name + ".csv"))) {
            columns = NAMES.stream()
                    .map(each -> Outputs.column(folder.resolve(name + ".csv"), each))
                    .toList();
        } else {
            ArrayFile arrays = ArrayFile.read(folder.resolve(name + ".npz"), NAMES.toArray(String[]::new));
            double[] y = arrays.get("y").real();
            double[] z = arrays.get("z").real();
            columns = NAMES.stream()
                    .map(each -> Vectors.of(
                            y.length * z.length,
                            p -> each.equals("y")
                                    ? y[p % y.length]
                                    : each.equals("z")
                                            ? z[p / y.length]
                                            : arrays.get(each).real()[p]))
                    .toList();
        }
        return new PublishedDuct(name, name.charAt(2) - '0', REYNOLDS.get(name), columns);
    }

    public String outline() {
        return "[[-1, -" + aspect + "], [1, -" + aspect + "], [1, " + aspect + "], [-1, " + aspect + "]]";
    }

    /** The built-in flow at its Reynolds number. */
    public Function<DuctConstants, DuctFlow> solver() {
        DuctWalls walls = DuctWalls.of(Outline.ofCorners(
                List.of(new double[] {0, -1, -aspect, 0, 1, -aspect, 0, 1, aspect, 0, -1, aspect}),
                Frame.of(new double[3], Axis.X.direction(), Axis.Y.direction(), 1, 1)));
        double guess = bulkReynolds / 16;
        WallLaw law = WallLaw.around(Channel.GEOMETRY, guess, 0, Workers.SERIAL);
        return constants -> {
            MeanSolver solver = new MeanSolver(walls, law, constants, guess, Workers.SERIAL);
            SectionModel model = solver.solve(bulkReynolds);
            return new DuctFlow(model, null, solver.average(model::speed));
        };
    }

    public Errors errorsOf(DuctFlow flow, boolean byArea) {
        double bulk = flow.referenceSpeed();
        return errorsOf(
                p -> DoubleStream.concat(
                                Arrays.stream(Vectors.scaled(
                                        flow.velocityAt(columns.get(0)[p], columns.get(1)[p]), 1 / bulk)),
                                Arrays.stream(Vectors.scaled(
                                        flow.stressesAt(columns.get(0)[p], columns.get(1)[p])
                                                .values(),
                                        1 / (bulk * bulk))))
                        .toArray(),
                byArea);
    }

    /** Of U, V, W, uu, vv and ww at each point. Unless they count by their areas, the points crowd at the walls and in the corner. */
    public Errors errorsOf(IntFunction<double[]> values, boolean byArea) {
        double[] inY = widths(columns.get(0), 1);
        double[] inZ = widths(columns.get(1), aspect);
        List<double[]> rows = IntStream.range(0, inY.length).mapToObj(values).toList();
        ToDoubleFunction<IntToDoubleFunction> sum = term -> IntStream.range(0, inY.length)
                .mapToDouble(p -> (byArea ? inY[p] * inZ[p] : 1) * term.applyAsDouble(p))
                .sum();
        double[] v = columns.get(3);
        double[] w = columns.get(4);
        double ours = sum.applyAsDouble(p -> Math.pow(rows.get(p)[1], 2) + Math.pow(rows.get(p)[2], 2));
        double theirs = sum.applyAsDouble(p -> v[p] * v[p] + w[p] * w[p]);
        return new Errors(
                Math.sqrt(sum.applyAsDouble(p -> Math.pow(rows.get(p)[0] - columns.get(2)[p], 2))
                                / sum.applyAsDouble(p -> 1))
                        / Vectors.peak(columns.get(2)),
                Vectors.of(
                        3,
                        c -> sum.applyAsDouble(p -> Math.abs(rows.get(p)[3 + c] - columns.get(5 + c)[p]))
                                / sum.applyAsDouble(p -> columns.get(5 + c)[p])),
                Math.sqrt(ours / theirs),
                sum.applyAsDouble(p -> rows.get(p)[1] * v[p] + rows.get(p)[2] * w[p]) / Math.sqrt(ours * theirs));
    }

    private static double[] widths(double[] coordinate, double wall) {
        Levels levels = Levels.of(coordinate, 1e-6);
        double[] at = levels.values();
        return Vectors.of(coordinate.length, p -> {
            int i = levels.index()[p];
            return (i + 1 < at.length ? (at[i] + at[i + 1]) / 2 : wall) - (i > 0 ? (at[i] + at[i - 1]) / 2 : 0);
        });
    }
}
