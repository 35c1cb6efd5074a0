package org.colorflow.inlet;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where a field is evaluated, in the user's coordinates.
 *
 * @param xyz x, y and z of each point in turn; a velocity field is laid out likewise
 * @param areas each point's share of a cross-section, if known
 */
public record Points(
        double[] xyz, double @Nullable [] areas, @Nullable GridShape grid) {
    public static final int MAX_COUNT = 20_000_000;

    /** A grid at the heights of {@code across}, uniform and periodic over {@code length} and {@code span}, in the flow's units. Its first z is {@code offset} cells from the origin. */
    public static Points grid(
            Geometry geometry,
            Frame frame,
            GridShape shape,
            Quadrature across,
            double length,
            double span,
            double offset) {
        int ny = shape.ny();
        int nz = shape.nz();
        double[] xyz = new double[3 * shape.nx() * ny * nz];
        for (int p = 0; p < xyz.length / 3; p++) {
            int plane = p / (ny * nz);
            double[] place = geometry.toPlane(across.points()[p / nz % ny], span * (p % nz + offset) / nz);
            frame.place(xyz, p, length * plane / shape.nx(), place[0], place[1]);
        }
        double cell = frame.size() * frame.size() * Math.abs(span) / nz;
        return new Points(xyz, Vectors.of(xyz.length / 3, p -> cell * across.weights()[p / nz % ny]), shape);
    }

    /** A grid over the box around an outline, less the points that are outside it. The rules' points run from -1 to 1. */
    public static Points within(
            Outline outline, Frame frame, GridShape shape, Quadrature inY, Quadrature inZ, double length) {
        var box = outline.bounds();
        double[] y = Vectors.map(inY.points(), at -> box.centre().x + at * box.getWidth() / 2);
        double[] z = Vectors.map(inZ.points(), at -> box.centre().y + at * box.getHeight() / 2);
        int[] kept = Vectors.indices(y.length * z.length, p -> outline.contains(y[p / z.length], z[p % z.length]));
        if (kept.length == 0) {
            throw new BadInputException("no point of the grid lies within the outline; raise ny and nz");
        }
        double[] xyz = new double[3 * shape.nx() * kept.length];
        for (int p = 0; p < xyz.length / 3; p++) {
            int plane = p / kept.length;
            int own = kept[p % kept.length];
            frame.place(xyz, p, length * plane / shape.nx(), y[own / z.length], z[own % z.length]);
        }
        double unit = frame.size() * frame.size() * box.getArea() / 4;
        double[] areas = Vectors.of(xyz.length / 3, p -> {
            int cell = kept[p % kept.length];
            return unit * inY.weights()[cell / z.length] * inZ.weights()[cell % z.length];
        });
        return new Points(xyz, areas, kept.length == y.length * z.length ? shape : null);
    }

    public int count() {
        return xyz.length / 3;
    }

    /** Whether the other has the same points, to the digits that a decomposed mesh keeps, and perhaps in {@code anyOrder}. */
    public boolean matches(Points other, boolean anyOrder) {
        double rounding = 2e-5 * Vectors.peak(xyz);
        IntPredicate same =
                c -> Vectors.peak(Vectors.minus(coordinate(c, anyOrder), other.coordinate(c, anyOrder))) <= rounding;
        return other.count() == count() && IntStream.range(0, 3).allMatch(same);
    }

    private double[] coordinate(int axis, boolean sorted) {
        double[] values = Vectors.of(count(), p -> xyz[3 * p + axis]);
        return sorted ? Vectors.sorted(values) : values;
    }
}
