package org.colorflow.shaping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.completion.JointCompletion;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeModel;
import org.colorflow.model.spectrum.Reweighting;
import org.colorflow.model.spectrum.StressObservations;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * Gives modes a {@link Reweighting}, and then changes them as little as restores the stresses of each kz. So the spanwise spectra stay what
 * they were at every height.
 */
record TiltedSpectrum(Reweighting tilt, ShapingConstants.Restoring constants) {

    /**
     * A mode before the tilt.
     *
     * @param leftOut each block's energy beyond that of its states
     * @param observed each block's stacked velocity at the heights of {@code stresses}
     * @param addedToWw the share of its uu that its wander will add to ww
     */
    record Mode(
            ReducedMode reduced,
            List<double[]> energies,
            double[] leftOut,
            List<Matrix> observed,
            StressProfiles stresses,
            double addedToWw) {
        static Mode of(
                MeanFlow mean, ModeModel model, List<ReducedMode.Leading> leading, int heights, double addedToWw) {
            int points = model.y().length;
            int count = Math.min((points + 1) / 2, heights);
            int[] rows = Vectors.ints(3 * count, n -> n / count * points + (n % count + 1) * points / count - 1);
            List<Matrix> outputs =
                    Lists.map(model.systems(), system -> system.output().selectRows(rows));
            List<Integer> blocks = IntStream.range(0, outputs.size()).boxed().toList();
            Matrix whole = Matrix.beside(Lists.map(
                    blocks,
                    b -> outputs.get(b)
                            .times(model.systems().get(b).covariance().lower())));

            IntToDoubleFunction energy =
                    b -> Math.pow(model.systems().get(b).covariance().lower().norm(), 2);
            List<double[]> energies = Lists.map(leading, ReducedMode.Leading::energies);
            double[] rest = Vectors.of(
                    leading.size(),
                    b -> energy.applyAsDouble(b) - Vectors.sum(leading.get(b).energies()));
            List<Matrix> observed =
                    Lists.map(blocks, b -> outputs.get(b).times(leading.get(b).toState()));
            StressProfiles stresses =
                    StressProfiles.ofProduct(mean.geometry(), Vectors.of(count, i -> model.y()[rows[i]]), whole, whole);
            return new Mode(ReducedMode.of(mean, model, leading), energies, rest, observed, stresses, addedToWw);
        }

        /** The energy of the states that were left out goes to the weaker half of those kept, which are most like them. */
        private double[] weights(int block, Reweighting tilt) {
            double[] own = energies.get(block);
            double[] tilted = tilt.weights(k(), own);
            int half = own.length / 2;
            return Vectors.of(
                    own.length, i -> tilted[i] * (i < half ? 1 : 1 + leftOut[block] / (own.length - half) / own[i]));
        }

        private Wavenumber k() {
            return reduced.k();
        }
    }

    /** The modes that the tilt keeps, by kz, and how far their stresses end from the given ones, as a share of each peak. */
    record Result(List<ReducedMode> modes, double misfit) {}

    Result of(List<Mode> modes, Workers workers, Monitor monitor) {
        List<Column> tilted = workers.map(Wavenumber.groupByKz(modes, Mode::k), column -> ofColumn(column, monitor));
        double misfit = StressProfiles.sum(Lists.map(tilted, Column::reached), c -> 1)
                .misfitTo(StressProfiles.sum(Lists.map(tilted, Column::wanted), c -> 1));
        return new Result(Lists.flatMap(tilted, column -> column.modes), misfit);
    }

    private record Column(List<ReducedMode> modes, StressProfiles wanted, StressProfiles reached) {}

    private Column ofColumn(List<Mode> column, Monitor monitor) {
        StressProfiles given = StressProfiles.sum(
                Lists.map(column, Mode::stresses), m -> column.get(m).k().multiplicity());
        // However long the cells are, the longest wave stays, to hold the column's stresses.
        double longest = Vectors.min(Vectors.of(column, mode -> mode.k().kx()));
        List<Mode> modes = Lists.filter(column, mode -> mode.k().kx() <= Math.max(longest, tilt.highestKx()));
        int each = column.get(0).energies.size();
        IntFunction<Mode> modeOf = b -> modes.get(b / each);
        List<double[]> weights =
                Lists.of(each * modes.size(), b -> modeOf.apply(b).weights(b % each, tilt));
        double[] energies = Vectors.of(
                weights.size(),
                b -> modeOf.apply(b).k().multiplicity()
                        * Vectors.dot(weights.get(b), modeOf.apply(b).energies.get(b % each)));
        double energy = Vectors.sum(energies);
        double level = given.energy() / energy;
        List<double[]> amplitudes =
                Lists.map(weights, ofBlock -> Vectors.map(ofBlock, weight -> Math.sqrt(level * weight)));
        List<JointCompletion.Block> blocks = new ArrayList<>();
        double[] ww = given.of(Stress.WW).clone();
        for (int b = 0; b < amplitudes.size(); b++) {
            Mode mode = modeOf.apply(b);
            double[] scales =
                    Vectors.scaled(amplitudes.get(b), Math.sqrt(mode.k().multiplicity()));
            Matrix output = mode.observed.get(b % each).scaleColumns(scales);
            // Blocks change in proportion to their energies, but those that were cut resist, or the cut would be
            // undone.
            double resistance = Math.pow(tilt.divisor().applyAsDouble(mode.k()), constants.resistancePower());
            blocks.add(new JointCompletion.Block(output, resistance * energies[b] / energy));
            Vectors.addTo(ww, -mode.addedToWw, Vectors.of(ww.length, i -> output.rowProductRe(i, output, i)));
        }
        StressProfiles wanted = StressProfiles.reported(
                given.geometry(), given.y(), stress -> stress == Stress.WW ? ww : given.of(stress));
        // This factor of each new covariance leaves the strong states' fields free of the weaker and rougher ones.
        JointCompletion joint =
                new JointCompletion(blocks, StressObservations.of(wanted), constants.tolerance(), Workers.SERIAL);
        List<Cholesky> precisions = joint.solveAsFarAsPossible(monitor).precisions();
        List<Matrix> factors = Lists.map(
                precisions, own -> own.inverse().cholesky().orElseThrow().lower());
        Matrix outputs = Matrix.beside(
                Lists.of(blocks.size(), b -> blocks.get(b).output().times(factors.get(b))));
        IntFunction<Matrix> change = b -> factors.get(b).scaleRows(amplitudes.get(b));
        List<ReducedMode> tilted =
                Lists.of(modes.size(), m -> modes.get(m).reduced.times(b -> change.apply(m * each + b)));
        return new Column(tilted, wanted, StressProfiles.ofProduct(given.geometry(), given.y(), outputs, outputs));
    }
}
