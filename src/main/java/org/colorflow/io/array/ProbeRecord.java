package org.colorflow.io.array;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;

/**
 * The velocity that a solver recorded at some places.
 *
 * @param xyz x, y and z of each probe in turn
 * @param velocity at ascending times, each laid out like the places
 */
public record ProbeRecord(Path file, double[] xyz, NavigableMap<Double, double[]> velocity) {
    /** From points.npy, time.npy and velocity.npy, as the inflow command writes them. */
    public static ProbeRecord ofArrays(Path folder) {
        double[] xyz = Npy.read(folder.resolve("points.npy")).real();
        double[] times = Npy.read(folder.resolve("time.npy")).real();
        NumericArray all = Npy.read(folder.resolve("velocity.npy"));
        boolean fits = xyz.length > 0
                && xyz.length % 3 == 0
                && Arrays.equals(all.shape(), new int[] {times.length, xyz.length / 3, 3});
        if (!fits || !Lists.all(List.of(xyz, times, all.real()), values -> Double.isFinite(Vectors.sum(values)))) {
            throw new BadInputException(
                    folder
                            + ": velocity.npy must be time x point x 3, to match time.npy and points.npy, and all must be finite; save them so");
        }
        NavigableMap<Double, double[]> velocity = new TreeMap<>();
        for (int t = 0; t < times.length; t++) {
            velocity.put(times[t], Arrays.copyOfRange(all.real(), t * xyz.length, (t + 1) * xyz.length));
        }
        return new ProbeRecord(folder, xyz, velocity);
    }

    public int probes() {
        return xyz.length / 3;
    }

    /** One probe's velocity along a direction, from a time on, at as many evenly spaced times as the record has there. */
    public double[] along(double[] direction, int probe, double from) {
        NavigableMap<Double, double[]> late = velocity.tailMap(from, true);
        double[] times = Vectors.of(late.keySet(), time -> time);
        double[] values = Vectors.of(late.values(), all -> Vectors.dot(all, 3 * probe, direction, 0, 3));
        return Vectors.map(
                Vectors.spaced(late.firstKey(), late.lastKey(), times.length),
                time -> Vectors.interpolate(times, values, time));
    }
}
