package org.colorflow.flow;

/** How a grid's points lie over the height of a section. None lies on a wall. */
public enum Spacing {
    /** The centres of equal cells. */
    UNIFORM,
    /** The centres of cells between Chebyshev points, which crowd toward the walls. */
    CLUSTERED,
    /** Gauss-Legendre points. */
    GAUSS
}
