package org.colorflow.io.foam;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import org.colorflow.linalg.Vectors;

/** Picks some faces out of a polyMesh, streaming past the rest, so a large mesh needs little memory. */
final class FoamMesh {
    private static final int MAX_CORNERS = 1000;
    private static final int MAX_PATCHES = 100_000;

    private FoamMesh() {}

    record Boundary(String name, String type, List<String> groups, int start, int count) {
boolean holds(int face) { return face >= start && face - start < count; }
}

static List<Boundary> boundaries(Path file) {
return FoamStream.read(file, stream -> {
List<Boundary> boundaries = new ArrayList<>();
for (int left = Math.min(MAX_PATCHES, stream.openList()); left > 0; left--) {
String name = stream.token();
FoamDictionary entries = FoamDictionary.next(stream, file);
boundaries.add(new Boundary(name, entries.text("type"), List.of(entries.text("inGroups").replaceAll("^.*\\( | \\)$", "").split(" ", -1)), stream.count(entries.text("startFace")), stream.count(entries.text("nFaces"))));
}
return boundaries;
});
}

/** The labels of the wanted faces' corners, by face number. */
static NavigableMap<Integer, long[]> faces(Path file, IntPredicate wanted) {
Map<Integer, long[]> faces = FoamStream.read(file, stream -> stream.className().contains("Compact") ? compactFaces(stream, wanted) : listedFaces(stream, wanted));
return new TreeMap<>(faces);
}

/** x, y and z of the points that the faces name, by label. */
static LongFunction<double[]> corners(Path file, Collection<long[]> faces) {
long[] labels = faces.stream().flatMapToLong(Arrays::stream).distinct().sorted().toArray();
double[][] corners = FoamStream.read(file, stream -> points(stream, labels));
return label -> corners[Arrays.binarySearch(labels, label)];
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
