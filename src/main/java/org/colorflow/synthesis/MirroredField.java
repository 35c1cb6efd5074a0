package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.colorflow.Lists;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Vectors;

/** A field plus its own image in the plane z = 0, through which nothing then flows. The sum is as divergence-free as the field. */
final class MirroredField implements Fields.Renewable {
    private final Renewable both;

    /** {@code at} gives a field at any positions. */
    MirroredField(Function<Positions, Renewable> at, Positions positions) {
        both = at.apply(withImages(positions));
    }

    /** Each point, and then its image. */
    private static Positions withImages(Positions at) {
        int count = 2 * at.count();
        double[] z = Vectors.of(count, p -> at.z()[p / 2] * (1 - 2 * (p % 2)));
        return new Positions(Vectors.of(count, p -> at.x()[p / 2]), Vectors.of(count, p -> at.y()[p / 2]), z);
    }

    private static double[] sum(double[] pairs) {
        double half = Math.sqrt(0.5);
        double[] velocity = new double[pairs.length / 2];
        for (int to = 0, from = 0; to < velocity.length; to += 3, from += 6) {
            velocity[to] = half * pairs[from] + half * pairs[from + 3];
            velocity[to + 1] = half * pairs[from + 1] + half * pairs[from + 4];
            velocity[to + 2] = half * pairs[from + 2] - half * pairs[from + 5];
        }
        return velocity;
    }

    @Override
    public List<double[]> next(int count) {
        return Lists.map(both.next(count), MirroredField::sum);
    }

    @Override
    public IntFunction<double[]> prepare(int count) {
        IntFunction<double[]> pairs = both.prepare(count);
        return time -> sum(pairs.apply(time));
    }

    @Override
    public double[] first(Positions at, double length) {
        return sum(both.first(withImages(at), length));
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        both.skip(count, progress);
    }

    @Override
    public void write(DataOutput out) throws IOException {
        both.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        both.read(in);
    }

    @Override
    public void restart(long seed) {
        both.restart(seed);
    }
}
