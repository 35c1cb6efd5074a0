package org.colorflow.ensemble;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** What a step will do to the statistics, known before the run from the scheme's discrete Lyapunov equation. */
public record StepAnalysis(EnsembleModel model, Survey survey, Workers workers) {
    /** The bias that an automatic step stays under, as a share of each peak. */
    public static final double BIAS_TARGET = 0.005;

    private static final double BIAS_MARGIN = 0.9;
    private static final double STABILITY_MARGIN = 0.8;

    /** A step with the steady moments that it gives each part, and their bias as a share of the peak. */
    public record Result(Stepping stepping, List<double[]> moments, double bias) {}

    /** Nearly the longest Euler-Maruyama step that divides the interval and meets {@link #BIAS_TARGET}. */
    public Result automatic(double sampleInterval, boolean leap) {
        double dt =
                Math.min(BIAS_MARGIN * BIAS_TARGET / survey.biasSlope(), STABILITY_MARGIN * survey.largestStableStep());
        for (double steps = Math.ceil(sampleInterval / dt);
                steps > 0 && steps < 1e13;
                steps = Math.ceil(1.25 * steps)) {
            Optional<Result> result =
                    evaluate(new Stepping(Scheme.EULER_MARUYAMA, sampleInterval / steps, (long) steps, leap));
            if (result.isPresent() && result.get().bias() < BIAS_TARGET) {
                return result.get();
            }
        }
        throw new CouldNotFinishException(
                "no Euler-Maruyama step is accurate for this model; set ensemble.integrator to exact");
    }

    /** Refuses an unstable step. */
    public Result require(Stepping stepping) {
        return evaluate(stepping)
                .orElseThrow(() -> new BadInputException("Euler-Maruyama is unstable at dt = "
                        + Text.number(stepping.dt()) + "; the largest stable step is "
                        + Text.number(0.9995
                                * Collections.min(model.map(workers, part -> Survey.largestStableStep(part.system()))))
                        + " and an accurate one is smaller still, so use dt: auto"));
    }

    private Optional<Result> evaluate(Stepping stepping) {
        List<double[]> moments = Lists.present(model.map(
                workers,
                part -> stepping.steadyCovariance(part.system())
                        .map(covariance -> model.measurements().expected(part.system(), covariance))));
        if (moments.size() < model.parts().size()) {
            return Optional.empty();
        }
        double[] error = Vectors.minus(model.sum(moments, part -> true), model.steadyMoments(workers));
        return Optional.of(new Result(stepping, moments, model.measurements().worstShare(error)));
    }
}
