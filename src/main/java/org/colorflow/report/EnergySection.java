package org.colorflow.report;

import java.util.List;
import java.util.function.UnaryOperator;
import org.colorflow.Text;
import org.colorflow.analysis.EnergyTrace;
import org.colorflow.ensemble.Estimate;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;

/** The energy over time: every member's, their mean, and the model's exact transient. */
record EnergySection(EnergyTrace trace) {
    private static final int MEMBERS_SHOWN = 20;
    private static final int POINTS_DRAWN = 700;

    Csv table() {
        double[] time = trace.time();
        List<double[]> members = trace.members();
        Estimate mean = trace.mean();
        Csv table = new Csv(time.length).numbers("t", time).numbers("mean", mean.mean());
        table.numbers("se", mean.standardError()).numbers("model", trace.model());
        for (int m = 0; m < Math.min(MEMBERS_SHOWN, members.size()); m++) {
            table.numbers("member_" + (m + 1), members.get(m));
        }
        return table;
    }

    Section section(double spinUp) {
        double[] time = trace.time();
        // The trace keeps every sample at first; the close-up ends where it thins out.
        int dense = Vectors.firstIndex(time.length, row -> row > 1 && time[row] - time[row - 1] > 1.5 * time[1])
                .orElse(time.length);
        int step = (time.length - 1) / POINTS_DRAWN + 1;
        String caption =
                "Each realization wanders, but their mean follows the model's exact curve (the paper's figure 12). Averages start at t = "
                        + Text.number(spinUp) + ".";
        Figure whole = figure("The whole run", Vectors.indices(time.length, row -> row % step == 0));
        return Section.of("Kinetic energy", caption, List.of(whole, figure("The start", Vectors.range(0, dense))));
    }

    private Figure figure(String title, int[] rows) {
        UnaryOperator<double[]> shown = values -> Vectors.of(rows.length, k -> values[rows[k]]);
        double[] t = shown.apply(trace.time());
        Figure figure = new Figure(title, "t", "energy").rangeX(0, t[t.length - 1]);
        trace.members().stream()
                .limit(MEMBERS_SHOWN)
                .forEach(member -> figure.curve("realizations", Figure.Style.FAINT, 0, t, shown.apply(member)));
        return figure.line("ensemble mean", 1, t, shown.apply(trace.mean().mean()))
                .dashed("model, exact", 2, t, shown.apply(trace.model()));
    }
}
