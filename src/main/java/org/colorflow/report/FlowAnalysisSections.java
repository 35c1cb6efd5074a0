package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.analysis.Convection;
import org.colorflow.analysis.Correlations;
import org.colorflow.analysis.FeedbackSizes;
import org.colorflow.analysis.ImpliedMean;
import org.colorflow.analysis.WaveSpeeds;
import org.colorflow.flow.MeanFlow;
import org.colorflow.io.array.Npz;
import org.colorflow.io.array.NumericArray;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.CompletedFlow;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.statistics.Stress;

/** Tables and figures of the analyses that only a flow has. */
final class FlowAnalysisSections {
    private FlowAnalysisSections() {}

    static void add(CompletedFlow flow, Correlations correlations, Results results) {
        double[] lag = correlations.lag();
        results.add("autocorrelation.csv", AutocorrelationSection.exactTable(correlations));
        int row = Vectors.indexOfNearest(flow.y(), flow.mean().heightOf(15));
        Figure map = AutocorrelationSection.overHeightAndLag(flow.mean(), flow.y(), lag, correlations.autocovariance());
        String label = FlowLayout.label(flow.mean(), correlations.probes().get(row));
        double[] line =
                Vectors.of(lag.length, k -> correlations.autocovariance().re(row, k));
        Figure curve = new Figure(label, "lag τ", "real part").line("model", 2, lag, line);
        results.sections.add(Section.of("Autocovariance in time", "The paper's figure 21.", List.of(map, curve)));
        Matrix covariance = correlations.covariance();
        Map<String, NumericArray> arrays =
                new TreeMap<>(Map.of("y", NumericArray.of(flow.sectionY()), "covariance", NumericArray.of(covariance)));
        results.add("two_point.npz", Npz.content(arrays));
        if (flow.data().references().mode() == null) {
            List<Figure> figures = Lists.map(Stress.reported(), stress -> {
                double peak = FidelitySection.peak(covariance, stress);
                return FidelitySection.covariance(
                        flow.mean().geometry(), "model", stress, flow.sectionY(), covariance, peak);
            });
            String caption = "The paper's figure 9. Give flow.reference to see a DNS beside them.";
            results.sections.add(Section.of("Two-point covariances", caption, figures));
        }
    }

    static void add(FeedbackSizes sizes, Results results) {
        ObjectNode node = results.summary.putObject("feedback");
        node.put("v_from_v", sizes.vFromV()).put("v_from_eta", sizes.vFromEta());
        node.put("eta_from_v", sizes.etaFromV()).put("eta_from_eta", sizes.etaFromEta());
        results.sections.add(Section.table(
                "The feedback B C_f",
                "Frobenius norms of its parts (the paper's figure 23). The linearized equations have no path from η to v; the feedback opens one.",
                List.of(
                        List.of("", "from v", "from η"),
                        List.of("into v", Text.number(sizes.vFromV()), Text.number(sizes.vFromEta())),
                        List.of("into η", Text.number(sizes.etaFromV()), Text.number(sizes.etaFromEta())))));
    }

    static void add(MeanFlow mean, WaveSpeeds speeds, Results results) {
        int heights = speeds.y().length;
        Csv table = new Csv(speeds.speed().length * heights)
                .numbers("c", row -> speeds.speed()[row / heights])
                .numbers("y", row -> speeds.y()[row % heights]);
        speeds.energy().forEach(table::numbers);
        results.add("wave_speed.csv", table);
        double[] yPlus = Vectors.map(speeds.y(), mean::yPlus);
        List<Figure> figures = new ArrayList<>();
        speeds.energy().forEach((name, energy) -> {
            double[] rowPeaks = Vectors.of(
                    speeds.speed().length,
                    n -> Vectors.peak(Arrays.copyOfRange(energy, n * heights, (n + 1) * heights)));
            double top = Math.log10(Vectors.peak(rowPeaks));
            Matrix.Entry logarithm = (i, n) -> Math.log10(energy[n * heights + i] + Double.MIN_NORMAL);
            figures.add(FlowLayout.overHeight(mean, name.replace('_', ' ') + ", log₁₀", "c")
                    .map(yPlus, speeds.speed(), List.of(logarithm), top - 4, top));
            figures.add(FlowLayout.overHeight(mean, name.replace('_', ' ') + ", over its peak at each speed", "c")
                    .map(yPlus, speeds.speed(), (i, n) -> energy[n * heights + i] / rowPeaks[n])
                    .line("U", 6, yPlus, Vectors.map(speeds.y(), mean::velocityAt)));
        });
        String paragraph = "Energy gathers near the critical layer, where c = U (the paper's figure 17).";
        results.sections.add(Section.of("Energy over height and wave speed", paragraph, figures));
    }

    static void add(MeanFlow mean, Convection convection, Results results) {
        double[] y = convection.y();
        double[] speed = Vectors.map(y, mean::velocityAt);
        double[] yPlus = Vectors.map(y, mean::yPlus);
        results.summary.put("convection_difference", convection.difference());
        Csv table = new Csv(y.length).numbers("y", y).numbers("U", speed);
        table.numbers("c_model", convection.modelled()).numbers("c_window", convection.windowed());
        results.add("convection.csv", table);
        Figure figure = FlowLayout.overHeight(mean, "u's speed", "c").wide().line("mean velocity", 0, yPlus, speed);
        figure.points("from the model's frequency", 1, yPlus, convection.modelled());
        figure.dashed("mean under a Gaussian window", 2, yPlus, convection.windowed());
        String caption = "The paper's figure 22. Above y⁺ = 1 the two estimates are within "
                + Text.percent(convection.difference()) + ".";
        results.sections.add(Section.of("Convection velocity", caption, List.of(figure)));
    }

    static void add(MeanFlow mean, ImpliedMean implied, Results results) {
        double[] yPlus = Vectors.map(implied.y(), mean::yPlus);
        results.summary.put("implied_mean_difference", implied.difference());
        Csv table = new Csv(yPlus.length).numbers("y", implied.y()).numbers("U", implied.given());
        table.numbers("U_implied", implied.implied()).numbers("uv_model", implied.shearStress());
        results.add("implied_mean.csv", table);
        Figure figure = FlowLayout.overHeight(mean, "Mean velocity", "U").wide();
        figure.line("given", 0, yPlus, implied.given()).dashed("implied", 2, yPlus, implied.implied());
        String caption =
                "The momentum balance turns the modelled shear stress back into a mean profile (the paper's §6.2); it is within "
                        + Text.percent(implied.difference())
                        + " of the given one. The balance multiplies any missing stress by the Reynolds number.";
        results.sections.add(Section.of("The mean profile that the model implies", caption, List.of(figure)));
    }
}
