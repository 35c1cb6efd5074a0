package org.colorflow.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Operators;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Samples;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LegendreBasisTest {
    private static final Wavenumber PAPERS = new Wavenumber(2.5, 7);

    private static Complex leastDamped(MeanFlow channel, Wavenumber k, int resolution) {
        return Matrix.blockDiagonal(Channel.GEOMETRY.polynomials(k, resolution).stream()
                        .map(basis -> new Operators(channel, basis).generator())
                        .toList())
                .eigenvalues()
                .get(0);
    }

    @Test
    void findsOrszagsWaveSpeed() {
        Complex speed = leastDamped(
                        new MeanFlow(Channel.GEOMETRY, 1e4, y -> 1 - y * y, new double[0]), new Wavenumber(1, 0), 100)
                .multiplyPlusI();
        assertEquals(0.23752649, speed.getReal(), 1e-8);
        assertEquals(0.00373967, speed.getImaginary(), 1e-8);
    }

    /** The values come from an independent NumPy code that uses the Orr-Sommerfeld form. */
    @Test
    void matchesTheValuesForCesssProfile() {
        MeanFlow cess = MeanFlow.cess(Channel.GEOMETRY, 186);
        assertEquals(18.27094, cess.velocityAt(0), 1e-5);
        assertEquals(
                0,
                leastDamped(cess, PAPERS, 63)
                        .subtract(new Complex(-0.5088555, -45.463900))
                        .norm(),
                1e-6);
    }

    @Test
    void matchesTheAuthorsOwnMatrixOnTheirProfile() {
        Path file = Needs.shared("data/public/zare2017/profiles_derived.csv");
        double[] y = Outputs.column(file, "y");
        double[] velocity = Outputs.column(file, "U_from_A");
        MeanFlow theirs =
                MeanFlow.tabulated(Channel.GEOMETRY, 186, Vectors.of(64, i -> -y[i]), Arrays.copyOf(velocity, 64));
        assertEquals(
                0,
                leastDamped(theirs, PAPERS, 127)
                        .subtract(new Complex(-0.47747, -46.05969))
                        .norm(),
                1e-4);
    }

    @Test
    void aStreakDecaysAtTheViscousRate() {
        assertEquals(
                -(9 + Math.PI * Math.PI / 4) / 186,
                leastDamped(MeanFlow.cess(Channel.GEOMETRY, 186), new Wavenumber(0, 3), 32)
                        .getReal(),
                1e-8);
    }

    @ParameterizedTest
    @CsvSource({"2.5, 7", "0, 3", "4, 0", "-1, 2"})
    void everyStateIsASolenoidalNoSlipFieldOfUnitEnergy(double kx, double kz) {
        double[] y = {-1, -0.7, 0.2, 1};
        for (PolynomialBasis block : Channel.GEOMETRY.polynomials(new Wavenumber(kx, kz), 21)) {
            Matrix velocity = block.velocity(y);
            Matrix divergence = Basis.component(velocity, 0)
                    .scale(0, kx)
                    .plus(Basis.component(block.slope(y), 1))
                    .plus(Basis.component(velocity, 2).scale(0, kz));
            assertEquals(0, divergence.norm(), 1e-11);
            assertEquals(0, velocity.selectRows(0, 3, 4, 7, 8, 11).norm(), 1e-11);
            Quadrature rule = Quadrature.gauss(41);
            Matrix whole = block.velocity(rule.points());
            Matrices.assertClose(
                    Matrix.identity(21), whole.adjointTimes(whole.scaleRows(Basis.thrice(rule.weights()))), 1e-12);
        }
    }

    /** div(ν (∇u + ∇uᵀ)) = ν Δu + ν' (∂u/∂y + ∇v), tested against each basis field. */
    @Test
    void eddyDampingEqualsItsStrongForm() {
        Quadrature rule = Quadrature.gauss(500);
        double[] y = rule.points();
        DoubleUnaryOperator share = at -> 0.3 + at * at;
        DoubleUnaryOperator viscosity = at -> share.applyAsDouble(at) * Samples.CHANNEL.eddyViscosity(at);
        double[] slope =
                Vectors.map(y, at -> (viscosity.applyAsDouble(at + 1e-6) - viscosity.applyAsDouble(at - 1e-6)) / 2e-6);
        for (PolynomialBasis block : Channel.GEOMETRY.polynomials(PAPERS, 20)) {
            Matrix velocity = block.velocity(y);
            Matrix first = block.slope(y);
            Matrix v = Basis.component(velocity, 1);
            Matrix gradientOfV = Matrix.stack(List.of(v.scale(0, 2.5), Basis.component(first, 1), v.scale(0, 7)));
            Matrix force = ((LegendreBasis) block)
                    .derivative(y, 2)
                    .plus(-PAPERS.squared(), velocity)
                    .scaleRows(Basis.thrice(Vectors.map(y, viscosity)))
                    .plus(first.plus(gradientOfV).scaleRows(Basis.thrice(slope)));
            Matrices.assertClose(
                    velocity.adjointTimes(force.scaleRows(Basis.thrice(rule.weights())))
                            .scale(-1),
                    new Operators(Samples.CHANNEL, block).eddyDamping(share),
                    1e-6);
        }
    }
}
