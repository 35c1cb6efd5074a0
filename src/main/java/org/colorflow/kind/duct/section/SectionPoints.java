package org.colorflow.kind.duct.section;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.colorflow.inlet.Positions;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.flow.PlaneMap;
import org.colorflow.kind.duct.flow.SplineGrid;
import org.colorflow.kind.duct.flow.Trim;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** The points of a duct that share one x, each with the few numbers that give its velocity from the walls' grids. */
final class SectionPoints {
    private static final int CHUNK = 2048;

    /** For each part: four weights by height, four along the wall, and its map. */
    private static final int PART = 2 * WallGrid.SUPPORT + DuctLayout.Part.MAP;

    /** For each point: its place in its cell of the potential's grid, and its freedom. */
    private static final int POINT = 6;

    private final WallGrids grids;
    private final SplineGrid grid;
    private final List<Chunk> chunks;

    /** {@code places} has, for each point, its number, its first spline, its count of parts, and each part's start and stride. */
    private record Chunk(int[] places, float[] numbers) {}

    SectionPoints(
            DuctLayout layout,
            Trim trim,
            WallGrids grids,
            SplineGrid grid,
            int[] points,
            Positions at,
            Workers workers) {
        this.grids = grids;
        this.grid = grid;
        chunks = workers.map((points.length + CHUNK - 1) / CHUNK, n -> {
            int[] own = Arrays.copyOfRange(points, n * CHUNK, Math.min(points.length, (n + 1) * CHUNK));
            return chunk(layout, trim, own, at);
        });
    }

    private Chunk chunk(DuctLayout layout, Trim trim, int[] points, Positions at) {
        IntStream.Builder places = IntStream.builder();
        DoubleStream.Builder numbers = DoubleStream.builder();
        double spacing = grid.spacing();
        for (int point : points) {
            List<DuctLayout.Part> parts = layout.partsAt(at.y()[point], at.z()[point], trim);
            SplineGrid.Stencil stencil = grid.at(at.y()[point], at.z()[point]);
            PlaneMap freedom = layout.freedom(at.y()[point], at.z()[point]).times(1 / spacing);
            places.add(point).add(stencil.first()).add(parts.size());
            numbers.add(spacing * stencil.slopeY()[2]).add(spacing * stencil.slopeZ()[2]);
            numbers.add(freedom.yy()).add(freedom.yz()).add(freedom.zy()).add(freedom.zz());
            for (DuctLayout.Part part : parts) {
                WallGrid.Weights weights = grids.weightsOf(part);
                places.add(grids.start(part) + weights.first()).add(grids.stride(part));
                Arrays.stream(Vectors.joined(List.of(weights.inHeight(), weights.along(), part.map())))
                        .forEach(numbers);
            }
        }
        double[] wide = numbers.build().toArray();
        return new Chunk(places.build().toArray(), Vectors.narrowed(wide, new float[wide.length]));
    }

    /** Writes u, v and w of these points into the whole field, from the values of the walls' grids and the potential's coefficients. */
    void evaluate(float[] values, double[] field, double[] velocity) {
        for (Chunk chunk : chunks) {
            int[] places = chunk.places;
            for (int at = 0, n = 0; at < places.length; ) {
                int to = 3 * places[at];
                correct(field, places[at + 1], chunk.numbers, n, velocity, to);
                int parts = places[at + 2];
                at += 3;
                n += POINT;
                for (; parts > 0; parts--, at += 2, n += PART) {
                    add(values, places[at], places[at + 1], chunk.numbers, n, velocity, to);
                }
            }
        }
    }

    /** A quadratic spline's slope is linear between the differences of its coefficients. */
    private void correct(double[] field, int first, float[] numbers, int n, double[] velocity, int to) {
        double s = numbers[n];
        double t = numbers[n + 1];
        int columns = grid.columns();
        double byY = 0;
        double byZ = 0;
        for (int i = 0, at = first; i < 3; i++, at += columns) {
            double slope = (1 - t) * (field[at + 1] - field[at]) + t * (field[at + 2] - field[at + 1]);
            double value = field[at + 1]
                    + ((1 - t) * (1 - t) * (field[at] - field[at + 1]) + t * t * (field[at + 2] - field[at + 1])) / 2;
            byY += value * (i == 0 ? s - 1 : i == 1 ? 1 - 2 * s : s);
            byZ += slope * (i == 0 ? (1 - s) * (1 - s) / 2 : i == 1 ? 0.5 + s * (1 - s) : s * s / 2);
        }
        velocity[to] = 0;
        velocity[to + 1] = numbers[n + 2] * byY + numbers[n + 3] * byZ;
        velocity[to + 2] = numbers[n + 4] * byY + numbers[n + 5] * byZ;
    }

    private static void add(float[] values, int start, int stride, float[] numbers, int n, double[] velocity, int to) {
        float a = numbers[n];
        float b = numbers[n + 1];
        float c = numbers[n + 2];
        float d = numbers[n + 3];
        float u = 0;
        float v = 0;
        float w = 0;
        for (int column = 0, at = start; column < WallGrid.SUPPORT; column++, at += stride) {
            float along = numbers[n + WallGrid.SUPPORT + column];
            u += along * (a * values[at] + b * values[at + 3] + c * values[at + 6] + d * values[at + 9]);
            v += along * (a * values[at + 1] + b * values[at + 4] + c * values[at + 7] + d * values[at + 10]);
            w += along * (a * values[at + 2] + b * values[at + 5] + c * values[at + 8] + d * values[at + 11]);
        }
        int map = n + 2 * WallGrid.SUPPORT;
        velocity[to] += numbers[map] * u;
        velocity[to + 1] += numbers[map + 1] * u + numbers[map + 3] * v + numbers[map + 5] * w;
        velocity[to + 2] += numbers[map + 2] * u + numbers[map + 4] * v + numbers[map + 6] * w;
    }
}
