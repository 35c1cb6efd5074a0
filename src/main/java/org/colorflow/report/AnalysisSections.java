package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.analysis.Budget;
import org.colorflow.analysis.Correlations;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.io.array.Npz;
import org.colorflow.io.array.NumericArray;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;

/** Tables and figures of the analyses that flows and systems share. */
final class AnalysisSections {
    private AnalysisSections() {}

    static void add(ResponseCurves curves, Results results) {
        results.add("frequency_response.csv", table(curves));
        results.sections.add(responses(curves));
        ObjectNode peaks = results.summary.putObject("psd_peak");
        curves.density().keySet().forEach(name -> peaks.put(name, curves.peak(name)));
        Function<String, String> peak = name -> Text.number(curves.peak(name), 3) + " (" + name.replace('_', ' ') + ")";
        String listed = Text.join(", ", curves.density().keySet(), peak);
        results.remarks.add("The power spectral density peaks at omega = " + listed + ".");
    }

    private static Csv table(ResponseCurves curves) {
        Csv table = new Csv(curves.omega().length).numbers("omega", curves.omega());
        curves.density().forEach((name, values) -> table.numbers("psd_" + name, values));
        curves.gain().forEach((name, values) -> table.numbers("gain_" + name, values));
        return table.numbers("psd_forcing", curves.forcing());
    }

    private static Section responses(ResponseCurves curves) {
        double[] omega = curves.omega();
        Figure forcing = overFrequency("Spectrum of the coloured forcing", omega, Map.of("forcing", curves.forcing()))
                .wide()
                .rangeY(0.98 * Arrays.stream(curves.forcing()).min().orElse(0), 1.02 * Vectors.peak(curves.forcing()));
        String caption =
                "The paper's figure 16. The modified model is driven by its own inputs and is in the data's units; the others have unit white noise in every state,"
                        + " so compare shapes and not levels. White forcing would have a flat spectrum; its departure from that is the colour.";
        Figure density =
                overFrequency("Power spectral density", omega, curves.density()).logY();
        Figure gain = overFrequency("Worst-case gain", omega, curves.gain()).logY();
        return Section.of("Frequency response", caption, List.of(density, gain, forcing));
    }

    private static Figure overFrequency(String title, double[] omega, Map<String, double[]> curves) {
        Figure figure = new Figure(title, "ω", "").rangeX(omega[0], omega[omega.length - 1]);
        List<String> names = List.copyOf(curves.keySet());
        curves.forEach((name, values) -> figure.line(
                name.replace('_', ' '), name.equals(ResponseCurves.MODIFIED) ? 2 : names.indexOf(name), omega, values));
        return figure;
    }

    static void add(List<Budget> budgets, Results results) {
        List<String> sources =
                Lists.flatMap(budgets, budget -> Collections.nCopies(budget.eigenvalues().length, budget.source()));
        double[] eigenvalues = Vectors.joined(Lists.map(budgets, Budget::eigenvalues));
        Csv table = new Csv(sources.size()).labels("source", sources::get).numbers("eigenvalue", eigenvalues);
        results.add("budget_eigenvalues.csv", table);
        String title = "A X + X A* with X from the ";
        List<Figure> figures = Lists.map(
                budgets, budget -> CompletionSection.signedSpectrum(title + budget.source(), budget.eigenvalues()));
        String caption =
                "White noise can sustain a covariance X only if A X + X A* has no positive eigenvalue (the paper's §4.1).";
        results.sections.add(Section.of("Why white noise cannot suffice", caption, figures));
        for (Budget budget : budgets) {
            long positive = budget.significantPositive();
            results.summary.withObject("/positive_budget_eigenvalues").put(budget.source(), positive);
            results.remarks.add("With X from the " + budget.source() + ", A X + X A* has " + positive
                    + " significant positive eigenvalues"
                    + (positive > 0 ? ", so white noise cannot sustain it." : "."));
        }
    }

    /** The table has every output, and the figure those that are {@code drawn}. */
    static void addOfSystem(Correlations correlations, int[] drawn, Results results) {
        double[] lag = correlations.lag();
        Matrix covariance = correlations.covariance();
        double[] outputs = Vectors.of(covariance.rows(), row -> row);
        results.add("autocorrelation.csv", AutocorrelationSection.exactTable(correlations));
        results.add("two_point.npz", Npz.content(Map.of("covariance", NumericArray.of(covariance))));
        Figure inTime = new Figure("Autocovariance", "lag τ", "real part").rangeX(0, lag[lag.length - 1]);
        for (int row : drawn) {
            double[] real =
                    Vectors.of(lag.length, k -> correlations.autocovariance().re(row, k));
            inTime.line("output " + row, row, lag, real);
        }
        Figure map = new Figure("C X C*, real part", "output", "output");
        List<Figure> figures =
                outputs.length < 2 ? List.of(inTime) : List.of(map.map(outputs, outputs, covariance::re), inTime);
        results.sections.add(Section.of(
                "Correlations", "The completed covariance of the outputs, and how it decays in time.", figures));
    }
}
