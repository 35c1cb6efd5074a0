package org.colorflow.kind.duct.flow;

/** A linear map of vectors within the section's plane. */
public record PlaneMap(double yy, double yz, double zy, double zz) {
    static final PlaneMap IDENTITY = new PlaneMap(1, 0, 0, 1);

    /** Keeps only the part along a unit vector. */
    static PlaneMap onto(double y, double z) {
        return new PlaneMap(y * y, y * z, y * z, z * z);
    }

    PlaneMap plus(PlaneMap other) {
        return new PlaneMap(yy + other.yy, yz + other.yz, zy + other.zy, zz + other.zz);
    }

    public double y(double y, double z) {
        return yy * y + yz * z;
    }

    public double z(double y, double z) {
        return zy * y + zz * z;
    }

    PlaneMap times(PlaneMap right) {
        return new PlaneMap(y(right.yy, right.zy), y(right.yz, right.zz), z(right.yy, right.zy), z(right.yz, right.zz));
    }

    public PlaneMap times(double factor) {
        return new PlaneMap(factor * yy, factor * yz, factor * zy, factor * zz);
    }

    public PlaneMap plusIdentity(double factor) {
        return new PlaneMap(yy + factor, yz, zy, zz + factor);
    }

    public double trace() {
        return yy + zz;
    }

    double determinant() {
        return yy * zz - yz * zy;
    }

    PlaneMap inverse() {
        return new PlaneMap(zz, -yz, -zy, yy).times(1 / determinant());
    }

    /** Of a map whose eigenvalues are positive, by Cayley and Hamilton. */
    PlaneMap root() {
        double geometric = Math.sqrt(determinant());
        return plusIdentity(geometric).times(1 / Math.sqrt(trace() + 2 * geometric));
    }
}
