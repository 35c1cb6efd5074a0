package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Ground;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Understanding;
import org.colorflow.io.array.ProbeRecord;
import org.colorflow.io.foam.LogProfile;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.InletKind;
import org.colorflow.kind.Proportion;
import org.colorflow.report.ProfileSections;
import org.colorflow.report.SeriesFigures;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.InflowFormat;
import org.colorflow.scenario.WindSettings;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.FrequencySpectra;

/** The inlet of an atmosphere, which one field covers. */
record WindInlet(InletReading in, WindInputs inputs, WindPlacer.Placed on, List<FieldModel> models, WindPrior prior)
        implements InletKind {
    /** In the flow's units; the wind crosses about fifty depths in it. */
    private static final double SEGMENT_TIME = 2.5;

    @Override
    public Inlet inlet() {
        return on.placed().inlet();
    }

    @Override
    public Joining join(ModeSet modes) {
        double interval = source().inflow().interval();
        return hasNodes()
                ? NodeNoise.of(on.joining(), prior, inlet().positions().heights(), interval)
                : on.joining();
    }

    /** Whether the points are a rotor's. With a cell's length they are a mesh's after all. */
    private boolean hasNodes() {
        return in.source().inflow().rotor() != null && in.source().inflow().cellLength() == null;
    }

    @Override
    public Map<String, Points> patches() {
        return on.patches();
    }

    @Override
    public Understanding understanding() {
        return on.placed().understanding().with(on.remarks());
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
        return WindInputs.ofCase(in.source(), in.scales())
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
        boolean level = !in.source().inflow().followsGround()
                || Lists.all(in.scales().shapes(), shape -> Ground.uneven(shape).isEmpty());
        boolean follows = level && !in.overridesDirection() && flow.correction() == null;
        return ofCase().filter(wind -> follows && isRestated.test(wind) && startsAlike.test(wind))
                .map(wind -> wind.speedsAt(inlet().points().xyz()))
                .orElse(new double[0]);
    }

    @Override
    public Optional<Correction> correctedBy(ProbeRecord record, InflowPlan plan) {
        return Optional.of(new WindCorrection(inputs, plan, prior, record).solve());
    }

    @Override
    public SeriesFigures figures(SeriesRecipe recipe, Optional<FlowData> first) {
        FlowData data = first.orElseThrow();
        Positions at = recipe.placement().positions();
        FrequencySpectra record =
                new FrequencySpectra(at, at.firstPlane(), recipe.timing().interval(), SEGMENT_TIME);
        ProfileSections byHeight = new ProfileSections(recipe, data, on.placed(), List.of(record));
        FlowSettings flow = in.source().flow();
        boolean forTurbine = in.source().inflow().rotor() != null
                || Set.of(InflowFormat.BTS, InflowFormat.HAWC2)
                        .contains(in.source().inflow().format())
                || (flow.wind() != null && flow.wind().standard() == WindSettings.Standard.IEC);
        WindSections.Source origin = new WindSections.Source(prior, hasNodes(), flow.correction() != null, forTurbine);
        return new WindSections(origin, recipe, byHeight, record, data);
    }
}
