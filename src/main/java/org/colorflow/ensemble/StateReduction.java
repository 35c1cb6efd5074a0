package org.colorflow.ensemble;

import java.util.ArrayList;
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
        HermitianEigen eigen = weighted.adjointTimes(weighted).hermitianEigen();
        Matrix leading = eigen.largest(states).withFixedPhases().vectors();
        Matrix kept = system.real() ? leading.realPart() : leading;
        JointCompletion.Block block = new JointCompletion.Block(outputs.times(kept), 1);
        JointCompletion completion = new JointCompletion(List.of(block), observations, TOLERANCE, Workers.SERIAL);
        List<Cholesky> precisions =
                completion.solveAsFarAsPossible(Monitor.SILENT).precisions();
        Matrix gain = precisions.get(0).inverseFactor().adjoint();
        // The new state is made orthonormal again, so that its squared norm is the energy.
        Matrix fields = root.times(kept).times(gain);

        HermitianEigen energies = fields.adjointTimes(fields).hermitianEigen().withFixedPhases();
        double weakest = 1e-15 * Vectors.peak(energies.values());
        double[] deviations = Vectors.map(energies.values(), value -> Math.sqrt(Math.max(value, weakest)));
        double[] inverses = Vectors.map(deviations, value -> 1 / value);
        Matrix turn = system.real() ? energies.vectors().realPart() : energies.vectors();
        Matrix turned = kept.times(turn);
        Matrix into = turned.adjointTimes(system.covariance().inverseFactor()).scaleRows(deviations);
        Matrix back = root.times(kept).times(turn).scaleColumns(inverses);
        Matrix generator = into.times(system.generator()).times(back);
        Cholesky covariance = new Cholesky(Matrix.identity(states).scaleRows(deviations));
        Matrix output = system.output().times(fields).times(turn).scaleColumns(inverses);
        Matrix input = into.times(system.input());
        Matrix feedback = system.feedbackGain().times(back);
        return new StochasticSystem(generator, input, feedback, covariance, output, system.real());
    }

    private double[] weights(Matrix outputs) {
        double[] variances = Vectors.of(outputs.rows(), i -> outputs.rowProductRe(i, outputs, i));
        double[] weights = new double[variances.length];
        for (Measurements.Group group : measurements.groups()) {
            int[] first = measurements.first();
            int[] second = measurements.second();
            IntStream own = realMoments(group).filter(k -> first[k] == second[k]);
            int[] rows = own.map(k -> first[k]).toArray();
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
        List<Observation> observations = new ArrayList<>();
        for (Measurements.Group group : measurements.groups()) {
            double scale = Math.max(Vectors.peak(group.slice(moments)), floor * group.scale());
            realMoments(group)
                    .forEach(k -> observations.add(Observation.realPart(
                            measurements.first()[k], measurements.second()[k], moments[k], scale)));
        }
        return observations;
    }
}
