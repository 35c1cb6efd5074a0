package org.colorflow.synthesis.path;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.colorflow.ensemble.Noise;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Matrices;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class SmoothProcessTest {
    /** One state that fades at the rate 2, turns at the frequency 40, and is smoothed by a pole of width 22. */
    private static SmoothProcess wave(double interval) {
        return SmoothProcess.of(Matrices.scalar(-2, -40), 40, 22, interval);
    }

    /** The mode travels at unit speed, so {@code spread} is that of its frequency. */
    private static double[][] path(double spread, double interval, int count, long seed) {
        SmoothProcess process = wave(interval);
        DoublePath path = new DoublePath(process, 1, noise -> new Wander(spread, 1, 1, interval, noise));
        path.restart(List.of(new Noise(seed)));
        double[][] samples = new double[count][];
        for (int t = 0; t < count; t++, path.step()) {
            samples[t] = process.toState()
                    .times(new Matrix(1, 1, Arrays.copyOf(path.states(), 2)))
                    .scale(path.wander(0).cos(), path.wander(0).sin())
                    .data();
        }
        return samples;
    }

    private static Complex correlation(double[][] path, int lag) {
        return IntStream.range(lag, path.length)
                .mapToObj(t ->
                        new Complex(path[t][0], path[t][1]).multiply(new Complex(path[t - lag][0], -path[t - lag][1])))
                .reduce(Complex.ZERO, Complex::add)
                .divide(path.length - lag);
    }

    /** Two real poles a and b give (b e^(-aτ) - a e^(-bτ)) / (b - a). Four standard errors: a false alarm for 1 seed in 5,000. */
    @Test
    void aWaveKeepsItsVarianceAndFrequencyAndBecomesSmooth() {
        double[][] path = path(0, 0.002, 500_000, 1);
        double variance = correlation(path, 0).getReal();
        assertEquals(1, variance, 0.09);
        double width = 12 + 0.25 * 40;
        for (int lag : new int[] {2, 30}) {
            double time = 0.002 * lag;
            double loss = 1 - (width * Math.exp(-2 * time) - 2 * Math.exp(-width * time)) / (width - 2);
            assertEquals(1, (1 - correlation(path, lag).norm() / variance) / loss, 0.12);
            assertEquals(-40 * time, correlation(path, lag).getArgument(), 0.02);
        }
    }

    /** The correlation is that of the poles 5 and 22. The step is short beside both. */
    @Test
    void aDampedWaveKeepsItsVariance() {
        SmoothProcess process = SmoothProcess.of(Matrices.scalar(-5, -40), 40, 22, 1e-4);
        assertEquals(Math.exp(-5e-4), process.transition().abs(0, 0), 1e-12);
        assertEquals(
                1,
                Math.pow(process.transition().abs(0, 0), 2)
                        + 2 * Math.pow(process.step().abs(0, 1), 2),
                1e-12);
        assertEquals(22.0 / (22 + 5), process.filtered().re(0, 0), 1e-3);
    }

    /** Each turn is several radians here, as at a long interval. */
    @Test
    void aWanderTurnsByItsWholeAngle() {
        Wander wander = new Wander(6, 20, 1, 0.05, new Noise(3));
        double angle = 0;
        for (int step = 0; step < 5; step++) {
            wander.step(0);
            angle -= 20 * 0.05 * wander.change();
        }
        assertTrue(Math.abs(angle) > 10);
        assertEquals(Math.cos(angle), wander.cos(), 1e-12);
        assertEquals(Math.sin(angle), wander.sin(), 1e-12);
    }

    /** 4,000 paths give a variance to 1.6%; four times that is a false alarm for 1 seed in 5,000. */
    @Test
    void itIsStationaryFromTheFirstSample() {
        List<double[][]> paths = LongStream.range(0, 4000)
                .mapToObj(seed -> path(5, 0.01, 12, seed))
                .toList();
        for (int time : new int[] {0, 3, 11}) {
            assertEquals(
                    1,
                    paths.stream()
                            .mapToDouble(path -> Vectors.dot(path[time], path[time]))
                            .average()
                            .orElseThrow(),
                    0.064);
        }
    }

    /** A frequency of covariance σ² (1 + τ) e^(-τ) multiplies the correlation by exp(-σ² (2τ - 3 + (3 + τ) e^(-τ))). */
    @Test
    void aWanderingFrequencyShortensTheCorrelationAsTheoryHasIt() {
        double[][] steady = path(0, 0.02, 200_000, 2);
        double[][] wandering = path(6, 0.02, 200_000, 2);
        assertEquals(correlation(steady, 0).getReal(), correlation(wandering, 0).getReal(), 1e-9);
        assertEquals(
                Math.exp(-36 * (0.4 - 3 + 3.2 * Math.exp(-0.2))),
                correlation(wandering, 10).norm() / correlation(steady, 10).norm(),
                0.04);
    }
}
