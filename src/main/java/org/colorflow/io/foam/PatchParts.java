package org.colorflow.io.foam;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.colorflow.linalg.Vectors;

/** Finds the separate pieces of a patch. Faces meet where corners have the same place, since ranks number their points apart. */
final class PatchParts {
    private record Corner(double x, double y, double z) {}

    private final Map<Corner, Integer> firstFaceAt = new HashMap<>();

    /** For each face, an earlier one of its piece, or itself. */
    private final List<Integer> joined = new ArrayList<>();

    void add(List<double[]> corners) {
        int face = joined.size();
        joined.add(face);
        for (double[] at : corners) {
            int own = firstOf(face);
            int other = firstOf(
                    firstFaceAt.computeIfAbsent(new Corner(at[0] + 0.0, at[1] + 0.0, at[2] + 0.0), any -> face));
            joined.set(Math.max(own, other), Math.min(own, other));
        }
    }

    private int firstOf(int face) {
        int first = face;
        while (joined.get(first) != first) {
            joined.set(first, joined.get(joined.get(first)));
            first = joined.get(first);
        }
        return first;
    }

    /** For each face, counted from 0 in the order in which the pieces begin. */
    int[] numbers() {
        Map<Integer, Integer> byFirst = new HashMap<>();
        return Vectors.ints(joined.size(), face -> byFirst.computeIfAbsent(firstOf(face), any -> byFirst.size()));
    }
}
