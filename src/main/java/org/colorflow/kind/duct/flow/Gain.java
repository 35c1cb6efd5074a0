package org.colorflow.kind.duct.flow;

/**
 * A linear map of the velocity at a point. u is only scaled, so that it takes in nothing of v and w.
 *
 * @param vOfU what a unit of u adds to v, and {@code wOfU} to w
 */
record Gain(double ofU, double vOfU, double wOfU, PlaneMap inPlane) {
    /** This share of the energy within the plane is added in every direction, so that the far smaller stress beside a wall is not forced. */
    private static final double SLACK = 0.02;

    /**
     * Takes a velocity with the first stresses to one with the second. The part of v and w that goes with u is set apart, and
     * the rest is stretched as little as can be.
     *
     * @param greatest the most by which anything is multiplied
     */
    static Gain between(Stresses have, Stresses want, double greatest) {
        if (!(want.uu() > 0)) {
            return new Gain(0, 0, 0, PlaneMap.IDENTITY.times(0));
        }
        double ofU = Math.min(greatest, Math.sqrt(want.uu() / have.uu()));
        PlaneMap from = apartFromU(have);
        double ratio = apartFromU(want).trace() / from.trace();
        PlaneMap unit = from.times(1 / from.trace());
        PlaneMap root =
                apartFromU(want).times(1 / (ratio * from.trace())).times(unit).root();
        PlaneMap map = root.times(unit.inverse()).times(Math.min(greatest, Math.sqrt(ratio)));
        double v = have.uv() / have.uu();
        double w = have.uw() / have.uu();
        return new Gain(ofU, ofU * want.uv() / want.uu() - map.y(v, w), ofU * want.uw() / want.uu() - map.z(v, w), map);
    }

    /** The covariance of v and w once u is known. A table's rounding may leave it just short of definite. */
    private static PlaneMap apartFromU(Stresses all) {
        double vv = Math.max(0, all.vv() - all.uv() * all.uv() / all.uu());
        double ww = Math.max(0, all.ww() - all.uw() * all.uw() / all.uu());
        double shared = all.vw() - all.uv() * all.uw() / all.uu();
        double vw = Math.copySign(Math.min(Math.abs(shared), Math.sqrt(vv * ww)), shared);
        return new PlaneMap(vv, vw, vw, ww).plusIdentity(SLACK * (vv + ww) + 1e-12 * all.uu());
    }

    Gain then(Gain next) {
        double v = next.vOfU * ofU + next.inPlane.y(vOfU, wOfU);
        double w = next.wOfU * ofU + next.inPlane.z(vOfU, wOfU);
        return new Gain(next.ofU * ofU, v, w, next.inPlane.times(inPlane));
    }
}
