package org.colorflow.kind.duct.section;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.inlet.Outline;
import org.colorflow.kind.duct.flow.CutCells;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.flow.GridEquations;
import org.colorflow.kind.duct.flow.PlaneMap;
import org.colorflow.kind.duct.flow.SplineGrid;
import org.colorflow.kind.duct.flow.Trim;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * Weighting, turning and scaling the walls' fields gives their sum a false divergence, which a solver would answer with
 * pressure. This finds the potential whose gradient, within the plane, takes it away.
 */
final class Potential {
    private static final int TERMS = 3 * WallGrid.SUPPORT * WallGrid.SUPPORT;

    /** Keeps the equations definite where nothing may be corrected, and takes up any net outflow. */
    private static final double FLOOR = 1e-4;

    private final SplineGrid grid;
    private final GridEquations.Solver solver;
    private final List<CutCells.Sample> centres;
    private final List<Source> sources;

    /** One cell's false divergence, as a sum over the walls' grids. {@code places} has the start and the stride of each part. */
    private record Source(SplineGrid.Stencil stencil, int[] places, float[] weights) {}

    private Potential(
            SplineGrid grid, GridEquations.Solver solver, List<CutCells.Sample> centres, List<Source> sources) {
        this.grid = grid;
        this.solver = solver;
        this.centres = centres;
        this.sources = sources;
    }

    /** With its equations factored, but with no sources yet. */
    static Potential over(DuctLayout layout) {
        Outline outline = layout.flow().outline();
        SplineGrid grid = SplineGrid.over(outline, layout.spacing());
        List<List<CutCells.Sample>> cells = CutCells.of(outline, grid);
        GridEquations equations = new GridEquations(grid);
        for (List<CutCells.Sample> cell : cells) {
            for (CutCells.Sample sample : cell) {
                SplineGrid.Stencil at = grid.at(sample.y(), sample.z());
                PlaneMap freedom = layout.freedom(sample.y(), sample.z()).plusIdentity(FLOOR);
                equations.add(
                        at,
                        (a, b) -> sample.area()
                                * (at.byY(a) * freedom.y(at.byY(b), at.byZ(b))
                                        + at.byZ(a) * freedom.z(at.byY(b), at.byZ(b))
                                        + FLOOR * freedom.trace() * at.value(a) * at.value(b)));
            }
        }
        return new Potential(grid, equations.factor(), Lists.map(cells, CutCells.Sample::merged), List.of());
    }

    /** For the sum of the walls' fields under a trim. */
    Potential of(DuctLayout layout, Trim trim, WallGrids grids, Workers workers) {
        return new Potential(
                grid, solver, centres, workers.map(centres, centre -> source(layout, trim, grids, centre)));
    }

    SplineGrid grid() {
        return grid;
    }

    private Source source(DuctLayout layout, Trim trim, WallGrids grids, CutCells.Sample at) {
        List<DuctLayout.Part> parts = layout.partsAt(at.y(), at.z(), trim);
        double step = Math.min(grid.spacing() / 4, layout.clearance(at.y(), at.z()) / 2);
        List<List<DuctLayout.Part>> around = List.of(
                layout.partsAt(at.y() + step, at.z(), trim),
                layout.partsAt(at.y() - step, at.z(), trim),
                layout.partsAt(at.y(), at.z() + step, trim),
                layout.partsAt(at.y(), at.z() - step, trim));
        int[] places = new int[2 * parts.size()];
        float[] weights = new float[TERMS * parts.size()];
        for (int n = 0; n < parts.size(); n++) {
            DuctLayout.Part part = parts.get(n);
            WallGrid.Weights own = grids.weightsOf(part);
            places[2 * n] = grids.start(part) + own.first();
            places[2 * n + 1] = grids.stride(part);
            double[] map = part.map();
            // The field's own continuity gives its ∂u/∂x.
            double stream = map[0] / layout.fields().get(part.field()).length();
            for (int c = 0; c < 3; c++) {
                int y = 1 + 2 * c;
                double spread = (entry(around.get(0), part, y)
                                - entry(around.get(1), part, y)
                                + entry(around.get(2), part, y + 1)
                                - entry(around.get(3), part, y + 1))
                        / (2 * step);
                double byHeight = part.slopes().y(map[y], map[y + 1]) - (c == 1 ? stream : 0);
                double byAlong = part.slopes().z(map[y], map[y + 1]) - (c == 2 ? stream : 0);
                for (int term = 0; term < TERMS / 3; term++) {
                    int i = term % WallGrid.SUPPORT;
                    int j = term / WallGrid.SUPPORT;
                    weights[TERMS * n + 3 * term + c] = (float) (at.area()
                            * ((spread * own.inHeight()[i] + byHeight * own.byHeight()[i]) * own.along()[j]
                                    + byAlong * own.inHeight()[i] * own.byAlong()[j]));
                }
            }
        }
        return new Source(grid.at(at.y(), at.z()), places, weights);
    }

    /** Of the same chart's map at another point. */
    private static double entry(List<DuctLayout.Part> there, DuctLayout.Part part, int index) {
        return Vectors.sum(Lists.filter(there, other -> other.chart() == part.chart()), other -> other.map()[index]);
    }

    /** Its coefficients, from the values of the walls' grids. The correction is the freedom times its gradient. */
    double[] solve(float[] values) {
        double[] field = new double[grid.size()];
        for (Source source : sources) {
            source.stencil.spread(divergence(source.places, source.weights, values), field);
        }
        solver.solve(field);
        return field;
    }

    private static float divergence(int[] places, float[] weights, float[] values) {
        // Three chains hide the latency of the additions.
        float u = 0;
        float v = 0;
        float w = 0;
        for (int part = 0, n = 0; part < places.length; part += 2) {
            for (int column = 0, at = places[part];
                    column < WallGrid.SUPPORT;
                    column++, at += places[part + 1], n += 12) {
                u += weights[n] * values[at]
                        + weights[n + 3] * values[at + 3]
                        + weights[n + 6] * values[at + 6]
                        + weights[n + 9] * values[at + 9];
                v += weights[n + 1] * values[at + 1]
                        + weights[n + 4] * values[at + 4]
                        + weights[n + 7] * values[at + 7]
                        + weights[n + 10] * values[at + 10];
                w += weights[n + 2] * values[at + 2]
                        + weights[n + 5] * values[at + 5]
                        + weights[n + 8] * values[at + 8]
                        + weights[n + 11] * values[at + 11];
            }
        }
        return u + v + w;
    }
}
