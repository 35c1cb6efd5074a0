package org.colorflow.kind.duct.flow;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;

/** How deep, and how round, the flow is about each cell of a grid. Both come from the largest disc that lies near.
 *
 * @param openness for each wall, half the distance to the one that it faces, over its depth. The short sides of a slot have more than 1
 */
record Depths(double[] depth, double[] roundness, double[] openness) {
    /** Beyond this, a wall no longer feels how far away the one that it faces is. */
    private static final double MOST_OPEN = 3;

    /** A disc rules out to this many radii, which takes in the corners of a square. */
    private static final double REACH = 1.5;

    /** The distance that the walls' pull gives at the centre of a channel and of a pipe, over the true one. */
    private static final double IN_CHANNEL = Math.cbrt(0.5);

    private static final double IN_PIPE = Math.cbrt(2 / (3 * Math.PI));

    /** Steps in the depth are spread over about this much of the section's size. */
    private static final double BLUR = 0.2;

    /** For layers that are all as thick as the unit of length. */
    static Depths ofLayers(DuctWalls walls, SplineGrid grid) {
        double[] openness = Vectors.of(walls.stretches().size(), wall -> 1);
        return new Depths(Vectors.of(grid.size(), node -> 1), new double[grid.size()], openness);
    }

    static Depths of(DuctWalls walls, SplineGrid grid) {
        double[] score = Vectors.of(grid.size(), node -> Double.NEGATIVE_INFINITY);
        double[] depth = Vectors.of(grid.size(), node -> grid.spacing());
        double[] roundness = new double[grid.size()];
        List<DuctWalls.Disc> discs = walls.discs();
        for (DuctWalls.Disc disc : discs) {
            double pull = Vectors.sum(walls.from(disc.y(), disc.z()).sights(), Stretch.Sight::pull);
            double round = Math.max(
                    0, Math.min(1, (IN_CHANNEL - 1 / (Math.cbrt(pull) * disc.radius())) / (IN_CHANNEL - IN_PIPE)));
            double reach = REACH * disc.radius() + 2 * grid.spacing();
            int first = grid.cell(disc.y() - reach, disc.z() - reach) - grid.columns() - 1;
            int last = grid.cell(disc.y() + reach, disc.z() + reach) + grid.columns() + 1;
            for (int row = first / grid.columns(); row <= last / grid.columns(); row++) {
                for (int column = first % grid.columns(); column <= last % grid.columns(); column++) {
                    int node = row * grid.columns() + column;
                    double dy = grid.y(node) - disc.y();
                    double dz = grid.z(node) - disc.z();
                    double away = Math.sqrt(dy * dy + dz * dz);
                    // Of discs that are as large, the nearest wins.
                    double own = away > reach ? Double.NEGATIVE_INFINITY : disc.radius() - 0.02 * away;
                    if (own > score[node]) {
                        score[node] = own;
                        depth[node] = disc.radius();
                        roundness[node] = round;
                    }
                }
            }
        }
        int passes = (int) Math.ceil(1.5 * Math.pow(BLUR / grid.spacing(), 2));
        double[] smooth = blurred(depth, score, grid, passes);
        ToDoubleFunction<DuctWalls.Disc> open = disc -> Math.min(
                MOST_OPEN, disc.chord() / (2 * grid.at(disc.y(), disc.z()).of(smooth)));
        double[] openness = Vectors.of(walls.stretches().size(), wall -> {
            double[] own = Vectors.of(Lists.filter(discs, disc -> disc.stretch() == wall), open);
            return own.length == 0 ? 1 : Math.max(1, Vectors.mean(own));
        });
        return new Depths(smooth, blurred(roundness, score, grid, passes), openness);
    }

    private static double[] blurred(double[] field, double[] score, SplineGrid grid, int passes) {
        double[] values = field;
        for (int pass = 0; pass < passes; pass++) {
            double[] before = values;
            values = Vectors.of(field.length, node -> {
                double sum = before[node];
                int count = 1;
                for (int n = 0; n < 9 && Double.isFinite(score[node]); n++) {
                    int column = node % grid.columns() + n % 3 - 1;
                    int other = node + (n / 3 - 1) * grid.columns() + n % 3 - 1;
                    boolean inside = column >= 0 && column < grid.columns() && other >= 0 && other < field.length;
                    if (n != 4 && inside && Double.isFinite(score[other])) {
                        sum += before[other];
                        count++;
                    }
                }
                return sum / count;
            });
        }
        return values;
    }
}
