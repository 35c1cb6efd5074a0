package org.colorflow.inlet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsSimpleOp;

/** The boundary of a flat section, in the y and z of a frame. The fluid lies to the left of every edge. */
public final class Outline {
    public static final GeometryFactory SHAPES = new GeometryFactory();

    /** A wall that turns by more at one point has a corner there. An octagon has corners, and a decagon is a circle. */
    public static final double CORNER = Math.toRadians(40);

    private final List<Ring> rings;
    private final MultiPolygon region;
    private final IndexedPointInAreaLocator locator;
    private final List<Coordinate> jutting;

    /** A closed line of corners. The edge from each to the next is a wall, or else a plane of symmetry. */
    public record Ring(double[] y, double[] z, boolean[] wall) {
        public int count() {
            return y.length;
        }

        public int after(int corner) {
            return (corner + 1) % count();
        }

        public double length(int edge) {
            return StrictMath.hypot(y[after(edge)] - y[edge], z[after(edge)] - z[edge]);
        }

        private LinearRing line() {
            return SHAPES.createLinearRing(IntStream.rangeClosed(0, count())
                    .mapToObj(k -> new Coordinate(y[k % count()], z[k % count()]))
                    .toArray(Coordinate[]::new));
        }

        /** Along a slanted direction, in which no two corners of an ordinary mesh are level. */
        private double level(int corner) {
            return y[corner] + 0.618034 * z[corner];
        }

        private Ring fromLowest() {
            int count = count();
            int start = Collections.min(Lists.of(count, k -> k), Comparator.comparingDouble(this::level));
            boolean[] walls = new boolean[count];
            IntStream.range(0, count).forEach(k -> walls[k] = wall[(start + k) % count]);
            int[] order = Vectors.ints(count, k -> (start + k) % count);
            return new Ring(Vectors.select(y, order), Vectors.select(z, order), walls);
        }

        private Ring reversed() {
            int count = count();
            boolean[] walls = new boolean[count];
            IntStream.range(0, count).forEach(k -> walls[k] = wall[count - 1 - k]);
            int[] order = Vectors.ints(count, k -> (count - k) % count);
            return new Ring(Vectors.select(y, order), Vectors.select(z, order), walls);
        }
    }

    /** The rings may run either way and come in any order. One that lies within another is a hole in it. */
    public Outline(List<Ring> given) {
        List<LinearRing> lines = Lists.map(given, Ring::line);
        IsSimpleOp simple = new IsSimpleOp(SHAPES.createMultiLineString(lines.toArray(LinearRing[]::new)));
        if (!simple.isSimple()) {
            Coordinate at = simple.getNonSimpleLocation();
            throw new BadInputException(
                    "the outline crosses or touches itself at (" + Text.number(at.x) + ", " + Text.number(at.y)
                            + "); give the corners in their order along the wall, with each hole clear of the other walls");
        }
        List<Polygon> discs = Lists.map(lines, SHAPES::createPolygon);
        List<Integer> all = Lists.of(lines.size(), ring -> ring);
        BiPredicate<Integer, Integer> inside = (ring, other) ->
                !other.equals(ring) && discs.get(other).contains(lines.get(ring).getStartPoint());
        List<List<Integer>> around = Lists.map(all, ring -> Lists.filter(all, other -> inside.test(ring, other)));
        rings = Lists.map(all, ring -> {
            boolean counterclockwise = Area.ofRingSigned(lines.get(ring).getCoordinates()) < 0;
            return counterclockwise == (around.get(ring).size() % 2 == 0)
                    ? given.get(ring)
                    : given.get(ring).reversed();
        });
        List<Integer> shells = Lists.filter(all, ring -> around.get(ring).size() % 2 == 0);
        List<Polygon> pieces = Lists.map(shells, shell -> {
            int depth = around.get(shell).size() + 1;
            List<Integer> holes = Lists.filter(
                    all, n -> around.get(n).contains(shell) && around.get(n).size() == depth);
            return SHAPES.createPolygon(
                    lines.get(shell), Lists.map(holes, lines::get).toArray(LinearRing[]::new));
        });
        region = SHAPES.createMultiPolygon(pieces.toArray(Polygon[]::new));
        locator = new IndexedPointInAreaLocator(region);
        jutting = rings.stream()
                .map(ring -> ring.line().getCoordinates())
                .flatMap(c -> IntStream.range(1, c.length)
                        .filter(k -> turn(c[k - 1], c[k], c[k % (c.length - 1) + 1]) < -CORNER)
                        .mapToObj(k -> c[k]))
                .toList();
    }

    /** Of walls alone, each from the x, y and z of its corners. A corner may be repeated, as the first often is at the end. */
    public static Outline ofCorners(List<double[]> loops, Frame frame) {
        return new Outline(Lists.map(loops, xyz -> {
            double[] y = frame.coordinate(xyz, 1);
            double[] z = frame.coordinate(xyz, 2);
            double rounding = 1e-12 * Math.max(Vectors.peak(y), Vectors.peak(z));
            int[] kept = Vectors.indices(
                    y.length,
                    k -> Math.abs(y[k] - y[(k + 1) % y.length]) + Math.abs(z[k] - z[(k + 1) % y.length]) > rounding);
            if (kept.length < 3) {
                throw new BadInputException(
                        "a wall needs three or more distinct corners; give them as [[0, 0], [2, 0], [2, 6], [0, 6]]");
            }
            boolean[] walls = new boolean[kept.length];
            Arrays.fill(walls, true);
            return new Ring(Vectors.of(kept.length, k -> y[kept[k]]), Vectors.of(kept.length, k -> z[kept[k]]), walls);
        }));
    }

    /** Joins the edges of a patch's rim. A decomposed mesh may lack a few, whose gaps are bridged. */
    public static Outline of(Patch patch, Frame frame) {
        List<Patch.Edge> left = new ArrayList<>(patch.rim());
        List<Ring> rings = new ArrayList<>();
        while (!left.isEmpty()) {
            List<double[]> corners = new ArrayList<>();
            List<Boolean> walls = new ArrayList<>();
            for (Patch.Edge edge = left.remove(0); edge != null; ) {
                double[] end = edge.to();
                ToDoubleFunction<double[]> gap = start -> Vectors.norm(Vectors.minus(start, end));
                corners.add(edge.from());
                walls.add(edge.role() == Patch.Role.WALL);
                Patch.Edge next = left.stream()
                        .min(Comparator.comparingDouble(other -> gap.applyAsDouble(other.from())))
                        .filter(other -> gap.applyAsDouble(other.from()) < gap.applyAsDouble(corners.get(0)))
                        .orElse(null);
                if (gap.applyAsDouble(next == null ? corners.get(0) : next.from())
                        > 1e-3 * gap.applyAsDouble(edge.from())) {
                    corners.add(end);
                    walls.add(edge.role() == Patch.Role.WALL);
                }
                left.remove(next);
                edge = next;
            }
            double[] xyz = corners.stream().flatMapToDouble(Arrays::stream).toArray();
            boolean[] wall = new boolean[walls.size()];
            IntStream.range(0, wall.length).forEach(k -> wall[k] = walls.get(k));
            if (wall.length < 3) {
                throw new BadInputException("the patch's rim does not close; run checkMesh");
            }
            rings.add(new Ring(frame.coordinate(xyz, 1), frame.coordinate(xyz, 2), wall).fromLowest());
        }
        // The same rings in the same order, however the mesh is numbered or decomposed.
        rings.sort(Comparator.comparingDouble(ring -> ring.level(0)));
        return new Outline(rings);
    }

    /** The angle by which a line turns to the left at a point. */
    public static double turn(Coordinate before, Coordinate at, Coordinate after) {
        return StrictMath.atan2(
                (at.x - before.x) * (after.y - at.y) - (at.y - before.y) * (after.x - at.x),
                (at.x - before.x) * (after.x - at.x) + (at.y - before.y) * (after.y - at.y));
    }

    /** To the nearest corner that juts into the fluid; infinite if there is none. */
    public double distanceToJut(double y, double z) {
        double least = Double.POSITIVE_INFINITY;
        for (Coordinate corner : jutting) {
            least = Math.min(least, (corner.x - y) * (corner.x - y) + (corner.y - z) * (corner.y - z));
        }
        return Math.sqrt(least);
    }

    public List<Ring> rings() {
        return rings;
    }

    public MultiPolygon region() {
        return region;
    }

    /** Its x is the section's y, and its y the section's z. */
    public Envelope bounds() {
        return region.getEnvelopeInternal();
    }

    /** About the middle of its box, and in another unit of length. */
    public Outline centred(double unit) {
        Coordinate middle = bounds().centre();
        UnaryOperator<double[]> up = values -> Vectors.map(values, y -> (y - middle.x) / unit);
        UnaryOperator<double[]> across = values -> Vectors.map(values, z -> (z - middle.y) / unit);
        return new Outline(Lists.map(rings, ring -> new Ring(up.apply(ring.y), across.apply(ring.z), ring.wall)));
    }

    /** The same, with its highest edges as a free surface. */
    public Outline openAtTop() {
        double level = bounds().getMaxX() - 1e-6 * bounds().getWidth();
        return new Outline(Lists.map(rings, ring -> {
            boolean[] wall = ring.wall.clone();
            IntStream.range(0, wall.length).forEach(k -> wall[k] &= Math.min(ring.y[k], ring.y[ring.after(k)]) < level);
            return new Ring(ring.y, ring.z, wall);
        }));
    }

    public double area() {
        return region.getArea();
    }

    /** The length of its walls, or else of its planes of symmetry. */
    public double length(boolean ofWalls) {
        return Vectors.sum(
                rings,
                ring -> Vectors.sum(Vectors.of(ring.count(), k -> ring.wall[k] == ofWalls ? ring.length(k) : 0)));
    }

    public double hydraulicDiameter() {
        return 4 * area() / length(true);
    }

    /** Whether it is its own image when y (1) or z (2) changes sign. */
    public boolean isSymmetric(int axis) {
        var image = AffineTransformation.scaleInstance(axis == 1 ? -1 : 1, axis == 2 ? -1 : 1)
                .transform(region);
        return OverlayNGRobust.overlay(region, image, OverlayNG.SYMDIFFERENCE).getArea() < 0.01 * area();
    }

    public int holes() {
        return rings.size() - region.getNumGeometries();
    }

    /** A point of the boundary is inside. */
    public boolean contains(double y, double z) {
        return locator.locate(new Coordinate(y, z)) != Location.EXTERIOR;
    }

    /** Zero for a point that is inside. */
    public double distanceOutside(double y, double z) {
        return contains(y, z) ? 0 : region.distance(SHAPES.createPoint(new Coordinate(y, z)));
    }
}
