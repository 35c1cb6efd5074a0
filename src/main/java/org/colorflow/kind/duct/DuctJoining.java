package org.colorflow.kind.duct;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.function.LongFunction;
import org.colorflow.inlet.Positions;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.flow.SplineGrid;
import org.colorflow.kind.duct.flow.Trim;
import org.colorflow.kind.duct.section.Composition;
import org.colorflow.store.Records;
import org.colorflow.synthesis.Fields;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;

/** Where a duct's fields lie, and the trim that was measured for their sum. */
public record DuctJoining(DuctLayout layout, Trim trim) implements Joining {
    static final String NAME = "SIDE_WALLS";

    @Override
    public LongFunction<Fields.Renewable> fields(ModeSet modes, Positions at, Pace pace) {
        Composition composition = Composition.of(layout, modes, trim, pace.workers());
        return seed -> new FluctuatingField(
                Composition.walls(modes, layout, pace, seed), composition::slice, at, pace.workers());
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        Records.write(out, layout.flow().referenceSpeed(), layout.spacing());
        LayoutFile.write(out, layout);
        Records.write(out, LayoutFile.numbersOf(trim.grid()));
        Records.arrays(out, List.of(trim.entries()));
    }

    static DuctJoining read(DataInput in) throws IOException {
        double[] scales = Records.numbers(in);
        DuctLayout layout = LayoutFile.read(in, scales[0], scales[1]);
        SplineGrid grid = LayoutFile.gridOf(Records.numbers(in));
        return new DuctJoining(layout, new Trim(grid, Records.arrays(in).toArray(double[][]::new)));
    }
}
