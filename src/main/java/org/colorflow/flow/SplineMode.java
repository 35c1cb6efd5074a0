package org.colorflow.flow;

import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * The fields of a {@link SplineSpace} at one wavenumber and at some heights of the profile. Every quantity is real or
 * purely imaginary, and is held without its factor i: u and w have one, v has none, and a derivative along x or z adds one.
 */
public final class SplineMode {
    /** The squared size of conditions that a field meets but for rounding. */
    private static final double NEGLIGIBLE = 1e-13;

    private final SplineSpace space;
    private final Wavenumber k;
    private final List<SplineSpace.Point> points;
    private final int[] cells;
    private final List<SplineRows> velocity;
    private final double[] perBreadth;
    private final double[] curvature;

    /** At the points of the space's rule. */
    public SplineMode(SplineSpace space, Wavenumber k) {
        this(space, k, space.atRule());
    }

    SplineMode(SplineSpace space, Wavenumber k, List<SplineSpace.Point> points) {
        this.space = space;
        this.k = k;
        this.points = points;
        cells = points.stream().mapToInt(SplineSpace.Point::cell).toArray();
        perBreadth = Vectors.of(points, point -> 1 / space.geometry().breadth(point.y()));
        curvature = Vectors.of(points, point -> space.geometry().curvature(point.y()));
        List<SplineRows> held = derivative(0);
        velocity = List.of(held.get(0).scaled(perBreadth), held.get(1).scaled(perBreadth), held.get(2));
    }

    /** The geometry's, at each height. */
    public double[] curvature() {
        return curvature;
    }

    /** u, v and w. */
    public List<SplineRows> velocity() {
        return velocity;
    }

    /** Their derivatives in y. */
    public List<SplineRows> slope() {
        List<SplineRows> held = derivative(1);
        return List.of(
                held.get(0).scaled(perBreadth).plus(1, velocity.get(0).scaled(curvature)),
                held.get(1).scaled(perBreadth).plus(1, velocity.get(1).scaled(curvature)),
                held.get(2));
    }

    /** The velocity's rate of change across the span, in which the directions of v and w may turn. */
    public List<SplineRows> spanwise() {
        double[] kz = Vectors.scaled(perBreadth, k.kz());
        SplineRows u = velocity.get(0).scaled(kz);
        SplineRows v = velocity.get(1).scaled(kz).plus(1, velocity.get(2).scaled(curvature));
        SplineRows w = velocity.get(2).scaled(kz).plus(1, velocity.get(1).scaled(curvature));
        return List.of(u.scaled(-1), v, w.scaled(-1));
    }

    /** Of what the splines hold. */
    private List<SplineRows> derivative(int order) {
        double alongX = k.kx() / k.squared();
        double alongZ = k.kz() / k.squared();
        SplineRows v = rows(order, 1, order, 0);
        return List.of(rows(order + 1, alongX, order, -alongZ), v, rows(order + 1, alongZ, order, alongX));
    }

    private SplineRows rows(int normalOrder, double ofNormal, int tangentialOrder, double ofTangential) {
        double[] values = new double[points.size() * SplineRows.REACH];
        for (int p = 0; p < points.size(); p++) {
            double[] normal = points.get(p).normal()[normalOrder];
            double[] tangential = points.get(p).tangential()[tangentialOrder];
            for (int j = 0; j < SplineRows.REACH; j++) {
                values[p * SplineRows.REACH + j] =
                        j < normal.length ? ofNormal * normal[j] : ofTangential * tangential[j - normal.length];
            }
        }
        return new SplineRows(space, cells, values);
    }

    /** Orthonormal columns of coefficients that span the fields with no slip at the wall and one block's conditions at the top. */
    public static Matrix admissible(SplineSpace space, Wavenumber k, int block) {
        SplineMode top =
                new SplineMode(space, k, List.of(space.point(space.geometry().top(), SplineSpace.DEGREE)));
        double[][] conditions = new double[3 * (SplineSpace.DEGREE + 1)][SplineRows.REACH];
        for (int n = 0; n < conditions.length; n++) {
            if (space.geometry().vanishesAtTop(block, k, n % 3, n / 3)) {
                double[] row = top.derivative(n / 3).get(n % 3).values();
                conditions[n] = Vectors.scaled(row, 1 / Math.max(Vectors.peak(row), Double.MIN_NORMAL));
            }
        }
        Matrix rows = Matrix.real(conditions.length, SplineRows.REACH, (i, j) -> conditions[i][j]);
        Matrix gram = rows.adjointTimes(rows);
        Matrix free = gram.hermitianEigen().where(value -> value < NEGLIGIBLE).vectors();
        int[] last = Vectors.ints(SplineRows.REACH, j -> SplineRows.index(space, space.cells() - 1, j));
        int[] inner = IntStream.concat(
                        IntStream.range(2, last[0]), IntStream.range(space.family() + 1, last[SplineRows.NORMAL_REACH]))
                .toArray();

        Matrix columns = new Matrix(space.size(), inner.length + free.columns());
        for (int j = 0; j < inner.length; j++) {
            columns.set(inner[j], j, 1, 0);
        }
        for (int j = 0; j < free.columns(); j++) {
            for (int i = 0; i < last.length; i++) {
                columns.set(last[i], inner.length + j, free.re(i, j), free.im(i, j));
            }
        }
        return columns;
    }
}
