package org.colorflow.synthesis;

import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Vectors;

/**
 * A series' points, and what turns a fluctuation there into the user's velocity. The first five are as in an {@link Inlet}.
 *
 * @param mean U, V and W at each point, which planes hold only {@code withMean}
 * @param directions see {@link Target#directionsAt}
 * @param fluxShape that of a correction of the flux; empty if the flux through the points is not the flow's
 */
public record Placement(
        Frame frame,
        Points points,
        Positions positions,
        double span,
        double reTau,
        double[] mean,
        double[] directions,
        double[] fluxShape,
        boolean withMean,
        boolean constantFlux) {
    private static final int POINTS_IN_FLIGHT = 2_000_000;

    public static Placement of(Inlet inlet, boolean withMean, boolean constantFlux) {
        Positions at = inlet.positions();
        // In a volume, a correction that differed from plane to plane would have a divergence.
        double[] shares =
                inlet.wholeSection() && at.crossSections() == 1 ? inlet.target().fluxSharesAt(at) : new double[0];
        double[] directions = inlet.target().directionsAt(at);
        double[] fluxes = Vectors.of(shares.length, p -> inlet.mean()[3 * p] * shares[p]);
        double reTau = inlet.target().reTau();
        double[] mean = inlet.mean();
        Frame frame = inlet.frame();
        Points points = inlet.points();
        return new Placement(frame, points, at, inlet.span(), reTau, mean, directions, fluxes, withMean, constantFlux);
    }

    /** How many planes of these points to ask for at once. */
    public static int batchOf(Points points) {
        return Math.max(1, Math.min(ModeSum.BATCH, POINTS_IN_FLIGHT / points.count()));
    }

    /** U at each point. */
    public double[] meanSpeeds() {
        return Vectors.of(points.count(), p -> mean[3 * p]);
    }
}
