package org.colorflow.synthesis;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.path.BlockPath;
import org.colorflow.synthesis.path.Sections;
import org.colorflow.synthesis.path.Wave;

/** One field's modes on their random paths. {@code length} is its unit of length, in the inlet's. */
record SteppedModes(List<ModeProcess> modes, ModeSum sum, double length, Workers workers) {
    static SteppedModes of(
            ModeSet.Field field, double interval, long seed, double length, Summation summation, Workers workers) {
        return of(
                field.functions(),
                workers.map(
                        field.modes(),
                        mode -> ModeProcess.of(mode, field.memory(), interval, seed, summation.stepping(interval))),
                length,
                workers);
    }

    static SteppedModes of(HeightFunctions functions, List<ModeProcess> modes, double length, Workers workers) {
        return new SteppedModes(modes, new ModeSum(functions, modes, workers), length, workers);
    }

    /** The sections are in the inlet's length. */
    List<double[][]> sumsAt(Sections sections) {
        return sum.of(new Sections(
                sections.times(),
                Vectors.map(sections.x(), x -> x / length),
                sections.movesOn(),
                sections.inlet() / length,
                sections.fundamental() * length));
    }

    void skip(int count) {
        workers.forEach(
                modes.size(),
                m -> modes.get(m).blocks().forEach(wave -> {
                    for (int time = 0; time < count; time++) {
                        wave.path().step();
                    }
                }));
    }

    void restart(long seed) {
        workers.forEach(modes.size(), m -> {
            ModeProcess mode = modes.get(m);
            IntStream.range(0, mode.blocks().size())
                    .forEach(b -> mode.blocks().get(b).path().restart(ModeProcess.noises(mode.k(), b, seed)));
        });
    }

    Stream<BlockPath> paths() {
        return modes.stream().flatMap(mode -> mode.blocks().stream()).map(Wave::path);
    }
}
