package org.colorflow.synthesis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.linalg.SingleKernels;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.path.BlockPath;
import org.colorflow.synthesis.path.Sections;
import org.colorflow.synthesis.path.Wave;

/** One field's modes on their random paths. {@code length} is its unit of length, in the inlet's. */
public record SteppedModes(List<ModeProcess> modes, ModeSum sum, double length, Joining.Pace pace) {
    /** {@code speed} is the field's unit of velocity, in the inlet's. */
    public static SteppedModes of(ModeSet.Field field, Joining.Pace pace, long seed, double length, double speed) {
        double interval = pace.interval() * speed / length;
        Optional<SingleKernels> kernels = pace.precision().stepping(interval).kernels();
        List<ModeProcess> modes = pace.workers()
                .map(field.modes(), mode -> ModeProcess.of(mode, field.memory(), interval, seed, kernels));
        return new SteppedModes(
                modes, new ModeSum(field.functions(), modes, kernels.isPresent(), pace.workers()), length, pace);
    }

    /** The sections are in the inlet's length. */
    List<double[][]> sumsAt(Sections sections) {
        double[] places = Vectors.map(sections.x(), x -> x / length);
        double inlet = sections.inlet() / length;
        return sum.of(
                new Sections(sections.times(), places, sections.movesOn(), inlet, sections.fundamental() * length));
    }

    void skip(int count) {
        pace.workers().forEach(modes.size(), m -> {
            for (Wave wave : modes.get(m).blocks()) {
                IntStream.range(0, count).forEach(time -> wave.path().step());
            }
        });
    }

    void restart(long seed) {
        pace.workers().forEach(modes.size(), m -> {
            ModeProcess mode = modes.get(m);
            IntStream.range(0, mode.blocks().size())
                    .forEach(b -> mode.blocks().get(b).path().restart(ModeProcess.noises(mode.k(), b, seed)));
        });
    }

    Stream<BlockPath> paths() {
        return modes.stream().flatMap(mode -> mode.blocks().stream()).map(Wave::path);
    }
}
