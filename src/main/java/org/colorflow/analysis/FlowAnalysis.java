package org.colorflow.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongConsumer;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.ModeModel;
import org.colorflow.model.Operators;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/**
 * What a flow's model says without a simulation. Responses and wave speeds sum the modes.
 *
 * @param impliedMean only of a physical field that does not grow
 * @param lead only of a list of modes, and likewise {@code convection}
 * @param waveSpeeds absent if no mode travels
 */
public record FlowAnalysis(
        ResponseCurves responses,
        @Nullable ImpliedMean impliedMean,
        @Nullable ModeAnalysis lead,
        @Nullable WaveSpeeds waveSpeeds,
        @Nullable Convection convection) {
    private static final int SPEEDS = 93;
    private static final int SPEEDS_FOR_SPECTRUM = 31;

    /** Modes with kx = 0 stand still, and their spectra are narrow and even. */
    private static final double STILL_REACH = 5;

    public static FlowAnalysis of(CompletedFlow flow, AnalysisRequest request, Workers workers, Monitor monitor) {
        MeanFlow mean = flow.mean();
        ResponseCurves responses = responses(flow, request.frequencies(usualRange(flow)), workers, monitor);
        List<ModeModel> travelling = Lists.filter(flow.modes(), mode -> mode.k().kx() != 0);
        double[] speed = Vectors.spaced(0, mean.topSpeed(), flow.isRealField() ? SPEEDS_FOR_SPECTRUM : SPEEDS);
        WaveSpeeds speeds =
                travelling.isEmpty() ? null : WaveSpeeds.of(mean, travelling, flow.isRealField(), speed, workers);
        if (flow.isRealField()) {
            double[] shear =
                    flow.moments().group(Stress.UV).slice(flow.ensemble().steadyMoments(workers));
            boolean balanced =
                    Double.isFinite(mean.geometry().totalShear(mean.geometry().wall()));
            return new FlowAnalysis(
                    responses, balanced ? ImpliedMean.of(mean, flow.y(), shear) : null, null, speeds, null);
        }
        ModeModel lead = flow.lead();
        List<Double> frequencies =
                requireNonNullElse(request.responsesAt(), List.of(responses.peak(ResponseCurves.MODIFIED)));
        Convection convection = speeds == null || lead.k().kx() == 0
                ? null
                : Convection.of(
                        mean,
                        lead.k(),
                        travelling.size() == 1 ? speeds : WaveSpeeds.of(mean, List.of(lead), false, speed, workers));
        ModeAnalysis analysis = ModeAnalysis.of(flow, request.lags(1), frequencies);
        return new FlowAnalysis(responses, null, analysis, speeds, convection);
    }

    private static AnalysisRequest.Range usualRange(CompletedFlow flow) {
        if (flow.data().totals() != null) {
            return new AnalysisRequest.Range(
                    0, 2 * flow.mean().topSpeed() * energeticKx(flow.data().modes()));
        }
        double[] reach = Vectors.sorted(Vectors.of(
                flow.modes(), mode -> 2 * flow.mean().topSpeed() * mode.k().kx()));
        double still = Arrays.stream(reach).anyMatch(value -> value == 0) ? STILL_REACH : 0;
        return new AnalysisRequest.Range(Math.min(-still, reach[0]), Math.max(still, reach[reach.length - 1]));
    }

    /** The kx below which most of the energy lies; a whole spectrum's tail would leave no frequencies for the rest. */
    private static double energeticKx(List<ModeStatistics> modes) {
        List<ModeStatistics> ascending = modes.stream()
                .sorted(Comparator.comparingDouble(mode -> mode.k().kx()))
                .toList();
        double[] below = Vectors.of(
                ascending, mode -> mode.k().multiplicity() * mode.stresses().energy());
        Arrays.parallelPrefix(below, Double::sum);
        int nearest = Vectors.indexOfNearest(below, 0.8 * below[below.length - 1]);
        return ascending.get(nearest).k().kx();
    }

    private static ResponseCurves responses(CompletedFlow flow, double[] omega, Workers workers, Monitor monitor) {
        List<EnsembleModel.Part> parts = flow.ensemble().parts();
        List<Operators> blocks =
                Lists.map(Lists.flatMap(flow.modes(), ModeModel::blocks), basis -> new Operators(flow.mean(), basis));
        LongConsumer progress = monitor.counter("Frequency responses", 0, parts.size());
        List<ResponseCurves> each = workers.map(parts.size(), p -> {
            monitor.checkStop();
            ResponseCurves curves = ResponseCurves.of(
                    omega, parts.get(p).system(), WaveSpeeds.comparedOperators(blocks.get(p)), state -> state);
            progress.accept(1);
            return curves;
        });
        ResponseCurves sum = ResponseCurves.zero(omega);
        for (int p = 0; p < parts.size(); p++) {
            sum = sum.plus(parts.get(p).weight(), each.get(p));
        }
        return sum;
    }
}
