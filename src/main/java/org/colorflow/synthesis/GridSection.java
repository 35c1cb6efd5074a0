package org.colorflow.synthesis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.inlet.Levels;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;

/**
 * Points of one x that nearly fill a tensor grid, and that have more heights than there are splines. Each spline's sum over kz is
 * taken first, in one product, and a height then needs only the few that reach it.
 */
final class GridSection implements CrossSection {
    private final int[] points;
    private final int[][] rows;
    private final Levels spanwise;
    private final PackedMatrix waves;
    private final int terms;

    /** Indexed [component][height]. */
    private final Reach[][] reaches;

    /** The functions that are not zero at a height, and their values. */
    private record Reach(int[] functions, double[] values) {
        static Reach of(double[] all) {
            int[] functions = Vectors.indices(all.length, f -> all[f] != 0);
            return new Reach(functions, Vectors.of(functions.length, n -> all[functions[n]]));
        }
    }

    GridSection(int[] points, Levels heights, Levels spanwise, HeightFunctions shared, PackedMatrix waves, int terms) {
        this.points = points;
        this.spanwise = spanwise;
        this.waves = waves;
        this.terms = terms;
        rows = heights.members();
        reaches = IntStream.range(0, 3)
                .mapToObj(c -> Arrays.stream(heights.values())
                        .mapToObj(y -> Reach.of(shared.ofAllBlocks(c, y)))
                        .toArray(Reach[]::new))
                .toArray(Reach[][]::new);
    }

    @Override
    public void evaluate(double[][] sums, double[] velocity) {
        double[] row = new double[spanwise.count()];
        for (int c = 0; c < 3; c++) {
            double[][] across = across(sums[c]);
            for (int i = 0; i < rows.length; i++) {
                Reach reach = reaches[c][i];
                Arrays.fill(row, 0);
                for (int n = 0; n < reach.functions.length; n++) {
                    Vectors.addTo(row, reach.values[n], across[reach.functions[n]]);
                }
                for (int p : rows[i]) {
                    velocity[3 * points[p] + c] = row[spanwise.index()[p]];
                }
            }
        }
    }

    /** Each function's coefficient at every z. */
    private double[][] across(double[] sums) {
        int count = sums.length / PackedMatrix.paddedCount(terms);
        double[] byFunction = new double[PackedMatrix.paddedCount(count) * terms];
        Vectors.transpose(sums, count, terms, count, byFunction);
        int stride = PackedMatrix.paddedRows(spanwise.count());
        double[] products = new double[PackedMatrix.paddedCount(count) * stride];
        waves.addProducts(byFunction, terms, count, products, stride);
        double[][] across = new double[count][];
        Arrays.setAll(across, f -> Arrays.copyOfRange(products, f * stride, f * stride + spanwise.count()));
        return across;
    }
}
