package org.colorflow.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.ProfileReference;
import org.colorflow.statistics.Realizability;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.jspecify.annotations.Nullable;

/**
 * A table of profiles across a section, folded onto one wall's side in ascending y. It may cover any one side or the
 * whole, in either order, with y as the geometry has it or measured from a wall, or given as y⁺.
 */
public final class ProfileTable {
    private static final int MIN_POINTS = 4;
    private static final int MAX_POINTS = 20_000;
    /** The slack in y that rounding to a few digits needs. */
    private static final double ROUNDING = 1e-4;

    static final String ONE_WALL =
            "For a flow with one wall, give the table as flow.profiles, with flow.geometry: boundary-layer or open-channel, and no flow.statistics";

    private final List<String> warnings = new ArrayList<>();
    private final Geometry geometry;
    private final Table table;
    private final ProfileColumns columns;
    private final double[] heights;
    /** The table's rows in each half, from the wall inward. */
    private final int[] lower;

    private final int[] upper;

    private ProfileTable(Geometry geometry, Table table, @Nullable Double reTau) {
        this.geometry = geometry;
        this.table = table;
        columns = new ProfileColumns(table);
        if (table.size() < MIN_POINTS || table.size() > MAX_POINTS) {
            throw new BadInputException(table.file() + ": " + table.size() + " rows; give a profile at " + MIN_POINTS
                    + " to " + MAX_POINTS + " heights");
        }
        heights = centred(rawHeights(reTau));
        lower = half(1);
        upper = half(-1);
        if (table.has("U") && (lower.length == 0 || upper.length == 0)) {
            requireNoFreeStream();
        }
    }

    /** {@code reTau} is needed only if the table has y⁺ and no y. */
    public static ProfileTable read(Geometry geometry, Path file, @Nullable Double reTau, String... assumedColumns) {
        return new ProfileTable(geometry, Table.read(file, assumedColumns), reTau);
    }

    /** A channel is within 1% of its centre speed over a fifth of its half-height. */
    private void requireNoFreeStream() {
        double[] speed = meanVelocity();
        double[] y = y();
        double top = speed[speed.length - 1];
        if (top > 0 && Vectors.interpolate(y, speed, geometry.wall() + 0.5) > 0.997 * top) {
            throw new BadInputException(table.file()
                    + ": U is level over the outer half of the heights, so this is not a channel. " + ONE_WALL);
        }
    }

    private double[] rawHeights(@Nullable Double reTau) {
        double[] raw = table.column(columns.heightName());
        if (columns.heightName().equals("y")) {
            return raw;
        }
        if (reTau == null) {
            throw new BadInputException(
                    table.file() + ": heights are given only as y+; set flow.re_tau, or add a column y");
        }
        // A nominal Reynolds number may put the last point a little past the centre.
        double top = Vectors.peak(raw);
        double centre = top > reTau && top < 1.02 * reTau ? top : reTau;
        return Vectors.map(raw, value -> value / centre);
    }

    private double[] centred(double[] raw) {
        double low = Arrays.stream(raw).min().orElseThrow();
        double high = Arrays.stream(raw).max().orElseThrow();
        boolean fromWall = low > -ROUNDING
                && (high > 1 + ROUNDING || columns.heightName().equals("y+") || vanishesAt(raw, low, high));
        double[] y = Vectors.map(raw, value -> fromWall ? value + geometry.wall() : value);
        double[] inside = Vectors.map(y, value -> Math.max(geometry.wall(), Math.min(geometry.farSide(), value)));
        int farthest = Vectors.indexOfPeak(Vectors.minus(y, inside));
        if (Math.abs(y[farthest] - inside[farthest]) > ROUNDING) {
            String cause = Text.number(raw[farthest])
                    + " is outside the channel; give y in half-heights, from -1 to 1 or from 0 to 2. "
                    + ONE_WALL;
            throw table.problem(farthest, columns.heightName(), cause);
        }
        return Vectors.map(inside, value -> Math.abs(value - geometry.top()) < 1e-7 ? geometry.top() : value);
    }

    /** Heights from 0 to 1 start at the wall or at the centre; the wall is the end where the flow dies away. */
    private boolean vanishesAt(double[] raw, double low, double high) {
        String name =
                Stream.of("U", "uu", "uu_rms").filter(table::has).findFirst().orElse("uu");
        double[] values = table.column(name);
        int first = Vectors.indexOfNearest(raw, low);
        int last = Vectors.indexOfNearest(raw, high);
        if (name.equals("U")) {
            return Math.abs(values[first]) <= Math.abs(values[last]);
        }
        // A small mode has died away at the centre too, so go by where its energy lies.
        boolean bothSmall = Math.max(Math.abs(values[first]), Math.abs(values[last])) < 0.05 * Vectors.peak(values);
        return bothSmall ? raw[Vectors.indexOfPeak(values)] < 0.5 : Math.abs(values[first]) <= Math.abs(values[last]);
    }

    private int[] half(int side) {
        int[] onSide = Vectors.indices(heights.length, i -> side * geometry.side(heights[i]) >= 0);
        int[] rows = Vectors.ordered(onSide, i -> geometry.fold(heights[i]));
        for (int k = 1; k < rows.length; k++) {
            if (heights[rows[k]] == heights[rows[k - 1]]) {
                String cause = "this height appears twice; keep one of the rows, or save y with more digits";
                throw table.problem(rows[k], columns.heightName(), cause);
            }
        }
        boolean otherHalfOnly = Arrays.stream(rows).allMatch(row -> belowTop(row) < 0.05);
        if (otherHalfOnly && IntStream.range(0, heights.length).anyMatch(row -> belowTop(row) > 0.05)) {
            return new int[0];
        }
        if (rows.length < MIN_POINTS
                || leavesGap(rows, 0, 1, 1)
                || leavesGap(rows, rows.length - 1, rows.length - 2, 0)) {
            String cause = "the heights do not reach from the wall to the centre;"
                    + " the file may be truncated, or y is not in half-heights";
            throw table.problem(table.size() - 1, columns.heightName(), cause);
        }
        return rows;
    }

    private boolean leavesGap(int[] rows, int end, int neighbour, double edge) {
        double spacing = Math.abs(heights[rows[end]] - heights[rows[neighbour]]);
        return Math.abs(edge - belowTop(rows[end])) > Math.max(0.02, 1.5 * spacing);
    }

    private double belowTop(int row) {
        return geometry.top() - geometry.fold(heights[row]);
    }

    private double[] pointsOf(int[] rows) {
        return Vectors.of(rows.length, k -> geometry.fold(heights[rows[k]]));
    }

    public double[] y() {
        return pointsOf(lower.length > 0 ? lower : upper);
    }

    /** The mean of the two halves, where there are two. */
    private double[] folded(String name, double[] values, int sign) {
        double[] below = Vectors.of(lower.length, k -> values[lower[k]]);
        double[] above = Vectors.of(upper.length, k -> sign * values[upper[k]]);
        if (lower.length == 0 || upper.length == 0) {
            return lower.length == 0 ? above : below;
        }
        double[] y = y();
        double[] mirror = pointsOf(upper);
        boolean symmetric = y.length == mirror.length && Vectors.peak(Vectors.minus(y, mirror)) < 1e-7;
        double[] other = symmetric ? above : Vectors.map(y, geometry.spline(mirror, above, sign));
        if (name.matches("U|uu|vv|ww")) {
            Asymmetry.of(name, below, other).remark(table.file()).ifPresent(warnings::add);
        }
        return Vectors.of(y.length, k -> (below[k] + other[k]) / 2);
    }

    /** From the ratio of y⁺ to y, since a header often rounds it. */
    public OptionalDouble reTau() {
        if (!table.has("y") || !table.has("y+")) {
            return OptionalDouble.empty();
        }
        double[] yPlus = table.column("y+");
        double[] ratios = Stream.of(lower, upper)
                .filter(rows -> rows.length > 0)
                .mapToInt(rows -> rows[rows.length - 2])
                .mapToDouble(row -> yPlus[row] / geometry.wallDistance(heights[row]))
                .filter(ratio -> ratio > 0)
                .toArray();
        return Arrays.stream(ratios).min();
    }

    /** About the columns that have been read so far. */
    public List<String> warnings() {
        return warnings.stream().distinct().toList();
    }

    public boolean hasMeanVelocity() {
        return table.has("U");
    }

    public double[] meanVelocity() {
        return folded("U", table.column("U"), 1);
    }

    /** Whatever the table has; it must have U if it has no stresses. */
    public ProfileReference asReference() {
        StressProfiles stresses = hasStresses() ? stresses() : null;
        return new ProfileReference(
                y(), hasMeanVelocity() || stresses == null ? meanVelocity() : null, stresses, reTau());
    }

    private boolean hasStresses() {
        return table.has("uu") || table.has("uu_rms");
    }

    /** The three variances and whichever cross stresses the table has. */
    public StressProfiles stresses() {
        Map<Stress, double[]> real = new EnumMap<>(Stress.class);
        Map<Stress, double[]> imaginary = new EnumMap<>(Stress.class);
        for (Stress stress : Stress.values()) {
            if (stress.isVariance() || columns.has(stress)) {
                real.put(stress, columns.stress(stress));
            }
            if (real.containsKey(stress) && table.has(stress.label() + "_imag")) {
                imaginary.put(stress, table.column(stress.label() + "_imag"));
            }
        }
        StressProfiles data = new StressProfiles(geometry, heights, real, imaginary);
        Realizability.check(data, (stress, row, cause) -> table.problem(row, columns.nameOf(stress), cause));
        requireOddShear(new StressProfiles(geometry, heights, real, imaginary));
        real.replaceAll((stress, values) -> folded(stress.label(), values, stress.parity()));
        imaginary.replaceAll((stress, values) -> folded(stress.label(), values, stress.parity()));
        return new StressProfiles(geometry, y(), real, imaginary);
    }

    /** A half table that was mirrored without a change of sign would fold its uv away. */
    private void requireOddShear(StressProfiles rows) {
        double[] shear = rows.real().getOrDefault(Stress.UV, new double[heights.length]);
        double peak = Vectors.peak(shear);
        if (peak >= rows.scale(Stress.UV) / 2 && Vectors.peak(folded("uv", shear, -1)) < peak / 4) {
            String cause =
                    "uv has the same sign in both halves of the channel; negate it in the upper half, or give one half only";
            throw table.problem(Vectors.indexOfPeak(shear), columns.nameOf(Stress.UV), cause);
        }
    }
}
