package org.colorflow.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Operators;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipeTest {
    /** Of laminar flow at Re = 3000 and kx = 1, from a collocation solver in primitive variables. */
    @ParameterizedTest
    @CsvSource({"0, -0.05197311, -0.94836022", "1, -0.04127564, -0.91146557", "2, -0.06028569, -0.88829766"})
    void theLeastDampedEigenvaluesAreKnown(int m, double re, double im) {
        MeanFlow laminar = new MeanFlow(Pipe.GEOMETRY, 3000, y -> y * (2 - y), new double[0]);
        Complex value = new Operators(
                        laminar,
                        SplineBasis.whole(
                                new SplineSpace(Pipe.GEOMETRY, Vectors.spaced(0, 1, 91)), new Wavenumber(1, m), 0))
                .generator()
                .eigenvalues()
                .get(0);
        assertEquals(0, value.subtract(new Complex(re, im)).norm(), 2e-8);
    }

    /** The slowest swirl, and the slowest streak with m = 1, are both J₁(3.8317 r). */
    @Test
    void aStreakDecaysAtTheRateOfBesselsZero() {
        Matrix generator = new Operators(
                        MeanFlow.cess(Pipe.GEOMETRY, 186),
                        SplineBasis.whole(SplineSpace.of(Pipe.GEOMETRY, 186), new Wavenumber(0, 1), 0))
                .generator();
        assertEquals(
                -Math.pow(3.8317059702, 2) / 186, generator.eigenvalues().get(0).getReal(), 1e-7);
    }

    @Test
    void everyRuleWeighsByTheRadius() {
        Geometry pipe = Pipe.GEOMETRY;
        Stream.of(
                        pipe.gauss(4),
                        pipe.quadrature(pipe.profileHeights(200)),
                        pipe.cells(Spacing.CLUSTERED, 200),
                        SplineSpace.of(pipe, 500).rule())
                .forEach(rule -> assertEquals(
                        0.5, rule.integrate(Vectors.map(rule.points(), y -> y * (2 - y))) / pipe.area(), 1e-4));
    }
}
