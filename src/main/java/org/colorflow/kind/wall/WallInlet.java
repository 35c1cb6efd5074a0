package org.colorflow.kind.wall;

import java.util.List;
import java.util.Optional;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.inlet.Understanding;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.report.ProfileSections;
import org.colorflow.report.SeriesFigures;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.OneField;
import org.colorflow.synthesis.SeriesRecipe;

/** The inlet of a flow along a wall, which one field covers. */
record WallInlet(InletReading in, ProfileInlet placed, List<FieldModel> models) implements InletKind {
    @Override
    public Inlet inlet() {
        return placed.inlet();
    }

    @Override
    public Joining join(ModeSet modes) {
        return OneField.PERIODIC;
    }

    @Override
    public Understanding understanding() {
        return placed.understanding();
    }

    @Override
    public List<String> restated() {
        return in.restated(inlet());
    }

    @Override
    public SeriesFigures figures(SeriesRecipe recipe, Optional<FlowData> first) {
        FlowData data = first.orElseThrow();
        return new ProfileSections(recipe, data, placed, List.of());
    }
}
