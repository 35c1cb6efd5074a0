package org.colorflow.inlet;

import java.util.Arrays;
import org.colorflow.flow.Pipe;
import org.colorflow.linalg.Vectors;

/** How points lie in a pipe's section, where z is an angle and rows need not line up. */
public record RoundSection(Positions at) {
    /** Fewer points than this are probes. */
    private static final int FEWEST = 36;
    /** The cells along a wall differ in height by less than this factor. */
    private static final double RING_DEPTH = 1.6;
    /** Pictures draw on no more points than this. */
    private static final int MOST_SHOWN = 20_000;

    /** That along the wall, in a polar grid or in a ring of cells; else the side of the square that each point has to itself. NaN for probes. */
    double spacing() {
        if ((long) at.heights().length * at.places().length <= 2L * at.count()) {
            return at.spanwiseSpacing();
        }
        double nearest = at.heights()[0];
        int[] nearWall = Vectors.indices(at.count(), p -> at.y()[p] <= RING_DEPTH * nearest + 1e-6);
        double[] ring = Vectors.sorted(Vectors.select(at.z(), nearWall));
        double widest = Vectors.peak(Vectors.of(
                ring.length, j -> ring[j] - (j > 0 ? ring[j - 1] : ring[ring.length - 1] - 2 * Math.PI)));
        double count = (double) at.count() / at.crossSections();
        boolean whole = ring.length >= Math.sqrt(count) && widest < 4 * Math.PI / ring.length;
        return count < FEWEST ? Double.NaN : whole ? 2 * Math.PI / ring.length : Math.sqrt(Math.PI / count);
    }

    /** For each angle and then each height, the nearest of some points. */
    public int[] nearest(int[] points, double[] angles, double[] heights) {
        int stride = 1 + points.length / MOST_SHOWN;
        int[] shown = Vectors.ints(points.length / stride, n -> points[n * stride]);
        double[][] places = Arrays.stream(shown)
                .mapToObj(p -> Pipe.GEOMETRY.toPlane(at.y()[p], at.z()[p]))
                .toArray(double[][]::new);
        return Vectors.ints(angles.length * heights.length, pixel -> {
            double[] wanted = Pipe.GEOMETRY.toPlane(heights[pixel % heights.length], angles[pixel / heights.length]);
            int best = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int n = 0; n < places.length; n++) {
                double up = places[n][0] - wanted[0];
                double across = places[n][1] - wanted[1];
                if (up * up + across * across < least) {
                    least = up * up + across * across;
                    best = n;
                }
            }
            return shown[best];
        });
    }
}
