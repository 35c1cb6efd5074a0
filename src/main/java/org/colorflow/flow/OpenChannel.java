package org.colorflow.flow;

/** A wall at y = 0 under a rigid, free-slip surface at y = 1. */
public enum OpenChannel implements OneWall {
    GEOMETRY;

    @Override
    public GeometryKind kind() {
        return GeometryKind.OPEN_CHANNEL;
    }

    @Override
    public String sizeNoun() {
        return "depth";
    }

    /** It is the half of a channel's states that have no flow through the centre. */
    @Override
    public boolean vanishesAtTop(int block, Wavenumber k, int component, int derivative) {
        return Channel.GEOMETRY.vanishesAtTop(0, k, component, derivative);
    }

    /** The surface has a thin layer of its own. */
    @Override
    public double outerStructure(double distance) {
        return 3 * distance + StrictMath.pow(distance, 10);
    }
}
