package org.colorflow.kind.duct.flow;

import org.hipparchus.util.FastMath;

/**
 * How a wall's field is laid along a stretch. Beside a curved wall its eddies shrink or grow alike in both directions, which
 * keeps them nearly free of divergence. That cannot reach the centre of a curve, where flat charts take over.
 *
 * @param wall the stretch's number, and {@code field} that of its field
 * @param offset where in that field the stretch begins, in the section's length
 * @param tangentAt the length along the stretch at which a flat chart touches it; NaN for the stretch's own chart
 */
public record Chart(int wall, int field, double offset, double tangentAt) {
    /** The stretch's own chart fades out while its eddies go from the first of these to the second, of their size at the wall. */
    private static final double[] SHRUNK = {0.85, 0.28};

    private static final double[] GROWN = {2, 3.5};

    /**
     * A point in a chart, in the section's length.
     *
     * @param zoom the size of the eddies there, over that in the field
     * @param weight from 0 to 1
     */
    record Image(double height, double along, double alongY, double alongZ, double zoom, double weight) {}

    /** Whether the own chart of a stretch with this curvature has begun to fade at this depth. */
    static boolean needsFlatOnes(double curvature, double depth) {
        return curvedShare(1 - curvature * depth) < 1;
    }

    private static double curvedShare(double zoom) {
        return step(zoom, SHRUNK[1], SHRUNK[0]) * step(zoom, GROWN[1], GROWN[0]);
    }

    /** Rises smoothly from 0 to 1, as the value goes from one bound to the other. */
    static double step(double value, double zero, double one) {
        double share = Math.max(0, Math.min(1, (value - zero) / (one - zero)));
        return share * share * (3 - 2 * share);
    }

    /** The weight is that of the velocity, and so the root of a share of the energy. */
    Image imageOf(Stretch stretch, Stretch.Sight sight, double y, double z) {
        double curvature = stretch.curvature();
        double angle = Math.PI / 2 * curvedShare(1 - curvature * sight.distance());
        if (Double.isNaN(tangentAt)) {
            Stretch.Place place = sight.place();
            double bend = curvature * place.height();
            double height = Math.abs(bend) < 1e-9 || bend >= 1 ? place.height() : -FastMath.log1p(-bend) / curvature;
            double weight = FastMath.sin(angle) * facing(place.height(), sight);
            return new Image(height, offset + place.along(), place.alongY(), place.alongZ(), 1 - bend, weight);
        }
        double[] foot = stretch.at(tangentAt);
        double height = foot[2] * (z - foot[1]) - foot[3] * (y - foot[0]);
        double ratio = Math.min(height, sight.distance()) / Math.max(height, sight.distance());
        double along = offset + foot[2] * (y - foot[0]) + foot[3] * (z - foot[1]);
        double weight = FastMath.sin(Math.PI / 2 - angle) * step(ratio, 0.1, 0.7) * Math.sqrt(0.5);
        return new Image(height, along, foot[2], foot[3], 1, weight);
    }

    /** Past the end of a wall, its field has a wall layer where there is no wall, and must not be used there. */
    private static double facing(double height, Stretch.Sight sight) {
        return step(height / sight.distance(), 0, 0.7);
    }
}
