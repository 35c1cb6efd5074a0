package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/**
 * The sum of the modes at fixed points, in the channel's units (Zare, Jovanović and Georgiou 2017, §6.3). It is
 * real, divergence-free and zero at the walls by construction. Sums have a fixed order, whatever the threads do.
 */
public final class FluctuatingField {
    private final List<ModeProcess> modes;
    private final double[] kx;
    private final double[] kz;
    /** Each mode's place in kx and in kz. */
    private final int[] rows;

    private final int[] columns;
    private final int resolution;
    private final int pointCount;
    private final List<Station> stations;
    private final Workers workers;

    FluctuatingField(List<ModeProcess> modes, double[] x, double[] y, double[] z, Workers workers) {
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
        resolution = modes.stream().mapToInt(ModeProcess::resolution).max().orElseThrow();
        pointCount = x.length;
        Levels along = Levels.of(x);
        int[][] members = along.members();
        stations = workers.map(along.count(), s -> new Station(along.values()[s], members[s], y, z, resolution, kz));
    }

    /** Roughly what the evaluation of these points holds in memory. */
    public static double bytes(Points points, Frame frame, int resolution) {
        double stations = stationsOf(points, frame);
        double heights = Math.min(
                points.count(),
                stations * Levels.of(frame.coordinate(points.xyz(), 1)).count());
        return 8 * 5.0 * resolution * (heights + stations * PackedMatrix.ROW_MULTIPLE) + 200.0 * points.count();
    }

    /** How many distinct x the points have; each costs a sum over all modes. */
    public static int stationsOf(Points points, Frame frame) {
        return Levels.of(frame.coordinate(points.xyz(), 0)).count();
    }

    int stationCount() {
        return stations.size();
    }

    /** The next fields in time, each as u, v, w for every point. */
    List<double[]> next(int count) {
        workers.forEach(modes.size(), m -> modes.get(m).advance(count));
        List<double[]> fields =
                Stream.generate(() -> new double[3 * pointCount]).limit(count).toList();
        workers.forEach(count * stations.size(), task -> {
            Station station = stations.get(task % stations.size());
            station.evaluate(sum(task / stations.size(), station.x()), fields.get(task / stations.size()));
        });
        return fields;
    }

    private Coefficients sum(int time, double x) {
        Coefficients sums = Coefficients.zero(resolution, kz.length);
        double[] cos = Vectors.map(kx, k -> StrictMath.cos(k * x));
        double[] sin = Vectors.map(kx, k -> StrictMath.sin(k * x));
        for (int m = 0; m < modes.size(); m++) {
            modes.get(m).addTo(sums, columns[m], time, cos[rows[m]], sin[rows[m]]);
        }
        return sums;
    }

    void write(DataOutput out) throws IOException {
        for (Walkers walkers : walkers()) {
            byte[] saved = walkers.save();
            out.writeInt(saved.length);
            out.write(saved);
        }
    }

    void read(DataInput in) throws IOException {
        for (Walkers walkers : walkers()) {
            byte[] saved = new byte[in.readInt()];
            in.readFully(saved);
            walkers.restore(saved);
        }
    }

    private List<Walkers> walkers() {
        return modes.stream().flatMap(mode -> mode.walkers().stream()).toList();
    }
}
