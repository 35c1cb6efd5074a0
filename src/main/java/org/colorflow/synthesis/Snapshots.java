package org.colorflow.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Small pictures of the first few cross-sections. Scattered points are shown in bins. */
public final class Snapshots {
    private static final int FRAMES = 40;
    private static final int MAX_PIXELS = 96;

    private static final int RINGS = 32;

    /** Each of these points is drawn at the pixel in the same place of {@link #pixels}. */
    private final int[] points;

    private final int[] pixels;
    private final double[] heights;
    private final double[] spanwise;

    /** Frames of u, and then the first frame of v and of w. */
    private final double[][] pictures;

    private Snapshots(int[] points, int[] pixels, double[] heights, double[] spanwise) {
        this.points = points;
        this.pixels = pixels;
        this.heights = heights;
        this.spanwise = spanwise;
        pictures = new double[FRAMES + 2][heights.length * spanwise.length];
    }

    static Snapshots of(Geometry geometry, int[] plane, Positions at) {
        if (geometry.isRound()) {
            double[] rings = Vectors.spaced(0, 1, RINGS);
            double[] angles = Vectors.spaced(0, 2 * Math.PI, MAX_PIXELS + 1);
            return new Snapshots(
                    new RoundSection(at).nearest(plane, angles, rings),
                    Vectors.range(0, RINGS * angles.length),
                    rings,
                    angles);
        }
        double[] ys = Vectors.of(plane.length, p -> at.y()[plane[p]]);
        double[] zs = Vectors.of(plane.length, p -> at.z()[plane[p]]);
        boolean grid = (long) Levels.atMost(plane.length, ys).count()
                        * Levels.atMost(plane.length, zs).count()
                <= 2L * plane.length;
        int most = grid ? MAX_PIXELS : (int) Math.max(1, Math.min(MAX_PIXELS, Math.sqrt(plane.length) / 2));
        Levels rows = Levels.atMost(most, ys);
        Levels columns = Levels.atMost(most, zs);
        return new Snapshots(
                plane,
                IntStream.range(0, plane.length)
                        .map(p -> columns.index()[p] * rows.count() + rows.index()[p])
                        .toArray(),
                rows.values(),
                columns.values());
    }

    void add(double[] velocity, long earlierPlanes) {
        for (int p = 0; p < points.length && earlierPlanes < FRAMES; p++) {
            pictures[(int) earlierPlanes][pixels[p]] = velocity[3 * points[p]];
            for (int c = 1; c < 3 && earlierPlanes == 0; c++) {
                pictures[FRAMES + c - 1][pixels[p]] = velocity[3 * points[p] + c];
            }
        }
    }

    public double[] y() {
        return heights;
    }

    public double[] z() {
        return spanwise;
    }

    /** One component of the first plane, by z and then y. */
    public Matrix.Entry first(int component) {
        return picture(component == 0 ? 0 : FRAMES + component - 1);
    }

    public List<Matrix.Entry> streamwiseFrames(long planes) {
        return IntStream.range(0, (int) Math.min(FRAMES, planes))
                .mapToObj(this::picture)
                .toList();
    }

    private Matrix.Entry picture(int index) {
        return (j, i) -> pictures[index][j * heights.length + i];
    }

    List<double[]> arrays() {
        return Arrays.asList(pictures);
    }
}
