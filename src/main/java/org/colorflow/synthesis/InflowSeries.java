package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.colorflow.linalg.Workers;

/** Velocity fields at the user's points, one after another: synthesized, corrected for flux, observed, and then converted. */
public final class InflowSeries {
    private final InflowSetup setup;
    private final Fields field;
    private final FluxCorrection flux;
    private final UserField output;

    public InflowSeries(InflowSetup setup, List<ModeProcess> modes, Evolution evolution, Workers workers) {
        this(setup, new FluctuatingField(modes, setup.positions(), workers), evolution);
    }

    /** A series that repeats after {@code period} fields. The {@code bridge} has the same modes with other noise. */
    public static InflowSeries looped(
            InflowSetup setup, List<ModeProcess> modes, List<ModeProcess> bridge, long period, Workers workers) {
        return new InflowSeries(
                setup,
                new LoopedField(
                        new FluctuatingField(modes, setup.positions(), workers),
                        new FluctuatingField(bridge, setup.positions(), workers),
                        period,
                        setup.interval()),
                Evolution.SMOOTH);
    }

    private InflowSeries(InflowSetup setup, Fields field, Evolution evolution) {
        this.setup = setup;
        this.field = field;
        flux = new FluxCorrection(setup, evolution);
        output = new UserField(setup.mean(), setup.frame(), setup.positions(), setup.includeMean());
    }

    /** The next fields, laid out like {@link Points#xyz}. They do not depend on {@code count}. */
    public List<double[]> next(int count, InflowObserver observer) {
        List<double[]> fields = field.next(count);
        for (double[] velocity : fields) {
            observer.observe(velocity, flux.apply(velocity));
            output.convert(velocity);
        }
        return fields;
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
        new UserField(setup.mean(), setup.frame(), volume, true).convert(velocity);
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
