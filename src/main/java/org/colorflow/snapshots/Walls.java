package org.colorflow.snapshots;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.colorflow.BadInputException;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;

/**
 * Where a channel's walls are among a grid's heights, in the user's units.
 *
 * @param y every height of the grid, ascending
 * @param onGrid whether the first and last of them are the walls
 */
public record Walls(double[] y, double centre, double halfHeight, boolean onGrid) {
    /** The mean is a low polynomial only this near the wall, in viscous units. */
    private static final double SUBLAYER = 4;

    private static final int MOST_FITTED = 3;

    /** Where the grid stops short of the walls, they are where the mean falls to zero, or at a natural place close to that. */
    public static Walls of(Snapshot snapshot, double[] mean) {
        double[] y = snapshot.axes().get(1);
        int last = y.length - 1;
        double centre = (y[0] + y[last]) / 2;
        if (Vectors.peak(Vectors.of(y.length, j -> (y[j] + y[last - j]) / 2 - centre)) > 1e-5 * Vectors.peak(y)) {
            throw new BadInputException(
                    "its heights are not symmetric about their middle; give the whole channel, and for a staggered grid the velocity at the cells' centres");
        }
        if (snapshot.reachesWalls()) {
            return new Walls(y, centre, centre - y[0], true);
        }
        double[] u = folded(mean);
        if (!(u[0] > 0 && u[0] < u[1] && u[1] < u[2])) {
            throw noChannel();
        }
        double gap = y[0] - new PolynomialFunctionLagrangeForm(Arrays.copyOf(u, 3), Arrays.copyOf(y, 3)).value(0);
        // If the heights are the middles of cells, the faces follow one by one from the centre.
        double face = centre;
        for (int j = y.length / 2 - 1; j >= 0; j--) {
            face = 2 * y[j] - face;
        }
        double cells = y.length % 2 == 0 ? face : y[0] - Math.pow(y[1] - y[0], 2) / (y[1] - y[0] + y[2] - y[1]);
        // Beyond the sublayer the mean says little of the wall, and cells are the likelier.
        double slack = u[0] > 0.2 * Vectors.peak(u) ? Double.POSITIVE_INFINITY : 0.2 * Math.abs(gap);
        double wall = DoubleStream.of(0, centre - 1, cells)
                .filter(place -> place < y[0] && y[0] - place < y[1] - y[0] && Math.abs(y[0] - place - gap) < slack)
                .findFirst()
                .orElse(y[0] - gap);
        if (!(wall < y[0])) {
            throw noChannel();
        }
        return new Walls(y, centre, centre - wall, false);
    }

    private static BadInputException noChannel() {
        return new BadInputException(
                "the mean of u does not rise from both walls, as a channel's does. If the files hold the departure from laminar flow, as Channelflow's do, set snapshots.laminar_speed; if u or y has another name, set snapshots.names");
    }

    private static double[] folded(double[] mean) {
        return Vectors.of((mean.length + 1) / 2, j -> (mean[j] + mean[mean.length - 1 - j]) / 2);
    }

    /** The grid's row of a profile's first height. */
    int firstRow() {
        return onGrid ? 1 : 0;
    }

    /** The heights of the lower half, without the wall, in half-heights from the centre. */
    public double[] profileY() {
        return Vectors.of(
                (y.length + 1) / 2 - firstRow(),
                i -> Math.min(0, (y[firstRow() + i] - y[y.length - 1 - firstRow() - i]) / (2 * halfHeight)));
    }

    /** The speed of the walls, which is not zero in a solver's moving frame. */
    public double speed(double[] mean) {
        return onGrid ? folded(mean)[0] : 0;
    }

    /** The mean at {@link #profileY}, relative to the walls. Refuses one that is not a channel's. */
    public double[] profile(double[] mean) {
        double[] u = Vectors.of(profileY().length, i -> folded(mean)[firstRow() + i] - speed(mean));
        if (!(u[0] > 0
                && u[u.length - 1] > 0.5 * Vectors.peak(u)
                && Vectors.peak(Vectors.of(mean.length, j -> mean[j] - mean[mean.length - 1 - j])) < Vectors.peak(u))) {
            throw noChannel();
        }
        return u;
    }

    /** From the slope at the wall of a polynomial through the sublayer, once the pressure gradient's curvature is taken out. */
    public double frictionVelocity(double[] mean, double viscosity) {
        double[] u = profile(mean);
        double[] d = Vectors.map(profileY(), at -> halfHeight * (1 + at));
        double[] slopes = Vectors.of(MOST_FITTED, i -> u[i] / (d[i] * (1 - d[i] / (2 * halfHeight))));
        DoubleStream inside =
                Arrays.stream(d).limit(slopes.length).filter(at -> at * Math.sqrt(slopes[0] / viscosity) < SUBLAYER);
        int count = (int) Math.max(1, inside.count());
        // With only two points, it helps to know that what is left grows as the cube of the distance.
        double slope = count == MOST_FITTED
                ? new PolynomialFunctionLagrangeForm(Arrays.copyOf(d, count), slopes).value(0)
                : count == 2 ? slopes[0] - (slopes[1] - slopes[0]) / (Math.pow(d[1] / d[0], 3) - 1) : slopes[0];
        return Math.sqrt(viscosity * slope);
    }
}
