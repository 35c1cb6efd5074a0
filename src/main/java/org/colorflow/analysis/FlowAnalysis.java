package org.colorflow.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.colorflow.Monitor;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.ModeModel;
import org.colorflow.model.Operators;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/**
 * What a flow's model says without a simulation. Responses and wave speeds sum the modes.
 *
 * @param impliedMean only of a physical field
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
        List<ModeModel> travelling =
                flow.modes().stream().filter(mode -> mode.k().kx() != 0).toList();
        double[] speed = Vectors.spaced(0, mean.topSpeed(), flow.isPhysical() ? SPEEDS_FOR_SPECTRUM : SPEEDS);
        WaveSpeeds speeds = travelling.isEmpty() ? null : WaveSpeeds.of(mean, travelling, speed, workers);
        if (flow.isPhysical()) {
            double[] shear =
                    flow.moments().group(Stress.UV).slice(flow.ensemble().steadyMoments(workers));
            return new FlowAnalysis(responses, ImpliedMean.of(mean, flow.y(), shear), null, speeds, null);
        }
        ModeModel lead = flow.lead();
        return new FlowAnalysis(
                responses,
                null,
                ModeAnalysis.of(
                        flow,
                        request.lags(1),
                        requireNonNullElse(request.responsesAt(), List.of(responses.peak(ResponseCurves.MODIFIED)))),
                speeds,
                speeds == null || lead.k().kx() == 0
                        ? null
                        : Convection.of(
                                mean,
                                lead.k(),
                                travelling.size() == 1 ? speeds : WaveSpeeds.of(mean, List.of(lead), speed, workers)));
    }

    private static AnalysisRequest.Range usualRange(CompletedFlow flow) {
        double[] reach = flow.modes().stream()
                .mapToDouble(mode -> 2 * flow.mean().topSpeed() * mode.k().kx())
                .sorted()
                .toArray();
        double still = Arrays.stream(reach).anyMatch(value -> value == 0) ? STILL_REACH : 0;
        return new AnalysisRequest.Range(Math.min(-still, reach[0]), Math.max(still, reach[reach.length - 1]));
    }

    private static ResponseCurves responses(CompletedFlow flow, double[] omega, Workers workers, Monitor monitor) {
        List<EnsembleModel.Part> parts = flow.ensemble().parts();
        List<Operators> blocks = flow.modes().stream()
                .flatMap(mode -> mode.blocks().stream())
                .map(basis -> new Operators(flow.mean(), basis))
                .toList();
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
