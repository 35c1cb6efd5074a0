package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.colorflow.linalg.Workers;

/** Velocity fields at the user's points, one after another: synthesized, corrected for flux, observed, and then converted. */
public final class InflowSeries {
    private final FluctuatingField field;
    private final FluxCorrection flux;
    private final UserField output;

    public InflowSeries(InflowSetup setup, List<ModeProcess> modes, Evolution evolution, Workers workers) {
        field = new FluctuatingField(modes, setup.positions(), workers);
        flux = new FluxCorrection(setup, evolution);
        output = new UserField(setup);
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
