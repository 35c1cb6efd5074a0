package org.colorflow.synthesis;

import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Removes what the fluctuations carry through a cross-section, which is not quite zero on a discrete patch. The correction
 * has the mean's shape, so it keeps no-slip, but it leaves a free stream alone. It does not vary in x.
 */
public final class FluxCorrection {

    private final double[] shape;
    private final double @Nullable [] areas;
    private final boolean active;
    private final double meanFlux;
    private final double shapeFlux;

    public FluxCorrection(Placement placement) {
        double[] mean = placement.meanSpeeds();
        shape = placement.fluxShape();
        double[] given = placement.points().areas();
        areas = given != null && Vectors.dot(shape, given) > 0 ? given : null;
        active = placement.constantFlux() && areas != null;
        meanFlux = areas == null ? Double.NaN : Vectors.dot(areas, mean);
        shapeFlux = areas == null ? Double.NaN : Vectors.dot(areas, shape);
    }

    /** Corrects a fluctuation in place, and returns the flux that it had as a share of the mean's; NaN if that is not known. */
    double apply(double[] velocity) {
        if (areas == null) {
            return Double.NaN;
        }
        double flux = 0;
        for (int p = 0; p < areas.length; p++) {
            flux += areas[p] * velocity[3 * p];
        }
        double excess = flux / shapeFlux;
        for (int p = 0; active && p < shape.length; p++) {
            velocity[3 * p] -= excess * shape[p];
        }
        return flux / meanFlux;
    }

    public boolean isActive() {
        return active;
    }

    /** The mean's average over the points' areas, times {@code unit}; NaN if they are not known. */
    public double bulkVelocity(double unit) {
        return areas == null ? Double.NaN : unit * meanFlux / Vectors.sum(areas);
    }
}
