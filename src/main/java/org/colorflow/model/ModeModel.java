package org.colorflow.model;

import java.util.List;
import java.util.stream.Stream;
import org.colorflow.Lists;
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
        return Lists.of(
                blocks.size(), b -> systems.get(b).withOutput(blocks.get(b).velocity(y)));
    }

    /** See {@link StochasticSystem#autocovariance}; the rows are u, v and w at the points. */
    public Matrix autocovariance(double[] y, double step, int lags) {
        Stream<Matrix> each = observedAt(y).stream().map(system -> system.autocovariance(step, lags));
        return each.reduce(Matrix::plus).orElseThrow();
    }
}
