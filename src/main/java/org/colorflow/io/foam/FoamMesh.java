package org.colorflow.io.foam;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.colorflow.linalg.Vectors;

/** Picks some faces out of a polyMesh, streaming past the rest, so a large mesh needs little memory. */
final class FoamMesh {
    private static final int MAX_CORNERS = 1000;
    private static final int MAX_PATCHES = 100_000;

    private FoamMesh() {}

    record Boundary(String name, String type, int start, int count) {}

    static List<Boundary> boundaries(Path mesh) {
        return FoamStream.read(mesh.resolve("boundary"), stream -> {
            List<Boundary> boundaries = new ArrayList<>();
            for (int left = Math.min(MAX_PATCHES, stream.openList()); left > 0; left--) {
                String name = stream.token();
                Map<String, String> entries = stream.dictionary();
                boundaries.add(new Boundary(
                        name,
                        entries.getOrDefault("type", ""),
                        stream.count(entries.getOrDefault("startFace", "no startFace")),
                        stream.count(entries.getOrDefault("nFaces", "no nFaces"))));
            }
            return boundaries;
        });
    }

    /** The corners of the wanted faces, by face number; each corner is x, y, z. */
    static NavigableMap<Integer, double[][]> faces(Path mesh, IntPredicate wanted) {
        Map<Integer, long[]> faces = FoamStream.read(
                mesh.resolve("faces"),
                stream -> stream.className().contains("Compact")
                        ? compactFaces(stream, wanted)
                        : listedFaces(stream, wanted));
        long[] labels = faces.values().stream()
                .flatMapToLong(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
        double[][] corners = FoamStream.read(mesh.resolve("points"), stream -> points(stream, labels));
        NavigableMap<Integer, double[][]> result = new TreeMap<>();
        faces.forEach((face, ofFace) -> result.put(
                face,
                Arrays.stream(ofFace)
                        .mapToObj(label -> corners[Arrays.binarySearch(labels, label)])
                        .toArray(double[][]::new)));
        return result;
    }

    private static Map<Integer, long[]> listedFaces(FoamStream stream, IntPredicate wanted) throws IOException {
        Map<Integer, long[]> faces = new HashMap<>();
        int count = stream.openList();
        for (int face = 0; face < count; face++) {
            long[] labels = labels(stream, stream.openList());
            stream.expect(")");
            if (wanted.test(face)) {
                faces.put(face, labels);
            }
        }
        return faces;
    }

    /** A list of offsets, and then one list of all the labels. */
    private static Map<Integer, long[]> compactFaces(FoamStream stream, IntPredicate wanted) throws IOException {
        Map<Integer, long[]> extents = new TreeMap<>();
        int offsets = stream.openList();
        long from = stream.label();
        for (int face = 0; face < offsets - 1; face++) {
            long to = stream.label();
            if (wanted.test(face)) {
                extents.put(face, new long[] {from, to});
            }
            from = to;
        }
        stream.expect(")");
        stream.openList();
        Map<Integer, long[]> faces = new HashMap<>();
        long position = 0;
        for (Map.Entry<Integer, long[]> extent : extents.entrySet()) {
            for (; position < extent.getValue()[0]; position++) {
                stream.label();
            }
            faces.put(extent.getKey(), labels(stream, extent.getValue()[1] - position));
            position = extent.getValue()[1];
        }
        return faces;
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
        if (labels.length > 0 && (labels[0] < 0 || labels[labels.length - 1] >= count)) {
            throw stream.problem("the faces name points beyond these " + count);
        }
        double[][] points = new double[labels.length][];
        for (int point = 0, found = 0; found < labels.length; point++) {
            if (!stream.isBinary()) {
                stream.expect("(");
            }
            double[] xyz = {stream.scalar(), stream.scalar(), stream.scalar()};
            if (!stream.isBinary()) {
                stream.expect(")");
            }
            if (!(Vectors.peak(xyz) < 1e30)) {
                throw stream.problem("point " + point + " is not finite");
            }
            if (labels[found] == point) {
                points[found++] = xyz;
            }
        }
        return points;
    }
}
