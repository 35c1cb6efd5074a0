package org.colorflow.kind.duct.flow;

import java.util.Arrays;

/** The Reynolds stresses at a point of a section. */
public record Stresses(double uu, double vv, double ww, double uv, double uw, double vw) {
    static final Stresses NONE = new Stresses(0, 0, 0, 0, 0, 0);

    /** From a wall's own, whose v points along (y, z). */
    static Stresses besideWall(double uu, double vv, double ww, double uv, double y, double z) {
        return new Stresses(uu, vv * y * y + ww * z * z, vv * z * z + ww * y * y, uv * y, uv * z, (vv - ww) * y * z);
    }

    /** From six numbers in the order of {@link Stress}. */
    public static Stresses of(double[] values, int start) {
        double[] v = Arrays.copyOfRange(values, start, start + 6);
        return new Stresses(v[0], v[1], v[2], v[3], v[4], v[5]);
    }

    public double[] values() {
        return new double[] {uu, vv, ww, uv, uw, vw};
    }

    Stresses plus(double factor, Stresses other) {
        double ofUu = uu + factor * other.uu;
        double ofVv = vv + factor * other.vv;
        double ofWw = ww + factor * other.ww;
        return new Stresses(ofUu, ofVv, ofWw, uv + factor * other.uv, uw + factor * other.uw, vw + factor * other.vw);
    }

    Stresses times(double factor) {
        return NONE.plus(factor, this);
    }

    public double energy() {
        return (uu + vv + ww) / 2;
    }

    /** Those of the velocity after a symmetric map within the plane. */
    Stresses mapped(PlaneMap map) {
        PlaneMap inPlane = map.times(new PlaneMap(vv, vw, vw, ww)).times(map);
        return new Stresses(uu, inPlane.yy(), inPlane.zz(), map.y(uv, uw), map.z(uv, uw), inPlane.yz());
    }
}
