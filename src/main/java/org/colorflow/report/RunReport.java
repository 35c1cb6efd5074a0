package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.analysis.Fidelity;
import org.colorflow.analysis.FlowRunDetails;
import org.colorflow.analysis.Verification;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Schedule;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Stepping;
import org.colorflow.ensemble.Verdict;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.report.page.Section;
import org.jspecify.annotations.Nullable;

/** The results of a verified, or failed, ensemble. */
public record RunReport(
        CompletedModel completed,
        Verification run,
        @Nullable Fidelity fidelity) {
    /** Returns the lines for the terminal. {@code spinUpChosen} tells whether the user set it. */
    public List<String> write(Path out, JobFacts job, boolean spinUpChosen) {
        Results results = new Results();
        Layout layout = Layout.of(completed);
        EnergySection energy = new EnergySection(run.trace());
        AutocorrelationSection correlations = new AutocorrelationSection(layout, run.autocorrelations());
        results.add("stresses.csv", layout.stressTable(run.profiles()));
        results.add("energy.csv", energy.table());
        results.add("autocorrelation.csv", correlations.table());
        results.addModel(completed);
        results.sections.add(
                energy.section(run.plan().time(run.plan().schedule().spinUp())));
        String paragraph = "Averages over time and realizations, with 95% intervals (the paper's figure 13).";
        results.sections.add(Section.of("Stresses", paragraph, layout.stressFigures(run.profiles())));
        if (completed instanceof CompletedFlow flow && run.details() != null) {
            addDetails(flow, run.details(), correlations, results);
        } else {
            results.sections.add(correlations.section(List.of()));
        }
        VerdictSection.summarize(run.verdict(), results.summary);
        summarize(layout, results);
        run.reductionLoss().ifPresent(loss -> {
            ObjectNode node = results.summary.withObject("/verdict").putObject("reduction");
            node.put("size", loss.moments()).put("autocovariance", loss.autocovariances());
            results.remarks.add("The reduction to ensemble.states moves the steady statistics by up to "
                    + Text.percent(loss.moments())
                    + " of a peak, which counts in the misfit"
                    + (run.verdict().misfit().passed() ? "" : ", so raise that key")
                    + ". It moves the autocovariances by up to " + Text.percent(loss.autocovariances())
                    + " of a variance.");
        });
        run.durationNeeded().ifPresent(duration -> advise(duration, spinUpChosen, results));
        FlowRemarks.add(completed, fidelity, results);
        Section verdict = VerdictSection.of(run.verdict(), run.energy(), layout.energy(), results.remarks);
        return results.write(out, job, verdict, completed.certificates());
    }

    private void addDetails(
            CompletedFlow flow, FlowRunDetails details, AutocorrelationSection correlations, Results results) {
        results.sections.add(correlations.section(Stream.ofNullable(details.autocovarianceOfU())
                .map(exact -> AutocorrelationSection.overHeightAndLag(
                        flow.mean(), flow.y(), run.autocorrelations().lag(), exact))
                .toList()));
        FlowRemarks.compareWithReference(flow.data(), details.simulated(), results);
        if (!details.spectra().isEmpty()) {
            SpectraSection spectra =
                    new SpectraSection(flow.mean(), flow.data().totals() == null ? "DNS" : "model", details.spectra());
            results.add("spectra.csv", spectra.table());
            results.sections.add(spectra.section());
        }
    }

    private void summarize(Layout layout, Results results) {
        EnsemblePlan plan = run.plan();
        Comparison energy = run.energy();
        Stepping stepping = plan.stepping();
        Schedule schedule = plan.schedule();
        results.summary.put("dt", stepping.dt());
        double[] mean = energy.simulated().mean();
        ObjectNode ofEnergy = results.summary.putObject("energy").put("simulated", mean[0]);
        ofEnergy.put("standard_error", energy.simulated().standardError()[0]);
        ofEnergy.put("model", energy.model()[0]).put("scheme", energy.scheme()[0]);
        ofEnergy.put("target", layout.energy());
        ObjectNode ensemble = results.summary.putObject("ensemble").put("members", schedule.members());
        ensemble.put("duration", plan.time(schedule.samples())).put("spin_up", plan.time(schedule.spinUp()));
        ensemble.put("sample_interval", stepping.sampleInterval()).put("steps_per_sample", stepping.stepsPerSample());
        ensemble.put("degrees_of_freedom", energy.simulated().degreesOfFreedom());
        String scheme = stepping.scheme() == Scheme.EXACT
                ? "exact steps of "
                : "Euler-Maruyama " + (stepping.leap() ? "leaping over" : "taking") + " steps of ";
        results.remarks.add(schedule.members() + (schedule.members() == 1 ? " realization" : " realizations")
                + " of length " + Text.number(plan.time(schedule.samples())) + ", by " + scheme
                + Text.number(stepping.dt(), 3) + ".");
    }

    private void advise(double duration, boolean spinUpChosen, Results results) {
        results.summary.withObject("/verdict").put("duration_needed", duration);
        results.remarks.add((run.settled()
                        ? "The run is too short: its 95% intervals exceed " + Text.percent(Verdict.ERROR_BAR_LIMIT)
                                + " of a peak."
                        : "The run is too short: the start from rest still shows in the averages."
                                + (spinUpChosen ? " Use ensemble.spin_up: auto." : ""))
                + " Set ensemble.duration to at least " + Text.number(duration) + "; --resume lengthens it.");
    }
}
