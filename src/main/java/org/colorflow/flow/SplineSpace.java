package org.colorflow.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BisectionSolver;

/**
 * Divergence-free fields on one wall's side, in B-splines whose cells crowd toward the wall, so that their number grows as
 * the logarithm of the Reynolds number.
 *
 * <p>A field has the <em>coefficients</em> of quartic splines for v, and then those of cubic splines for the wall-normal
 * vorticity. The slope of a quartic is such a cubic, so u and w are too, and continuity holds exactly. Where z is
 * an angle, the same holds with u and v each times the geometry's breadth.
 */
public final class SplineSpace {
    static final int DEGREE = 4;

    /** Cells are even in viscous units below about this height, and grow geometrically above it. */
    private static final double VISCOUS_HEIGHT = 8;

    private static final double CELLS_PER_UNIT = 2.8;
    private static final int MAX_CELLS = 34;

    /** An axis is evaluated from this far off. */
    private static final double LEAST_BREADTH = 1e-10;

    private final Geometry geometry;
    private final double[] edges;
    private final Stencil stencil;
    private final BSplines normal;
    private final BSplines tangential;
    private final Quadrature rule;
    private final List<Point> atRule;

    /** The splines that reach one height, each array indexed [derivative][spline]. */
    record Point(double y, int cell, double[][] normal, double[][] tangential) {}

    /** The cells lie between ascending heights, from the wall to the top of the profile. */
    public SplineSpace(Geometry geometry, double[] edges) {
        this(geometry, edges, Stencil.EXACT);
    }

    private SplineSpace(Geometry geometry, double[] edges, Stencil stencil) {
        this.stencil = stencil;
        this.geometry = geometry;
        this.edges = edges;
        normal = new BSplines(edges, DEGREE);
        tangential = new BSplines(edges, DEGREE - 1);
        Quadrature gauss = Quadrature.gauss(DEGREE + 1);
        double[] y = heights(Vectors.map(gauss.points(), s -> (1 + s) / 2));
        int sides = geometry.images(geometry.wall()).length;
        double[] weights = Vectors.of(
                y.length,
                i -> sides * gauss.weights()[i % (DEGREE + 1)] * width(i / (DEGREE + 1)) / 2 * geometry.breadth(y[i]));
        rule = new Quadrature(y, weights);
        atRule = points(y);
    }

    public static SplineSpace of(Geometry geometry, double reTau) {
        double extent = geometry.top() - geometry.wall();
        DoubleUnaryOperator stretch =
                distance -> StrictMath.log1p(distance * reTau / VISCOUS_HEIGHT) + geometry.outerStructure(distance);
        double total = stretch.applyAsDouble(extent);
        int cells = (int) Math.min(MAX_CELLS, Math.ceil(CELLS_PER_UNIT * total));
        double[] edges = Vectors.of(cells + 1, i -> {
            UnivariateFunction miss = distance -> stretch.applyAsDouble(distance) - total * i / cells;
            double inner = i == 0 || i == cells ? 0 : new BisectionSolver(1e-12).solve(100, miss, 0, extent);
            return i == cells ? geometry.top() : geometry.wall() + inner;
        });
        return new SplineSpace(geometry, edges);
    }

    /** The same fields, observed with the w that continuity asks on a stencil. */
    public SplineSpace on(Stencil other) {
        return other.equals(stencil) ? this : new SplineSpace(geometry, edges, other);
    }

    Stencil stencil() {
        return stencil;
    }

    public Geometry geometry() {
        return geometry;
    }

    public int cells() {
        return edges.length - 1;
    }

    private double width(int cell) {
        return edges[cell + 1] - edges[cell];
    }

    /** The heights at the given places, from 0 to 1, in each cell. */
    public double[] heights(double... places) {
        int n = places.length;
        return Vectors.of(
                cells() * n, i -> places[i % n] == 1 ? edges[i / n + 1] : edges[i / n] + places[i % n] * width(i / n));
    }

    /** Over the whole section; exact for the product of two fields where the section is flat. */
    public Quadrature rule() {
        return rule;
    }

    /** How many coefficients a field has. */
    public int size() {
        return normal.count() + tangential.count();
    }

    BSplines normal() {
        return normal;
    }

    BSplines tangential() {
        return tangential;
    }

    List<Point> atRule() {
        return atRule;
    }

    /** At heights of the profile; above its top, every spline is zero. */
    List<Point> points(double[] y) {
        return Arrays.stream(y).mapToObj(at -> point(at, 1)).toList();
    }

    /** A height of the profile, moved off an axis to where the breadth is at least {@code least}. */
    double offAxis(double y, double least) {
        return geometry.breadth(y) < least ? geometry.top() - least : y;
    }

    Point point(double y, int derivatives) {
        int cell = normal.cellOf(y);
        BiFunction<BSplines, Integer, double[][]> table = (splines, highest) -> IntStream.rangeClosed(0, highest)
                .mapToObj(order -> y > geometry.top() ? new double[splines.degree() + 1] : splines.at(cell, y, order))
                .toArray(double[][]::new);
        return new Point(y, cell, table.apply(normal, derivatives + 1), table.apply(tangential, derivatives));
    }

    /** The most splines that a component has in one block. */
    int family() {
        return normal.count();
    }

    /** The splines, mirrored over the section as each block is. */
    HeightFunctions functions() {
        return new HeightFunctions() {
            @Override
            public Geometry geometry() {
                return geometry;
            }

            @Override
            public double[] definition() {
                return edges;
            }

            @Override
            public int blocks() {
                return geometry.blocks();
            }

            @Override
            public int count(int component) {
                return (component == 1 ? normal : tangential).count();
            }

            @Override
            public double slope(int block, int row, int column) {
                return column == row + 1
                        ? normal.slopeFactor(column)
                        : column == row ? -normal.slopeFactor(row + 1) : 0;
            }

            @Override
            public double[] at(int block, int component, double y) {
                Point point = point(offAxis(geometry.fold(y), LEAST_BREADTH), 0);
                double[] local = Vectors.scaled(
                        (component == 1 ? point.normal : point.tangential)[0],
                        component == 2 ? 1 : 1 / geometry.breadth(point.y));
                if (geometry.isRound() && component < 2 && point.cell == cells() - 1) {
                    // The one spline that reaches the axis has no coefficient but rounding, which the division would
                    // blow up.
                    local[local.length - 1] = 0;
                }
                double[] values = new double[count(component)];
                for (int j = 0; j < local.length; j++) {
                    values[point.cell + j] = geometry.mirrorSign(block, component, y) * local[j];
                }
                return values;
            }
        };
    }
}
