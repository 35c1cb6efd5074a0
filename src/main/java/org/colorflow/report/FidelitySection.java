package org.colorflow.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Text;
import org.colorflow.analysis.Fidelity;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.Stress;

/** A model's two-point and time correlations beside those of a DNS that its completion never saw. */
final class FidelitySection {
    private static final double[] HEIGHTS_PLUS = {15, 60};

    private FidelitySection() {}

    public static String line(Fidelity fidelity) {
        return "Against the reference mode: two-point error " + Text.number(fidelity.twoPointError(), 3)
                + (Double.isNaN(fidelity.timeError())
                        ? "; it has no correlations in time."
                        : ", time-correlation error " + Text.number(fidelity.timeError(), 3) + ".");
    }

    public static Section of(MeanFlow mean, Fidelity fidelity) {
        ModeReference dns = fidelity.reference();
        List<Figure> figures = new ArrayList<>();
        for (Stress stress : Stress.reported()) {
            double peak = peak(dns.covariance(), stress);
            figures.add(covariance(mean.geometry(), "DNS", stress, dns.y(), dns.covariance(), peak));
            figures.add(covariance(mean.geometry(), "model", stress, dns.y(), fidelity.covariance(), peak));
        }
        int half = dns.profileY().length;
        double[] lag = Arrays.copyOf(dns.lag(), fidelity.autocovariance().columns());
        for (int c = 0; c < 3 && lag.length > 1; c++) {
            for (double yPlus : HEIGHTS_PLUS) {
                int point = Vectors.indexOfNearest(dns.profileY(), mean.heightOf(yPlus));
                int row = c * half + point;
                String title = "uvw".charAt(c) + " in time at y⁺ = " + Text.number(mean.yPlus(dns.y()[point]), 3);
                double[] measured =
                        Vectors.of(lag.length, k -> dns.autocovariance().re(row, k));
                double[] modelled =
                        Vectors.of(lag.length, k -> fidelity.autocovariance().re(row, k));
                Figure figure = new Figure(title, "lag τ", "real part");
                figures.add(figure.line("DNS", 0, lag, measured).dashed("model", 2, lag, modelled));
            }
        }
        int row = Vectors.indexOfNearest(dns.y(), mean.heightOf(HEIGHTS_PLUS[0]));
        double[] measured = Vectors.of(
                dns.y().length, i -> entry(dns.covariance(), Stress.WW).at(row, i));
        double[] modelled = Vectors.of(
                dns.y().length, i -> entry(fidelity.covariance(), Stress.WW).at(row, i));
        Figure figure = new Figure("ww between y⁺ = 15 and other heights", "y", "real part").wide();
        figures.add(figure.line("DNS", 0, dns.y(), measured).dashed("model", 2, dns.y(), modelled));
        String paragraph = line(fidelity)
                + " Only the diagonals of these covariances entered the completion (the paper's figures 9 and 10).";
        return Section.of("What the model was not told", paragraph, figures);
    }

    public static double peak(Matrix covariance, Stress stress) {
        int points = covariance.rows() / 3;
        return Vectors.peak(
                Vectors.of(points * points, k -> entry(covariance, stress).at(k / points, k % points)));
    }

    private static Matrix.Entry entry(Matrix covariance, Stress stress) {
        int points = covariance.rows() / 3;
        return (i, j) -> covariance.re(stress.first() * points + i, stress.second() * points + j);
    }

    /** The real part of one block of a velocity covariance, over one wall's side. */
    static Figure covariance(
            Geometry geometry, String source, Stress stress, double[] y, Matrix covariance, double peak) {
        Figure figure = new Figure(stress.label() + " between heights, " + source, "y", "y′");
        figure.rangeX(geometry.wall(), geometry.top()).rangeY(geometry.wall(), geometry.top());
        return figure.map(y, y, List.of(entry(covariance, stress)), -peak, peak);
    }
}
