package org.colorflow.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Small pictures of the first few cross-sections. Scattered points are shown in bins. */
public final class Snapshots {
    private static final int FRAMES = 40;
    private static final int MAX_PIXELS = 96;

    private final int[] plane;
    private final Levels heights;
    private final Levels spanwise;
    /** Frames of u, and then the first frame of v and of w. */
    private final double[][] pictures;

    Snapshots(int[] plane, double[] y, double[] z) {
        this.plane = plane;
        double[] ys = Vectors.of(plane.length, p -> y[plane[p]]);
        double[] zs = Vectors.of(plane.length, p -> z[plane[p]]);
        boolean grid = (long) Levels.atMost(plane.length, ys).count()
                        * Levels.atMost(plane.length, zs).count()
                <= 2L * plane.length;
        int pixels = grid ? MAX_PIXELS : (int) Math.max(1, Math.min(MAX_PIXELS, Math.sqrt(plane.length) / 2));
        heights = Levels.atMost(pixels, ys);
        spanwise = Levels.atMost(pixels, zs);
        pictures = new double[FRAMES + 2][heights.count() * spanwise.count()];
    }

    void add(double[] velocity, long earlierPlanes) {
        for (int p = 0; p < plane.length && earlierPlanes < FRAMES; p++) {
            int pixel = spanwise.index()[p] * heights.count() + heights.index()[p];
            pictures[(int) earlierPlanes][pixel] = velocity[3 * plane[p]];
            for (int c = 1; c < 3 && earlierPlanes == 0; c++) {
                pictures[FRAMES + c - 1][pixel] = velocity[3 * plane[p] + c];
            }
        }
    }

    public double[] y() {
        return heights.values();
    }

    public double[] z() {
        return spanwise.values();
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
        return (j, i) -> pictures[index][j * heights.count() + i];
    }

    List<double[]> arrays() {
        return Arrays.asList(pictures);
    }
}
