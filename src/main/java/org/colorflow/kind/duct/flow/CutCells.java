package org.colorflow.kind.duct.flow;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.colorflow.Lists;
import org.colorflow.inlet.Outline;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.triangulate.polygon.PolygonTriangulator;

/** Rules for integrating over a section, cell by cell of a grid that its outline cuts. */
public final class CutCells {
    private static final double GAUSS = 0.5 / Math.sqrt(3);

    /** Less of a cell than this is rounding. */
    private static final double SLIVER = 1e-5;

    private CutCells() {}

    /** A point, and the area that it stands for. */
    public record Sample(double y, double z, double area) {
        /** One point for several, at their centroid. */
        public static Sample merged(List<Sample> parts) {
            double area = parts.stream().mapToDouble(Sample::area).sum();
            return new Sample(
                    parts.stream().mapToDouble(part -> part.y * part.area).sum() / area,
                    parts.stream().mapToDouble(part -> part.z * part.area).sum() / area,
                    area);
        }
    }

    /** The samples of each cell that holds fluid. */
    public static List<List<Sample>> of(Outline outline, SplineGrid grid) {
        double side = grid.spacing();
        BitSet nearRim = new BitSet();
        for (Sample on : alongRim(outline, side / 2, wall -> true)) {
            for (int corner = 0; corner < 4; corner++) {
                nearRim.set(
                        grid.cell(on.y + (corner < 2 ? side : -side) / 4, on.z + (corner % 2 == 0 ? side : -side) / 4));
            }
        }
        List<List<Sample>> cells = Lists.of(grid.size(), cell -> {
            double y = grid.y(cell);
            double z = grid.z(cell);
            return nearRim.get(cell)
                    ? cut(outline, y, z, side)
                    : outline.contains(y, z) ? whole(y, z, side) : List.<Sample>of();
        });
        return Lists.filter(cells, samples -> !samples.isEmpty());
    }

    private static List<Sample> whole(double y, double z, double side) {
        double[] at = {side * GAUSS, side * -GAUSS};
        return Lists.of(4, n -> new Sample(y + at[n / 2], z + at[n % 2], side * side / 4));
    }

    private static List<Sample> cut(Outline outline, double y, double z, double side) {
        var part = OverlayNGRobust.overlay(
                outline.region(),
                Outline.SHAPES.toGeometry(new Envelope(y - side / 2, y + side / 2, z - side / 2, z + side / 2)),
                OverlayNG.INTERSECTION);
        if (part.getArea() > (1 - SLIVER) * side * side) {
            return whole(y, z, side);
        }
        List<Sample> samples = new ArrayList<>();
        for (Object piece : PolygonExtracter.getPolygons(part)) {
            if (piece instanceof Polygon polygon && polygon.getArea() > SLIVER * side * side) {
                var triangles = PolygonTriangulator.triangulate(polygon);
                for (int n = 0; n < triangles.getNumGeometries(); n++) {
                    Coordinate[] c = triangles.getGeometryN(n).getCoordinates();
                    double area = triangles.getGeometryN(n).getArea();
                    for (int k = 0; k < 3 && area > SLIVER * side * side / 100; k++) {
                        double atY = c[k].x / 2 + (c[0].x + c[1].x + c[2].x) / 6;
                        double atZ = c[k].y / 2 + (c[0].y + c[1].y + c[2].y) / 6;
                        samples.add(new Sample(atY, atZ, area / 3));
                    }
                }
            }
        }
        return samples;
    }

    /** Along the edges for whose being a wall {@code wanted} holds, in pieces no longer than {@code step}. Each area is a length. */
    static List<Sample> alongRim(Outline outline, double step, Predicate<Boolean> wanted) {
        List<Sample> samples = new ArrayList<>();
        for (Outline.Ring ring : outline.rings()) {
            for (int edge = 0; edge < ring.count(); edge++) {
                int pieces = wanted.test(ring.wall()[edge]) ? (int) Math.ceil(ring.length(edge) / step) : 0;
                for (int n = 0; n < 2 * pieces; n++) {
                    int piece = n / 2;
                    double share = (piece + 0.5 + (n % 2 == 0 ? -GAUSS : GAUSS)) / pieces;
                    samples.add(new Sample(
                            ring.y()[edge] + share * (ring.y()[ring.after(edge)] - ring.y()[edge]),
                            ring.z()[edge] + share * (ring.z()[ring.after(edge)] - ring.z()[edge]),
                            ring.length(edge) / (2 * pieces)));
                }
            }
        }
        return samples;
    }
}
