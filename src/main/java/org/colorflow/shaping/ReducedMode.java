package org.colorflow.shaping;

import java.util.List;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Expansion;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.ModeModel;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * What inflow needs of a mode, whatever its interval: each block in the few states that hold its energy.
 *
 * @param speed that at which its energy travels
 */
record ReducedMode(Wavenumber k, double speed, List<Block> blocks) {

    /**
     * One block, in states of unit covariance, strongest first.
     *
     * @param generator the closed loop's
     * @param frequency the mean over its energy
     */
    record Block(Matrix generator, double frequency, Expansion expansion) {}

    /** The leading eigenvectors of a block's covariance. Projecting onto them keeps the Lyapunov equation. */
    record Leading(Block block, double[] energies, Matrix toState) {
        static Leading of(StochasticSystem system, Expansion expansion, int most, double negligible) {
            HermitianEigen leading =
                    system.covariance().matrix().hermitianEigen().largest(most).strongest(negligible);
            double[] energies = leading.values();
            double[] deviations = Vectors.map(energies, Math::sqrt);
            Matrix toState = leading.vectors().scaleColumns(deviations);
            Matrix generator = leading.vectors()
                    .adjointTimes(system.closedLoop().times(toState))
                    .scaleRows(Vectors.map(deviations, value -> 1 / value));
            double frequency = -Vectors.dot(energies, Vectors.of(energies.length, i -> generator.im(i, i)))
                    / Vectors.sum(energies);
            return new Leading(new Block(generator, frequency, expansion.times(toState)), energies, toState);
        }
    }

    /** The same process, with each block's state changed linearly before it gives the velocity. */
    ReducedMode times(IntFunction<Matrix> change) {
        return new ReducedMode(k, speed, Lists.of(blocks.size(), b -> {
            Block block = blocks.get(b);
            return new Block(block.generator, block.frequency, block.expansion.times(change.apply(b)));
        }));
    }

    static List<Leading> leading(ModeModel model, int most, double negligible) {
        return Lists.of(model.blocks().size(), b -> {
            Expansion independent = model.blocks().get(b).expansion().independent(model.k());
            return Leading.of(model.systems().get(b), independent, most, negligible);
        });
    }

    static ReducedMode of(MeanFlow mean, ModeModel model, List<Leading> leading) {
        StressProfiles stresses = model.statistics().stresses();
        double[] widths = stresses.quadrature().weights();
        double[] weights =
                Vectors.of(widths.length, i -> widths[i] * (stresses.of(Stress.UU)[i] + stresses.of(Stress.WW)[i]));
        double speed = Vectors.dot(weights, Vectors.map(stresses.y(), mean::convectionSpeed)) / Vectors.sum(weights);
        return new ReducedMode(model.k(), speed, Lists.map(leading, Leading::block));
    }
}
