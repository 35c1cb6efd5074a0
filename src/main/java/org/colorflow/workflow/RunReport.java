package org.colorflow.workflow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.colorflow.Text;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Estimate;
import org.colorflow.ensemble.Measurements;
import org.colorflow.ensemble.Schedule;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Stepping;
import org.colorflow.ensemble.UnitState;
import org.colorflow.ensemble.Verdict;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.Autocorrelations;
import org.colorflow.report.EnergyTrace;
import org.colorflow.report.Layout;
import org.colorflow.report.Section;
import org.colorflow.report.VerdictSection;

/** Verifies a finished ensemble and writes its results. */
record RunReport(Job job, Subject subject, Subject.Completed completed, Planner.Planned planned) {
    /** What the start from rest may take from the averages, as a share of the peak. */
    private static final double START_BIAS_LIMIT = 2e-3;
    /** Advice on length aims at error bars well inside the verdict's limit. */
    private static final double ADVISED_ERROR = Verdict.ERROR_BAR_LIMIT / 4;

    Outcome write(List<UnitState> units) {
        Results results = new Results(job, subject);
        Verdict verdict = job.metrics().phase("analysis", () -> analyze(units, results));
        Section lead = results.sections.remove(0);
        return new Outcome(verdict.verified(), results.write(lead, completed.certificates()));
    }

    private Verdict analyze(List<UnitState> units, Results results) {
        EnsemblePlan plan = planned.plan();
        Schedule schedule = plan.schedule();
        Averages averages = new Averages(plan, units, schedule.batchLength() >= planned.settling());
        List<Comparison> profiles = new ArrayList<>(compare(averages.moments()));
        Comparison energy = profiles.remove(profiles.size() - 1);
        Layout layout = subject.layout();
        EnergyTrace trace = trace(averages, energy.model()[0]);
        Autocorrelations correlations = correlations(averages, layout);
        results.add("stresses.csv", layout.stressTable(profiles));
        results.add("energy.csv", trace.table());
        results.add("autocorrelation.csv", correlations.table());
        results.addModel(completed.export());
        results.sections.add(trace.section(time(schedule.spinUp())));
        results.sections.add(Section.of(
                "Stresses",
                "Averages over time and realizations, with 95% intervals (the paper's figure 13).",
                layout.stressFigures(profiles)));
        results.sections.add(correlations.section(completed.overview(correlations.lag())));

        boolean settled = plan.stationaryStart() || planned.exact().startBias(schedule) <= START_BIAS_LIMIT;
        Verdict verdict = Verdict.of(
                energy, profiles, completed.details(averages, planned.step().moments(), results), settled);
        VerdictSection.summarize(verdict, results.summary);
        summarize(energy, layout, results);
        if (!settled || !(verdict.errorBar() <= Verdict.ERROR_BAR_LIMIT)) {
            advise(settled, results);
        }
        completed.score(results);
        results.sections.add(0, VerdictSection.of(verdict, energy, layout.energy(), results.remarks));
        return verdict;
    }

    private double time(long samples) {
        return samples * planned.plan().stepping().sampleInterval();
    }

    private List<Comparison> compare(Estimate simulated) {
        EnsembleModel model = planned.plan().model();
        Measurements measurements = model.measurements();
        double[] scheme = model.sum(planned.step().moments(), part -> true);
        double[] exact = model.sum(job.workers(), model::steadyMoments);
        double[] data = subject.data();
        return measurements.groups().stream()
                .map(group -> Comparison.of(
                        group.name(),
                        simulated.slice(group.from(), group.to()),
                        group.slice(scheme),
                        group.slice(exact),
                        group.slice(data),
                        group.scale(),
                        group.from() == measurements.energyIndex()
                                || measurements.first()[group.from()]
                                        == measurements.second()[group.from()]))
                .toList();
    }

    private EnergyTrace trace(Averages averages, double steady) {
        long[] samples = planned.plan().schedule().traceSamples();
        double[] model = planned.plan().stationaryStart()
                ? Vectors.of(samples.length, row -> steady)
                : planned.exact().energyFromRest(samples);
        return new EnergyTrace(Vectors.of(samples.length, row -> time(samples[row])), averages.energyTraces(), model);
    }

    private Autocorrelations correlations(Averages averages, Layout layout) {
        Schedule schedule = planned.plan().schedule();
        Matrix model = planned.exact().autocovariance(schedule.lagStride(), schedule.lags());
        Estimate imaginary = averages.autocovariance(true);
        double[] none = new double[imaginary.mean().length];
        return new Autocorrelations(
                layout.probes(),
                Vectors.of(schedule.lags(), lag -> time(lag * schedule.lagStride())),
                averages.autocovariance(false),
                completed.isPhysical() ? new Estimate(none, none, imaginary.degreesOfFreedom()) : imaginary,
                completed.isPhysical() ? model.realPart() : model);
    }

    private void summarize(Comparison energy, Layout layout, Results results) {
        Stepping stepping = planned.plan().stepping();
        Schedule schedule = planned.plan().schedule();
        results.summary.put("dt", stepping.dt());
        results.summary
                .putObject("energy")
                .put("simulated", energy.simulated().mean()[0])
                .put("standard_error", energy.simulated().standardError()[0])
                .put("model", energy.model()[0])
                .put("scheme", energy.scheme()[0])
                .put("target", layout.energy());
        results.summary
                .putObject("ensemble")
                .put("members", schedule.members())
                .put("duration", time(schedule.samples()))
                .put("spin_up", time(schedule.spinUp()))
                .put("sample_interval", stepping.sampleInterval())
                .put("steps_per_sample", stepping.stepsPerSample())
                .put("degrees_of_freedom", energy.simulated().degreesOfFreedom());
        String scheme = stepping.scheme() == Scheme.EXACT
                ? "exact steps of "
                : "Euler-Maruyama " + (stepping.leap() ? "leaping over" : "taking") + " steps of ";
        results.remarks.add(schedule.members() + (schedule.members() == 1 ? " realization" : " realizations")
                + " of length " + Text.number(time(schedule.samples())) + ", by " + scheme
                + Text.number(stepping.dt(), 3) + ".");
    }

    private void advise(boolean settled, Results results) {
        Schedule schedule = planned.plan().schedule();
        long spinUp =
                planned.plan().stationaryStart() ? schedule.spinUp() : Math.max(schedule.spinUp(), planned.settling());
        double averaged = Planner.averagedSamplesFor(ADVISED_ERROR, planned.exact(), schedule, planned.settling());
        double samples = Math.max(spinUp + averaged, settled ? 1.5 * schedule.samples() : 2.0 * spinUp);
        double duration = new BigDecimal(samples * time(1))
                .round(new MathContext(2, RoundingMode.UP))
                .doubleValue();
        results.summary.withObjectProperty("verdict").put("duration_needed", duration);
        results.remarks.add((settled
                        ? "The run is too short: its 95% intervals exceed " + Text.percent(Verdict.ERROR_BAR_LIMIT)
                                + " of a peak."
                        : "The run is too short: the start from rest still shows in the averages."
                                + (job.scenario().ensemble().spinUp() == null ? "" : " Use ensemble.spin_up: auto."))
                + " Set ensemble.duration to at least " + Text.number(duration) + "; --resume lengthens it.");
    }
}
