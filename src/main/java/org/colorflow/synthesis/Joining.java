package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.LongFunction;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.Workers;

/** How the fields of a mode set become one velocity at a point. A recipe stores it, by its name and its values. */
public interface Joining {
    /** Series of the joined fields, by their seeds. */
    LongFunction<Fields.Renewable> fields(ModeSet modes, Positions at, Pace pace);

    /** The x and z of the inward normal at each point in turn; none if it is x throughout. */
    default double[] normalsAt(Positions at) {
        return new double[0];
    }

    String name();

    default void write(DataOutput out) throws IOException {}

    /** Reads back what the joining of this name wrote. */
    interface Reader {
        Joining read(String name, DataInput in) throws IOException;
    }

    /** Planes are an {@code interval} apart, in the inlet's own units. */
    record Pace(double interval, Precision precision, Workers workers) {}
}
