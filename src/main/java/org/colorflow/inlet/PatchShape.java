package org.colorflow.inlet;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.colorflow.Blame;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What a flat patch and its neighbours say of the section.
 *
 * @param up across the walls, or away from the only one
 * @param bottom what borders the patch at the low end of {@code up}, and {@code top} at the high end
 * @param sides the edges that border it across the span
 * @param seenWalls whether {@code up} was found from walls
 */
public record PatchShape(
        Patch patch,
        double[] inward,
        double[] up,
        Border bottom,
        Border top,
        List<Patch.Edge> sides,
        boolean seenWalls,
        Optional<Circle> circle) {
    /** Directions this near each other, in radians, are the same. */
    private static final double PARALLEL = 0.02;

    /** And this near an axis, they are that axis, to the rounding of a mesh. */
    private static final double ON_AXIS = 1e-6;

    /** The patches along one end, and the role of most of its length. */
    record Border(List<String> names, Patch.Role role) {
        public static Border of(List<Patch.Edge> edges) {
            List<Patch.Role> roles = List.of(Patch.Role.OPEN, Patch.Role.WALL, Patch.Role.SLIP, Patch.Role.CYCLIC);
            List<String> names =
                    edges.stream().map(Patch.Edge::neighbour).distinct().toList();
            Comparator<Patch.Role> byLength = Comparator.comparingDouble(role ->
                    Vectors.sum(Lists.filter(edges, edge -> edge.role() == role), PatchShape::length));
            return new Border(names, Collections.max(roles, byLength));
        }

        boolean isWall() {
            return role == Patch.Role.WALL;
        }
    }

    public static PatchShape of(Patch patch, @Nullable Axis streamwise, @Nullable Axis wallNormal, Blame blame) {
        blame.require(
                Vectors.norm(patch.outward()) >= 1 - 1e-5,
                "inflow.points.patch",
                "the patch is not flat; choose a flat inlet, or give its faces' centres as inflow.points.file");
        double[] inward = unit(Vectors.scaled(patch.outward(), -1));
        double[] along = streamwise == null
                ? inward
                : Vectors.scaled(inward, Math.signum(Vectors.dot(inward, streamwise.direction())));
        double[] asked = wallNormal == null ? null : wallNormal.direction();
        if ((streamwise != null && Math.abs(Vectors.dot(inward, streamwise.direction())) < 0.7)
                || (asked != null && Math.abs(Vectors.dot(asked, inward)) > 0.7)) {
            String cause = "the flow must run along the walls and through the patch, which faces "
                    + Axis.describe(inward) + "; remove inflow.streamwise and inflow.wall_normal, or set them to fit";
            throw blame.problem("inflow.wall_normal", cause);
        }
        Optional<Circle> circle = Circle.of(patch);
        // Any direction across a circle will do.
        Optional<double[]> ofWalls = circle.isPresent()
                ? Optional.of(inPlane(
                        asked != null ? asked : (Math.abs(inward[1]) < 0.7 ? Axis.Y : Axis.Z).direction(), inward))
                : commonNormal(patch, inward, Patch.Role.WALL, asked);
        double[] up = ofWalls.or(() -> Optional.ofNullable(asked).map(direction -> inPlane(direction, inward)))
                .or(() -> commonNormal(patch, inward, Patch.Role.CYCLIC, null)
                        .filter(across -> isOnlyPair(patch, inward, across))
                        .map(across -> unit(Vectors.cross(across, inward))))
                .orElseThrow(
                        () -> blame.problem(
                                "inflow.points.patch",
                                "no wall touches the patch, so its axes are not clear; give the walls the type wall, or noSlip in 0/U, or set inflow.wall_normal, inflow.origin and the flow's size, or flow.geometry to free-stream"));
        double sign = Math.signum(asked != null ? Vectors.dot(asked, up) : up[Vectors.indexOfPeak(up)]);
        PatchShape shape = facing(patch, along, inward, Vectors.scaled(up, sign), ofWalls.isPresent(), circle);
        return asked == null && shape.top.isWall() && !shape.bottom.isWall()
                ? facing(patch, along, inward, Vectors.scaled(shape.up, -1), true, circle)
                : shape;
    }

    /** With the vertical that is known, where the ground slopes. One that is far from the ground's normal is not taken. */
    public PatchShape upright(double[] vertical) {
        double[] own = inPlane(vertical, inward);
        boolean differs = Vectors.dot(own, up) > 0.9 && Vectors.norm(Vectors.minus(own, up)) > 100 * ON_AXIS;
        return differs ? facing(patch, inward, inward, own, seenWalls, circle) : this;
    }

    /** With the vertical that its lid shows, where the ground slopes. */
    public PatchShape underLid() {
        List<Patch.Edge> lid = Lists.filter(
                patch.rim(),
                edge -> edge.role() != Patch.Role.WALL
                        && length(edge) > 0
                        && Vectors.dot(normal(edge, inward), up) < -0.7);
        double[] sum = new double[3];
        lid.forEach(edge -> Vectors.addTo(sum, -length(edge), normal(edge, inward)));
        return lid.isEmpty() ? this : upright(sum);
    }

    /** Whether the patch lies above an edge of its rim, and not only beside it. */
    boolean facesUp(Patch.Edge edge) {
        return Vectors.dot(normal(edge, Vectors.scaled(patch.outward(), -1)), up) > PARALLEL;
    }

    private static PatchShape facing(
            Patch patch, double[] along, double[] inward, double[] up, boolean seenWalls, Optional<Circle> circle) {
        DoubleFunction<List<Patch.Edge>> edges = sign ->
                Lists.filter(patch.rim(), edge -> Math.rint(0.7 * Vectors.dot(normal(edge, inward), up)) == sign);
        Border bottom = Border.of(edges.apply(1));
        Border top = Border.of(edges.apply(-1));
        return new PatchShape(patch, along, up, bottom, top, edges.apply(0), seenWalls, circle);
    }

    private static double[] inPlane(double[] direction, double[] normal) {
        return unit(Vectors.cross(Vectors.cross(normal, direction), normal));
    }

    private static double length(Patch.Edge edge) {
        return Vectors.norm(Vectors.minus(edge.to(), edge.from()));
    }

    /** In the patch's plane and into the patch. */
    private static double[] normal(Patch.Edge edge, double[] inward) {
        return Vectors.scaled(Vectors.cross(Vectors.minus(edge.to(), edge.from()), inward), 1 / length(edge));
    }

    /** The normal that the greatest length of such edges share, among those near {@code asked}; a tie goes to y. */
    private static Optional<double[]> commonNormal(
            Patch patch, double[] inward, Patch.Role role, double @Nullable [] asked) {
        List<Patch.Edge> edges = Lists.filter(
                patch.rim(),
                edge -> edge.role() == role
                        && length(edge) > 0
                        && (asked == null || Math.abs(Vectors.dot(asked, normal(edge, inward))) > 0.7));
        List<double[]> weighted = Lists.map(edges, edge -> Vectors.scaled(normal(edge, inward), length(edge)));
        int trials = Math.min(edges.size(), 256);
        List<double[]> sums = Lists.of(trials, n -> {
            double[] trial = normal(edges.get((int) ((long) n * edges.size() / trials)), inward);
            double[] sum = new double[3];
            weighted.stream()
                    .filter(other -> Vectors.norm(Vectors.cross(other, trial)) < PARALLEL * Vectors.norm(other))
                    .forEach(other -> Vectors.addTo(sum, Math.signum(Vectors.dot(other, trial)), other));
            return sum;
        });
        Comparator<double[]> byLength = Comparator.comparingDouble(sum -> Vectors.norm(sum) + 1e-3 * Math.abs(sum[1]));
        return sums.stream().max(byLength).map(PatchShape::unit);
    }

    private static boolean isOnlyPair(Patch patch, double[] inward, double[] across) {
        return patch.rim().stream()
                .filter(edge -> edge.role() == Patch.Role.CYCLIC)
                .allMatch(edge -> Math.abs(Vectors.dot(normal(edge, inward), across)) > 0.7);
    }

    private static double[] unit(double[] vector) {
        double[] direction = Vectors.scaled(vector, 1 / Vectors.norm(vector));
        return Vectors.peak(Vectors.map(direction, value -> value - Math.rint(value))) < ON_AXIS
                ? Vectors.map(direction, value -> Math.rint(value) + 0.0)
                : direction;
    }

    /** The point that a geometry of this size has as its origin. A lone wall fixes it; between two, it is their middle. */
    public double[] originOf(Geometry geometry, double size) {
        if (geometry.isRound()) {
            double[] middle = pointAt(0.5);
            double centre = (reach(across()).getMin() + reach(across()).getMax()) / 2;
            Vectors.addTo(middle, centre - Vectors.dot(middle, across()), across());
            return circle().map(Circle::centre).orElse(middle);
        }
        return pointAt(isHalf() || isOpen() || geometry.wall() == 0 ? -geometry.wall() * size / height() : 0.5);
    }

    /** Along the span. */
    public double[] across() {
        return Vectors.cross(inward, up);
    }

    private DoubleSummaryStatistics reach(double[] direction) {
        return Arrays.stream(Vectors.of(patch.corners(), corner -> Vectors.dot(corner, direction)))
                .summaryStatistics();
    }

    private double extent(double[] direction) {
        return Patch.extent(patch.corners(), direction);
    }

    public double height() {
        return extent(up);
    }

    /** The unit of length of a geometry that fills the patch; empty for a layer, and for a channel with one wall and an open top. */
    public OptionalDouble sizeOf(Geometry geometry) {
        if (!geometry.isBounded() || (isOpen() && geometry.kind() == GeometryKind.CHANNEL)) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(
                geometry.isRound()
                        ? circle().map(Circle::radius).orElse(Math.max(height(), width()) / 2)
                        : height() / ((isHalf() ? geometry.top() : geometry.farSide()) - geometry.wall()));
    }

    /** Refuses a size that the patch does not show, unless a table gave a layer's. */
    public void requireSize(Geometry geometry, boolean fromTable, Blame blame) {
        if (geometry.isBounded() || !fromTable) {
            String cause = geometry.isBounded()
                    ? "the inlet has a wall on one side only, so it does not show a channel's size. Set flow.geometry to boundary-layer, with inflow.thickness; or, for part of a channel, set inflow.half_height"
                    : "the inlet does not show how thick the layer is; set inflow.thickness"
                            + (isHalf() ? ", or flow.geometry to open-channel" : "");
            throw blame.problem("inflow.points.patch", cause);
        }
    }

    public double width() {
        return extent(across());
    }

    /** The point at a share of the height, on the side of the span where the user's coordinates are least. */
    double[] pointAt(double share) {
        double[] across = across();
        double[] side = Vectors.scaled(across, Math.signum(across[Vectors.indexOfPeak(across)]));
        double[] point =
                Vectors.scaled(inward, (reach(inward).getMin() + reach(inward).getMax()) / 2);
        Vectors.addTo(
                point, (1 - share) * reach(up).getMin() + share * reach(up).getMax(), up);
        Vectors.addTo(point, reach(side).getMin(), side);
        return point;
    }

    /** One wall, under a plane of symmetry or a free surface. */
    public boolean isHalf() {
        return bottom.isWall() && top.role == Patch.Role.SLIP;
    }

    /** One wall, and nothing to hold the flow opposite it. */
    boolean isOpen() {
        return bottom.isWall() && top.role == Patch.Role.OPEN;
    }

    public List<String> wallNames() {
        List<Border> walled = Lists.filter(List.of(bottom, top), Border::isWall);
        return List.copyOf(new LinkedHashSet<>(Lists.flatMap(walled, border -> border.names)));
    }

    /** The geometry that it looks like. A slip plane is no free surface if the span is far too narrow for eddies that reach it. */
    public GeometryKind likelyGeometry() {
        boolean isLayer = isOpen() || (isHalf() && borders(Patch.Role.CYCLIC) && width() < height() / 4);
        return circle().isPresent()
                ? GeometryKind.PIPE
                : isLayer ? GeometryKind.BOUNDARY_LAYER : isHalf() ? GeometryKind.OPEN_CHANNEL : GeometryKind.CHANNEL;
    }

    /** Whether walls stand across each other, with nothing but walls, planes of symmetry and open boundaries around the patch. */
    public boolean hasSideWalls() {
        Set<Patch.Role> closed = EnumSet.of(Patch.Role.WALL, Patch.Role.SLIP, Patch.Role.OPEN);
        boolean hasSideWall = Lists.any(sides, edge -> edge.role() == Patch.Role.WALL);
        return circle.isEmpty() && hasSideWall && Lists.all(patch.rim(), edge -> closed.contains(edge.role()));
    }

    public List<String> allWallNames() {
        List<Patch.Edge> walled = Lists.filter(patch.rim(), edge -> edge.role() == Patch.Role.WALL);
        return walled.stream().map(Patch.Edge::neighbour).distinct().toList();
    }

    public boolean isRectangle() {
        return patch.area() >= 0.97 * height() * width();
    }

    public boolean hasSlipSides() {
        return !sides.isEmpty()
                && sides.stream().allMatch(edge -> edge.role() == Patch.Role.SLIP || isSteepGround(edge));
    }

    public boolean borders(Patch.Role role) {
        return patch.borders(role);
    }

    private boolean isSteepGround(Patch.Edge edge) {
        return edge.role() == Patch.Role.WALL && bottom.names.contains(edge.neighbour());
    }
}
