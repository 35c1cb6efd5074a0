package org.colorflow.kind.wind;

import java.util.List;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.inlet.Understanding;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.report.ProfileSections;
import org.colorflow.report.SeriesFigures;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.OneField;
import org.colorflow.synthesis.SeriesRecipe;

/**
 * The inlet of an atmosphere, which one field covers.
 *
 * @param shortestWave along the wind, that the mesh is given whole, in the user's units
 */
record WindInlet(ScenarioFile source, Wind wind, ProfileInlet placed, List<FieldModel> models, double shortestWave)
        implements InletKind {
    @Override
    public Inlet inlet() {
        return placed.inlet();
    }

    @Override
    public Joining join(ModeSet modes) {
        return placed.mirrored() ? OneField.MIRRORED : OneField.PERIODIC;
    }

    @Override
    public Understanding understanding() {
        return placed.understanding();
    }

    @Override
    public List<String> restated() {
        String cause =
                "the entry would replace the condition that this wind is read from; give the wind here, with flow.roughness_length";
        source.require(source.gives("flow.wind") || source.gives("flow.profiles"), "flow.wind", cause);
        return List.of();
    }

    @Override
    public SeriesFigures figures(SeriesRecipe recipe, FlowData data) {
        Positions at = recipe.placement().positions();
        WindRecord record = new WindRecord(at, at.firstPlane(), recipe.timing().interval());
        return new WindSections(
                wind, shortestWave, recipe, new ProfileSections(recipe, data, placed, List.of(record)), record, data);
    }
}
