package org.colorflow.io.foam;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.inlet.Levels;
import org.colorflow.io.table.SectionTable;
import org.colorflow.linalg.Vectors;

/** The profiles that a case's boundaryData hold, as a table: averaged over its times, and over the points at each height. */
public final class BoundaryData {
    private static final int MOST_TIMES = 200;

    /** Below this many times, their scatter is a change of the mean and not turbulence. */
    private static final int FEWEST_SAMPLES = 20;

    private static final List<String> PAIRS = List.of("xx", "xy", "xz", "yy", "yz", "zz");

    private BoundaryData() {}

    public static Path folder(Path foamCase, String patch) {
        return foamCase.resolve("constant").resolve("boundaryData").resolve(patch);
    }

    /** Empty unless the patch has a profile, and not a series such as inflow writes. */
    public static Optional<String> steadyTable(FoamCase foam, String patch, boolean sideWalls) {
        Path folder = folder(foam.folder(), patch);
        int times = velocities(folder).size();
        return times == 0 || times > 2
                ? Optional.empty()
                : Optional.of(sideWalls && isSection(folder) ? section(folder) : table(folder));
    }

    /** Whether its points cover a plane, and not one line or two. */
    public static boolean isSection(Path folder) {
        return SectionTable.coversAPlane(SectionTable.parse(folder, section(folder), null));
    }

    private static List<Path> velocities(Path folder) {
        List<Path> files = new ArrayList<>();
        for (Path time : FoamCase.times(folder).values()) {
            Lists.first(List.of(time.resolve("UMean"), time.resolve("U")), FoamStream::exists)
                    .ifPresent(files::add);
        }
        return files;
    }

    private static List<Path> requireVelocities(Path folder) {
        List<Path> files = velocities(folder);
        if (files.isEmpty()) {
            throw new BadInputException(folder
                    + ": it has no time with a file U; give a table, or a patch's folder in constant/boundaryData");
        }
        return files;
    }

    /** Point by point, and of its last time alone. */
    public static String section(Path folder) {
        List<Path> files = requireVelocities(folder);
        Path last = files.get(files.size() - 1);
        double[] xyz = FoamStream.read(folder.resolve("points"), false, stream -> stream.numbers(3));
        int count = xyz.length / 3;
        Map<String, double[]> fields = new LinkedHashMap<>(Map.of("x,y,z", xyz));
        fields.put("U_x,U_y,U_z", values(last, 3, count));
        List<Path> named = Lists.map(List.of("UPrime2Mean", "R", "turbulenceProperties:R"), last::resolveSibling);
        Lists.first(named, FoamStream::exists)
                .ifPresent(file -> fields.put("R_" + String.join(",R_", PAIRS), values(file, 6, count)));
        if (Files.exists(FoamStream.onDisk(last.resolveSibling("k")))) {
            fields.put("k", values(last.resolveSibling("k"), 1, count));
        }
        IntFunction<String> row = p -> Text.join(",", fields.values(), all -> {
            int width = all.length / count;
            return String.join(",", Lists.of(width, c -> Text.number(all[width * p + c], 9)));
        });
        return String.join(",", fields.keySet()) + "\n" + String.join("\n", Lists.of(count, row)) + "\n";
    }

    public static String table(Path folder) {
        List<Path> files = requireVelocities(folder);
        double[] xyz = FoamStream.read(folder.resolve("points"), false, stream -> stream.numbers(3));
        int count = xyz.length / 3;
        boolean series = files.size() >= FEWEST_SAMPLES;
        Path last = files.get(files.size() - 1);
        int step = Math.max(1, files.size() / MOST_TIMES);
        List<Path> taken = series ? Lists.of(files.size() / step, n -> files.get(n * step)) : List.of(last);
        List<double[]> samples = Lists.map(taken, file -> values(file, 3, count));
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int c = 0; c < 3; c++) {
            int component = c;
            columns.put("U_" + "xyz".charAt(c), mean(samples, count, (u, p) -> u[3 * p + component]));
        }
        int axis = heightAxis(folder, xyz, List.copyOf(columns.values()));
        double[] height = Vectors.of(count, p -> xyz[3 * p + axis]);
        Levels levels = levels(height);
        columns.replaceAll((name, values) -> byLevel(levels, values));
        for (int n = 0; n < PAIRS.size(); n++) {
            int a = PAIRS.get(n).charAt(0) - 'x';
            int b = PAIRS.get(n).charAt(1) - 'x';
            int entry = n;
            double[] first = requireNonNull(columns.get("U_" + PAIRS.get(n).charAt(0)));
            double[] second = requireNonNull(columns.get("U_" + PAIRS.get(n).charAt(1)));
            if (series) {
                int[] level = levels.index();
                double[] products = mean(
                        samples, count, (u, p) -> (u[3 * p + a] - first[level[p]]) * (u[3 * p + b] - second[level[p]]));
                columns.put("R_" + PAIRS.get(n), byLevel(levels, products));
            } else if (Files.exists(FoamStream.onDisk(last.resolveSibling("R")))) {
                List<double[]> stresses = List.of(values(last.resolveSibling("R"), 6, count));
                columns.put("R_" + PAIRS.get(n), byLevel(levels, mean(stresses, count, (r, p) -> r[6 * p + entry])));
            }
        }
        if (Files.exists(FoamStream.onDisk(last.resolveSibling("k")))) {
            columns.put("k", byLevel(levels, values(last.resolveSibling("k"), 1, count)));
        }
        double[] heights = byLevel(levels, height);
        List<double[]> all = Lists.concat(List.of(heights), columns.values());
        List<String> rows = Lists.of(levels.count(), row -> Text.join(",", all, column -> Text.number(column[row], 9)));
        return "xyz".charAt(axis) + "," + String.join(",", columns.keySet()) + "\n" + String.join("\n", rows) + "\n";
    }

    private interface Quantity {
        double of(double[] sample, int point);
    }

    private static double[] mean(List<double[]> samples, int count, Quantity quantity) {
        return Vectors.of(count, p -> Vectors.mean(Vectors.of(samples, sample -> quantity.of(sample, p))));
    }

    private static Levels levels(double[] coordinate) {
        return Levels.of(coordinate, 1e-6 * Vectors.peak(coordinate));
    }

    private static double[] byLevel(Levels levels, double[] values) {
        return Vectors.of(Arrays.asList(levels.members()), level -> Vectors.mean(Vectors.select(values, level)));
    }

    /** The coordinate on which the velocity depends. */
    private static int heightAxis(Path folder, double[] xyz, List<double[]> velocity) {
        double[] speed = Vectors.of(xyz.length / 3, p -> Vectors.norm(Vectors.of(3, c -> velocity.get(c)[p])));
        double[] unexplained = Vectors.of(3, axis -> {
            Levels levels = levels(Vectors.of(speed.length, p -> xyz[3 * p + axis]));
            double[] profile = byLevel(levels, speed);
            return Vectors.norm(Vectors.of(speed.length, p -> speed[p] - profile[levels.index()[p]]));
        });
        int axis = Vectors.indexOfNearest(unexplained, 0);
        if (unexplained[axis] > 0.1 * Vectors.norm(speed)) {
            throw new BadInputException(
                    folder
                            + ": its U varies along more than one axis, so it is no profile; give a line across the flow as a table");
        }
        return axis;
    }

    /** A file with a header may have the field's average before its list. */
    private static double[] values(Path file, int width, int count) {
        double[] values = FoamStream.read(file, false, stream -> {
            if (stream.header("class").contains("Average")) {
                for (int word = width == 1 ? 1 : width + 2; word > 0; word--) {
                    stream.token();
                }
            }
            return stream.numbers(width);
        });
        if (values.length != width * count || count == 0 || !Double.isFinite(Vectors.peak(values))) {
            throw new BadInputException(
                    file + ": it does not have a finite value for each of the " + count + " points; write both again");
        }
        return values;
    }
}
