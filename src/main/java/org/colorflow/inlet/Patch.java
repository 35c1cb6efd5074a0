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
 * @param faces the corners of each face in turn
 * @param parts for each face, the number of the separate piece of the patch that it lies in, from 0
 * @param depths how far the cells behind it reach along its normal, ascending
 * @param mesh where it was read, for people
 */
public record Patch(
        Points points,
        double[] outward,
        List<double[]> corners,
        List<List<double[]>> faces,
        List<Edge> rim,
        int[] parts,
        double[] depths,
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

    /** The typical depth; NaN if none is known. */
    public double cellLength() {
        return depths.length == 0 ? Double.NaN : depths[depths.length / 2];
    }

    public boolean borders(Role role) {
        return rim.stream().anyMatch(edge -> edge.role() == role);
    }

    /** How far some corners reach along a direction. */
    public static double extent(List<double[]> corners, double[] direction) {
        double[] places = Vectors.of(corners, corner -> Vectors.dot(corner, direction));
        return Vectors.max(places) - Vectors.min(places);
    }
}
