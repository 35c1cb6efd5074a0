package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * The sum of the modes at fixed points, in the flow's units (Zare, Jovanović and Georgiou 2017, §6.3). It is
 * real, divergence-free and zero at the walls by construction. Sums have a fixed order, whatever the threads do.
 */
public final class FluctuatingField implements Fields {
    private static final int SKIP_STRETCH = 256;

    private final List<ModeProcess> modes;
    private final double[] kx;
    private final double[] kz;
    /** Each mode's place in kx and in kz. */
    private final int[] rows;

    private final int[] columns;
    private final HeightFunctions functions;
    private final int pointCount;
    private final List<Station> stations;
    private final Workers workers;

    FluctuatingField(List<ModeProcess> modes, Positions at, Workers workers) {
        this.modes = modes;
        this.workers = workers;
        kx = modes.stream()
                .mapToDouble(mode -> mode.k().kx())
                .distinct()
                .sorted()
                .toArray();
        kz = modes.stream()
                .mapToDouble(mode -> mode.k().kz())
                .distinct()
                .sorted()
                .toArray();
        rows = modes.stream()
                .mapToInt(mode -> Arrays.binarySearch(kx, mode.k().kx()))
                .toArray();
        columns = modes.stream()
                .mapToInt(mode -> Arrays.binarySearch(kz, mode.k().kz()))
                .toArray();
        functions = modes.stream()
                .map(ModeProcess::functions)
                .max(Comparator.comparingInt(HeightFunctions::count))
                .orElseThrow();
        pointCount = at.count();
        Levels along = Levels.of(at.x());
        int[][] members = along.members();
        stations = workers.map(along.count(), s -> new Station(along.values()[s], members[s], at, functions, kz));
    }

    /** Roughly what the evaluation of these points holds in memory. */
    public static double bytes(Positions at, int resolution) {
        double stations = at.stations();
        double heights = Math.min(at.count(), stations * Levels.of(at.y()).count());
        return 8 * 5.0 * resolution * (heights + stations * PackedMatrix.ROW_MULTIPLE) + 200.0 * at.count();
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        for (long left = count; left > 0; left -= SKIP_STRETCH) {
            int stretch = (int) Math.min(left, SKIP_STRETCH);
            workers.forEach(modes.size(), m -> modes.get(m).paths().forEach(path -> path.skip(stretch)));
            progress.accept(stretch);
        }
    }

    /** Stations are made one at a time, since a volume has many. */
    @Override
    public double[] first(Positions at, DoubleUnaryOperator alongX) {
        List<byte[]> start = save();
        workers.forEach(modes.size(), m -> modes.get(m).advance(1));
        Levels along = Levels.of(at.x());
        int[][] members = along.members();
        double[] velocity = new double[3 * at.count()];
        workers.forEach(
                along.count(),
                s -> new Station(along.values()[s], members[s], at, functions, kz)
                        .evaluate(sum(0, along.values()[s], Vectors.map(kx, alongX)), velocity));
        restore(start);
        return velocity;
    }

    @Override
    public List<double[]> next(int count) {
        workers.forEach(modes.size(), m -> modes.get(m).advance(count));
        List<double[]> fields =
                Stream.generate(() -> new double[3 * pointCount]).limit(count).toList();
        workers.forEach(count * stations.size(), task -> {
            Station station = stations.get(task % stations.size());
            station.evaluate(sum(task / stations.size(), station.x(), kx), fields.get(task / stations.size()));
        });
        return fields;
    }

    private Coefficients sum(int time, double x, double[] alongX) {
        Coefficients sums = Coefficients.zero(functions.count(), kz.length);
        double[] cos = Vectors.map(alongX, k -> StrictMath.cos(k * x));
        double[] sin = Vectors.map(alongX, k -> StrictMath.sin(k * x));
        for (int m = 0; m < modes.size(); m++) {
            modes.get(m).addTo(sums, columns[m], time, cos[rows[m]], sin[rows[m]]);
        }
        return sums;
    }

    List<byte[]> save() {
        return paths().stream().map(BlockPath::save).toList();
    }

    void restore(List<byte[]> saved) {
        Iterator<byte[]> each = saved.iterator();
        paths().forEach(path -> path.restore(each.next()));
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (byte[] saved : save()) {
            out.writeInt(saved.length);
            out.write(saved);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (BlockPath path : paths()) {
            byte[] saved = new byte[in.readInt()];
            in.readFully(saved);
            path.restore(saved);
        }
    }

    private List<BlockPath> paths() {
        return modes.stream().flatMap(mode -> mode.paths().stream()).toList();
    }
}
