package org.colorflow.synthesis;

import java.util.function.Function;
import java.util.function.LongFunction;
import org.colorflow.inlet.Positions;

/** The joining of a mode set that has a single field, which covers the inlet. */
public enum OneField implements Joining {
    PERIODIC,
    /** Between two planes of symmetry. */
    MIRRORED;

    @Override
    public LongFunction<Fields.Renewable> fields(ModeSet modes, Positions at, Pace pace) {
        return seed -> {
            SteppedModes stepped = SteppedModes.of(modes.fields().get(0), pace, seed, 1, 1);
            Function<Positions, Fields.Renewable> plain = both -> FluctuatingField.of(stepped, both);
            return this == MIRRORED ? new MirroredField(plain, at) : plain.apply(at);
        };
    }
}
