package org.colorflow.synthesis;

import static java.util.Objects.requireNonNullElse;

import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Removes what the fluctuations carry through a cross-section, which is not quite zero on a discrete patch. The correction
 * has the mean's shape, so it keeps no-slip, but it leaves a free stream alone. It does not vary in x.
 */
public final class FluxCorrection {

    private final double[] shape;
    private final double @Nullable [] areas;
    /** Those areas as they are seen along z; none unless the flow is oblique. */
    private final double[] sideways;

    private final boolean active;
    private final double meanFlux;
    private final double shapeFlux;

    private final double area;

    public FluxCorrection(SeriesRecipe recipe) {
        Placement placement = recipe.placement();
        shape = placement.fluxShape();
        double[] whole = requireNonNullElse(placement.points().areas(), new double[0]);
        double[] normals = whole.length == 0 ? whole : recipe.joining().normalsAt(placement.positions());
        double[] facing = normals.length == 0 ? whole : Vectors.of(whole.length, p -> whole[p] * normals[2 * p]);
        sideways = Vectors.of(normals.length / 2, p -> whole[p] * normals[2 * p + 1]);
        areas = whole.length > 0 && Vectors.dot(shape, facing) > 0 ? facing : null;
        area = Vectors.sum(whole);
        active = placement.constantFlux() && areas != null;
        meanFlux = areas == null ? Double.NaN : through(areas, placement.mean());
        shapeFlux = areas == null ? Double.NaN : Vectors.dot(areas, shape);
    }

    private double through(double[] facing, double[] velocity) {
        double flux = 0;
        for (int p = 0; p < facing.length; p++) {
            flux += facing[p] * velocity[3 * p];
        }
        for (int p = 0; p < sideways.length; p++) {
            flux += sideways[p] * velocity[3 * p + 2];
        }
        return flux;
    }

    /** Corrects a fluctuation in place, and returns the flux that it had as a share of the mean's; NaN if that is not known. */
    double apply(double[] velocity) {
        if (areas == null) {
            return Double.NaN;
        }
        double flux = through(areas, velocity);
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
        return areas == null ? Double.NaN : unit * meanFlux / area;
    }
}
