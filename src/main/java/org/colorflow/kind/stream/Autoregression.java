package org.colorflow.kind.stream;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Vectors;

/**
 * A sequence with a given spectrum: each value is {@code gain} times white noise, plus the {@code weights} times the values before it.
 *
 * @param rate at which its slowest part fades, for each step
 */
record Autoregression(double[] weights, double gain, double rate) {
    /** Of the part that Levinson's recursion fits. */
    private static final int ORDER = 10;

    private static final int MOST_POLES = 3;
    private static final int LONGEST = ORDER + MOST_POLES;

    /** The poles' rates that are tried, each so many times the last. */
    private static final int RATES = 3;

    private static final double RATE_STEP = 1.8;

    /** Of the flattened spectrum's peak. It keeps the recursion well posed where the spectrum is cut off. */
    private static final double FLOOR = 1e-4;

    /** From 0 to π radians a step, closest at the low end, where the spectrum turns at {@code rate}. */
    static Quadrature frequencies(double rate) {
        DoubleStream edges =
                DoubleStream.iterate(0, edge -> edge < Math.PI, edge -> edge + Math.min(0.03, 0.1 * (edge + rate)));
        return Quadrature.ofCells(
                DoubleStream.concat(edges, DoubleStream.of(Math.PI)).toArray());
    }

    /** With the variance of a spectrum that is given at the rule's frequencies, and that turns near {@code rate}. It is the best of a few ways to flatten it. */
    static Autoregression fit(Quadrature rule, double[] spectrum, double rate) {
        double variance = rule.integrate(spectrum);
        Autoregression best = new Autoregression(new double[LONGEST], 0, rate);
        double least = Double.POSITIVE_INFINITY;
        for (int way = 0; way < 2 * RATES && variance > 0; way++) {
            Autoregression shape =
                    flattened(rule, spectrum, rate * Math.pow(RATE_STEP, Math.floorDiv(way, 2)), MOST_POLES - way % 2);
            double[] own = Vectors.map(rule.points(), shape::density);
            double factor = variance / rule.integrate(own);
            double miss = rule.integrate(Vectors.of(own.length, n -> Math.abs(factor * own[n] - spectrum[n])));
            if (miss < least) {
                least = miss;
                best = shape.times(factor);
            }
        }
        return best;
    }

    /** The spectrum spans too many decades to be fitted as it is, so some {@code poles} at a rate are taken out first. The gain is left at 1. */
    private static Autoregression flattened(Quadrature rule, double[] spectrum, double rate, int poles) {
        double pole = StrictMath.exp(-rate);
        double[] at = rule.points();
        double[] flat =
                Vectors.of(at.length, n -> spectrum[n] * Math.pow(1 + pole * pole - 2 * pole * Math.cos(at[n]), poles));
        double floor = Math.max(Double.MIN_NORMAL, FLOOR * Vectors.peak(flat));
        double[] covariances = Vectors.of(
                ORDER + 1,
                lag -> rule.integrate(Vectors.of(at.length, n -> (flat[n] / floor + 1) * Math.cos(lag * at[n]))));
        double[] polynomial = new double[LONGEST + 1];
        polynomial[0] = 1;
        double left = covariances[0];
        for (int order = 1; order <= ORDER; order++) {
            double[] before = polynomial;
            int last = order;
            double reflection = -Vectors.sum(Vectors.of(order, n -> before[n] * covariances[last - n])) / left;
            polynomial = Vectors.of(LONGEST + 1, n -> n > last ? 0 : before[n] + reflection * before[last - n]);
            left *= 1 - reflection * reflection;
        }
        for (int each = 0; each < poles; each++) {
            for (int n = LONGEST; n > 0; n--) {
                polynomial[n] -= pole * polynomial[n - 1];
            }
        }
        return new Autoregression(Vectors.scaled(Arrays.copyOfRange(polynomial, 1, LONGEST + 1), -1), 1, rate);
    }

    /** The variance for each radian a step, of positive and negative frequencies together. */
    double density(double frequency) {
        double cos = Math.cos(frequency);
        double sin = Math.sin(frequency);
        double real = 0;
        double imaginary = 0;
        for (int n = weights.length - 1; n >= 0; n--) {
            double sum = real + weights[n];
            real = sum * cos - imaginary * sin;
            imaginary = sum * sin + imaginary * cos;
        }
        return gain * gain / (Math.PI * ((1 - real) * (1 - real) + imaginary * imaginary));
    }

    /** With its variance multiplied. */
    Autoregression times(double factor) {
        return new Autoregression(weights, gain * Math.sqrt(factor), rate);
    }
}
