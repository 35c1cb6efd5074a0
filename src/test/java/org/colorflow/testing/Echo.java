package org.colorflow.testing;

import java.util.Arrays;
import org.colorflow.linalg.Vectors;

/** Whether a series comes back to itself. */
public final class Echo {
    private Echo() {}

    /** Averaged over each row of points, and indexed by component and row together, and then by lag. */
    public static double[][] autocovariances(double[] velocity, int points, int pointsInRow, int lags) {
        int planes = velocity.length / 3 / points;
        int rows = points / pointsInRow;
        double[][] covariances = new double[3 * rows][];
        Arrays.setAll(covariances, series -> {
            double[] row = Vectors.of(
                    planes * pointsInRow,
                    n -> velocity[
                            3 * (n / pointsInRow * points + series % rows * pointsInRow + n % pointsInRow)
                                    + series / rows]);
            return Vectors.of(
                    lags + 1,
                    lag -> Vectors.dot(row, 0, row, lag * pointsInRow, row.length - lag * pointsInRow)
                            / (planes - lag)
                            / pointsInRow);
        });
        return covariances;
    }

    /** The most by which any of their autocorrelations rises again after it has fallen. */
    public static double largestRise(double[][] autocovariances) {
        return Vectors.peak(Vectors.of(autocovariances.length, series -> {
            double[] least = autocovariances[series].clone();
            Arrays.parallelPrefix(least, Math::min);
            return Vectors.peak(Vectors.minus(autocovariances[series], least)) / autocovariances[series][0];
        }));
    }
}
