package org.colorflow.ensemble;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;

/** Means with their standard errors, from independent replicates. With one replicate the errors are NaN. */
public record Estimate(double[] mean, double[] standardError, int degreesOfFreedom) {
    /** The count of samples that went into one entry of one replicate's sums. */
    public interface Counts {
        double of(int replicate, int entry);
    }

    /** The ratio estimator, which is the usual mean and standard error when the counts are equal. */
    public static Estimate of(List<double[]> sums, Counts counts) {
        int entries = sums.get(0).length;
        double[] mean = new double[entries];
        double[] error = new double[entries];
        for (int k = 0; k < entries; k++) {
            double total = 0;
            double totalOfSquares = 0;
            for (int r = 0; r < sums.size(); r++) {
                mean[k] += sums.get(r)[k];
                total += counts.of(r, k);
                totalOfSquares += counts.of(r, k) * counts.of(r, k);
            }
            mean[k] /= total;
            double scatter = 0;
            for (int r = 0; r < sums.size(); r++) {
                double deviation = sums.get(r)[k] - mean[k] * counts.of(r, k);
                scatter += deviation * deviation;
            }
            error[k] =
                    total * total > totalOfSquares ? Math.sqrt(scatter / (total * total - totalOfSquares)) : Double.NaN;
        }
        return new Estimate(mean, error, sums.size() - 1);
    }

    /** The multiple of the standard error that the error exceeds with the given probability, by Student's t. */
    public double criticalValue(double probability) {
        return degreesOfFreedom < 1
                ? Double.NaN
                : -new TDistribution(degreesOfFreedom).inverseCumulativeProbability(probability / 2);
    }

    public Estimate slice(int from, int to) {
        return new Estimate(
                Arrays.copyOfRange(mean, from, to), Arrays.copyOfRange(standardError, from, to), degreesOfFreedom);
    }
}
