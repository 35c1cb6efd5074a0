package org.colorflow.inlet;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.colorflow.linalg.Vectors;

/**
 * A patch of a solver's mesh, with what borders it.
 *
 * @param points the face centres and areas
 * @param outward the mean of the faces' unit normals, which has unit length only if the patch is flat
 * @param corners x, y and z of every face's corners
 * @param parts for each face, the number of the separate piece of the patch that it lies in, from 0
 * @param cellLength how far the cells behind it typically reach along its normal; NaN if that is not known
 * @param mesh where it was read, for people
 */
public record Patch(
        Points points,
        double[] outward,
        List<double[]> corners,
        List<Edge> rim,
        int[] parts,
        double cellLength,
        String mesh) {
    /** What a neighbouring patch does to the flow. */
    public enum Role {
        WALL,
        SLIP,
        CYCLIC,
        OPEN,
        /** The sides of a two-dimensional case. */
        EMPTY,
        WEDGE
    }

    /** An edge that the patch shares with another; the patch lies to its left, seen from outside the domain. */
    public record Edge(double[] from, double[] to, String neighbour, Role role) {}

    public double area() {
        return Vectors.sum(requireNonNull(points.areas()));
    }
}
