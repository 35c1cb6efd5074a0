package org.colorflow.synthesis;

import java.util.Arrays;
import java.util.List;
import org.colorflow.channel.WallBasis;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** The points that share one x. They are evaluated first in y and then in z, as a tensor grid where they nearly fill one. */
final class Station {
    private static final int GRID_WASTE = 4;

    private final double x;
    private final int[] points;
    private final Levels heights;
    private final Levels spanwise;
    private final double[] kz;
    private final PackedMatrix tangential;
    private final PackedMatrix normal;
    /** For each distinct z, 2 cos(kz z) and -2 sin(kz z) for each kz. */
    private final double[] waves;

    private final @Nullable PackedMatrix gridWaves;

    Station(double x, int[] points, double[] y, double[] z, int resolution, double[] kz) {
        this.x = x;
        this.points = points;
        this.kz = kz;
        heights = Levels.of(Vectors.of(points.length, p -> y[points[p]]));
        spanwise = Levels.of(Vectors.of(points.length, p -> z[points[p]]));
        List<double[]> values = basis(WallBasis.CLAMPED, resolution, 0);
        List<double[]> slopes = basis(WallBasis.CLAMPED, resolution, 1);
        List<double[]> vorticity = basis(WallBasis.DIRICHLET, resolution, 0);
        tangential = PackedMatrix.of(
                heights.count(),
                2 * resolution,
                (i, j) -> j < resolution ? slopes.get(i)[j] : vorticity.get(i)[j - resolution]);
        normal = PackedMatrix.of(heights.count(), resolution, (i, j) -> values.get(i)[j]);
        int terms = 2 * kz.length;
        waves = Vectors.of(spanwise.count() * terms, n -> {
            double phase = kz[n % terms / 2] * spanwise.values()[n / terms];
            return n % 2 == 0 ? 2 * StrictMath.cos(phase) : -2 * StrictMath.sin(phase);
        });
        boolean grid = spanwise.count() > GRID_WASTE
                && (long) heights.count() * spanwise.count() <= (long) GRID_WASTE * points.length;
        gridWaves = grid ? PackedMatrix.of(spanwise.count(), terms, (i, j) -> waves[i * terms + j]) : null;
    }

    private List<double[]> basis(WallBasis basis, int resolution, int derivative) {
        return Arrays.stream(heights.values())
                .mapToObj(y -> basis.at(y, resolution, derivative))
                .toList();
    }

    double x() {
        return x;
    }

    /** Writes u, v and w of this station's points into the whole field. */
    void evaluate(Coefficients sums, double[] velocity) {
        int terms = 2 * kz.length;
        int stride = PackedMatrix.paddedRows(heights.count());
        int gridStride = PackedMatrix.paddedRows(spanwise.count());
        double[] byTerm = new double[PackedMatrix.paddedCount(terms) * stride];
        double[] byHeight = new double[PackedMatrix.paddedCount(heights.count()) * terms];
        double[] grid = new double[gridWaves == null ? 0 : PackedMatrix.paddedCount(heights.count()) * gridStride];
        for (int c = 0; c < 3; c++) {
            (c == 1 ? normal : tangential)
                    .multiply(c == 0 ? sums.u() : c == 1 ? sums.v() : sums.w(), sums.stride(), terms, byTerm, stride);
            for (int i = 0; i < heights.count(); i++) {
                for (int term = 0; term < terms; term++) {
                    byHeight[i * terms + term] = byTerm[term * stride + i];
                }
            }
            if (gridWaves != null) {
                gridWaves.multiply(byHeight, terms, heights.count(), grid, gridStride);
            }
            for (int p = 0; p < points.length; p++) {
                int i = heights.index()[p];
                int j = spanwise.index()[p];
                velocity[3 * points[p] + c] = gridWaves != null
                        ? grid[i * gridStride + j]
                        : Vectors.dot(byHeight, i * terms, waves, j * terms, terms);
            }
        }
    }
}
