package org.colorflow.synthesis.measured;

import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.inlet.Pixels;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Small pictures of the first few cross-sections. */
public final class Pictures implements Measure {
    private static final int FRAMES = 40;

    private final Pixels grid;

    /** Frames of u, and then the first frame of v and of w. */
    private final double[][] pictures;

    Pictures(Pixels grid) {
        this.grid = grid;
        pictures = new double[FRAMES + 2][grid.y().length * grid.z().length];
    }

    @Override
    public void add(double[] velocity, long earlierPlanes) {
        int[] points = grid.points();
        for (int p = 0; p < points.length && earlierPlanes < FRAMES; p++) {
            pictures[(int) earlierPlanes][grid.pixels()[p]] = velocity[3 * points[p]];
            for (int c = 1; c < 3 && earlierPlanes == 0; c++) {
                pictures[FRAMES + c - 1][grid.pixels()[p]] = velocity[3 * points[p] + c];
            }
        }
    }

    public Pixels pixels() {
        return grid;
    }

    public double[] y() {
        return grid.y();
    }

    public double[] z() {
        return grid.z();
    }

    /** One component of the first plane, by z and then y. */
    public Matrix.Entry first(int component) {
        return picture(component == 0 ? 0 : FRAMES + component - 1);
    }

    /** Whether the other began with the same plane, to far better than two series agree by chance. */
    public boolean beginsLike(Pictures other) {
        return Vectors.peak(Vectors.minus(pictures[0], other.pictures[0])) <= 1e-3 * Vectors.peak(pictures[0]);
    }

    public List<Matrix.Entry> streamwiseFrames(long planes) {
        return Lists.of((int) Math.min(FRAMES, planes), this::picture);
    }

    private Matrix.Entry picture(int index) {
        return (j, i) -> pictures[index][j * y().length + i];
    }

    @Override
    public List<double[]> arrays() {
        return Arrays.asList(pictures);
    }
}
