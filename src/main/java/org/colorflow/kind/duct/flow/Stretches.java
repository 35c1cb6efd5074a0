package org.colorflow.kind.duct.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.inlet.Outline;
import org.colorflow.linalg.Vectors;
import org.hipparchus.util.FastMath;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** Cuts an outline into {@link Stretch stretches}: at corners, where its curvature changes, and where walls end. */
final class Stretches {

    /** How far asinh(curvature · scale) may range within a stretch. */
    private static final double BEND_RANGE = 0.6;

    /** An outline that would have more, such as a staircase of cells, is smoothed until it has not. */
    private static final int MOST = 200;

    /** What a mesh's rounding may move a corner by, over the scale. */
    private static final double ROUNDING = 2e-5;

    private Stretches() {}

    /** Those of the walls, or else of the planes of symmetry. {@code scale} is about the section's depth. */
    static List<Stretch> of(Outline outline, boolean walls, double scale) {
        for (double tolerance = ROUNDING; ; tolerance *= 4) {
            List<Stretch> found = new ArrayList<>();
            for (Outline.Ring ring : outline.rings()) {
                for (Coordinate[] chain : chains(ring, walls)) {
                    Coordinate[] kept = DouglasPeuckerSimplifier.simplify(
                                    Outline.SHAPES.createLineString(chain), tolerance * scale)
                            .getCoordinates();
                    found.addAll(
                            cut(kept.length < 4 && chain[0].equals2D(chain[chain.length - 1]) ? chain : kept, scale));
                }
            }
            if (found.size() <= MOST || tolerance > 0.05) {
                return found;
            }
        }
    }

    /** The runs of edges of one kind. */
    private static List<Coordinate[]> chains(Outline.Ring ring, boolean walls) {
        int count = ring.count();
        int start = Vectors.firstIndex(count, k -> ring.wall()[k] != walls).orElse(0);
        List<Coordinate[]> chains = new ArrayList<>();
        for (int from = start, to = start; to <= start + count; to++) {
            if (to == start + count || ring.wall()[to % count] != walls) {
                if (to > from) {
                    chains.add(IntStream.rangeClosed(from, to)
                            .mapToObj(k -> new Coordinate(ring.y()[k % count], ring.z()[k % count]))
                            .toArray(Coordinate[]::new));
                }
                from = to + 1;
            }
        }
        return chains;
    }

    private static List<Stretch> cut(Coordinate[] chain, double scale) {
        int edges = chain.length - 1;
        boolean closed = chain[0].equals2D(chain[edges]);
        IntToDoubleFunction inner = k -> bend(chain[(k + edges - 1) % edges], chain[k], chain[k % edges + 1], scale);
        double[] atCorner = Vectors.of(edges + 1, k -> k % edges == 0 && !closed ? Double.NaN : inner.applyAsDouble(k));
        // A straight edge between two arcs is straight, so each edge takes the lesser bend of its ends.
        double[] bends = Vectors.of(
                edges,
                k -> DoubleStream.of(atCorner[k], atCorner[k + 1])
                        .filter(Double::isFinite)
                        .reduce((a, b) -> Math.abs(a) < Math.abs(b) ? a : b)
                        .orElse(0));
        IntToDoubleFunction change =
                k -> Double.isNaN(atCorner[k]) ? Double.MAX_VALUE : bends[k] - bends[(k + edges - 1) % edges];
        int start = !closed ? 0 : Vectors.indexOfPeak(Vectors.of(edges, change));
        List<Stretch> stretches = new ArrayList<>();
        double least = bends[start];
        double most = least;
        for (int from = start, to = start + 1; to <= start + edges; to++) {
            double bend = bends[to % edges];
            least = Math.min(least, bend);
            most = Math.max(most, bend);
            if (to == start + edges || Double.isNaN(atCorner[to % edges]) || most - least > BEND_RANGE) {
                List<Coordinate> corners = IntStream.rangeClosed(from, to)
                        .mapToObj(k -> chain[closed ? k % edges : k])
                        .toList();
                stretches.add(
                        new Stretch(Vectors.of(corners, Coordinate::getX), Vectors.of(corners, Coordinate::getY)));
                from = to;
                least = bend;
                most = bend;
            }
        }
        return stretches;
    }

    /** NaN at a corner. */
    private static double bend(Coordinate before, Coordinate at, Coordinate after, double scale) {
        double turn = Outline.turn(before, at, after);
        double length = before.distance(at) + at.distance(after);
        return Math.abs(turn) > Outline.CORNER ? Double.NaN : FastMath.asinh(2 * scale * turn / length);
    }
}
