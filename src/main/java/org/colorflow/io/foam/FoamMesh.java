package org.colorflow.io.foam;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;

/** Picks some faces out of a polyMesh, streaming past the rest, so a large mesh needs little memory. */
final class FoamMesh {
    private static final int MAX_CORNERS = 1000;
    private static final int MAX_PATCHES = 100_000;

    private FoamMesh() {}

    record Boundary(String name, String type, List<String> groups, int start, int count) {
        boolean holds(int face) {
            return face >= start && face - start < count;
        }
    }

    static List<Boundary> boundaries(Path file) {
        return FoamStream.read(file, stream -> {
            List<Boundary> boundaries = new ArrayList<>();
            for (int left = Math.min(MAX_PATCHES, stream.openList()); left > 0; left--) {
                String name = stream.token();
                FoamDictionary entries = FoamDictionary.next(stream, file);
                List<String> groups = List.of(
                        entries.text("inGroups").replaceAll("^.*\\( | \\)$", "").split(" ", -1));
                int start = stream.count(entries.text("startFace"));
                boundaries.add(
                        new Boundary(name, entries.text("type"), groups, start, stream.count(entries.text("nFaces"))));
            }
            return boundaries;
        });
    }

    /** The labels of the wanted faces' corners, by face number. */
    static NavigableMap<Integer, long[]> faces(Path file, IntPredicate wanted) {
        NavigableMap<Integer, long[]> faces = new TreeMap<>();
        forEachFace(file, (face, labels) -> {
            if (wanted.test(face)) {
                faces.put(face, labels);
            }
        });
        return faces;
    }

    interface FaceVisitor {
        void visit(int face, long[] labels);
    }

    /** A compact file has a list of offsets, and then one list of all the labels. */
    static void forEachFace(Path file, FaceVisitor visitor) {
        FoamStream.read(file, stream -> {
            int[] offsets = stream.header("class").contains("Compact") ? stream.labels() : null;
            int length = stream.openList();
            int count = offsets == null ? length : offsets.length - 1;
            for (int face = 0; face < count; face++) {
                long corners = offsets == null ? stream.openList() : (long) offsets[face + 1] - offsets[face];
                visitor.visit(face, labels(stream, corners));
                if (offsets == null) {
                    stream.expect(")");
                }
            }
            return count;
        });
    }

    /** x, y and z of the points that the faces name, by label. */
    static LongFunction<double[]> corners(Path file, Collection<long[]> faces) {
        long[] labels =
                faces.stream().flatMapToLong(Arrays::stream).distinct().sorted().toArray();
        double[][] corners = FoamStream.read(file, stream -> points(stream, labels));
        return label -> corners[Arrays.binarySearch(labels, label)];
    }

    private static long[] labels(FoamStream stream, long count) throws IOException {
        if (count < 3 || count > MAX_CORNERS) {
            throw stream.problem("a face has " + count + " corners");
        }
        long[] labels = new long[(int) count];
        for (int k = 0; k < labels.length; k++) {
            labels[k] = stream.label();
        }
        return labels;
    }

    private static double[][] points(FoamStream stream, long[] labels) throws IOException {
        int count = stream.openList();
        stream.require(
                labels.length == 0 || (labels[0] >= 0 && labels[labels.length - 1] < count),
                "the faces name points beyond these " + count);
        double[][] points = new double[labels.length][];
        for (int point = 0, found = 0; found < labels.length; point++) {
            double[] xyz = stream.vector();
            if (labels[found] == point) {
                points[found++] = xyz;
            }
        }
        return points;
    }

    /** For some corners of a flat patch, how far the edges that leave it there reach along its normal. */
    static List<Double> depthsBehind(Path facesFile, Path pointsFile, Collection<long[]> patch) {
        long[] own =
                patch.stream().flatMapToLong(Arrays::stream).distinct().sorted().toArray();
        LongPredicate onPatch = label -> Arrays.binarySearch(own, label) >= 0;
        List<long[]> edges = new ArrayList<>();
        forEachFace(facesFile, (face, labels) -> {
            for (int k = 0; k < labels.length; k++) {
                if (onPatch.test(labels[k]) && !onPatch.test(labels[(k + 1) % labels.length])) {
                    edges.add(new long[] {labels[k], labels[(k + 1) % labels.length]});
                }
            }
        });
        long[] first = patch.iterator().next();
        LongFunction<double[]> place = corners(
                pointsFile, Stream.concat(Stream.of(first), edges.stream()).toList());
        double[] normal =
                FoamFace.of(Arrays.stream(first).mapToObj(place).toList()).normal();
        return Lists.map(
                edges,
                edge -> Math.abs(Vectors.dot(normal, Vectors.minus(place.apply(edge[1]), place.apply(edge[0]))))
                        / Vectors.norm(normal));
    }
}
