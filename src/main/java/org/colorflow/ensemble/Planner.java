package org.colorflow.ensemble;

import org.colorflow.Blame;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.linalg.Workers;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** Settles an ensemble's step, spin-up and length from a request and a model. */
public record Planner(EnsembleRequest settings, Workers workers, Monitor monitor, Blame blame) {
    private static final int MAX_LAGS = 200;
    /** Trace values kept over all members and blocks, which thins the traces of a whole spectrum. */
    private static final double TRACE_BUDGET = 4e6;
    /** How sure a run with a target error is to end with error bars inside it. */
    private static final double TARGET_CONFIDENCE = 0.998;

    /** A plan with its grounds; {@code settling} is the samples that the model takes to forget its past. */
    public record Planned(EnsemblePlan plan, StepAnalysis.Result step, ExactStatistics exact, long settling) {}

    /** The model may be a sample of one with {@code blocks} parts. */
    public Planned plan(EnsembleModel model, int blocks) {
        Double dt = settings.dt();
        double asked = settings.sampleInterval();
        Stepping given = Stepping.of(settings.integrator(), dt == null ? asked : dt, asked, settings.leap());
        boolean automatic = dt == null && settings.integrator() == Scheme.EULER_MARUYAMA;
        Survey survey = new Survey(model, given.sampleInterval(), automatic, workers);
        StepAnalysis analysis = new StepAnalysis(model, survey, workers);
        StepAnalysis.Result step =
                automatic ? analysis.automatic(settings.sampleInterval(), settings.leap()) : checked(given, analysis);
        double interval = step.stepping().sampleInterval();
        ExactStatistics exact = new ExactStatistics(model, interval, workers);
        long settling = survey.settlingSamples();
        boolean stationary = settings.stationaryStart();
        long samples = Math.max(1, Math.round(settings.duration() / interval));
        long spinUp = settings.spinUp() != null
                ? Math.min(samples - 1, Math.round(settings.spinUp() / interval))
                : stationary ? 0 : Math.min(settling, samples / 2);
        if (settings.targetError() != null) {
            samples = samplesForTarget(
                    settings.targetError(), exact, schedule(interval, samples, spinUp, blocks), settling);
        }
        blame.require(
                (double) samples * step.stepping().ticksPerSample() <= 1e15,
                "ensemble.leap",
                "the run would take over 1e15 steps; leap, or shorten it");
        Schedule schedule = schedule(interval, samples, spinUp, blocks);
        EnsemblePlan plan = new EnsemblePlan(model, step.stepping(), schedule, stationary, settings.seed());
        return new Planned(plan, step, exact, settling);
    }

    private StepAnalysis.Result checked(Stepping stepping, StepAnalysis analysis) {
        StepAnalysis.Result result = blame.blaming("ensemble.dt", () -> analysis.require(stepping));
        if (result.bias() > StepAnalysis.BIAS_TARGET) {
            monitor.warning("dt = " + Text.number(stepping.dt())
                    + " is stable but biased: it shifts the steady statistics by up to "
                    + Text.percent(result.bias()) + " of their peak. dt: auto keeps that under "
                    + Text.percent(StepAnalysis.BIAS_TARGET));
        }
        if (Math.abs(stepping.sampleInterval() / settings.sampleInterval() - 1) > 1e-9) {
            monitor.note("sampling every " + Text.number(stepping.sampleInterval(), 6) + ", a whole number of steps");
        }
        return result;
    }

    /** The schedule as far as it can be known without the model, for estimating memory. */
    public Schedule roughSchedule(int blocks) {
        long samples = Math.max(1, Math.round(settings.duration() / settings.sampleInterval()));
        return schedule(settings.sampleInterval(), samples, 0, blocks);
    }

    private Schedule schedule(double interval, long samples, long spinUp, int blocks) {
        double maxLag = settings.maxLagAtInterval().applyAsDouble(interval);
        long lagSamples = Math.round(maxLag / interval);
        long stride = Math.max(1, (lagSamples + MAX_LAGS - 1) / MAX_LAGS);
        int traceRows = (int) Math.max(128, Math.min(2048, TRACE_BUDGET / settings.members() / blocks));
        return new Schedule(settings.members(), samples, spinUp, stride, (int) (lagSamples / stride) + 1, traceRows);
    }

    /**
     * The length comes from the model's exact variance, not from the path so far. Stopping when the observed error
     * bars happen to be small would make them too small, and the verdict would raise false alarms.
     */
    private long samplesForTarget(double target, ExactStatistics exact, Schedule cap, long settling) {
        int freedom = cap.usesBatches() ? 15 : cap.members() - 1;
        double margin = new ChiSquaredDistribution(freedom).inverseCumulativeProbability(TARGET_CONFIDENCE) / freedom;
        double averaged = averagedSamplesFor(target / Math.sqrt(margin), exact, cap, settling);
        double needed = cap.spinUp() + Math.max(averaged, (double) cap.lags() * cap.lagStride());
        if (needed > cap.samples()) {
            monitor.warning(
                    "ensemble.target_error may not be reached within the cap, ensemble.duration; to be sure of it, allow "
                            + Text.number(needed / cap.samples() * settings.duration(), 2));
        }
        return (long) Math.min(needed, (double) cap.samples());
    }

    /** How long each member must be averaged for standard errors of this share of each peak. */
    public static double averagedSamplesFor(double error, ExactStatistics exact, Schedule schedule, long settling) {
        double samples = Math.ceil(exact.relativeVariance() / (schedule.members() * error * error));
        return Math.max(samples, (double) (schedule.usesBatches() ? schedule.samplesForBatchesOf(settling) : settling));
    }
}
