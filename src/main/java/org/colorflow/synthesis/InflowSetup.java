package org.colorflow.synthesis;

import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;

/** What to generate. With {@code wholeSection}, the points are known to be a solver's whole inlet. The spanwise period and the time between fields are in the flow's units. */
public record InflowSetup(
        MeanFlow mean,
        Frame frame,
        Points points,
        Positions positions,
        boolean wholeSection,
        double span,
        double interval,
        boolean includeMean,
        boolean constantFlux) {

    private static final int POINTS_IN_FLIGHT = 2_000_000;

    /** How many fields to ask for at once. */
    public int stretch() {
        return Math.max(1, Math.min(ModeSum.BATCH, POINTS_IN_FLIGHT / points.count()));
    }

    /** The spacing that limits the modes, along the wall; NaN for probes. */
    public double meshSpacing() {
        return mean.geometry().isRound() ? new RoundSection(positions).spacing() : positions.meshSpacing();
    }

    /** The widest gap across the span; NaN if there is none. */
    public double spanwiseSpacing() {
        return mean.geometry().isRound() ? meshSpacing() : positions.spanwiseSpacing();
    }

    /** U at each point. */
    double[] meanSpeeds() {
        return Vectors.map(positions.y(), mean::velocityAt);
    }
}
