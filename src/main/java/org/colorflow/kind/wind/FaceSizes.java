package org.colorflow.kind.wind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.colorflow.Lists;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.linalg.Vectors;

/**
 * How wide the finest faces of some patches are at each height, and how long their cells, in the flow's own length.
 *
 * @param y ascending heights
 * @param widest of the faces anywhere
 */
record FaceSizes(double[] y, double[] widths, double[] lengths, double widest) {
    /** The share of the faces at a height that may be slivers, which a mesh that is snapped to terrain has. */
    private static final double SLIVERS = 0.2;

    /** The same for the depths of all cells. */
    private static final double ODD_DEPTHS = 0.02;

    private static final int HEIGHTS = 64;

    private record Face(double y, double height, double width) {}

    /** {@code heights} are those of the faces' centres above the ground, patch after patch. */
    static FaceSizes of(List<PatchShape> shapes, double[] heights, double size) {
        List<Face> faces = new ArrayList<>();
        for (PatchShape shape : shapes) {
            for (List<double[]> corners : shape.patch().faces()) {
                faces.add(new Face(
                        heights[faces.size()],
                        Patch.extent(corners, shape.up()) / size,
                        Patch.extent(corners, shape.across()) / size));
            }
        }
        double[] ascending = Vectors.sorted(heights);
        double[] y = Arrays.stream(Vectors.of(HEIGHTS, n -> quantile(ascending, (n + 0.5) / HEIGHTS)))
                .distinct()
                .toArray();
        double[] widths = Vectors.map(
                y,
                at -> quantile(
                        widthsOf(Lists.filter(faces, face -> 2 * Math.abs(face.y - at) <= face.height)), SLIVERS));
        double[] all = widthsOf(faces);
        double[] depths = Vectors.sorted(Vectors.scaled(
                Vectors.joined(Lists.map(shapes, shape -> shape.patch().depths())), 1 / size));
        DoubleUnaryOperator length = width -> depths.length == 0
                ? width
                : Math.max(
                        quantile(depths, ODD_DEPTHS),
                        Math.min(quantile(depths, 1 - ODD_DEPTHS), width * quantile(depths, 0.5) / quantile(all, 0.5)));
        // Rounded, so that the opposite sides of a mesh share their modes.
        UnaryOperator<double[]> rounded = values -> Vectors.map(values, value -> Vectors.rounded(value, 4));
        return new FaceSizes(y, rounded.apply(widths), rounded.apply(Vectors.map(widths, length)), Vectors.max(all));
    }

    private static double[] widthsOf(List<Face> faces) {
        return Vectors.sorted(Vectors.of(faces, Face::width));
    }

    private static double quantile(double[] ascending, double share) {
        return ascending[(int) (share * ascending.length)];
    }

    double finest() {
        return Vectors.min(widths);
    }

    boolean isRefined() {
        return widest > 1.9 * finest();
    }

    /** How many times longer than the shortest the cells are at a height. */
    double coarseness(double height) {
        return Vectors.interpolate(y, lengths, height) / Vectors.min(lengths);
    }
}
