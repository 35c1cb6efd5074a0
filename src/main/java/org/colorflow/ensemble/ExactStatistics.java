package org.colorflow.ensemble;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** What the continuous model says an ensemble will show, sampled at a fixed interval. */
public final class ExactStatistics {

    private final EnsembleModel model;
    private final Measurements measurements;
    private final double interval;
    private final Workers workers;

    public ExactStatistics(EnsembleModel model, double interval, Workers workers) {
        this.model = model;
        this.measurements = model.measurements();
        this.interval = interval;
        this.workers = workers;
    }

    private Matrix propagator(StochasticSystem system, long samples) {
        return MatrixFunctions.exponential(system.closedLoop().scale(interval * samples));
    }

    /** A bound on what a start from rest takes from the averages, as a share of the peak. */
    public double startBias(Schedule schedule) {
        double[] lacking = model.sum(workers, system -> {
            Matrix first = propagator(system, schedule.spinUp() + 1)
                    .sandwich(system.covariance().matrix());
            Matrix covariance = MatrixFunctions.discreteLyapunov(propagator(system, 1), first)
                    .orElseThrow();
            return measurements.expected(system, covariance);
        });
        return measurements.worstShare(lacking) / schedule.averagedSamples();
    }

    /** The mean energy at ascending sample numbers, from rest: that of X - e^{At} X e^{A*t}. */
    public double[] energyFromRest(long[] samples) {
        return model.sum(workers, system -> {
            Map<Long, Matrix> propagators = new HashMap<>();
            Matrix missing = system.covariance().lower();
            double steady = measurements.energy(system, missing);
            double shortfall = steady;
            double[] energy = new double[samples.length];
            for (int row = 0; row < samples.length; row++) {
                if (row > 0 && shortfall > 1e-9 * steady) {
                    missing = propagators
                            .computeIfAbsent(samples[row] - samples[row - 1], gap -> propagator(system, gap))
                            .times(missing);
                    shortfall = measurements.energy(system, missing);
                }
                energy[row] = steady - shortfall;
            }
            return energy;
        });
    }

    /** The probes' autocovariances (rows) at multiples of {@code stride} samples (columns). */
    public Matrix autocovariance(long stride, int lags) {
        int[] probes = measurements.probes();
        double[] sum = model.sum(workers, system -> {
            StochasticSystem probed = system.withOutput(system.output().selectRows(probes));
            return probed.autocovariance(interval * stride, lags).data();
        });
        return new Matrix(probes.length, lags, sum);
    }

    /**
     * The variance of one member's average over n samples is this over n, for large n. It is the largest among each
     * group's peak moment, as a share of that group's scale, squared.
     */
    public double relativeVariance() {
        double[] steady = model.steadyMoments(workers);
        int[] peaks = measurements.groups().stream()
                .mapToInt(group -> group.from() + Vectors.indexOfPeak(group.slice(steady)))
                .toArray();
        List<double[]> terms =
                model.map(workers, part -> Vectors.scaled(summedCovariances(part.system(), peaks), part.weight()));
        double[] variances = model.sum(terms, part -> true);
        return Vectors.peak(Vectors.of(
                peaks.length,
                g -> variances[g] / Math.pow(measurements.groups().get(g).scale(), 2)));
    }

    /** By Isserlis's theorem, ψ*Qψ has covariance trace(Q M^k X Q X M*^k) at lag k, and twice that if ψ is real. */
    private double[] summedCovariances(StochasticSystem system, int[] moments) {
        Matrix step = propagator(system, 1);
        Matrix covariance = system.covariance().matrix();
        return Vectors.of(moments.length, g -> {
            Matrix form = measurements.form(system, moments[g]);
            Matrix atZeroLag = covariance.sandwich(form);
            Matrix summed = MatrixFunctions.discreteLyapunov(step, atZeroLag).orElseThrow();
            return (system.real() ? 2 : 1) * (2 * form.inner(summed) - form.inner(atZeroLag));
        });
    }
}
