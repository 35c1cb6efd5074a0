package org.colorflow.statistics;

import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/** Refuses stresses that no velocity field can have. */
public final class Realizability {
    /** Rounding, and the interpolation in published data, as shares of the value and of the peak. */
    private static final double RELATIVE = 0.02;

    private static final double OF_PEAK = 1e-3;

    private Realizability() {}

    public interface Complaint {
        BadInputException about(Stress stress, int point, String causeAndRemedy);
    }

    public static void check(StressProfiles data, Complaint complaint) {
        for (Stress stress : data.real().keySet()) {
            double[] first = data.of(Stress.variance(stress.first()));
            double[] second = data.of(Stress.variance(stress.second()));
            double[] re = data.of(stress);
            double[] im = data.imaginary().getOrDefault(stress, new double[re.length]);
            double peak = Math.sqrt(Vectors.peak(first) * Vectors.peak(second));
            for (int i = 0; i < re.length; i++) {
                if (stress.isVariance() && re[i] < -1e-9 * peak) {
                    String cause = "the variance " + stress.label()
                            + " is negative; correct it, or check the order of the columns against the header";
                    throw complaint.about(stress, i, cause);
                }
                double size = Math.sqrt(re[i] * re[i] + im[i] * im[i]);
                double bound = Math.sqrt(Math.abs(first[i] * second[i]));
                if (size > (1 + RELATIVE) * bound + OF_PEAK * peak) {
                    String cause = "|" + stress.label() + "| = " + Text.number(size) + " exceeds " + Text.number(bound)
                            + ", the root of the product of its variances; correct it, or check for rms values named as variances";
                    throw complaint.about(stress, i, cause);
                }
            }
        }
    }
}
