package org.colorflow.channel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Samples;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymmetryBlockTest {
    private static final Wavenumber PAPERS = new Wavenumber(2.5, 7);

    private static Complex leastDamped(Channel channel, Wavenumber k, int resolution) {
        return Matrix.blockDiagonal(SymmetryBlock.of(channel, k, resolution).stream()
                        .map(SymmetryBlock::generator)
                        .toList())
                .eigenvalues()
                .get(0);
    }

    @Test
    void findsOrszagsWaveSpeed() {
        Complex speed = leastDamped(new Channel(1e4, y -> 1 - y * y, new double[0]), new Wavenumber(1, 0), 100)
                .multiplyPlusI();
        assertEquals(0.23752649, speed.getReal(), 1e-8);
        assertEquals(0.00373967, speed.getImaginary(), 1e-8);
    }

    /** The values come from an independent NumPy code that uses the Orr-Sommerfeld form. */
    @Test
    void matchesTheValuesForCesssProfile() {
        Channel cess = Channel.cess(186);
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
        Channel theirs = Channel.tabulated(186, Vectors.of(64, i -> -y[i]), Arrays.copyOf(velocity, 64));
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
                leastDamped(Channel.cess(186), new Wavenumber(0, 3), 32).getReal(),
                1e-8);
    }

    @ParameterizedTest
    @CsvSource({"2.5, 7", "0, 3", "4, 0", "-1, 2"})
    void everyStateIsASolenoidalNoSlipFieldOfUnitEnergy(double kx, double kz) {
        double[] y = {-1, -0.7, 0.2, 1};
        for (SymmetryBlock block : SymmetryBlock.of(Samples.CHANNEL, new Wavenumber(kx, kz), 21)) {
            Matrix velocity = block.velocity(y);
            Matrix divergence = SymmetryBlock.component(velocity, 0)
                    .scale(0, kx)
                    .plus(SymmetryBlock.component(block.velocity(y, 1), 1))
                    .plus(SymmetryBlock.component(velocity, 2).scale(0, kz));
            assertEquals(0, divergence.norm(), 1e-11);
            assertEquals(0, velocity.selectRows(0, 3, 4, 7, 8, 11).norm(), 1e-11);
            Quadrature rule = Quadrature.wholeGauss(41);
            Matrix whole = block.velocity(rule.points());
            Matrices.assertClose(
                    Matrix.identity(21),
                    whole.adjointTimes(whole.scaleRows(SymmetryBlock.thrice(rule.weights()))),
                    1e-12);
        }
    }

    /** div(ν (∇u + ∇uᵀ)) = ν Δu + ν' (∂u/∂y + ∇v), tested against each basis field. */
    @Test
    void eddyDampingEqualsItsStrongForm() {
        Quadrature rule = Quadrature.wholeGauss(500);
        double[] y = rule.points();
        DoubleUnaryOperator share = at -> 0.3 + at * at;
        DoubleUnaryOperator viscosity = at -> share.applyAsDouble(at) * Samples.CHANNEL.eddyViscosity(at);
        double[] slope =
                Vectors.map(y, at -> (viscosity.applyAsDouble(at + 1e-6) - viscosity.applyAsDouble(at - 1e-6)) / 2e-6);
        for (SymmetryBlock block : SymmetryBlock.of(Samples.CHANNEL, PAPERS, 20)) {
            Matrix velocity = block.velocity(y);
            Matrix first = block.velocity(y, 1);
            Matrix v = SymmetryBlock.component(velocity, 1);
            Matrix gradientOfV =
                    Matrix.stack(List.of(v.scale(0, 2.5), SymmetryBlock.component(first, 1), v.scale(0, 7)));
            Matrix force = block.velocity(y, 2)
                    .plus(-PAPERS.squared(), velocity)
                    .scaleRows(SymmetryBlock.thrice(Vectors.map(y, viscosity)))
                    .plus(first.plus(gradientOfV).scaleRows(SymmetryBlock.thrice(slope)));
            Matrices.assertClose(
                    velocity.adjointTimes(force.scaleRows(SymmetryBlock.thrice(rule.weights())))
                            .scale(-1),
                    block.eddyDamping(share),
                    1e-6);
        }
    }
}
