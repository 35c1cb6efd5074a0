package org.colorflow.linalg;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.colorflow.testing.Matrices;
import org.junit.jupiter.api.Test;

/** Against complex products in double precision, at sizes on either side of every width of vector. */
class SingleKernelsTest {
    private static final int STRIDE = 96;
    private final Random random = new Random(6);

    private static SingleKernels kernels() {
        assumeTrue(Backend.singles().isPresent(), "needs the Vector API");
        return Backend.singles().orElseThrow();
    }

    private static float[] planes(Matrix two) {
        float[] planes = new float[4 * STRIDE];
        for (int n = 0; n < 2 * two.rows(); n++) {
            planes[n % 2 * 2 * STRIDE + n / 2] = (float) two.re(n / 2, n % 2);
            planes[(n % 2 * 2 + 1) * STRIDE + n / 2] = (float) two.im(n / 2, n % 2);
        }
        return planes;
    }

    private static Matrix vectors(float[] planes, int size) {
        return Matrix.of(size, 2, (i, j) -> planes[2 * j * STRIDE + i], (i, j) -> planes[(2 * j + 1) * STRIDE + i]);
    }

    @Test
    void aStepAndItsSmoothingAreComplexProducts() {
        for (int size = 1; size < 40; size++) {
            Matrix both = Matrix.beside(List.of(
                    Matrices.random(size, size, random),
                    Matrices.definite(size, random).cholesky().orElseThrow().lower()));
            Matrix input = Matrices.random(2 * size, 2, random);
            float[] output = new float[4 * STRIDE];
            Matrix before = Matrices.random(size, 2, random);
            float[] smoothed = planes(before);
            kernels()
                    .step(
                            SingleKernels.Columns.of(size, 2 * size, both::re),
                            SingleKernels.Columns.of(size, 2 * size, both::im),
                            planes(input),
                            output,
                            new SingleKernels.Smoothing(0.5f, -0.25f, 0.125f),
                            smoothed,
                            STRIDE);
            Matrices.assertClose(both.times(input), vectors(output, size), 1e-6);
            Matrices.assertClose(
                    before.scale(0.5, -0.25).plus(0.125, both.times(input)), vectors(smoothed, size), 1e-6);
        }
    }

    @Test
    void theMapOfASumAndADifferenceGivesTheirRealAndImaginaryParts() {
        for (int states = 1; states < 40; states++) {
            int size = states;
            int rows = 1 + random.nextInt(50);
            Matrix map = Matrices.random(rows, size, random);
            Matrix two = Matrices.random(size, 2, random);
            float[][] operands = new float[2][2 * size * SingleKernels.COUNT_MULTIPLE + SingleKernels.SPARE];
            kernels()
                    .sumsAndDifferences(
                            planes(two),
                            size,
                            STRIDE,
                            new double[] {0.5, 2, 3, -1, 0.25, 0.75},
                            operands[0],
                            operands[1],
                            0);
            for (int weighted = 0; weighted < 2; weighted++) {
                float[] sums = new float[SingleKernels.COUNT_MULTIPLE * STRIDE];
                Arrays.fill(sums, 1);
                kernels()
                        .addProducts(
                                SingleKernels.Columns.of(
                                        rows, 2 * size, (i, j) -> j < size ? map.re(i, j) : map.im(i, j - size)),
                                operands[weighted],
                                2 * size,
                                2,
                                sums,
                                STRIDE);
                Matrix first = map.times(two.selectColumns(0).scale(0.5, 2)).scale(weighted == 0 ? 1 : 3);
                Matrix second = map.times(two.selectColumns(1).scale(-1, 0.25)).scale(weighted == 0 ? 1 : -0.75);
                Matrices.assertClose(
                        Matrix.of(
                                rows,
                                1,
                                (i, j) -> 1 + first.re(i, 0) + second.re(i, 0),
                                (i, j) -> 1 + first.im(i, 0) - second.im(i, 0)),
                        vectors(sums, rows).selectColumns(0),
                        1e-5);
            }
        }
    }
}
