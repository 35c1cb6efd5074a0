package org.colorflow.kind.duct.flow;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.linalg.SparseCholesky;

/** A symmetric system for a field on a {@link SplineGrid}, gathered point by point and then factored once. */
public final class GridEquations {
    /** Each spline overlaps those within two cells of it. */
    private static final int REACH = 5;

    /** Ties each coefficient to its neighbours by this share of the mean diagonal, since some splines hardly enter the section. */
    private static final double TIE = 1e-5;

    private final SplineGrid grid;
    private final Map<Integer, double[]> rows = new TreeMap<>();

    /** An entry of the matrix of one point, between two of its splines. */
    public interface Form {
        double between(int one, int other);
    }

    /** Solves for any right-hand side. Threads may share it. */
    public record Solver(int[] order, SparseCholesky factor) {
        /** Replaces a right-hand side on the whole grid by the field. */
        public void solve(double[] field) {
            double[] packed = new double[order.length];
            for (int n = 0; n < order.length; n++) {
                packed[n] = field[order[n]];
            }
            factor.solve(packed);
            for (int n = 0; n < order.length; n++) {
                field[order[n]] = packed[n];
            }
        }
    }

    public GridEquations(SplineGrid grid) {
        this.grid = grid;
    }

    public void add(SplineGrid.Stencil at, Form form) {
        for (int a = 0; a < SplineGrid.Stencil.SIZE; a++) {
            double[] row = rows.computeIfAbsent(at.node(a), node -> new double[REACH * REACH]);
            for (int b = 0; b < SplineGrid.Stencil.SIZE; b++) {
                row[(b / 3 - a / 3 + 2) * REACH + b % 3 - a % 3 + 2] += form.between(a, b);
            }
        }
    }

    public Solver factor() {
        int middle = REACH * REACH / 2;
        DoubleStream middles = rows.values().stream().mapToDouble(row -> row[middle]);
        double tie = TIE * middles.average().orElse(1);
        int[] order = dissected(List.copyOf(rows.keySet())).toArray();
        int[] number = new int[grid.size()];
        IntStream.range(0, order.length).forEach(n -> number[order[n]] = n);
        SparseCholesky.Builder matrix = new SparseCholesky.Builder(order.length);
        rows.forEach((node, row) -> {
            double diagonal = row[middle] + 1e-3 * tie;
            for (int n = 0; n < row.length; n++) {
                int other = node + (n / REACH - 2) * grid.columns() + n % REACH - 2;
                if (n != middle && row[n] != 0) {
                    matrix.set(number[node], number[other], row[n] - tie);
                    diagonal += tie;
                }
            }
            matrix.set(number[node], number[node], diagonal);
        });
        return new Solver(order, matrix.factor());
    }

    /** Each half, and then the strip that parts them, which keeps the factor sparse. */
    private IntStream dissected(List<Integer> nodes) {
        IntSummaryStatistics inY =
                nodes.stream().mapToInt(node -> node / grid.columns()).summaryStatistics();
        IntSummaryStatistics inZ =
                nodes.stream().mapToInt(node -> node % grid.columns()).summaryStatistics();
        if (nodes.size() <= 16) {
            return nodes.stream().mapToInt(node -> node);
        }
        boolean byRow = inY.getMax() - inY.getMin() > inZ.getMax() - inZ.getMin();
        int middle = byRow ? (inY.getMax() + inY.getMin()) / 2 : (inZ.getMax() + inZ.getMin()) / 2;
        Map<Integer, List<Integer>> sides = nodes.stream()
                .collect(Collectors.groupingBy(node -> Integer.signum(
                        Math.floorDiv((byRow ? node / grid.columns() : node % grid.columns()) - middle, 2))));
        return Stream.of(
                        dissected(sides.getOrDefault(-1, List.of())),
                        dissected(sides.getOrDefault(1, List.of())),
                        sides.getOrDefault(0, List.of()).stream().mapToInt(node -> node))
                .flatMapToInt(part -> part);
    }
}
