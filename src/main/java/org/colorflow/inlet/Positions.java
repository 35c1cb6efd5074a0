package org.colorflow.inlet;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.Vectors;

/** Points in the flow's own coordinates, all inside its section. */
public record Positions(double[] x, double[] y, double[] z) {
    /** Rounded coordinates may put a point of the wall this far outside it. */
    private static final double WALL_ROUNDING = 1e-6;

    /** OpenFOAM writes six digits unless it is told otherwise. */
    private static final double MESH_ROUNDING = 1e-5;

    /** A volume with more distinct x than this has them gathered onto as many planes. */
    private static final int MOST_CROSS_SECTIONS = 4096;

    private static Positions unchecked(Geometry geometry, Frame frame, double[] xyz) {
        double[] y = frame.coordinate(xyz, 1);
        double[] z = frame.coordinate(xyz, 2);
        for (int p = 0; p < y.length; p++) {
            double[] own = geometry.fromPlane(y[p], z[p]);
            y[p] = own[0];
            z[p] = own[1];
        }
        return new Positions(frame.coordinate(xyz, 0), y, z);
    }

    private double[] heightsWithin(Geometry geometry) {
        return Vectors.map(y, value -> Math.max(geometry.wall(), Math.min(geometry.farSide(), value)));
    }

    /** Refuses a point that is outside. */
    public static Positions of(Geometry geometry, Frame frame, Points points) {
        double[] xyz = points.xyz();
        Positions at = unchecked(geometry, frame, xyz);
        double[] inside = at.heightsWithin(geometry);
        int farthest = Vectors.indexOfPeak(Vectors.minus(at.y, inside));
        double excess = Math.abs(at.y[farthest] - inside[farthest]);
        if (excess > WALL_ROUNDING) {
            Terms terms = Terms.of(geometry);
            throw new BadInputException("point " + (farthest + 1) + ", at "
                    + Arrays.toString(Arrays.copyOfRange(xyz, 3 * farthest, 3 * farthest + 3)) + ", is outside the "
                    + terms.noun() + ", by " + Text.number(excess, 4) + " of its "
                    + terms.size()
                    + ". Move it, or set " + terms.sizeKey()
                    + ", inflow.origin and inflow.wall_normal to your "
                    + terms.noun() + "'s");
        }
        return new Positions(at.x, inside, at.z);
    }

    /** The same for the faces of a patch, whose rounding is removed. */
    public static Positions ofFaces(Geometry geometry, Frame frame, PatchShape shape) {
        Points points = shape.patch().points();
        Positions at = of(geometry, frame, points);
        // Turning a mesh's rounded corners leaves rows that no longer quite line up.
        double nearest = Vectors.min(Vectors.map(at.y, geometry::wallDistance)) / 10;
        double rounding =
                frame.isAligned() ? 0 : Math.min(MESH_ROUNDING * Vectors.peak(points.xyz()) / frame.size(), nearest);
        // A pipe's mesh has a polygon for a wall, and its cells must be as far from the flow's wall as from that one.
        return shape.circle()
                .filter(any -> geometry.isRound())
                .map(circle -> at.widenedFrom(circle.inner() / circle.radius()).flattened(0))
                .orElseGet(() -> at.flattened(rounding));
    }

    /** Of a solver's cells. Those outside the section are put on its boundary, and rounding in x is removed. */
    public static Positions ofCells(Geometry geometry, Frame frame, double[] xyz) {
        Positions at = unchecked(geometry, frame, xyz);
        return new Positions(
                at.inPlanes().x, Levels.merged(at.heightsWithin(geometry), 1e-9), Levels.merged(at.z, 1e-9));
    }

    /** With rounding in x removed, and on no more planes than a volume may have. */
    public Positions inPlanes() {
        Levels along = Levels.atMost(MOST_CROSS_SECTIONS, Levels.merged(x, 1e-5));
        return new Positions(Vectors.of(count(), p -> along.values()[along.index()[p]]), y, z);
    }

    public static Positions cartesian(Frame frame, double[] xyz) {
        return new Positions(frame.coordinate(xyz, 0), frame.coordinate(xyz, 1), frame.coordinate(xyz, 2));
    }

    /** Cartesian. Refuses a point that is outside by more than a polygon may differ from the curve that it stands for. */
    public static Positions within(Outline outline, Frame frame, Points points) {
        Positions at = cartesian(frame, points.xyz());
        for (int p = 0; p < at.count(); p++) {
            double excess = outline.distanceOutside(at.y[p], at.z[p]);
            if (excess > 0.002 * outline.hydraulicDiameter()) {
                throw new BadInputException("point " + (p + 1) + ", at "
                        + Arrays.toString(Arrays.copyOfRange(points.xyz(), 3 * p, 3 * p + 3))
                        + ", is outside the walls by "
                        + Text.number(excess * frame.size(), 4)
                        + ". Move it, or check inflow.outline and inflow.streamwise");
            }
        }
        return at;
    }

    /** The same points of a round section, with a wall at {@code radius} moved out to 1. */
    private Positions widenedFrom(double radius) {
        return new Positions(x, Vectors.map(y, at -> Math.max(0, 1 - (1 - at) / radius)), z);
    }

    /** The same points on one plane, with coordinates that differ by less than a mesh's {@code rounding} made equal. */
    public Positions flattened(double rounding) {
        double plane = x[Vectors.indexOfNearest(x, 0)];
        return new Positions(Vectors.map(x, any -> plane), Levels.merged(y, rounding), Levels.merged(z, rounding));
    }

    /** The distinct heights, ascending. */
    public double[] heights() {
        return Levels.atMost(count(), y).values();
    }

    double[] places() {
        return Levels.atMost(count(), z).values();
    }

    /** Whether they have enough rows and columns for their spacing to mean anything. */
    public boolean isMesh() {
        return heights().length >= 3 && places().length >= 3;
    }

    /** The period of evenly spaced points if they are the centres of {@code cells}, and if they include both {@code ends}. */
    public record EvenSpan(double cells, double ends) {}

    public Optional<EvenSpan> evenSpan() {
        double[] places = places();
        double ends = places[places.length - 1] - places[0];
        double spacing = ends / (places.length - 1);
        boolean even = places.length >= 4
                && IntStream.range(1, places.length)
                        .allMatch(j -> Math.abs(places[j] - places[j - 1] - spacing) < 0.01 * spacing);
        return even ? Optional.of(new EvenSpan(ends + spacing, ends)) : Optional.empty();
    }

    /** Whether they sample a whole section finely enough for their flux to be the flow's. */
    public boolean cover(double span) {
        double[] heights = heights();
        double[] places = places();
        return heights.length >= 4
                && places.length >= 6
                && heights[heights.length - 1] - heights[0] > 0.6
                && places[places.length - 1] - places[0] > 0.75 * span;
    }

    /** Whether it is a grid whose rows begin well away from the wall, as a rotor's do. */
    public boolean floatsIn(Geometry geometry) {
        double[] heights = heights();
        boolean isGrid =
                heights.length > 1 && evenSpan().isPresent() && (long) heights.length * places().length <= count();
        return isGrid && geometry.wallDistance(heights[0]) > 1.5 * (heights[1] - heights[0]);
    }

    /** The same places, at other heights. */
    public Positions at(double[] heights) {
        return new Positions(x, heights, z);
    }

    public int count() {
        return x.length;
    }

    public Positions select(int[] points) {
        UnaryOperator<double[]> some = all -> Vectors.of(points.length, p -> all[points[p]]);
        return new Positions(some.apply(x), some.apply(y), some.apply(z));
    }

    /** The points of the first cross-section, or all of them if it has only one. */
    public int[] firstPlane() {
        int[] first = Levels.of(x).members()[0];
        return first.length > 1 ? first : Vectors.range(0, count());
    }

    /** How many distinct x there are; each costs a sum over all modes. */
    public int crossSections() {
        return Levels.of(x).count();
    }

    /** The same for points in rows; for scattered ones, the side of the square that each has to itself. */
    public double meshSpacing() {
        ToDoubleFunction<double[]> extent = values -> Vectors.max(values) - Vectors.min(values);
        boolean scattered = Levels.atMost(count(), z).count() > count() / 2;
        return Math.max(
                spanwiseSpacing(),
                scattered ? Math.sqrt(extent.applyAsDouble(y) * extent.applyAsDouble(z) / count()) : 0);
    }

    /** The widest gap in z; NaN if the points share one z. */
    public double spanwiseSpacing() {
        double[] levels =
                Levels.atMost((int) Math.ceil(4 * Math.sqrt(count())), z).values();
        DoubleStream gaps = IntStream.range(1, levels.length).mapToDouble(j -> levels[j] - levels[j - 1]);
        return gaps.max().orElse(Double.NaN);
    }
}
