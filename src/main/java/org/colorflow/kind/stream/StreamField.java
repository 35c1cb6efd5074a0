package org.colorflow.kind.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Positions;
import org.colorflow.synthesis.Fields;
import org.colorflow.synthesis.Joining;

/** The field of a {@link StreamJoining} at fixed points. φ and its slope come from one polynomial through its steps, so there is no divergence between them either. */
final class StreamField implements Fields.Renewable {
    /** So many steps on each side of a place. */
    private static final int SIDE = 5;

    /** The share of a periodic length over which the field passes into its own beginning. */
    private static final double SEAM = 0.25;

    /** In steps, for a slope by differences. */
    private static final double NUDGE = 1e-3;

    /** The most steps that one batch of planes passes, which bounds the memory. */
    private static final int STRETCH = 32;

    private final StreamJoining field;
    private final Joining.Pace pace;
    private final int pointCount;
    private final double[] x;
    private final List<FourierPlane> planes;
    private Sequences sequences;
    private long index;

    StreamField(StreamJoining field, Positions at, Joining.Pace pace, long seed) {
        this.field = field;
        this.pace = pace;
        pointCount = at.count();
        Levels along = Levels.of(at.x());
        x = along.values();
        planes = pace.workers().map(List.of(along.members()), points -> new FourierPlane(field.lattice(), points, at));
        sequences = new Sequences(field, seed);
    }

    /** In steps. What is downstream passed the inlet earlier. */
    private double place(long time, double along) {
        return (field.speed() * pace.interval() * time - along) / field.step();
    }

    private void cover(double low, double high, boolean movesOn) {
        sequences.cover((long) Math.floor(low) - SIDE, (long) Math.floor(high) + SIDE, movesOn);
    }

    @Override
    public List<double[]> next(int count) {
        List<double[]> fields = pace.workers().map(count, time -> new double[3 * pointCount]);
        int batch = (int) Math.max(1, Math.min(count, STRETCH / place(1, 0)));
        for (int from = 0; from < count; from += batch) {
            List<double[]> some = fields.subList(from, Math.min(count, from + batch));
            cover(place(index, x[x.length - 1]), place(index + some.size() - 1, x[0]), true);
            pace.workers().forEach(some.size() * x.length, n -> {
                long time = index + n / x.length;
                double[][] sums = sums(List.of(new Part(place(time, x[n % x.length]), 1, 0)));
                planes.get(n % x.length).evaluate(sums, field.drift() * pace.interval() * time, some.get(n / x.length));
            });
            index += some.size();
        }
        return fields;
    }

    /** The field at a place, times a weight that changes by {@code slope} along x. */
    private record Part(double place, double weight, double slope) {}

    /** φ, its slope along x, and ψ. */
    private double[][] sums(List<Part> parts) {
        int count = 2 * field.lattice().count();
        double[][] sums = new double[3][count];
        for (Part part : parts) {
            long whole = (long) Math.floor(part.place);
            for (int node = 1 - SIDE; node <= SIDE; node++) {
                double offset = part.place - whole;
                double value = lagrange(node, offset);
                double slope =
                        (lagrange(node, offset - NUDGE) - lagrange(node, offset + NUDGE)) / (2 * NUDGE * field.step());
                double[] step = sequences.at(whole + node);
                add(sums[0], part.weight * value, step, 0);
                add(sums[1], part.weight * slope + part.slope * value, step, 0);
                add(sums[2], part.weight * value, step, count);
            }
        }
        return sums;
    }

    private static void add(double[] sum, double weight, double[] values, int start) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += weight * values[start + n];
        }
    }

    private static double lagrange(int node, double at) {
        double product = 1;
        for (int other = 1 - SIDE; other <= SIDE; other++) {
            product *= other == node ? 1 : (at - other) / (node - other);
        }
        return product;
    }

    @Override
    public double[] first(Positions at, double length) {
        Levels along = Levels.of(at.x());
        int[][] members = along.members();
        double[] own = along.values();
        boolean periodic = Double.isFinite(length);
        cover(place(0, own[own.length - 1]), place(0, periodic ? own[0] - SEAM * length : own[0]), false);
        double[] velocity = new double[3 * at.count()];
        pace.workers().forEach(own.length, n -> {
            double rate = Math.PI / 2 / (SEAM * length);
            double angle = periodic ? Math.max(0, rate * (own[n] - own[0] - (1 - SEAM) * length)) : 0;
            Part plain = new Part(place(0, own[n]), Math.cos(angle), -rate * Math.sin(angle));
            List<Part> parts = angle == 0
                    ? List.of(plain)
                    : List.of(plain, new Part(place(0, own[n] - length), Math.sin(angle), rate * Math.cos(angle)));
            new FourierPlane(field.lattice(), members[n], at).evaluate(sums(parts), 0, velocity);
        });
        return velocity;
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        for (long left = count; left > 0; left -= STRETCH) {
            index += Math.min(left, STRETCH);
            cover(place(index, x[x.length - 1]), place(index, x[0]), true);
            progress.accept(Math.min(left, STRETCH));
        }
    }

    @Override
    public void restart(long seed) {
        sequences = new Sequences(field, seed);
        index = 0;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        out.writeLong(index);
        sequences.write(out);
    }

    @Override
    public void read(DataInput in) throws IOException {
        index = in.readLong();
        sequences.read(in);
    }
}
