package org.colorflow.kind.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.LongFunction;
import org.colorflow.inlet.Positions;
import org.colorflow.store.Records;
import org.colorflow.synthesis.Fields;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;

/**
 * A frozen isotropic field that is carried through the inlet, as {@link StreamDesign} makes it. It uses no mode set.
 *
 * @param step along x, between the values of each sequence
 * @param speed along x, and {@code drift} along z
 */
record StreamJoining(Lattice lattice, List<Autoregression> filters, double step, double speed, double drift)
        implements Joining {
    static final String NAME = "FREE_STREAM";

    @Override
    public LongFunction<Fields.Renewable> fields(ModeSet modes, Positions at, Pace pace) {
        return seed -> new StreamField(this, at, pace, seed);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        lattice.write(out);
        Records.each(out, filters, filter -> {
            Records.write(out, filter.weights());
            out.writeDouble(filter.gain());
            out.writeDouble(filter.rate());
        });
        Records.write(out, step, speed, drift);
    }

    static StreamJoining read(DataInput in) throws IOException {
        Lattice lattice = Lattice.read(in);
        List<Autoregression> filters =
                Records.list(in, () -> new Autoregression(Records.numbers(in), in.readDouble(), in.readDouble()));
        double[] scales = Records.numbers(in);
        return new StreamJoining(lattice, filters, scales[0], scales[1], scales[2]);
    }
}
