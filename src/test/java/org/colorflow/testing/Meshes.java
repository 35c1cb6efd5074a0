package org.colorflow.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** OpenFOAM cases of which only an inlet and the faces around it exist. */
public final class Meshes {
    public static final int ROWS = 12;
    public static final int COLUMNS = 16;
    public static final double WIDTH = 3.2;

    private Meshes() {}

    /** An inlet at x = 0, from y = 0 to 2, moved by {@code place}. The types are those of bottom, top, left and right. */
    public static Path box(Path root, UnaryOperator<double[]> place, String... types) {
        return part(root, place, 0, COLUMNS, types);
    }

    public static Path channel(Path root) {
        return box(root, point -> point, "wall", "wall", "cyclic", "cyclic");
    }

    /** Some of that inlet's columns. */
    public static Path part(Path root, UnaryOperator<double[]> place, int from, int to, String... types) {
        List<String> points = new ArrayList<>();
        for (int n = 0; n < label(2, 0, 0); n++) {
            double[] at = place.apply(new double[] {
                n < label(1, 0, 0) ? 0 : 0.1,
                2.0 * (n / (COLUMNS + 1) % (ROWS + 1)) / ROWS,
                WIDTH * (n % (COLUMNS + 1)) / COLUMNS
            });
            points.add("(" + at[0] + " " + at[1] + " " + at[2] + ")");
        }
        Map<String, List<String>> patches = new LinkedHashMap<>();
        patches.put(
                "inlet { type patch;",
                IntStream.range(0, ROWS)
                        .boxed()
                        .flatMap(j -> IntStream.range(from, to)
                                .mapToObj(k -> face(
                                        label(0, j, k),
                                        label(0, j, k + 1),
                                        label(0, j + 1, k + 1),
                                        label(0, j + 1, k))))
                        .toList());
        patches.put(
                "bottom { type " + types[0] + ";",
                IntStream.range(from, to)
                        .mapToObj(k -> behind(label(0, 0, k + 1), label(0, 0, k)))
                        .toList());
        patches.put(
                "top { type " + types[1] + ";",
                IntStream.range(from, to)
                        .mapToObj(k -> behind(label(0, ROWS, k), label(0, ROWS, k + 1)))
                        .toList());
        patches.put(
                "left { type " + types[2] + ";",
                IntStream.range(0, ROWS)
                        .mapToObj(j -> behind(label(0, j, from), label(0, j + 1, from)))
                        .toList());
        patches.put(
                "right { type " + types[3] + ";",
                IntStream.range(0, ROWS)
                        .mapToObj(j -> behind(label(0, j + 1, to), label(0, j, to)))
                        .toList());
        List<String> faces = new ArrayList<>();
        List<String> boundary = new ArrayList<>();
        patches.forEach((head, own) -> {
            boundary.add(head + " nFaces " + own.size() + "; startFace " + faces.size() + "; }");
            faces.addAll(own);
        });
        Map.of("points", points, "faces", faces, "boundary", boundary)
                .forEach((name, list) -> Outputs.write(
                        root.resolve("constant/polyMesh/" + name),
                        "FoamFile { format ascii; }\n" + list.size() + "\n(\n" + String.join("\n", list) + "\n)\n"));
        return root;
    }

    private static int label(int i, int j, int k) {
        return (i * (ROWS + 1) + j) * (COLUMNS + 1) + k;
    }

    private static String behind(int from, int to) {
        return face(from, to, to + label(1, 0, 0), from + label(1, 0, 0));
    }

    private static String face(int... labels) {
        return Arrays.stream(labels).mapToObj(String::valueOf).collect(Collectors.joining(" ", "4(", ")"));
    }
}
