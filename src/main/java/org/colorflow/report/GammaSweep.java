package org.colorflow.report;

import java.util.ArrayList;
import java.util.List;
import org.colorflow.Text;
import org.colorflow.io.Csv;

/**
 * Completions of one problem at several values of γ (the paper's figure 26).
 *
 * @param errors the two-point error of each; NaN without a reference
 */
public record GammaSweep(double[] gamma, List<Certificate> certificates, double[] errors) {
    private double[] counts(int sign) {
        return certificates.stream()
                .mapToDouble(certificate -> certificate.significant(sign))
                .toArray();
    }

    public Csv table() {
        return new Csv(gamma.length)
                .numbers("gamma", gamma)
                .numbers("two_point_error", errors)
                .numbers("z_positive", counts(1))
                .numbers("z_negative", counts(-1))
                .numbers("objective", g -> certificates.get(g).objective())
                .numbers("gap", g -> certificates.get(g).gap())
                .numbers("misfit", g -> certificates.get(g).misfit());
    }

    public Section section() {
        List<Figure> figures = new ArrayList<>();
        if (!Double.isNaN(errors[0])) {
            figures.add(new Figure("Two-point error", "γ", "relative error")
                    .logX()
                    .curve("error", Figure.Style.SOLID, 1, gamma, errors)
                    .curve("error", Figure.Style.POINTS, 1, gamma, errors));
        }
        figures.add(new Figure("Eigenvalues of Z over 1% of its largest", "γ", "count")
                .logX()
                .logY()
                .curve("positive", Figure.Style.POINTS, 1, gamma, counts(1))
                .curve("negative", Figure.Style.POINTS, 2, gamma, counts(-1)));
        figures.add(Certificates.signedSpectrum(
                "Z at γ = " + Text.number(gamma[gamma.length - 1]),
                certificates.get(gamma.length - 1).spectrum()));
        return Section.of(
                "The weight γ", "A larger γ buys a forcing of lower rank (the paper's figures 11 and 26).", figures);
    }
}
