package org.colorflow.kind.duct.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.colorflow.Lists;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Outline;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Vectors;

/**
 * A solver's cells beside one wall, in the section's length.
 *
 * @param spacing along the wall
 * @param firstHeight of the centres that are nearest to it; zero if that is not known
 */
public record WallMesh(double spacing, double firstHeight) {
    /** Fewer points than this are probes, and say nothing of a mesh. */
    private static final int FEWEST_POINTS = 36;

    private static final double PROBE_SPACING = 1.0 / 24;

    /** This share of a wall has faces that are no wider than its spacing. */
    private static final double NARROWER = 0.8;

    private static final int MOST_SAMPLES = 200_000;

    /**
     * One for each stretch. A patch shows the spacing by its outline, whose edges are its faces'. Other points show it by their
     * rows and columns, or else by their number.
     */
    public static List<WallMesh> of(DuctWalls walls, Positions at, boolean isPatch) {
        int[] plane = Levels.of(at.x()).members()[0];
        if (plane.length < FEWEST_POINTS) {
            return Lists.map(walls.stretches(), any -> new WallMesh(PROBE_SPACING, 0));
        }
        List<List<Double>> heights = Lists.map(walls.stretches(), any -> new ArrayList<>());
        for (int n = 0; n < plane.length; n += 1 + 2 * (plane.length / MOST_SAMPLES)) {
            DuctWalls.View view = walls.from(at.y()[plane[n]], at.z()[plane[n]]);
            if (view.distance() > 0) {
                heights.get(nearestOf(view)).add(view.nearest());
            }
        }
        List<double[]> widths = isPatch ? faceWidths(walls) : List.of();
        double[] gaps = gaps(at, plane, walls.outline());
        return Lists.of(heights.size(), wall -> {
            Stretch stretch = walls.stretches().get(wall);
            double[] middle = stretch.at(stretch.length() / 2);
            double spacing = isPatch && widths.get(wall).length > 0
                    ? usual(widths.get(wall))
                    : stretch.isClosed()
                            ? Math.max(gaps[0], gaps[1])
                            : Math.hypot(gaps[0] * middle[2], gaps[1] * middle[3]);
            double[] sorted = Vectors.sorted(Vectors.of(heights.get(wall), height -> height));
            // The middle one of as many as touch the wall.
            int first = (int) (stretch.length() / spacing / 2) / (1 + 2 * (plane.length / MOST_SAMPLES));
            return new WallMesh(spacing, first < sorted.length ? sorted[first] : 0);
        });
    }

    private static int nearestOf(DuctWalls.View view) {
        return Vectors.indexOfNearest(
                Vectors.of(view.shares().length, wall -> view.sights().get(wall).distance()), 0);
    }

    private static List<double[]> faceWidths(DuctWalls walls) {
        List<DoubleStream.Builder> widths = Lists.map(walls.stretches(), any -> DoubleStream.builder());
        for (Outline.Ring ring : walls.outline().rings()) {
            for (int edge : Vectors.indices(ring.count(), k -> ring.wall()[k])) {
                double y = (ring.y()[edge] + ring.y()[ring.after(edge)]) / 2;
                double z = (ring.z()[edge] + ring.z()[ring.after(edge)]) / 2;
                widths.get(nearestOf(walls.from(y, z))).add(ring.length(edge));
            }
        }
        return Lists.map(widths, each -> each.build().sorted().toArray());
    }

    /** Of ascending widths. */
    private static double usual(double[] widths) {
        double left = NARROWER * Vectors.sum(widths);
        int n = 0;
        for (; n + 1 < widths.length && left > widths[n]; n++) {
            left -= widths[n];
        }
        return widths[n];
    }

    /** Between rows and between columns, or for scattered points the side of the square that each has to itself. */
    private static double[] gaps(Positions at, int[] plane, Outline outline) {
        List<double[]> levels = Lists.map(
                List.of(at.y(), at.z()),
                all -> Levels.atMost(plane.length, Vectors.select(all, plane)).values());
        if ((double) levels.get(0).length * levels.get(1).length > 8.0 * plane.length
                || levels.stream().anyMatch(each -> each.length < 3)) {
            double side = Math.sqrt(outline.area() / plane.length);
            return new double[] {side, side};
        }
        return Vectors.of(2, axis -> {
            double[] own = levels.get(axis);
            // Between separate parts of a section lies no cell.
            IntPredicate isCell = n -> Arrays.stream(levels.get(1 - axis))
                    .anyMatch(other -> axis == 0
                            ? outline.contains((own[n] + own[n + 1]) / 2, other)
                            : outline.contains(other, (own[n] + own[n + 1]) / 2));
            int[] cells = Vectors.indices(own.length - 1, isCell);
            return cells.length == 0
                    ? own[1] - own[0]
                    : usual(Vectors.sorted(Vectors.of(cells.length, n -> own[cells[n] + 1] - own[cells[n]])));
        });
    }
}
