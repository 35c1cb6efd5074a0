package org.colorflow.testing;

import java.util.Arrays;
import org.colorflow.linalg.Vectors;

/** Whether a series comes back to itself. */
public final class Echo {
    private Echo() {}

    /** The most by which any component's autocorrelation, averaged over a row of points, rises again after it has fallen. */
    public static double largestRise(double[] velocity, int points, int pointsInRow, int lags) {
        int planes = velocity.length / 3 / points;
        return Vectors.peak(Vectors.of(3 * points / pointsInRow, series -> {
            double[] row = Vectors.of(
                    planes * pointsInRow,
                    n -> velocity[
                            3 * (n / pointsInRow * points + series / 3 * pointsInRow + n % pointsInRow) + series % 3]);
            double[] correlation = Vectors.of(
                    lags + 1,
                    lag -> Vectors.dot(row, 0, row, lag * pointsInRow, row.length - lag * pointsInRow)
                            / (planes - lag));
            double[] least = correlation.clone();
            Arrays.parallelPrefix(least, Math::min);
            return Vectors.peak(Vectors.minus(correlation, least)) / correlation[0];
        }));
    }
}
