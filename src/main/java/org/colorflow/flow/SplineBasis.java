package org.colorflow.flow;

import java.util.List;
import java.util.function.Function;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.Vectors;

/** Some fields of a {@link SplineSpace}, in one block: a column of coefficients for each state. */
public record SplineBasis(SplineSpace space, Wavenumber k, int block, Matrix coefficients) implements Basis {
    /** An axis is sampled from this far off, since stored coefficients have single precision. */
    private static final double LEAST_BREADTH = 3e-4;

    /** All of a block's fields. */
    public static SplineBasis whole(SplineSpace space, Wavenumber k, int block) {
        return whole(space, k, block, mass(space, new SplineMode(space, k)));
    }

    /** The same, given the {@link #mass} of that mode. */
    public static SplineBasis whole(SplineSpace space, Wavenumber k, int block, Matrix mass) {
        Matrix admissible = SplineMode.admissible(space, k, block);
        Matrix gram = admissible.adjointTimes(mass.times(admissible));
        Cholesky factor =
                gram.cholesky().orElseThrow(() -> new NumericalFailure("the splines of " + k + " are not independent"));
        return new SplineBasis(space, k, block, admissible.timesAdjoint(factor.inverseFactor()));
    }

    /** The energy, as a form in the coefficients. */
    public static Matrix mass(SplineSpace space, SplineMode mode) {
        Matrix mass = new Matrix(space.size(), space.size());
        mode.velocity().forEach(rows -> rows.addForm(mass, 0, space.rule().weights(), rows));
        return mass;
    }

    /** The fields that orthonormal columns of states give. */
    public SplineBasis restrictedTo(Matrix states) {
        return new SplineBasis(space, k, block, coefficients.times(states));
    }

    /** A form in the coefficients, as one in the states. */
    public Matrix project(Matrix form) {
        return coefficients.adjointTimes(form.times(coefficients));
    }

    @Override
    public int size() {
        return coefficients.columns();
    }

    @Override
    public Matrix velocity(double[] y) {
        return stacked(y, SplineMode::velocity, 0, false);
    }

    @Override
    public Matrix slope(double[] y) {
        return stacked(y, SplineMode::slope, 0, true);
    }

    @Override
    public List<Matrix> gradient(Samples at) {
        Matrix spanwise = stacked(at.rule().points(), SplineMode::spanwise, 1, false);
        return List.of(at.velocity().scale(0, k.kx()), at.slope(), spanwise);
    }

    @Override
    public Matrix stiffness(Samples at) {
        double[] weights = Basis.thrice(at.rule().weights());
        List<Matrix> products = Lists.map(gradient(at), rows -> rows.adjointTimes(rows.scaleRows(weights)));
        return products.stream().reduce(Matrix::plus).orElseThrow();
    }

    /** {@code turns} counts the derivatives along x or z, each of which makes the real imaginary and the imaginary real. */
    private Matrix stacked(double[] y, Function<SplineMode, List<SplineRows>> quantity, int turns, boolean slope) {
        Geometry geometry = space.geometry();
        SplineMode mode = new SplineMode(
                space, k, space.points(Vectors.map(y, at -> space.offAxis(geometry.fold(at), LEAST_BREADTH))));
        List<SplineRows> rows = quantity.apply(mode);
        Matrix stacked = new Matrix(3 * y.length, size());
        for (int c = 0; c < 3; c++) {
            int component = c;
            double gain = c == 2 ? space.stencil().gain(k.kz()) : 1;
            double[] signs = Vectors.map(
                    y,
                    at -> gain * geometry.mirrorSign(block, component, at) * (slope && geometry.side(at) < 0 ? -1 : 1));
            rows.get(c).evaluate(coefficients, signs, (c + turns) % 2 == 0, stacked, c * y.length);
        }
        return stacked;
    }

    @Override
    public Quadrature rule() {
        return space.rule();
    }

    @Override
    public Expansion expansion() {
        int normal = space.normal().count();
        int tangential = space.tangential().count();
        double alongX = k.kx() / k.squared();
        double alongZ = k.kz() / k.squared();
        HeightFunctions functions = space.functions();
        Matrix v = coefficients.selectRows(Vectors.range(0, normal));
        Matrix slope = Matrix.real(tangential, normal, (i, j) -> functions.slope(block, i, j))
                .times(v);
        Matrix vorticity = coefficients.selectRows(Vectors.range(normal, normal + tangential));
        Matrix u = slope.scale(alongX).plus(-alongZ, vorticity).scale(0, 1);
        Matrix w = slope.scale(alongZ).plus(alongX, vorticity).scale(0, 1);
        return new Expansion(functions, List.of(u, v, w));
    }
}
