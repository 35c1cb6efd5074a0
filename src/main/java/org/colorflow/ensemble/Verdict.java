package org.colorflow.ensemble;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;

/**
 * Whether an ensemble reproduces the data, with its error split in three: simulated - scheme is sampling, scheme - model
 * is the time step, and model - data is the completion's misfit. Sizes are shares of each profile's peak.
 *
 * @param score the largest deviation in standard errors, as a share of what chance allows
 * @param errorBar the widest 95% interval, each way
 */
public record Verdict(Outcome outcome, Finding sampling, double score, double errorBar, Finding step, Finding misfit) {
    /** How often a correct run fails the sampling test, at most. */
    public static final double FALSE_ALARM_RATE = 1e-3;

    public static final double STEP_LIMIT = 0.01;
    public static final double MISFIT_LIMIT = 0.02;
    /** A run with wider error bars is too short to tell. */
    public static final double ERROR_BAR_LIMIT = 0.1;

    public enum Outcome {
        VERIFIED,
        FAILED,
        TOO_SHORT
    }

    /** The size of one kind of error, in the profile where it is worst. */
    public record Finding(double size, String where, boolean passed) {}

    /**
     * Half the false-alarm rate goes to the energy, the most sensitive single number; Bonferroni's rule spreads the
     * rest over all other points.
     *
     * @param totals the profiles whose error bars decide whether the run is long enough
     * @param details further profiles to test
     * @param settled false if the start or the batches make the averages untrustworthy
     */
    public static Verdict of(Comparison energy, List<Comparison> totals, List<Comparison> details, boolean settled) {
        List<Comparison> main =
                Stream.concat(Stream.of(energy), totals.stream()).toList();
        List<Comparison> all = Lists.concat(main, details);
        Stream<Comparison> others = all.stream().skip(1);
        int points = others.mapToInt(comparison -> comparison.scheme().length).sum();
        double score = Vectors.peak(Vectors.of(
                all.size(),
                c -> all.get(c).largestScore()
                        / all.get(c).simulated().criticalValue(FALSE_ALARM_RATE / 2 / (c == 0 ? 1 : points))));
        double errorBar = Vectors.peak(Vectors.of(main, Comparison::errorBar));
        boolean longEnough = settled && errorBar <= ERROR_BAR_LIMIT;
        Finding sampling = worst(main, Comparison::samplingError, size -> longEnough && score <= 1);
        Finding step = worst(main, Comparison::stepBias, size -> size <= STEP_LIMIT);
        Finding misfit = worst(all, Comparison::misfit, size -> size <= MISFIT_LIMIT);
        Outcome outcome = Outcome.FAILED;
        if (step.passed() && misfit.passed() && (sampling.passed() || !longEnough)) {
            outcome = longEnough ? Outcome.VERIFIED : Outcome.TOO_SHORT;
        }
        return new Verdict(outcome, sampling, score, errorBar, step, misfit);
    }

    private static Finding worst(
            List<Comparison> comparisons, ToDoubleFunction<Comparison> size, DoublePredicate passes) {
        Comparison worst = Collections.max(comparisons, Comparator.comparingDouble(size));
        return new Finding(size.applyAsDouble(worst), worst.name(), passes.test(size.applyAsDouble(worst)));
    }

    public boolean verified() {
        return outcome == Outcome.VERIFIED;
    }
}
