package org.colorflow.released;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Transition;
import org.colorflow.flow.Expansion;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Matrix;
import org.colorflow.setup.flow.FlowSource;
import org.colorflow.statistics.FlowData;
import org.colorflow.store.PreparedInflow;
import org.colorflow.store.Records;
import org.colorflow.synthesis.Fields;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeProcess;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.ModeSum;
import org.colorflow.synthesis.SteppedModes;
import org.colorflow.synthesis.path.DoubleWave;

/** The first release's field, in which each block is the model's own process, not smoothed. Its mode set has only the functions of height. */
public record RoughModes(List<Mode> modes) implements Joining {
    public static final String NAME = "ROUGH";

    /** Each block has, in its polynomials' coefficients: a step's change, its noise covariance, the steady covariance, and the maps of u, v and w. */
    record Mode(Wavenumber k, List<List<Matrix>> blocks) {}

    record Completed(RoughModes paths, PreparedInflow inflow) {}

    static Completed of(FlowSource flow, double interval) {
        FlowSource.Kept<Map.Entry<Mode, Expansion>> kept = flow.complete(model -> {
            IntFunction<List<Matrix>> ofBlock = b -> block(
                    model.systems().get(b), (PolynomialBasis) model.blocks().get(b), interval);
            List<List<Matrix>> blocks = Lists.of(model.blocks().size(), ofBlock);
            return Map.entry(new Mode(model.k(), blocks), model.blocks().get(0).expansion());
        });
        HeightFunctions functions =
                HeightFunctions.widest(kept.modes().values().stream().map(Map.Entry::getValue));
        ModeSet modes = new ModeSet(List.of(new ModeSet.Field(functions, 0, List.of())));
        FlowData data = kept.data();
        PreparedInflow inflow = new PreparedInflow(
                modes, 0, data.modes(), data.modelled(), kept.modes().certificates());
        return new Completed(new RoughModes(Lists.map(kept.modes().values(), Map.Entry::getKey)), inflow);
    }

    private static List<Matrix> block(StochasticSystem system, PolynomialBasis basis, double interval) {
        Matrix into = basis.toCoefficients();
        Matrix back = into.solve(Matrix.identity(basis.size()));
        Transition step = Scheme.EXACT.step(system, interval);
        Matrix change = into.times(step.change()).times(back);
        Matrix steady = into.sandwich(system.covariance().matrix());
        List<Matrix> own = List.of(change, into.sandwich(step.noiseCovariance()), steady);
        return Lists.concat(own, basis.expansion().times(back).maps());
    }

    @Override
    public LongFunction<Fields.Renewable> fields(ModeSet set, Positions at, Pace pace) {
        return seed -> {
            List<ModeProcess> paths = pace.workers()
                    .map(
                            modes,
                            mode -> new ModeProcess(mode.k, 1, Lists.of(mode.blocks.size(), b -> {
                                List<Matrix> own = mode.blocks.get(b);
                                Transition step = new Transition(own.get(0), own.get(1));
                                RoughPath path = new RoughPath(step, own.get(2), ModeProcess.noises(mode.k, b, seed));
                                return new DoubleWave(
                                        mode.k, path, own.subList(3, own.size()), Matrix.identity(path.size()), 0);
                            })));
            ModeSum sum = new ModeSum(set.fields().get(0).functions(), paths, false, pace.workers());
            return FluctuatingField.of(new SteppedModes(paths, sum, 1, pace), at);
        };
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        Records.each(out, modes, mode -> {
            out.writeDouble(mode.k.kx());
            out.writeDouble(mode.k.kz());
            Records.each(out, mode.blocks, block -> Records.each(out, block, matrix -> Records.write(out, matrix)));
        });
    }

    public static RoughModes read(DataInput in) throws IOException {
        return new RoughModes(Records.list(
                in,
                () -> new Mode(
                        new Wavenumber(in.readDouble(), in.readDouble()),
                        Records.list(in, () -> Records.list(in, () -> Records.matrix(in))))));
    }
}
