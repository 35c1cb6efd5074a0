package org.colorflow.flow;

import java.util.List;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * The half of a channel mode's states with one symmetry about the centre: v even and η odd, or the reverse.
 *
 * <p>Zare, Jovanović and Georgiou (2017, §2.2) collocate on the same polynomials. A Galerkin method has no spurious
 * energy growth, and gives the velocity at any height.
 */
final class LegendreBasis implements PolynomialBasis {
    private static final int EXTRA_POINTS = 160;

    private final Wavenumber k;
    private final int resolution;
    private final int parity;
    private final Matrix toCoefficients;

    LegendreBasis(Wavenumber k, int resolution, int parity) {
        this.k = k;
        this.resolution = resolution;
        this.parity = parity;
        Quadrature rule = exactRule();
        Matrix velocity = polynomialVelocity(rule.points(), 0);
        Matrix mass = velocity.adjointTimes(velocity.scaleRows(Basis.thrice(rule.weights())))
                .realPart();
        toCoefficients = mass.cholesky().orElseThrow().inverseFactor().adjoint();
    }

    @Override
    public Wavenumber k() {
        return k;
    }

    @Override
    public int size() {
        return resolution;
    }

    @Override
    public int normalStates() {
        return (resolution + 1 - parity) / 2;
    }

    @Override
    public int degree(int state) {
        return state < normalStates() ? 2 * state + parity : 2 * (state - normalStates()) + 1 - parity;
    }

    @Override
    public Matrix velocity(double[] y) {
        return derivative(y, 0);
    }

    @Override
    public Matrix slope(double[] y) {
        return derivative(y, 1);
    }

    Matrix derivative(double[] y, int order) {
        return polynomialVelocity(y, order).times(toCoefficients);
    }

    @Override
    public Quadrature rule() {
        return Channel.GEOMETRY.gauss(resolution + EXTRA_POINTS);
    }

    @Override
    public Quadrature exactRule() {
        return Channel.GEOMETRY.gauss(resolution + 4);
    }

    @Override
    public Matrix toCoefficients() {
        return toCoefficients;
    }

    /** For v, a block's clamped polynomials; for u and w, their slopes and the Dirichlet polynomials, by degree. */
    record Functions(int resolution) implements HeightFunctions {
        @Override
        public Geometry geometry() {
            return Channel.GEOMETRY;
        }

        @Override
        public double[] definition() {
            return new double[] {resolution};
        }

        @Override
        public int blocks() {
            return 2;
        }

        @Override
        public int count(int component) {
            return component == 1 ? (resolution + 1) / 2 : resolution;
        }

        @Override
        public double[] at(int block, int component, double y) {
            double[] clamped = WallBasis.CLAMPED.at(y, resolution + 1, component == 1 ? 0 : 1);
            double[] vorticity = WallBasis.DIRICHLET.at(y, resolution, 0);
            return Vectors.of(
                    count(component),
                    j -> component == 1 ? clamped[2 * j + block] : j % 2 == block ? clamped[j] : vorticity[j]);
        }

        @Override
        public double slope(int block, int row, int column) {
            return row == 2 * column + block ? 1 : 0;
        }
    }

    @Override
    public Expansion expansion() {
        double alongX = k.kx() / k.squared();
        double alongZ = k.kz() / k.squared();
        int[] rows = Vectors.ints(resolution, j -> j / 2 + (j % 2 == parity ? 0 : normalStates()));
        Matrix byDegree = toCoefficients.selectRows(rows).scale(0, 1);
        List<Matrix> maps = List.of(
                byDegree.scaleRows(Vectors.of(resolution, j -> j % 2 == parity ? alongX : -alongZ)),
                toCoefficients.selectRows(Vectors.range(0, normalStates())),
                byDegree.scaleRows(Vectors.of(resolution, j -> j % 2 == parity ? alongZ : alongX)));
        return new Expansion(new Functions(resolution), maps);
    }

    private Matrix polynomialVelocity(double[] y, int derivative) {
        Matrix rows = new Matrix(3 * y.length, resolution);
        double alongX = k.kx() / k.squared();
        double alongZ = k.kz() / k.squared();
        for (int i = 0; i < y.length; i++) {
            double[][] p = WallBasis.legendre(resolution + 3, y[i], derivative + 1);
            for (int state = 0; state < resolution; state++) {
                int j = degree(state);
                boolean normal = state < normalStates();
                double tangential = normal
                        ? WallBasis.CLAMPED.combine(p[derivative + 1], j)
                        : WallBasis.DIRICHLET.combine(p[derivative], j);
                rows.set(i, state, 0, (normal ? alongX : -alongZ) * tangential);
                rows.set(y.length + i, state, normal ? WallBasis.CLAMPED.combine(p[derivative], j) : 0, 0);
                rows.set(2 * y.length + i, state, 0, (normal ? alongZ : alongX) * tangential);
            }
        }
        return rows;
    }
}
