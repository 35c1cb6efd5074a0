package org.colorflow.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.Monitor;
import org.colorflow.completion.JointCompletion;
import org.colorflow.completion.Observation;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * A block in fewer states. Where its covariance is the identity, any orthogonal projection keeps the Lyapunov equation, so the
 * one that holds most of the outputs' variance is taken. The linear map that changes it least then gives those states the moments of
 * the rest, as far as they can hold them.
 */
record StateReduction(Measurements measurements, int states) {
    /** The misfit that is cheap, as a share of each peak. */
    private static final double TOLERANCE = 1e-2;

    /** An output counts by the inverse of its variance, until that falls to this share of its profile's peak. */
    private static final double FAINT = 0.2;

    StochasticSystem of(StochasticSystem system) {
        if (states >= system.size()) {
            return system;
        }
        Matrix root = system.covariance().lower();
        Matrix outputs = system.output().times(root);
        List<Observation> observations = observations(measurements.steady(system));
        Matrix weighted = outputs.scaleRows(weights(outputs));
        Matrix leading = weighted.adjointTimes(weighted)
                .hermitianEigen()
                .largest(states)
                .withFixedPhases()
                .vectors();
        Matrix kept = system.real() ? leading.realPart() : leading;
        Matrix gain = new JointCompletion(
                        List.of(new JointCompletion.Block(outputs.times(kept), 1)),
                        observations,
                        TOLERANCE,
                        Workers.SERIAL)
                .solveAsFarAsPossible(Monitor.SILENT)
                .precisions()
                .get(0)
                .inverseFactor()
                .adjoint();
        // The new state is made orthonormal again, so that its squared norm is the energy.
        Matrix fields = root.times(kept).times(gain);

        HermitianEigen energies = fields.adjointTimes(fields).hermitianEigen().withFixedPhases();
        double weakest = 1e-15 * Vectors.peak(energies.values());
        double[] deviations = Vectors.map(energies.values(), value -> Math.sqrt(Math.max(value, weakest)));
        double[] inverses = Vectors.map(deviations, value -> 1 / value);
        Matrix turn = system.real() ? energies.vectors().realPart() : energies.vectors();
        Matrix into = kept.times(turn)
                .adjointTimes(system.covariance().inverseFactor())
                .scaleRows(deviations);
        Matrix back = root.times(kept).times(turn).scaleColumns(inverses);
        return new StochasticSystem(
                into.times(system.generator()).times(back),
                into.times(system.input()),
                system.feedbackGain().times(back),
                new Cholesky(Matrix.identity(states).scaleRows(deviations)),
                system.output().times(fields).times(turn).scaleColumns(inverses),
                system.real());
    }

    private double[] weights(Matrix outputs) {
        double[] variances = Vectors.of(outputs.rows(), i -> outputs.rowProductRe(i, outputs, i));
        double[] weights = new double[variances.length];
        for (Measurements.Group group : measurements.groups()) {
            int[] rows = realMoments(group)
                    .filter(k -> measurements.first()[k] == measurements.second()[k])
                    .map(k -> measurements.first()[k])
                    .toArray();
            double floor = FAINT * Vectors.peak(Vectors.of(rows.length, n -> variances[rows[n]]));
            Arrays.stream(rows).forEach(row -> weights[row] = floor > 0 ? 1 / Math.sqrt(variances[row] + floor) : 0);
        }
        return weights;
    }

    private IntStream realMoments(Measurements.Group group) {
        return IntStream.range(group.from(), Math.min(group.to(), measurements.firstImaginary()));
    }

    private List<Observation> observations(double[] moments) {
        double floor = 1e-3 * measurements.worstShare(moments);
        return measurements.groups().stream()
                .flatMap(group -> {
                    double scale = Math.max(Vectors.peak(group.slice(moments)), floor * group.scale());
                    return realMoments(group)
                            .mapToObj(k -> Observation.realPart(
                                    measurements.first()[k], measurements.second()[k], moments[k], scale));
                })
                .toList();
    }
}
