package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.ObjIntConsumer;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Turns;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** Planes at the user's points, one after another: synthesized, corrected for flux, observed, and then converted. */
public final class InflowSeries {
    /** Sets a loop's bridge apart from every series that a user is likely to seed. */
    private static final long BRIDGE_SEED = 0x5DEECE66D2B7E151L;

    private final Placement placement;
    private final Fields field;
    private final FluxCorrection flux;

    private final Workers workers;

    /** At its first plane. */
    public InflowSeries(SeriesRecipe recipe, Precision precision, Workers workers) {
        this.workers = workers;
        placement = recipe.placement();
        flux = new FluxCorrection(recipe);
        Timing timing = recipe.timing();
        LongFunction<Fields.Renewable> seeded = recipe.joining()
                .fields(recipe.modes(), placement.positions(), new Joining.Pace(timing.interval(), precision, workers));
        Fields.Renewable first = seeded.apply(timing.seed());
        Fields main = timing.epoch() == 0 ? first : new RenewedField(first, timing);
        field = timing.loop() == 0 ? main : new LoopedField(main, seeded.apply(timing.seed() ^ BRIDGE_SEED), timing);
    }

    /** The velocity of the next planes, laid out like {@link Points#xyz}. They do not depend on {@code count}. */
    public List<double[]> next(int count, InflowObserver observer) {
        double[][] fields = new double[count][];
        draw(count, observer, false, (plane, time) -> fields[time] = plane.velocity());
        return List.of(fields);
    }

    /** Whole planes, handed to {@code taker} with their numbers. One thread sees a field through, while it is in that thread's cache. */
    public void draw(int count, InflowObserver observer, boolean inOrder, ObjIntConsumer<Plane> taker) {
        IntFunction<double[]> fields = field.prepare(count);
        Turns observing = new Turns();
        Turns taking = new Turns();
        workers.forEach(count, time -> {
            try {
                double[] velocity = fields.apply(time);
                double excess = flux.apply(velocity);
                observing.take(time, () -> observer.observe(velocity, excess));
                toUser(velocity, placement.withMean() ? placement.mean() : new double[0], placement.directions());
                if (inOrder) {
                    taking.take(time, () -> taker.accept(Plane.of(velocity), time));
                } else {
                    taker.accept(Plane.of(velocity), time);
                }
            } catch (RuntimeException | Error e) {
                observing.abandon();
                taking.abandon();
                throw e;
            }
        });
    }

    private void toUser(double[] velocity, double[] mean, double[] directions) {
        Vectors.addTo(velocity, 1, mean);
        for (int p = 0; p < directions.length / 2; p++) {
            Geometry.turn(velocity, p, directions[2 * p], directions[2 * p + 1]);
        }
        placement.frame().toUser(velocity);
    }

    /** The next fluctuation, in the flow's own axes and units, without moving on. */
    public double[] peek() {
        byte[] state = field.saved();
        double[] velocity = field.next(1).get(0);
        field.restore(state);
        return velocity;
    }

    public void skip(long count, LongConsumer progress) {
        field.skip(count, progress);
    }

    /**
     * The first field, with its mean, throughout a volume; call it before any is drawn. Where the volume is periodic, its
     * {@code length} is finite, and each wave is stretched to fit it, from the plane of the inlet on.
     */
    public double[] firstIn(Inlet inlet, Positions volume, double length) {
        double[] velocity = field.first(volume, length);
        toUser(velocity, inlet.meanAt(volume), inlet.target().directionsAt(volume));
        return velocity;
    }

    public void write(DataOutput out) throws IOException {
        field.write(out);
    }

    public void read(DataInput in) throws IOException {
        field.read(in);
    }
}
