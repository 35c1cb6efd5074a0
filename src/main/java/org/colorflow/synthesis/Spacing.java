package org.colorflow.synthesis;

import org.colorflow.channel.Quadrature;
import org.colorflow.linalg.Vectors;

/** How a grid's points lie between the walls. None lies on a wall. */
public enum Spacing {
    /** The centres of equal cells. */
    UNIFORM,
    /** The centres of cells between Chebyshev points, which crowd toward the walls. */
    CLUSTERED,
    /** Gauss-Legendre points. */
    GAUSS;

    /** Points over the whole channel, with their widths. */
    Quadrature rule(int count) {
        if (this == GAUSS) {
            return Quadrature.wholeGauss(count);
        }
        double[] edges = Vectors.of(
                count + 1, i -> this == UNIFORM ? 2.0 * i / count - 1 : -StrictMath.cos(Math.PI * i / count));
        return new Quadrature(
                Vectors.of(count, i -> (edges[i] + edges[i + 1]) / 2), Vectors.of(count, i -> edges[i + 1] - edges[i]));
    }
}
