package org.colorflow.model;

import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Basis;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Matrix;
import org.colorflow.statistics.ModeStatistics;

/** One mode's stochastic model in the data's units: a system for each symmetry block, observed at the data's points. */
public record ModeModel(ModeStatistics statistics, List<? extends Basis> blocks, List<StochasticSystem> systems) {
    public Wavenumber k() {
        return statistics.k();
    }

    /** The heights of its outputs. */
    public double[] y() {
        return statistics.stresses().y();
    }

    /** The same systems, giving u, v and w at other points. */
    public List<StochasticSystem> observedAt(double[] y) {
        return IntStream.range(0, blocks.size())
                .mapToObj(b -> systems.get(b).withOutput(blocks.get(b).velocity(y)))
                .toList();
    }

    /** See {@link StochasticSystem#autocovariance}; the rows are u, v and w at the points. */
    public Matrix autocovariance(double[] y, double step, int lags) {
        return observedAt(y).stream()
                .map(system -> system.autocovariance(step, lags))
                .reduce(Matrix::plus)
                .orElseThrow();
    }
}
