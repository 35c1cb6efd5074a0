package org.colorflow.kind.duct.section;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Positions;
import org.colorflow.kind.duct.flow.DuctLayout;
import org.colorflow.kind.duct.flow.Trim;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.FluctuatingField;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.SteppedField;
import org.colorflow.synthesis.SteppedModes;

/**
 * The walls' fields joined over a section, with their false divergence removed. That removal also takes some energy from v and w,
 * which a trim gives back.
 */
public record Composition(DuctLayout layout, WallGrids grids, Trim trim, Potential potential) {

    public static Composition of(DuctLayout layout, ModeSet modes, Trim trim, Workers workers) {
        WallGrids grids = new WallGrids(Lists.map(layout.fields(), field -> {
            ModeSet.Field model = modes.fields().get(field.model());
            int waves = Wavenumber.groupByKz(model.modes(), ModeSet.Mode::k).size();
            return new WallGrid(model.functions(), waves, field, layout.reach());
        }));
        return new Composition(layout, grids, trim, Potential.over(layout)).under(trim, workers);
    }

    Composition under(Trim other, Workers workers) {
        return new Composition(layout, grids, other, potential.of(layout, other, grids, workers));
    }

    /** Each wall's field in its own units, and with noise of its own. */
    public static List<SteppedModes> walls(ModeSet modes, DuctLayout layout, Joining.Pace pace, long seed) {
        return Lists.of(layout.fields().size(), n -> {
            DuctLayout.WallField field = layout.fields().get(n);
            long own = SteppedField.seedOf(n, seed);
            return SteppedModes.of(modes.fields().get(field.model()), pace, own, field.length(), field.speed());
        });
    }

    SectionPoints pointsOf(int[] points, Positions at, Workers workers) {
        return new SectionPoints(layout, trim, grids, potential.grid(), points, at, workers);
    }

    /** For points that share one x. */
    public FluctuatingField.Slice slice(int[] points, Positions at, Workers workers) {
        SectionPoints own = pointsOf(points, at, workers);
        return (sums, velocity) -> {
            float[] values = grids.fill(sums);
            own.evaluate(values, potential.solve(values), velocity);
        };
    }
}
