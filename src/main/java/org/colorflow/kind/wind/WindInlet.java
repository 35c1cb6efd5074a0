package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.inlet.Understanding;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.io.foam.LogProfile;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.kind.Proportion;
import org.colorflow.report.ProfileSections;
import org.colorflow.report.SeriesFigures;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.WindSettings;
import org.colorflow.setup.inlet.InletReading;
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
record WindInlet(InletReading in, WindInputs inputs, ProfileInlet placed, List<FieldModel> models, double shortestWave)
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

    /** The keys that give a case's wind. */
    static Map<String, String> keysOf(LogProfile wind) {
        Map<String, String> keys = new TreeMap<>(Map.of("flow.geometry", GeometryKind.ATMOSPHERE.id()));
        keys.put("flow.wind.standard", "log");
        keys.put("flow.wind.speed", Text.number(wind.speed(), 12));
        keys.put("flow.wind.height", Text.number(wind.height(), 12));
        keys.put("flow.roughness_length", Text.number(wind.roughness(), 12));
        if (wind.displacement() != 0) {
            keys.put("flow.displacement", Text.number(wind.displacement(), 6));
        }
        return keys;
    }

    private Optional<LogProfile> ofCase() {
        return in.scales()
                .condition()
                .map(InletCondition::wind)
                .filter(any -> in.source().flow().profiles() == null);
    }

    @Override
    public List<String> restated() {
        Map<String, String> keys = ofCase().filter(any -> !in.source().gives("flow.wind"))
                .map(WindInlet::keysOf)
                .orElse(Map.of());
        List<String> needed = Lists.filter(
                keys.keySet(),
                key -> !key.equals("flow.displacement") || !in.source().gives(key));
        return Lists.concat(Lists.map(needed, key -> key + "=" + keys.get(key)), in.restated(inlet()));
    }

    @Override
    public List<Proportion> proportions() {
        return inputs.proportions();
    }

    @Override
    public double[] speedsOfSource() {
        FlowSettings flow = in.source().flow();
        WindSettings own = flow.wind();
        Predicate<LogProfile> isRestated = wind -> own == null
                || (own.standard() == WindSettings.Standard.LOG
                        && own.speed() == wind.speed()
                        && own.height() == wind.height()
                        && Objects.equals(flow.roughnessLength(), wind.roughness()));
        Predicate<LogProfile> startsAlike =
                wind -> Math.abs(requireNonNullElse(flow.displacement(), wind.displacement()) - wind.displacement())
                        <= 0.01 * wind.roughness();
        boolean follows = !in.overridesDirection()
                && ofCase().filter(isRestated.and(startsAlike)).isPresent();
        return follows
                ? in.scales()
                        .condition()
                        .orElseThrow()
                        .speedsAt(requireNonNull(in.scales().shape()).patch())
                : new double[0];
    }

    @Override
    public SeriesFigures figures(SeriesRecipe recipe, FlowData data) {
        Positions at = recipe.placement().positions();
        WindRecord record = new WindRecord(at, at.firstPlane(), recipe.timing().interval());
        return new WindSections(
                inputs.wind(),
                shortestWave,
                recipe,
                new ProfileSections(recipe, data, placed, List.of(record)),
                record,
                data);
    }
}
