package org.colorflow.inlet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;

/**
 * Where the ground crosses a patch, in the user's units.
 *
 * @param places ascending, along {@code across}
 * @param heights of the ground there, along {@code up}
 */
public record Ground(double[] up, double[] across, double[] places, double[] heights) {
    /** A ground that varies by less than this share of the patch's height is level, but for the mesh's rounding. */
    private static final double LEVEL = 1e-3;

    /** Empty if it is level, or runs straight beneath the lid of a box that leans. */
    public static Optional<Ground> uneven(PatchShape shape) {
        Ground ground = of(shape);
        return Optional.of(ground)
                .filter(any -> Math.min(ground.rise(), of(shape.underLid()).rise()) > LEVEL * shape.height());
    }

    /** From the walls that face up, or else through the patch's lowest point. */
    public static Ground of(PatchShape shape) {
        double[] across = shape.across();
        ToDoubleFunction<double[]> place = point -> Vectors.dot(point, across);
        List<Patch.Edge> edges = new ArrayList<>(
                Lists.filter(shape.patch().rim(), edge -> edge.role() == Patch.Role.WALL && shape.facesUp(edge)));
        edges.sort(
                Comparator.comparingDouble(edge -> place.applyAsDouble(edge.from()) + place.applyAsDouble(edge.to())));
        List<double[]> ends = Lists.flatMap(
                edges,
                edge -> Stream.of(edge.from(), edge.to())
                        .sorted(Comparator.comparingDouble(place))
                        .toList());
        List<double[]> corners = ends.isEmpty() ? List.of(shape.pointAt(0)) : ends;
        double[] places = Vectors.of(corners, place);
        for (int n = 1; n < places.length; n++) {
            places[n] = Math.max(places[n], Math.nextUp(places[n - 1]));
        }
        return new Ground(shape.up(), across, places, Vectors.of(corners, corner -> Vectors.dot(corner, shape.up())));
    }

    /** From its lowest point to its highest. */
    public double rise() {
        return Vectors.max(heights) - Vectors.min(heights);
    }

    /** The heights above it of points that are given as x, y, z, x, y, z, ... Off the patch, it is taken as constant along the patch's normal. */
    public double[] heightsOf(double[] xyz) {
        return Vectors.of(xyz.length / 3, p -> {
            double level = Vectors.interpolate(places, heights, Vectors.dot(xyz, 3 * p, across, 0, 3));
            return Math.max(0, Vectors.dot(xyz, 3 * p, up, 0, 3) - level);
        });
    }

    /** Its root mean square over the patch's width. Steps do not count. */
    public double slope() {
        double[] squares = Vectors.of(
                places.length / 2,
                n -> Math.pow(heights[2 * n + 1] - heights[2 * n], 2) / (places[2 * n + 1] - places[2 * n]));
        return Math.sqrt(Vectors.sum(squares) / (places[places.length - 1] - places[0]));
    }
}
