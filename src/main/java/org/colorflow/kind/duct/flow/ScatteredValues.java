package org.colorflow.kind.duct.flow;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.triangulate.DelaunayTriangulationBuilder;

/** Rows of numbers at scattered points of a plane. They are linear within triangles, and beyond them as at the nearest edge. */
public final class ScatteredValues {
    private final double[] y;
    private final double[] z;
    private final double[] rows;
    private final int[] corners;
    private final STRtree triangles = new STRtree();

    /** {@code corners} has the three points of each triangle in turn. */
    public ScatteredValues(double[] y, double[] z, double[] rows, int[] corners) {
        this.y = y;
        this.z = z;
        this.rows = rows;
        this.corners = corners;
        for (int start = 0; start < corners.length; start += 3) {
            Envelope box = new Envelope(corner(start), corner(start + 1));
            box.expandToInclude(corner(start + 2));
            triangles.insert(box, start);
        }
        triangles.build();
    }

    /** Empty if the points lie on one line. */
    static Optional<ScatteredValues> triangulated(double[] y, double[] z, double[] rows) {
        DelaunayTriangulationBuilder builder = new DelaunayTriangulationBuilder();
        builder.setTolerance(1e-7);
        // A site's third coordinate carries its number through the triangulation.
        builder.setSites(Lists.of(y.length, p -> new Coordinate(y[p], z[p], p)));
        List<?> found = builder.getSubdivision().getTriangleCoordinates(false);
        int[] corners = found.stream()
                .flatMapToInt(ring -> Arrays.stream((Coordinate[]) ring, 0, 3).mapToInt(corner -> (int) corner.getZ()))
                .toArray();
        return corners.length == 0 ? Optional.empty() : Optional.of(new ScatteredValues(y, z, rows, corners));
    }

    /** What the constructor takes, in its order. */
    public List<double[]> arrays() {
        return List.of(y, z, rows, Arrays.stream(corners).asDoubleStream().toArray());
    }

    private Coordinate corner(int n) {
        return new Coordinate(y[corners[n]], z[corners[n]]);
    }

    double[] at(double atY, double atZ) {
        Coordinate point = new Coordinate(atY, atZ);
        for (Object item : triangles.query(new Envelope(point))) {
            int start = (Integer) item;
            double[] weights = Vectors.of(3, n -> {
                Coordinate a = corner(start + (n + 1) % 3);
                Coordinate b = corner(start + (n + 2) % 3);
                return (a.x - atY) * (b.y - atZ) - (a.y - atZ) * (b.x - atY);
            });
            double area = Vectors.sum(weights);
            if (area != 0 && Arrays.stream(weights).allMatch(weight -> weight / area > -1e-9)) {
                return mixed(start, Vectors.scaled(weights, 1 / area));
            }
        }
        int start = (Integer) triangles.nearestNeighbour(new Envelope(point), -1, (one, other) -> {
            int own = Math.max((Integer) one.getItem(), (Integer) other.getItem());
            return edge(own, nearestEdge(own, point)).distance(point);
        });
        int edge = nearestEdge(start, point);
        double share = edge(start, edge).segmentFraction(point);
        return mixed(start, Vectors.of(3, n -> n == edge ? 1 - share : n == (edge + 1) % 3 ? share : 0));
    }

    private LineSegment edge(int start, int n) {
        return new LineSegment(corner(start + n), corner(start + (n + 1) % 3));
    }

    private int nearestEdge(int start, Coordinate point) {
        return Vectors.indexOfNearest(Vectors.of(3, n -> edge(start, n).distance(point)), 0);
    }

    private double[] mixed(int start, double[] weights) {
        int width = rows.length / y.length;
        return Vectors.of(
                width,
                c -> weights[0] * rows[corners[start] * width + c]
                        + weights[1] * rows[corners[start + 1] * width + c]
                        + weights[2] * rows[corners[start + 2] * width + c]);
    }
}
