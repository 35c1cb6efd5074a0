package org.colorflow.synthesis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Samples;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class SmoothProcessTest {
    private static final StochasticSystem WAVE = Samples.ornsteinUhlenbeck(-2, -40, 2);

    private static double[][] path(double spread, double interval, int count, long seed) {
        SmoothPath path = new SmoothPath(
                SmoothProcess.of(WAVE, new Wavenumber(2.5, 0), interval),
                Matrix.identity(1),
                spread,
                interval,
                List.of(new Noise(seed)));
        path.advance(count);
        return IntStream.range(0, count)
                .mapToObj(t -> Arrays.copyOfRange(path.history(), 2 * t * path.stride(), 2 * t * path.stride() + 2))
                .toArray(double[][]::new);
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

    /** A frequency of deviation σ and memory T multiplies the correlation by exp(-σ²T² (τ/T - 1 + e^(-τ/T))). */
    @Test
    void aWanderingFrequencyShortensTheCorrelationAsTheoryHasIt() {
        double[][] steady = path(0, 0.02, 200_000, 2);
        double[][] wandering = path(6, 0.02, 200_000, 2);
        assertEquals(correlation(steady, 0).getReal(), correlation(wandering, 0).getReal(), 1e-9);
        assertEquals(
                Math.exp(-81 * (0.2 / 1.5 - 1 + Math.exp(-0.2 / 1.5))),
                correlation(wandering, 10).norm() / correlation(steady, 10).norm(),
                0.04);
    }
}
