package org.colorflow.flow;

/** A neutral layer over rough ground at y = 0, under a rigid, free-slip lid at y = 1. No Reynolds number enters. */
public enum Atmosphere implements OneWall {
    GEOMETRY;

    @Override
    public GeometryKind kind() {
        return GeometryKind.ATMOSPHERE;
    }

    @Override
    public String profileFamily() {
        return OpenChannel.GEOMETRY.profileFamily();
    }

    @Override
    public boolean vanishesAtTop(int block, Wavenumber k, int component, int derivative) {
        return OpenChannel.GEOMETRY.vanishesAtTop(block, k, component, derivative);
    }

    /** Short waves are asked for at every height, and the lid has a thin layer of its own. */
    @Override
    public double outerStructure(double distance) {
        return 5 * distance + StrictMath.pow(distance, 20);
    }

    @Override
    public double unblockedShare(double distance) {
        return -StrictMath.expm1(-StrictMath.pow((1 - distance) / 0.05, 2));
    }
}
