package org.colorflow.analysis;

import java.util.List;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Estimate;
import org.colorflow.ensemble.Planner;
import org.colorflow.linalg.Vectors;

/** The energy over time: every member's, and the model's exact transient. */
public record EnergyTrace(double[] time, List<double[]> members, double[] model) {
    static EnergyTrace of(Planner.Planned planned, Averages averages, double steady) {
        EnsemblePlan plan = planned.plan();
        long[] samples = plan.schedule().traceSamples();
        double[] times = Vectors.of(samples.length, row -> plan.time(samples[row]));
        double[] exact = plan.stationaryStart()
                ? Vectors.of(samples.length, row -> steady)
                : planned.exact().energyFromRest(samples);
        return new EnergyTrace(times, averages.energyTraces(), exact);
    }

    public Estimate mean() {
        return Estimate.of(members, (member, row) -> 1);
    }
}
