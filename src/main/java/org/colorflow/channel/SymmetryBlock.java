package org.colorflow.channel;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * The Orr-Sommerfeld and Squire equations of one mode (Zare, Jovanović and Georgiou 2017, §2.2), for the half of its
 * states with one symmetry about the centre: v even and η odd, or the reverse.
 *
 * <p>The paper collocates; this is a Galerkin method on the same polynomials, with a state that is orthonormal in
 * energy. It has no spurious energy growth, and gives the velocity at any height. The weak form needs U alone, never
 * its derivatives, so a rounded table does no harm.
 */
public final class SymmetryBlock {
    private static final int EXTRA_POINTS = 160;

    private final Channel channel;
    private final Wavenumber k;
    private final int resolution;
    private final int parity;
    private final Matrix toCoefficients;

    private SymmetryBlock(Channel channel, Wavenumber k, int resolution, int parity) {
        this.channel = channel;
        this.k = k;
        this.resolution = resolution;
        this.parity = parity;
        Quadrature rule = Quadrature.gauss(resolution + 4);
        Matrix velocity = basisVelocity(rule.points(), 0);
        Matrix mass = velocity.adjointTimes(velocity.scaleRows(thrice(rule.weights())))
                .realPart();
        toCoefficients = mass.cholesky().orElseThrow().inverseFactor().adjoint();
    }

    /** Both blocks of a mode, each with {@code resolution} states. */
    public static List<SymmetryBlock> of(Channel channel, Wavenumber k, int resolution) {
        return List.of(new SymmetryBlock(channel, k, resolution, 0), new SymmetryBlock(channel, k, resolution, 1));
    }

    public Wavenumber k() {
        return k;
    }

    /** How many of the leading states describe v; the rest describe η. */
    public int normalStates() {
        return (resolution + 1 - parity) / 2;
    }

    /** Which function of its {@link WallBasis} a coefficient multiplies. */
    public int basisIndex(int state) {
        return state < normalStates() ? 2 * state + parity : 2 * (state - normalStates()) + 1 - parity;
    }

    /** The real, upper triangular map from the state to the coefficients of the basis functions. */
    public Matrix toCoefficients() {
        return toCoefficients;
    }

    /** The rows that give u, then v, then w at the points. */
    public Matrix velocity(double[] y) {
        return velocity(y, 0);
    }

    /** The same for a derivative in y. */
    public Matrix velocity(double[] y, int derivative) {
        return basisVelocity(y, derivative).times(toCoefficients);
    }

    private Matrix basisVelocity(double[] y, int derivative) {
        Matrix rows = new Matrix(3 * y.length, resolution);
        double alongX = k.kx() / k.squared();
        double alongZ = k.kz() / k.squared();
        for (int i = 0; i < y.length; i++) {
            double[][] p = WallBasis.legendre(resolution + 3, y[i], derivative + 1);
            for (int state = 0; state < resolution; state++) {
                int j = basisIndex(state);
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

    /** A, the linearized Navier-Stokes operator. */
    public Matrix generator() {
        Quadrature rule = Quadrature.gauss(resolution + EXTRA_POINTS);
        double[] y = rule.points();
        double[] flux = Vectors.of(y.length, i -> rule.weights()[i] * channel.velocityAt(y[i]));
        Matrix velocity = velocity(y, 0);
        Matrix slope = velocity(y, 1);
        Matrix advection =
                velocity.adjointTimes(velocity.scaleRows(thrice(flux))).scale(0, -k.kx());
        Matrix diffusion =
                slope.adjointTimes(slope.scaleRows(thrice(rule.weights()))).plusIdentity(k.squared());
        // Lift-up, -∫ U' u* v, integrated by parts.
        Matrix liftUp = component(slope, 0)
                .adjointTimes(component(velocity, 1).scaleRows(flux))
                .plus(component(velocity, 0).adjointTimes(component(slope, 1).scaleRows(flux)));
        return advection.plus(liftUp).plus(-1 / channel.reTau(), diffusion);
    }

    /** The matrix of ∫ Σ price |velocity component|² dy, or of the same for a derivative in y. */
    public Matrix gram(int derivative, double[] prices) {
        Quadrature rule = Quadrature.gauss(resolution + 4);
        int points = rule.points().length;
        Matrix rows = velocity(rule.points(), derivative);
        return rows.adjointTimes(
                rows.scaleRows(Vectors.of(3 * points, i -> prices[i / points] * rule.weights()[i % points])));
    }

    /** The weak form of -div(2 ν strain), where ν is an even share of Cess's eddy viscosity. Subtract it from A. */
    public Matrix eddyDamping(DoubleUnaryOperator share) {
        Quadrature rule = Quadrature.gauss(resolution + EXTRA_POINTS);
        double[] y = rule.points();
        double[] weights =
                Vectors.of(y.length, i -> rule.weights()[i] * share.applyAsDouble(y[i]) * channel.eddyViscosity(y[i]));
        Matrix velocity = velocity(y, 0);
        List<Matrix> gradient = List.of(velocity.scale(0, k.kx()), velocity(y, 1), velocity.scale(0, k.kz()));
        Matrix sum = new Matrix(resolution, resolution);
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                Matrix strain = component(gradient.get(i), j).plus(component(gradient.get(j), i));
                sum = sum.plus(i == j ? 0.5 : 1, strain.adjointTimes(strain.scaleRows(weights)));
            }
        }
        return sum;
    }

    /** The rows of u (0), v (1) or w (2) in a stack of all three. */
    public static Matrix component(Matrix stacked, int index) {
        int points = stacked.rows() / 3;
        return stacked.selectRows(Vectors.range(index * points, (index + 1) * points));
    }

    /** Repeats values at points for each of the three components. */
    public static double[] thrice(double[] values) {
        return Vectors.of(3 * values.length, i -> values[i % values.length]);
    }
}
