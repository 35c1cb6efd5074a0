package org.colorflow.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.colorflow.Text;
import org.colorflow.analysis.SweepPoint;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;

/** Completions of one problem at ascending values of γ (the paper's figure 26). */
record GammaSweepSection(List<SweepPoint> points) {
    private double[] column(ToDoubleFunction<SweepPoint> value) {
        return Vectors.of(points, value);
    }

    private double[] counts(int sign) {
        return column(point -> point.certificate().significant(sign));
    }

    Csv table() {
        return new Csv(points.size())
                .numbers("gamma", column(SweepPoint::gamma))
                .numbers("two_point_error", column(SweepPoint::twoPointError))
                .numbers("z_positive", counts(1))
                .numbers("z_negative", counts(-1))
                .numbers("objective", column(point -> point.certificate().objective()))
                .numbers("gap", column(point -> point.certificate().gap()))
                .numbers("misfit", column(point -> point.certificate().misfit()));
    }

    Section section() {
        double[] gamma = column(SweepPoint::gamma);
        double[] errors = column(SweepPoint::twoPointError);
        List<Figure> figures = new ArrayList<>();
        if (!Double.isNaN(errors[0])) {
            Figure error = new Figure("Two-point error", "γ", "relative error").logX();
            figures.add(error.line("error", 1, gamma, errors).points("error", 1, gamma, errors));
        }
        String title = "Eigenvalues of Z over 1% of its largest";
        Figure ranks = new Figure(title, "γ", "count").logX().logY();
        figures.add(ranks.points("positive", 1, gamma, counts(1)).points("negative", 2, gamma, counts(-1)));
        double[] eigenvalues = points.get(gamma.length - 1).certificate().spectrum();
        figures.add(CompletionSection.signedSpectrum("Z at γ = " + Text.number(gamma[gamma.length - 1]), eigenvalues));
        return Section.of(
                "The weight γ", "A larger γ buys a forcing of lower rank (the paper's figures 11 and 26).", figures);
    }
}
