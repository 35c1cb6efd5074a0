package org.colorflow.kind.duct.flow;

import java.util.function.Function;
import org.colorflow.linalg.Vectors;

/**
 * A smooth map of the velocity over a section, near the identity, that leaves u as it is.
 *
 * @param entries about each cell: what v and w gain of themselves, of each other, and of u
 */
public record Trim(SplineGrid grid, double[][] entries) {
    /** The most that any entry may be. */
    private static final double GREATEST = 0.5;

    public static Trim none(SplineGrid grid) {
        return new Trim(grid, new double[5][grid.size()]);
    }

    Gain at(double y, double z) {
        SplineGrid.Stencil stencil = grid.at(y, z);
        return gainOf(Vectors.of(entries.length, n -> stencil.of(entries[n])));
    }

    private static Gain gainOf(double[] own) {
        return new Gain(1, own[3], own[4], new PlaneMap(1 + own[0], own[2], own[2], 1 + own[1]));
    }

    /** Changed by {@code step} times what would take the stresses that it gave to the wanted ones. Each has all six, about every cell. */
    public Trim improved(double[][] gave, double[][] wanted, double step) {
        Trim next = none(grid);
        for (int node : Vectors.indices(grid.size(), n -> gave[0][n] > 0 && wanted[0][n] > 0)) {
            Function<double[][], double[]> here = fields -> Vectors.of(fields.length, n -> fields[n][node]);
            Gain more =
                    Gain.between(Stresses.of(here.apply(gave), 0), Stresses.of(here.apply(wanted), 0), 1 + GREATEST);
            Gain gain = gainOf(here.apply(entries)).then(more);
            PlaneMap map = gain.inPlane();
            double[] own = {map.yy() - 1, map.zz() - 1, (map.yz() + map.zy()) / 2, gain.vOfU(), gain.wOfU()};
            for (int n = 0; n < own.length; n++) {
                double moved = entries[n][node] + step * (own[n] - entries[n][node]);
                next.entries[n][node] = Math.max(-GREATEST, Math.min(GREATEST, moved));
            }
        }
        return next;
    }
}
