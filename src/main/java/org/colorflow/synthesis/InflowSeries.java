package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.ObjIntConsumer;
import org.colorflow.duct.DuctLayout;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Turns;
import org.colorflow.linalg.Workers;

/** Velocity fields at the user's points, one after another: synthesized, corrected for flux, observed, and then converted. */
public final class InflowSeries {
    /** Sets a loop's bridge apart from every series that a user is likely to seed. */
    private static final long BRIDGE_SEED = 0x5DEECE66D2B7E151L;

    private final Inlet inlet;
    private final Fields field;
    private final FluxCorrection flux;
    private final UserField output;
    private final Workers workers;

    /** With a positive {@code period}, the series repeats after so many fields. */
    public static InflowSeries of(
            InflowSetup setup, ModeSet modes, long seed, long period, Summation summation, Workers workers) {
        Inlet inlet = setup.inlet();
        DuctLayout layout = setup.layout();
        LongFunction<Fields.Renewable> seeded = layout != null
                ? FluctuatingField.ofDuct(modes, layout, inlet.positions(), setup.interval(), summation, workers)
                : each -> {
                    Function<Positions, Fields.Renewable> field = at ->
                            FluctuatingField.of(modes.fields().get(0), at, setup.interval(), each, summation, workers);
                    return inlet.mirrored()
                            ? new MirroredField(field, inlet.positions())
                            : field.apply(inlet.positions());
                };
        Fields main = summation != Summation.RELEASED
                ? new RenewedField(seeded.apply(seed), seed, setup.interval())
                : seeded.apply(seed);
        return new InflowSeries(
                setup,
                period == 0 ? main : new LoopedField(main, seeded.apply(seed ^ BRIDGE_SEED), period, setup.interval()),
                workers);
    }

    public InflowSeries(InflowSetup setup, Fields field, Workers workers) {
        this.workers = workers;
        inlet = setup.inlet();
        this.field = field;
        flux = new FluxCorrection(setup);
        output = new UserField(inlet, inlet.positions(), setup.includeMean() ? inlet.meanVelocity() : new double[0]);
    }

    /** The next fields, laid out like {@link Points#xyz}. They do not depend on {@code count}. */
    public List<double[]> next(int count, InflowObserver observer) {
        double[][] fields = new double[count][];
        draw(count, observer, false, (field, time) -> fields[time] = field);
        return List.of(fields);
    }

    /** The same, handed to {@code taker} with their numbers. One thread sees a field through, while it is in that thread's cache. */
    public void draw(int count, InflowObserver observer, boolean inOrder, ObjIntConsumer<double[]> taker) {
        IntFunction<double[]> fields = field.prepare(count);
        Turns observing = new Turns();
        Turns taking = new Turns();
        workers.forEach(count, time -> {
            try {
                double[] velocity = fields.apply(time);
                double excess = flux.apply(velocity);
                observing.take(time, () -> observer.observe(velocity, excess));
                output.convert(velocity);
                if (inOrder) {
                    taking.take(time, () -> taker.accept(velocity, time));
                } else {
                    taker.accept(velocity, time);
                }
            } catch (RuntimeException | Error e) {
                observing.abandon();
                taking.abandon();
                throw e;
            }
        });
    }

    public void skip(long count, LongConsumer progress) {
        field.skip(count, progress);
    }

    /**
     * The first field, with its mean, throughout a volume; call it before any is drawn. Where the volume is periodic, its
     * {@code length} is finite, and each wave is stretched to fit it, from the plane of the inlet on.
     */
    public double[] firstIn(Positions volume, double length) {
        double[] velocity = field.first(volume, length);
        new UserField(inlet, volume, inlet.meanAt(volume)).convert(velocity);
        return velocity;
    }

    public FluxCorrection flux() {
        return flux;
    }

    public void write(DataOutput out) throws IOException {
        field.write(out);
    }

    public void read(DataInput in) throws IOException {
        field.read(in);
    }
}
