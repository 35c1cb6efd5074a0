package org.colorflow.synthesis;

import org.colorflow.channel.Quadrature;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a field is evaluated, in the user's coordinates.
 *
 * @param xyz three numbers for each point
 * @param areas each point's share of a cross-section, if known
 * @param gridShape for a grid, its counts along the channel's x, y and z, the last varying fastest
 */
public record Points(double[] xyz, double @Nullable [] areas, int @Nullable [] gridShape) {
    public static final int MAX_COUNT = 20_000_000;

    /** A grid that is uniform and periodic over {@code length} and {@code span}, both in half-heights. */
    public static Points grid(Frame frame, int[] shape, Spacing spacing, double length, double span) {
        int ny = shape[1];
        int nz = shape[2];
        Quadrature across = spacing.rule(ny);
        double[] xyz = new double[3 * shape[0] * ny * nz];
        for (int p = 0; p < xyz.length / 3; p++) {
            int plane = p / (ny * nz);
            frame.place(xyz, p, length * plane / shape[0], across.points()[p / nz % ny], span * (p % nz) / nz);
        }
        double cell = frame.halfHeight() * frame.halfHeight() * span / nz;
        return new Points(xyz, Vectors.of(xyz.length / 3, p -> cell * across.weights()[p / nz % ny]), shape);
    }

    public int count() {
        return xyz.length / 3;
    }
}
