package org.colorflow.model;

import java.util.Arrays;
import org.colorflow.Digest;
import org.colorflow.completion.Completion;
import org.colorflow.linalg.Vectors;

/** A completion's figures without its matrices, and how it was come by. */
public record Certificate(
        String name,
        int states,
        double objective,
        double bound,
        double gap,
        double misfit,
        double[] spectrum,
        boolean reused,
        String digest) {
    /** An eigenvalue of Z counts as significant above this share of the largest. */
    public static final double SIGNIFICANT = 1e-2;

    public static Certificate of(String name, Completion completion, boolean reused) {
        double[] spectrum = completion.forcingSpectrum();
        Digest digest = new Digest();
        completion
                .covariances()
                .forEach(covariance -> digest.add(Vectors.map(covariance.lower().data(), value -> (float) value)));
        double gap = completion.gap();
        double bound = completion.bound();
        double objective = completion.objective();
        return new Certificate(
                name, spectrum.length, objective, bound, gap, completion.misfit(), spectrum, reused, digest.hex());
    }

    /** How many significant eigenvalues of Z have the given sign. */
    public int significant(int sign) {
        double floor = SIGNIFICANT * Vectors.peak(spectrum);
        return (int)
                Arrays.stream(spectrum).filter(value -> sign * value > floor).count();
    }
}
