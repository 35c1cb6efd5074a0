package org.colorflow.synthesis;

import java.util.Arrays;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.SingleKernels;
import org.colorflow.linalg.Vectors;

/** The points that share one x. */
public interface CrossSection {
    /** Points are evaluated as a tensor grid if that has at most this many times as many. */
    int GRID_WASTE = 4;

    /** Writes u, v and w of these points into the whole field, from a section of a {@link ModeSum}. */
    void evaluate(double[][] sums, double[] velocity);

    /** In whichever order of y and z costs less. */
    static CrossSection of(int[] points, Positions at, HeightFunctions shared, double[] kz, Precision precision) {
        Levels heights = Levels.of(Vectors.of(points.length, p -> at.y()[points[p]]));
        Levels spanwise = Levels.of(Vectors.of(points.length, p -> at.z()[points[p]]));
        int terms = 2 * kz.length;
        double[] waves = Vectors.of(spanwise.count() * terms, n -> {
            double phase = kz[n % terms / 2] * spanwise.values()[n / terms];
            return n % 2 == 0 ? 2 * StrictMath.cos(phase) : -2 * StrictMath.sin(phase);
        });
        if (spanwise.count() <= GRID_WASTE
                || (long) heights.count() * spanwise.count() > (long) GRID_WASTE * points.length) {
            return new RowSection(points, heights, spanwise, shared, waves, null);
        }
        if (precision.kernels().isPresent()) {
            SingleKernels kernels = precision.kernels().get();
            return new SingleGridSection(points, heights, spanwise, shared, waves, kernels);
        }
        PackedMatrix gridWaves = PackedMatrix.of(spanwise.count(), terms, (i, j) -> waves[i * terms + j]);
        double[] middle = shared.ofAllBlocks(1, heights.values()[heights.count() / 2]);
        long reaching = Arrays.stream(middle).filter(value -> value != 0).count();
        int functions = shared.blocks() * shared.count(1);
        return functions < heights.count() && 2 * reaching < functions
                ? new GridSection(points, heights, spanwise, shared, gridWaves, terms)
                : new RowSection(points, heights, spanwise, shared, waves, gridWaves);
    }
}
