package org.colorflow.synthesis;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.inlet.Levels;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Points of one x that are evaluated first in y and then in z, as a tensor grid if there are {@code gridWaves}. */
final class RowSection implements CrossSection {

    private final int[] points;
    private final Levels heights;
    private final Levels spanwise;
    private final int terms;

    /** For each component, its functions at every height. */
    private final List<PackedMatrix> functions;
    /** For each distinct z, 2 cos(kz z) and -2 sin(kz z) for each kz. */
    private final double[] waves;

    private final @Nullable PackedMatrix gridWaves;

    RowSection(
            int[] points,
            Levels heights,
            Levels spanwise,
            HeightFunctions shared,
            double[] waves,
            @Nullable PackedMatrix gridWaves) {
        this.points = points;
        this.heights = heights;
        this.spanwise = spanwise;
        this.waves = waves;
        this.gridWaves = gridWaves;
        terms = waves.length / spanwise.count();
        functions = Lists.of(3, component -> shared.sampled(component, heights.values()));
    }

    @Override
    public void evaluate(double[][] sums, double[] velocity) {
        int stride = PackedMatrix.paddedRows(heights.count());
        int gridStride = PackedMatrix.paddedRows(spanwise.count());
        double[] byTerm = new double[PackedMatrix.paddedCount(terms) * stride];
        double[] byHeight = new double[PackedMatrix.paddedCount(heights.count()) * terms];
        double[] grid = new double[gridWaves == null ? 0 : PackedMatrix.paddedCount(heights.count()) * gridStride];
        for (int c = 0; c < 3; c++) {
            functions.get(c).multiply(sums[c], sums[c].length / PackedMatrix.paddedCount(terms), terms, byTerm, stride);
            Vectors.transpose(byTerm, stride, terms, heights.count(), byHeight);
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
