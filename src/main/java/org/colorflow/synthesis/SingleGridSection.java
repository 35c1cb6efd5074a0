package org.colorflow.synthesis;

import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.inlet.Levels;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.SingleKernels;
import org.colorflow.linalg.Vectors;

/**
 * Points of one x that nearly fill a tensor grid, evaluated in single precision by two products. The sum over kz is the dearer, and
 * is taken for the functions or for the heights, whichever are fewer.
 */
final class SingleGridSection implements CrossSection {
    /** Each thread's room for the coefficients, the first product, and each component's grid. */
    private static final ThreadLocal<float[][]> ROOM = ThreadLocal.withInitial(() -> new float[5][0]);

    private final SingleKernels kernels;
    private final int[] points;

    /** Of each point, in a grid that is ordered by z and then by height. */
    private final int[] places;

    /** For each component, its functions at every height. */
    private final List<SingleKernels.Columns> functions;

    private final int across;
    private final int terms;
    private final float[] waves;

    /** {@code waves} are as in a {@link RowSection}. */
    SingleGridSection(
            int[] points,
            Levels heights,
            Levels spanwise,
            HeightFunctions shared,
            double[] waves,
            SingleKernels kernels) {
        this.kernels = kernels;
        this.points = points;
        across = spanwise.count();
        terms = waves.length / across;
        this.waves = Vectors.narrowed(waves, new float[SingleKernels.paddedCount(across) * terms]);
        functions = Lists.of(3, c -> {
            double[][] rows = shared.rows(c, heights.values());
            return SingleKernels.Columns.of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
        });
        places = new int[points.length];
        Arrays.setAll(places, p -> spanwise.index()[p] * functions.get(0).stride() + heights.index()[p]);
    }

    private static float[] cleared(int which, int vectors, int stride) {
        float[][] room = ROOM.get();
        int length = SingleKernels.paddedCount(vectors) * stride + SingleKernels.SPARE;
        if (room[which].length < length) {
            room[which] = new float[length];
        }
        Arrays.fill(room[which], 0, length, 0);
        return room[which];
    }

    @Override
    public void evaluate(double[][] sums, double[] velocity) {
        float[] u = grid(0, sums[0]);
        float[] v = grid(1, sums[1]);
        float[] w = grid(2, sums[2]);
        for (int p = 0; p < points.length; p++) {
            int at = 3 * points[p];
            velocity[at] = u[places[p]];
            velocity[at + 1] = v[places[p]];
            velocity[at + 2] = w[places[p]];
        }
    }

    private float[] grid(int component, double[] sums) {
        SingleKernels.Columns atHeights = functions.get(component);
        int count = atHeights.columns();
        int stride = atHeights.stride();
        float[] coefficients = Vectors.narrowed(sums, cleared(3, terms, count));
        float[] grid = cleared(component, across, stride);
        if (count < atHeights.rows()) {
            int padded = PackedMatrix.paddedRows(count);
            float[] byZ = cleared(4, across, padded);
            kernels.addProducts(
                    new SingleKernels.Columns(coefficients, count, terms, count), waves, terms, across, byZ, padded);
            kernels.addProducts(atHeights, byZ, padded, across, grid, stride);
        } else {
            float[] byTerm = cleared(4, terms, stride);
            kernels.addProducts(atHeights, coefficients, count, terms, byTerm, stride);
            SingleKernels.Columns columns = new SingleKernels.Columns(byTerm, atHeights.rows(), terms, stride);
            kernels.addProducts(columns, waves, terms, across, grid, stride);
        }
        return grid;
    }
}
