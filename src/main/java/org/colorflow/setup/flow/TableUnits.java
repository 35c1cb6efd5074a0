package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.ProfilePlacement;
import org.colorflow.inlet.Terms;
import org.colorflow.io.table.ProfileColumns;
import org.colorflow.io.table.Table;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.BuiltInProfiles;
import org.jspecify.annotations.Nullable;

/**
 * The friction velocity and the Reynolds number of a table's flow. Both follow from one equation, that the table's speed
 * near the wall is the built-in one, once any one of them, or the viscosity, is known.
 *
 * @param frictionVelocity in the table's units
 * @param size in metres if the table names its units, and otherwise in its own
 * @param dimensional whether the table is in the user's units, and not in the flow's own
 * @param hasSpeed false if its speeds are shares of another, such as U/Ue, and so give the inflow no scale
 */
public record TableUnits(double reTau, double frictionVelocity, double size, boolean dimensional, boolean hasSpeed) {
    /** A table whose friction velocity comes out this near 1, and that names no units, is in friction units. */
    private static final double NEAR_ONE = 0.12;

    /** Speeds up to this share of the greatest lie in the viscous sublayer. */
    private static final double SUBLAYER = 0.06;

    static TableUnits of(
            Geometry geometry,
            ProfileColumns columns,
            ProfilePlacement placement,
            @Nullable Double stated,
            ScenarioFile source,
            UserScales scales) {
        Table table = columns.table();
        double size = columns.hasViscousHeights() ? 1 : placement.size() * columns.metres();
        double[] distance = Vectors.map(columns.heights(), placement::distanceOf);
        double[] speed = columns.mean();
        int row = nearWall(distance, speed);
        ToDoubleFunction<BuiltInProfiles> usual = builtIn ->
                builtIn.over(scales.roughness(size)).parallelMean().velocityAt(geometry.wall() + distance[row]);
        int middle = Vectors.indexOfNearest(distance, 0.5);
        OptionalDouble carried = table.has("y+")
                ? OptionalDouble.of(table.column("y+")[middle] / distance[middle])
                : OptionalDouble.empty();

        MeasuredInputs.requireSameReynolds(source, stated, carried, "profiles");
        boolean inUserUnits = columns.namesUnits() || size != 1;
        ToDoubleFunction<BuiltInProfiles> reynolds = builtIn -> builtIn.reTau() * usual.applyAsDouble(builtIn);
        Supplier<OptionalDouble> fromViscosity = () -> scales.viscosity().isEmpty()
                ? OptionalDouble.empty()
                : BuiltInProfiles.reTauWhere(
                        geometry,
                        reynolds,
                        speed[row] * size / scales.viscosity().getAsDouble());
        Supplier<OptionalDouble> fromWallSlope = () -> BuiltInProfiles.reTauWhere(
                geometry,
                usual,
                speed[row] / (inUserUnits ? requireNonNullElse(source.inflow().frictionVelocity(), Double.NaN) : 1));
        Supplier<OptionalDouble> fromScales = scales::reTau;
        boolean ratio = !columns.meanOver().matches("|utau");
        Supplier<OptionalDouble> fromSpeed = () -> inUserUnits ? scales.reTau(OptionalDouble.of(size)) : scales.reTau();
        List<Supplier<OptionalDouble>> ways = new ArrayList<>();
        ways.add(() -> carried);
        ways.add(() -> stated == null ? OptionalDouble.empty() : OptionalDouble.of(stated));
        if (ratio || inUserUnits) {
            ways.addAll(ratio ? List.of(fromSpeed) : List.of(fromViscosity, fromWallSlope));
        } else {
            ways.addAll(
                    List.of(fromScales, scales.size().orElse(1) == 1 ? fromViscosity : fromWallSlope, fromWallSlope));
        }
        String remedy = ratio
                ? "; its speeds are shares, so set inflow.viscosity and "
                        + Terms.of(geometry).speedKey() + ", or flow.re_tau"
                : scales.viscosity().isEmpty()
                        ? "; set inflow.viscosity in the same units, or flow.re_tau, or add a column y+"
                        : ", which at this viscosity is outside Re_tau = 50 to 1e6; check the units of all three";
        String cause = table.file() + " gives no Reynolds number of a turbulent flow, as read with "
                + Text.withArticle(Terms.of(geometry).size()) + " of " + Text.number(size) + " and a top speed of "
                + Text.number(Vectors.peak(speed));
        double reTau = ways.stream()
                .flatMapToDouble(way -> way.get().stream())
                .filter(value ->
                        value >= BuiltInProfiles.LEAST_REYNOLDS / 2 && value <= BuiltInProfiles.GREATEST_REYNOLDS)
                .findFirst()
                .orElseThrow(() -> source.problem("flow.profiles", cause + remedy));
        double friction = speed[row] / usual.applyAsDouble(new BuiltInProfiles(geometry, reTau));
        boolean dimensional = inUserUnits
                || Math.abs(friction * size / reTau / scales.viscosity().orElse(Double.NaN) - 1) < 0.02;
        boolean inFrictionUnits =
                !inUserUnits && Math.abs(friction - 1) < NEAR_ONE && (!dimensional || Math.abs(friction - 1) < 0.01);
        double unit = inFrictionUnits ? 1 : Vectors.rounded(friction, 5);
        return new TableUnits(Vectors.rounded(reTau, 5), unit, size, dimensional, !ratio);
    }

    /** That of the inflow, unless the scenario gives a speed. */
    public double inflowFriction() {
        return hasSpeed ? frictionVelocity : 1;
    }

    /** The highest row in the sublayer, where rounding matters least, or else the lowest above the wall. */
    private static int nearWall(double[] distance, double[] speed) {
        double limit = SUBLAYER * Vectors.peak(speed);
        int[] moving = Vectors.indices(speed.length, row -> distance[row] > 1e-12 && speed[row] > 0);
        List<Integer> upward = Arrays.stream(Vectors.ordered(moving, row -> distance[row]))
                .boxed()
                .toList();
        Stream<Integer> below = upward.stream().takeWhile(row -> speed[row] <= limit);
        return below.reduce((lower, higher) -> higher).orElse(upward.get(0));
    }
}
