package org.colorflow.kind.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.ensemble.Noise;
import org.colorflow.store.Records;

/**
 * Every wave's φ and ψ along a stretch of the stream, at whole steps. A step holds the real and imaginary parts of each wave's φ, and then those of ψ.
 * Its noise depends only on the seed and its number, and a stationary sequence runs backward as it does forward, so the stretch can grow at either end.
 */
final class Sequences {
    /** Set this noise apart from that of modes. */
    private static final long STEPPING = -3;

    private static final long STARTING = -4;

    /** A sequence has forgotten its start after so many of its own times. */
    private static final double SPIN_UP = 30;

    private final StreamJoining field;
    private final int count;
    private final List<double[]> steps = new ArrayList<>();
    private long seed;
    private long first;

    /** With the steps that end at 0. */
    Sequences(StreamJoining field, long seed) {
        this.field = field;
        this.seed = seed;
        count = 2 * field.lattice().count();
        int held = field.filters().get(0).weights().length;
        first = 1L - held;
        steps.addAll(Lists.of(held, n -> new double[2 * count]));
        for (int filter = 0; filter < field.filters().size(); filter++) {
            Noise noise = new Noise(seed, STARTING, filter);
            Autoregression own = field.filters().get(filter);
            int length = end(filter) - start(filter);
            List<double[]> past = new ArrayList<>(Lists.of(held + 1, n -> new double[length]));
            for (int left = 6 * held + (int) (SPIN_UP / own.rate()); left > 0; left--) {
                Collections.rotate(past, 1);
                noise.fill(past.get(0), 0, length);
                advance(own, past.get(0), lag -> past.get(lag), 0, length);
            }
            for (int lag = 0; lag < held; lag++) {
                System.arraycopy(past.get(lag), 0, steps.get(held - 1 - lag), start(filter), length);
            }
        }
    }

    private int start(int filter) {
        return filter % 2 * count + 2 * field.lattice().starts()[filter / 2];
    }

    private int end(int filter) {
        return filter % 2 * count + 2 * field.lattice().starts()[filter / 2 + 1];
    }

    /** Turns white noise into the next values. Each real part has half of the variance. */
    private static void advance(
            Autoregression filter, double[] values, IntFunction<double[]> earlier, int from, int to) {
        double gain = filter.gain() * Math.sqrt(0.5);
        for (int n = from; n < to; n++) {
            values[n] *= gain;
        }
        for (int lag = 0; lag < filter.weights().length; lag++) {
            double weight = filter.weights()[lag];
            double[] before = earlier.apply(lag + 1);
            for (int n = from; n < to; n++) {
                values[n] += weight * before[n];
            }
        }
    }

    private double[] drawn(long number, int direction) {
        double[] values = new double[2 * count];
        new Noise(seed, STEPPING, number).fill(values, 0, values.length);
        for (int filter = 0; filter < field.filters().size(); filter++) {
            advance(
                    field.filters().get(filter),
                    values,
                    lag -> at(number - (long) direction * lag),
                    start(filter),
                    end(filter));
        }
        return values;
    }

    /** Makes it hold these steps and those between. Earlier ones are forgotten, if {@code movesOn}. */
    void cover(long low, long high, boolean movesOn) {
        int held = field.filters().get(0).weights().length;
        while (first > low) {
            steps.add(0, drawn(first - 1, -1));
            first--;
        }
        while (first + steps.size() <= high) {
            steps.add(drawn(first + steps.size(), 1));
            for (; movesOn && first < low && steps.size() > held; first++) {
                steps.remove(0);
            }
        }
    }

    double[] at(long number) {
        return steps.get((int) (number - first));
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(seed);
        out.writeLong(first);
        Records.arrays(out, steps);
    }

    void read(DataInput in) throws IOException {
        seed = in.readLong();
        first = in.readLong();
        steps.clear();
        steps.addAll(Records.arrays(in));
    }
}
