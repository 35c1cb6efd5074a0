package org.colorflow.analysis;

import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.ExactStatistics;
import org.colorflow.ensemble.Planner;
import org.colorflow.ensemble.Schedule;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * The most by which a reduced model departs from the whole one.
 *
 * @param moments as a share of a profile's peak
 * @param autocovariances as a share of a probe's variance
 */
public record ReductionLoss(double moments, double autocovariances) {
    static ReductionLoss of(EnsembleModel whole, Planner.Planned planned, Workers workers) {
        EnsemblePlan plan = planned.plan();
        Schedule schedule = plan.schedule();
        Matrix exact =
                new ExactStatistics(whole, plan.time(1), workers).autocovariance(schedule.lagStride(), schedule.lags());
        Matrix error = exact.minus(planned.exact().autocovariance(schedule.lagStride(), schedule.lags()));
        double[] lost = Vectors.minus(whole.steadyMoments(workers), plan.model().steadyMoments(workers));
        double[] byLag = Vectors.of(exact.rows() * exact.columns(), n -> {
            int probe = n / exact.columns();
            return exact.re(probe, 0) > 0 ? error.abs(probe, n % exact.columns()) / exact.re(probe, 0) : 0;
        });
        return new ReductionLoss(whole.measurements().worstShare(lost), Vectors.peak(byLag));
    }
}
