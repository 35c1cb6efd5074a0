package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.colorflow.Text;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.io.Npz;
import org.colorflow.io.NumericArray;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.AnalysisSections;
import org.colorflow.report.Certificate;
import org.colorflow.report.Figure;
import org.colorflow.report.GammaSweep;
import org.colorflow.report.Section;
import org.colorflow.report.SystemLayout;
import org.colorflow.scenario.Scenario;
import org.hipparchus.complex.Complex;

/** The analyze command: what the model says without a simulation. */
final class AnalyzeJob {
    private static final int LAGS = 101;
    private static final int SLOW_MODES = 20;

    private final Job job;
    private final Scenario.AnalysisSettings settings;
    private final Subject subject;
    private final Results results;

    AnalyzeJob(Job job) {
        this.job = job;
        settings = job.scenario().analysis();
        subject = Subject.of(job);
        results = new Results(job, subject);
    }

    Outcome run() {
        Footprint.ofModel(subject.size(), job.workers()).require(job.out());
        Subject.Completed completed = subject.complete();
        job.metrics().timed("analysis", () -> {
            if (completed instanceof CompletedFlow flow) {
                analyze(flow);
            } else {
                analyze((SystemSubject) subject, completed.whole());
            }
        });
        return results.writeWithModel("Analyzed", completed);
    }

    private void analyze(CompletedFlow flow) {
        FlowAnalysis analysis = new FlowAnalysis(flow, results);
        double fastest = flow.subject().inputs().channel().velocityAt(0);
        double[] reach = flow.modes().stream()
                .mapToDouble(mode -> 2 * fastest * mode.k().kx())
                .sorted()
                .toArray();
        // Modes with kx = 0 stand still, and their spectra are narrow and even.
        double still = Arrays.stream(reach).anyMatch(value -> value == 0) ? 5 : 0;
        ResponseCurves curves =
                analysis.responses(frequencies(Math.min(-still, reach[0]), Math.max(still, reach[reach.length - 1])));
        add(curves);
        if (flow.isPhysical()) {
            analysis.addImpliedMean();
        } else {
            add(analysis.budgets());
            analysis.addCorrelations(lags(1));
            analysis.addPrincipalResponses(
                    Objects.requireNonNullElse(settings.responsesAt(), List.of(curves.peak(ResponseCurves.MODIFIED))));
        }
        analysis.addWaveSpeeds();
        sweep(analysis::withGamma);
    }

    private void analyze(SystemSubject own, StochasticSystem system) {
        double reach = 2
                * system.generator().eigenvalues().stream()
                        .limit(SLOW_MODES)
                        .mapToDouble(Complex::norm)
                        .max()
                        .orElseThrow();
        add(ResponseCurves.of(
                frequencies(system.real() ? 0 : -reach, reach),
                system,
                Map.of(ResponseCurves.LINEARIZED, system.generator()),
                system.output()::times));
        add(Map.of(
                "model",
                system.generator()
                        .times(system.covariance().matrix())
                        .hermitianPart()
                        .scale(2)
                        .hermitianEigenvalues()));
        double[] lag = lags(-4 / system.closedLoop().eigenvalues().get(0).getReal());
        Matrix autocovariance = system.autocovariance(lag[1], lag.length);
        double[] outputs = Vectors.of(system.output().rows(), row -> row);
        Matrix covariance = system.outputCovariance();
        results.add(
                "autocorrelation.csv",
                AnalysisSections.autocorrelationTable(
                        SystemLayout.probes(Vectors.range(0, outputs.length)), lag, autocovariance));
        results.add("two_point.npz", Npz.content(Map.of("covariance", NumericArray.of(covariance))));
        Figure inTime = new Figure("Autocovariance", "lag τ", "real part").rangeX(0, lag[lag.length - 1]);
        Arrays.stream(own.measurements().probes())
                .forEach(row -> inTime.curve(
                        "output " + row,
                        Figure.Style.SOLID,
                        row,
                        lag,
                        Vectors.of(lag.length, k -> autocovariance.re(row, k))));
        results.sections.add(Section.of(
                "Correlations",
                "The completed covariance of the outputs, and how it decays in time.",
                outputs.length < 2
                        ? List.of(inTime)
                        : List.of(
                                new Figure("C X C*, real part", "output", "output")
                                        .map(outputs, outputs, covariance::re),
                                inTime)));
        sweep(gamma -> Map.entry(own.withGamma(gamma).certificates().all().get(0), Double.NaN));
    }

    private double[] frequencies(double low, double high) {
        List<Double> range = Objects.requireNonNullElse(settings.omega(), List.of(low, high));
        return Vectors.spaced(range.get(0), range.get(1), settings.frequencies());
    }

    private double[] lags(double usual) {
        return Vectors.spaced(
                0,
                Objects.requireNonNullElse(
                        job.scenario().ensemble().autocorrelation().maxLag(), usual),
                LAGS);
    }

    private void add(ResponseCurves curves) {
        results.add("frequency_response.csv", AnalysisSections.table(curves));
        results.sections.add(AnalysisSections.responses(curves));
        ObjectNode peaks = results.summary.putObject("psd_peak");
        curves.density().keySet().forEach(name -> peaks.put(name, curves.peak(name)));
        results.remarks.add("The power spectral density peaks at omega = "
                + curves.density().keySet().stream()
                        .map(name -> Text.number(curves.peak(name), 3) + " (" + name.replace('_', ' ') + ")")
                        .collect(Collectors.joining(", "))
                + ".");
    }

    private void add(Map<String, double[]> budgets) {
        results.add("budget_eigenvalues.csv", AnalysisSections.budgetTable(budgets));
        results.sections.add(AnalysisSections.budgets(budgets));
        budgets.forEach((source, values) -> {
            long positive = Arrays.stream(values)
                    .filter(value -> value > Certificate.SIGNIFICANT * Vectors.peak(values))
                    .count();
            results.summary.withObjectProperty("positive_budget_eigenvalues").put(source, positive);
            results.remarks.add(
                    "With X from the " + source + ", A X + X A* has " + positive + " significant positive eigenvalues"
                            + (positive > 0 ? ", so white noise cannot sustain it." : "."));
        });
    }

    private void sweep(DoubleFunction<Map.Entry<Certificate, Double>> completeWith) {
        if (settings.gammas() == null) {
            return;
        }
        double[] gammas = settings.gammas().stream()
                .mapToDouble(gamma -> gamma)
                .sorted()
                .distinct()
                .toArray();
        List<Map.Entry<Certificate, Double>> points =
                Arrays.stream(gammas).mapToObj(completeWith).toList();
        GammaSweep sweep = new GammaSweep(
                gammas,
                points.stream().map(Map.Entry::getKey).toList(),
                points.stream().mapToDouble(Map.Entry::getValue).toArray());
        results.add("gamma_sweep.csv", sweep.table());
        results.sections.add(sweep.section());
    }
}
