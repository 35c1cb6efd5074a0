package org.colorflow.job;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import org.colorflow.Lists;
import org.colorflow.ensemble.Ensemble;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Schedule;
import org.colorflow.ensemble.UnitState;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModelSize;
import org.colorflow.model.Recipe;
import org.colorflow.setup.SolverSettings;

/**
 * Rough times, from rates measured on one machine (docs/performance.md) and scaled by this one's speed at matrix
 * products.
 */
final class CostModel {
    private static final double REFERENCE_FLOPS = 50e9;
    private static final double START_SECONDS = 1.7;
    private static final long TRIAL_NANOS = 700_000_000;

    private final Workers workers;
    private final double slowness;

    CostModel(Workers workers) {
        this.workers =
                new Workers(Math.min(workers.threads(), Workers.allCores().threads()));
        // Its product is small, so that the time is not that of touching new memory.
        Matrix sample = Matrix.real(64, 512, (i, j) -> 1.0 / (1 + i + j));
        long best = Long.MAX_VALUE;
        for (int trial = 0; trial < 20; trial++) {
            long start = System.nanoTime();
            sample.timesAdjoint(sample);
            best = Math.min(best, System.nanoTime() - start);
        }
        slowness = REFERENCE_FLOPS / (8.0 * sample.rows() * sample.rows() * sample.columns() / (best / 1e9));
    }

    double spread(double coreSeconds, int tasks) {
        return slowness * coreSeconds / Math.min(workers.threads(), tasks);
    }

    /** Starting, loading the models, and writing the report. */
    double overhead(ModelSize size, double productsPerBlock) {
        double each = 3e-3 + productsPerBlock * 8 * Math.pow(size.states(), 3) / 25e9;
        return START_SECONDS + spread(size.blocks() * each, size.blocks());
    }

    double completions(ModelSize size, int missing, SolverSettings settings) {
        if (settings instanceof SolverSettings.OfSpectrum) {
            return missing == 0 ? 0 : 1 + spread(4.5e-3 * priors(size, missing), missing);
        }
        double one = 0.25 * size.observations() / 576 + 1.5 * size.blocksEach() * Math.pow(size.states() / 127.0, 2.2);
        double hardness = settings instanceof SolverSettings.OfModes modes
                ? Math.max(1, modes.recipe().gamma() / 18)
                        * Math.sqrt(
                                Math.max(0.25, Recipe.USUAL_GAP / modes.recipe().gap()))
                : 3;
        return missing == 0 ? 0 : 1 + spread(missing * one * hardness, missing * size.blocksEach());
    }

    /** Times a moment of the ensemble itself, after the compiler has warmed up. */
    double stepping(EnsemblePlan rehearsed, int blocks) {
        Schedule real = rehearsed.schedule();
        long samples = (1L << 50) / rehearsed.stepping().ticksPerSample() + 1;
        Schedule schedule = new Schedule(
                Math.min(real.members(), 128), samples, 0, real.lagStride(), real.lags(), real.traceRows());
        EnsemblePlan endless = new EnsemblePlan(rehearsed.model(), rehearsed.stepping(), schedule, false, 1);
        List<UnitState> units = Lists.of(endless.units(), index -> new UnitState(endless, index));
        double rate = 0;
        for (int trial = 0; trial < 3; trial++) {
            long start = System.nanoTime();
            AtomicLong done = new AtomicLong();
            LongPredicate goesOn = more -> done.addAndGet(more) == 0 || System.nanoTime() - start < TRIAL_NANOS;
            Ensemble.advance(endless, units, workers, (ticks, memberTicks) -> goesOn.test(memberTicks));
            rate = Math.max(rate, done.get() / ((System.nanoTime() - start) / 1e9));
        }
        return (double) rehearsed.ticks() * real.members() * blocks / rate;
    }

    /** The priors of so many modes, with those of a survey of the whole spectrum, which is as dear as 400 more; in blocks of 75 coefficients. */
    static double priors(ModelSize size, int modes) {
        return (modes + 400) * size.blocksEach() * Math.pow(size.coefficients() / 75.0, 2.4);
    }
}
