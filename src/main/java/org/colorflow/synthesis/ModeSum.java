package org.colorflow.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.path.Sections;
import org.colorflow.synthesis.path.Wave;
import org.colorflow.synthesis.path.WaveSums;

/** Sums the modes' coefficients in the {@link HeightFunctions}, each kz on its own and in a fixed order. */
public final class ModeSum {
    /** The most sections at once; they share each matrix while it is in the cache. */
    static final int BATCH = 64;

    private final double[] kz;
    private final List<List<ModeProcess>> columns;
    private final HeightFunctions functions;
    private final List<PackedMatrix> slopes;
    private final int[] strides;
    private final Workers workers;
    private final ThreadLocal<Scratch> scratch;

    /** Indexed [section][component], and then by kz, by real or imaginary part, by block, and by function. */
    private final List<double[][]> coefficients = new ArrayList<>();

    /** One thread's room for the sums, and for the slope of v. */
    private record Scratch(WaveSums sums, double[] slope) {}

    /** The modes are all stepped in {@code single} precision, or else all in double. */
    public ModeSum(HeightFunctions functions, List<ModeProcess> modes, boolean single, Workers workers) {
        this.workers = workers;
        columns = Wavenumber.groupByKz(modes, ModeProcess::k);
        kz = Vectors.of(columns, column -> column.get(0).k().kz());
        List<Wave> waves = Lists.flatMap(modes, mode -> mode.blocks());
        this.functions = functions;
        slopes = Lists.of(
                functions.blocks(),
                block -> PackedMatrix.of(
                        functions.count(2), functions.count(1), (i, j) -> functions.slope(block, i, j)));
        strides = Vectors.ints(3, c -> PackedMatrix.paddedRows(functions.count(c)));
        int states = waves.stream().mapToInt(wave -> wave.path().size()).max().orElseThrow();
        scratch = ThreadLocal.withInitial(
                () -> new Scratch(new WaveSums(strides, BATCH, states, single), new double[2 * BATCH * strides[2]]));
    }

    public double[] kz() {
        return kz;
    }

    HeightFunctions functions() {
        return functions;
    }

    /** For each section, time by time, the three components' coefficients. They last until the next call. */
    List<double[][]> of(Sections sections) {
        while (coefficients.size() < sections.count()) {
            coefficients.add(IntStream.range(0, 3)
                    .mapToObj(c -> new double
                            [PackedMatrix.paddedCount(2 * kz.length) * functions.blocks() * functions.count(c)])
                    .toArray(double[][]::new));
        }
        int blocks = functions.blocks();
        workers.forEach(kz.length * blocks, task -> sum(task / blocks, task % blocks, sections));
        return coefficients;
    }

    private void sum(int column, int block, Sections sections) {
        Scratch room = scratch.get();
        WaveSums sums = room.sums;
        int vectors = 2 * sections.count();
        sums.sum(Lists.map(columns.get(column), mode -> mode.blocks().get(block)), sections);
        addSpanwise(room, columns.get(column).get(0), block, vectors);
        for (int c = 0; c < 3; c++) {
            int count = functions.count(c);
            for (int vector = 0; vector < vectors; vector++) {
                int start = ((2 * column + vector % 2) * functions.blocks() + block) * count;
                System.arraycopy(sums.of(c), vector * strides[c], coefficients.get(vector / 2)[c], start, count);
            }
        }
    }

    /**
     * One mode of a single block, copy by copy at each time. Each is a wave G exp(i kx x + i kz z), with its kx in {@code kx}, and in {@code into} the real
     * parts of G for u, v and w, and then the imaginary ones.
     */
    public void separate(ModeProcess mode, Sections sections, double[] kx, double[][] into) {
        Scratch room = scratch.get();
        int vectors = 4 * sections.times();
        room.sums.separate(mode.blocks().get(0), sections, kx);
        addSpanwise(room, mode, 0, vectors);
        for (int vector = 0; vector < vectors; vector++) {
            for (int c = 0, start = 0; c < 3; start += functions.count(c++)) {
                System.arraycopy(room.sums.of(c), vector * strides[c], into[vector], start, functions.count(c));
            }
        }
    }

    private void addSpanwise(Scratch room, ModeProcess mode, int block, int vectors) {
        if (mode.k().kz() != 0) {
            slopes.get(block).multiply(room.sums.of(1), strides[1], vectors, room.slope, strides[2]);
            toSpanwise(
                    room.sums.of(2),
                    room.slope,
                    vectors,
                    mode.gainOfW() / mode.k().kz());
        }
    }

    /** Turns the sums of kx u into those of w. */
    private void toSpanwise(double[] sums, double[] slope, int vectors, double overKz) {
        int stride = strides[2];
        for (int start = 0; start < vectors * stride; start += 2 * stride) {
            for (int real = start; real < start + stride; real++) {
                sums[real] = -(slope[real + stride] + sums[real]) * overKz;
                sums[real + stride] = (slope[real] - sums[real + stride]) * overKz;
            }
        }
    }
}
