package org.colorflow.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.colorflow.Lists;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Estimate;
import org.colorflow.ensemble.Measurements;
import org.colorflow.ensemble.Planner;
import org.colorflow.ensemble.Schedule;
import org.colorflow.ensemble.UnitState;
import org.colorflow.ensemble.Verdict;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.jspecify.annotations.Nullable;

/**
 * A finished ensemble, held against its model and the data.
 *
 * @param profiles one for each group of moments but the energy
 * @param settled whether the start from rest has faded from the averages
 * @param durationNeeded present if the run is too short
 * @param reductionLoss present if a reduced model was stepped */
public record Verification(
        EnsemblePlan plan,
        Verdict verdict,
        Comparison energy,
        List<Comparison> profiles,
        EnergyTrace trace,
        Autocorrelations autocorrelations,
        @Nullable FlowRunDetails details,
        boolean settled,
        OptionalDouble durationNeeded,
        Optional<ReductionLoss> reductionLoss) {
    /** What the start from rest may take from the averages, as a share of the peak. */
    private static final double START_BIAS_LIMIT = 2e-3;

    /** Advice on length aims at error bars well inside the verdict's limit. */
    private static final double ADVISED_ERROR = Verdict.ERROR_BAR_LIMIT / 4;

    public static Verification of(
            CompletedModel whole, Planner.Planned planned, List<UnitState> units, Workers workers) {
        EnsemblePlan plan = planned.plan();
        // The data are held against the model that was stepped, so a reduction's loss is part of the misfit.
        CompletedModel completed = whole.with(plan.model());
        Schedule schedule = plan.schedule();
        Averages averages = new Averages(plan, units, schedule.batchLength() >= planned.settling());
        List<Comparison> profiles = new ArrayList<>(compare(completed, planned, averages.moments(), workers));
        Comparison energy = profiles.remove(profiles.size() - 1);
        Autocorrelations autocorrelations = Autocorrelations.of(planned, averages, completed.isRealField());
        FlowRunDetails details = completed instanceof CompletedFlow flow
                ? FlowRunDetails.of(flow, averages, planned.step().moments(), autocorrelations.lag(), workers)
                : null;
        boolean settled = plan.stationaryStart() || planned.exact().startBias(schedule) <= START_BIAS_LIMIT;
        Verdict verdict = Verdict.of(energy, profiles, details == null ? List.of() : details.comparisons(), settled);
        EnergyTrace trace = EnergyTrace.of(planned, averages, energy.model()[0]);
        OptionalDouble needed = settled && verdict.errorBar() <= Verdict.ERROR_BAR_LIMIT
                ? OptionalDouble.empty()
                : OptionalDouble.of(durationNeeded(planned, settled));
        Optional<ReductionLoss> loss = plan.model().equals(whole.ensemble())
                ? Optional.empty()
                : Optional.of(ReductionLoss.of(whole.ensemble(), planned, workers));
        return new Verification(
                plan, verdict, energy, profiles, trace, autocorrelations, details, settled, needed, loss);
    }

    private static List<Comparison> compare(
            CompletedModel completed, Planner.Planned planned, Estimate simulated, Workers workers) {
        EnsembleModel model = completed.ensemble();
        Measurements measurements = model.measurements();
        double[] scheme = model.sum(planned.step().moments(), part -> true);
        double[] exact = model.steadyMoments(workers);
        double[] data = completed.knownMoments();
        return Lists.map(measurements.groups(), group -> {
            int from = group.from();
            boolean variance = from == measurements.energyIndex()
                    || measurements.first()[from] == measurements.second()[from];
            Estimate own = simulated.slice(from, group.to());
            String name = group.name();
            double scale = group.scale();
            return new Comparison(
                    name, own, group.slice(scheme), group.slice(exact), group.slice(data), scale, variance);
        });
    }

    private static double durationNeeded(Planner.Planned planned, boolean settled) {
        Schedule schedule = planned.plan().schedule();
        long spinUp =
                planned.plan().stationaryStart() ? schedule.spinUp() : Math.max(schedule.spinUp(), planned.settling());
        double averaged = Planner.averagedSamplesFor(ADVISED_ERROR, planned.exact(), schedule, planned.settling());
        double samples = Math.max(spinUp + averaged, settled ? 1.5 * schedule.samples() : 2.0 * spinUp);
        BigDecimal exact = new BigDecimal(samples * planned.plan().time(1));
        return exact.round(new MathContext(2, RoundingMode.UP)).doubleValue();
    }
}
