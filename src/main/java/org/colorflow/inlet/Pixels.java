package org.colorflow.inlet;

import java.util.Arrays;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.Vectors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.ItemDistance;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Where the points of a cross-section fall in a small picture of it. Scattered points share bins.
 *
 * @param points each is drawn at the pixel in the same place of {@code pixels}, which count through y fastest
 */
public record Pixels(int[] points, int[] pixels, double[] y, double[] z) {
    private static final int MOST = 96;
    private static final int RINGS = 32;

    /** Square pixels over an outline, each of which shows the nearest of the points. Those outside it show none. */
    public static Pixels within(Outline outline, int[] plane, Positions at) {
        Envelope box = outline.bounds();
        double side = Math.max(Math.sqrt(box.getArea()) / (MOST * 0.75), box.maxExtent() / (2 * MOST));
        double[] y =
                Vectors.spaced(box.getMinX() + side / 2, box.getMaxX() - side / 2, 2 + (int) (box.getWidth() / side));
        double[] z =
                Vectors.spaced(box.getMinY() + side / 2, box.getMaxY() - side / 2, 2 + (int) (box.getHeight() / side));
        STRtree tree = new STRtree();
        Arrays.stream(plane).forEach(p -> tree.insert(new Envelope(new Coordinate(at.y()[p], at.z()[p])), p));
        int[] pixels = Vectors.indices(
                y.length * z.length, pixel -> outline.contains(y[pixel % y.length], z[pixel / y.length]));
        ItemDistance apart = (one, other) -> ((Envelope) one.getBounds()).distance((Envelope) other.getBounds());
        int[] nearest = Vectors.ints(pixels.length, n -> {
            Coordinate place = new Coordinate(y[pixels[n] % y.length], z[pixels[n] / y.length]);
            return (Integer) tree.nearestNeighbour(new Envelope(place), -1, apart);
        });
        return new Pixels(nearest, pixels, y, z);
    }

    public static Pixels of(Geometry geometry, int[] plane, Positions at) {
        if (geometry.isRound()) {
            double[] rings = Vectors.spaced(0, 1, RINGS);
            double[] angles = Vectors.spaced(0, 2 * Math.PI, MOST + 1);
            int[] nearest = new RoundSection(at).nearest(plane, angles, rings);
            return new Pixels(nearest, Vectors.range(0, RINGS * angles.length), rings, angles);
        }
        double[] ys = Vectors.of(plane.length, p -> at.y()[plane[p]]);
        double[] zs = Vectors.of(plane.length, p -> at.z()[plane[p]]);
        int levels = Levels.atMost(plane.length, ys).count();
        boolean grid = (long) levels * Levels.atMost(plane.length, zs).count() <= 2L * plane.length;
        int most = grid ? MOST : (int) Math.max(1, Math.min(MOST, Math.sqrt(plane.length) / 2));
        Levels rows = Levels.atMost(most, ys);
        Levels columns = Levels.atMost(most, zs);
        int[] pixels = Vectors.ints(plane.length, p -> columns.index()[p] * rows.count() + rows.index()[p]);
        return new Pixels(plane, pixels, rows.values(), columns.values());
    }
}
