package org.colorflow.scenario;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Terms;
import org.colorflow.model.Preset;
import org.colorflow.statistics.Stress;

/** The rules that involve more than one key. */
public final class ScenarioRules {
    private static final double MAX_SAMPLES = 1e12;

    private final ScenarioFile file;

    private ScenarioRules(ScenarioFile file) {
        this.file = file;
    }

    static void check(ScenarioFile file) {
        ScenarioRules rules = new ScenarioRules(file);
        Scenario scenario = file.scenario();
        if (scenario.snapshots() != null) {
            Stream.of("flow", "system", "model", "ensemble", "analysis", "inflow")
                    .forEach(key -> rules.exclude("snapshots", key));
            return;
        }
        String cause = "it is missing; add a flow, such as flow: {re_tau: 1000}, or a system";
        file.require(scenario.flow() != null || scenario.system() != null, "flow", cause);
        rules.exclude("flow", "system");
        if (scenario.flow() != null) {
            rules.checkFlow(scenario.flow());
            rules.checkFlowModel(scenario.model(), scenario.flow().statistics() != null);
        } else {
            String forFlows = "it applies to a flow, not to a system; remove it";
            file.refuse(forFlows, "model.modes", "model.resolution", "model.eddy_viscosity", "model.match");
            file.refuse(forFlows, "ensemble.autocorrelation.components", "ensemble.autocorrelation.y_plus");
            file.require(scenario.model().preset() == Preset.PAPER, "model.preset", forFlows);
        }
        rules.checkEnsemble(scenario.ensemble());
        rules.checkInflow(scenario.inflow());
        List<Double> omega = scenario.analysis().omega();
        file.require(omega == null || omega.get(0) < omega.get(1), "analysis.omega", "give the lower frequency first");
    }

    private void exclude(String key, String other) {
        String cause = "it cannot be given together with " + key + "; remove one";
        file.require(!file.gives(key) || !file.gives(other), other, cause);
    }

    private void checkFlow(FlowSettings flow) {
        exclude("flow.wind", "flow.profiles");
        Stream.of("intensity", "length_scale", "intensity_at").forEach(key -> exclude("flow.spectrum", "flow." + key));
        exclude("flow.statistics", "flow.roughness_length");
        exclude("flow.statistics", "flow.profiles");
        exclude("flow.statistics", "flow.spectra");
        String cause = "it names the columns of flow.profiles, which is not given; remove it";
        file.require(flow.columns() == null || flow.profiles() != null, "flow.columns", cause);
    }

    /** Refuses the keys that the geometry which a scenario names has no use for. */
    public static void checkAgainst(ScenarioFile file, GeometryKind kind) {
        Geometry geometry = kind.geometry();
        Terms terms = Terms.of(kind);
        if (!geometry.takesMeasuredSpectra()) {
            String cause = "measured spectra must be a channel's; for " + terms.withArticle()
                    + ", give flow.profiles or neither";
            file.refuse(cause, "flow.statistics");
        }
        for (GeometryKind other : GeometryKind.values()) {
            if (!Terms.of(other).sizeKey().equals(terms.sizeKey())) {
                String cause = "the size of " + terms.withArticle() + " is " + terms.sizeKey()
                        + "; use that key, or set flow.geometry to " + other.id();
                file.refuse(cause, Terms.of(other).sizeKey());
            }
        }
        if (geometry.ownSpan().isPresent()) {
            file.refuse("a pipe has none; remove it", "inflow.span");
        }
        if (file.gives("flow.geometry")
                || file.gives("flow.statistics")
                || !file.gives("inflow.points.openfoam_case")) {
            String lacks = terms.withArticle() + " has none; use " + terms.speedKey() + ", or change flow.geometry";
            file.refuse(lacks, terms.otherSpeedKey());
        }
    }

    private void checkFlowModel(ModelSettings model, boolean measured) {
        String cause = "it applies without flow.statistics; with them, use energy_fraction";
        file.require(!measured || model.smallestWavelength() == null, "model.modes.smallest_wavelength", cause);
        ModelSettings.Modes modes = model.modes();
        file.require(
                !measured || (modes != null && (modes.list() != null || modes.energyFraction() != null)),
                "model.modes",
                "it is missing; give a list such as [[2.5, 7]], or {energy_fraction: 0.99}");
        file.require(
                modes == null || modes.list() == null || !modes.list().contains(List.of(0.0, 0.0)),
                "model.modes",
                "(0, 0) is the mean flow, not a fluctuation; remove it");
        String inexact = "measured stresses cannot be matched exactly; give 1e-6 or more";
        file.require(model.tolerance() == null || model.tolerance() >= 1e-6, "model.tolerance", inexact);
        boolean hasVariance = model.match() == null || model.match().stream().anyMatch(Stress::isVariance);
        file.require(hasVariance, "model.match", "include at least one of uu, vv and ww");
        file.refuse("it applies to a system; use components and y_plus", "ensemble.autocorrelation.outputs");
    }

    private void checkEnsemble(EnsembleSettings ensemble) {
        double samples = ensemble.duration() / ensemble.sampleInterval();
        file.require(
                samples >= 1 - 1e-9, "ensemble.duration", "it is shorter than ensemble.sample_interval; lengthen it");
        String cause = "it makes over " + Text.number(MAX_SAMPLES) + " samples; shorten it, or sample less often";
        file.require(samples <= MAX_SAMPLES, "ensemble.duration", cause);
        file.require(
                ensemble.spinUp() == null || ensemble.spinUp() < ensemble.duration(),
                "ensemble.spin_up",
                "it leaves nothing to average; make it shorter than ensemble.duration");
    }

    private void checkInflow(InflowSettings inflow) {
        exclude("inflow.friction_velocity", "inflow.bulk_velocity");
        exclude("inflow.friction_velocity", "inflow.free_stream_velocity");
        exclude("inflow.points.file", "inflow.points.openfoam_case");
        exclude("inflow.points.openfoam_case", "inflow.outline");
        Stream.of("openfoam_case", "file", "nx", "spacing")
                .forEach(key -> exclude("inflow.rotor", "inflow.points." + key));
        Stream.of("sides", "origin", "streamwise", "wall_normal")
                .forEach(key -> exclude("inflow.rotor", "inflow." + key));
        for (String grid : List.of("nx", "ny", "nz", "spacing")) {
            exclude("inflow.points.file", "inflow.points." + grid);
            exclude("inflow.points.openfoam_case", "inflow.points." + grid);
        }
        boolean stream = inflow.format() == InflowFormat.STREAM;
        boolean coupled = inflow.format() == InflowFormat.COUPLED;
        boolean endless = inflow.endless();
        file.require(!endless || stream || coupled, "inflow.endless", "only format: stream can be endless; remove it");
        file.require(
                !inflow.streamHeader() || stream, "inflow.stream_header", "it applies to format: stream; remove it");
        file.require(
                !coupled || inflow.points().openfoamCase() != null,
                "inflow.format",
                "coupled inflow runs inside OpenFOAM; set inflow.points.openfoam_case, or use format: stream for another solver");
        file.require(
                !inflow.loop() || inflow.duration() >= 3 * inflow.interval(),
                "inflow.loop",
                "a loop needs an inflow.duration of at least three intervals, which is then its length");
        Double from = inflow.streamFrom();
        String onlyStreams = "it applies to format: stream; a series in files is taken up with --resume";
        file.require(from == null || stream, "inflow.stream_from", onlyStreams);
        String cause = "it is outside the series; give a time from inflow.start to its end, or set inflow.endless";
        boolean inside = from == null
                || (from >= inflow.start() - 1e-6 * inflow.interval()
                        && (inflow.endless() || from - inflow.start() <= inflow.duration())
                        && (from - inflow.start()) / inflow.interval() <= 1e12);
        file.require(inside, "inflow.stream_from", cause);
        file.require(
                !inflow.initialField() || inflow.points().openfoamCase() != null,
                "inflow.initial_field",
                "it needs inflow.points.openfoam_case; for another solver, give its cells' centres as inflow.points.file, with duration: 0");
        file.require(
                inflow.duration() / inflow.interval() <= 1e9 || ((coupled || inflow.endless()) && !inflow.loop()),
                "inflow.duration",
                "it makes over 1e9 planes; shorten it, or lengthen inflow.interval");
        file.require(
                Math.abs(inflow.start()) / inflow.interval() <= 1e10,
                "inflow.start",
                "it is over 1e10 intervals, too many for times to be told apart; start the case from an earlier time");
        List<String> patches = inflow.points().patchNames();
        file.require(
                patches.size() == 1 || inflow.points().openfoamCase() != null,
                "inflow.points.patch",
                "several patches need inflow.points.openfoam_case; add it, or name one");
        file.require(
                Set.copyOf(patches).size() == patches.size(),
                "inflow.points.patch",
                "a patch is named twice; name each once");
        // The name becomes a folder and a word in OpenFOAM's dictionaries.
        file.require(
                Lists.all(patches, patch -> patch.matches("[\\p{L}\\w][\\p{L}\\w.:+-]{0,200}")),
                "inflow.points.patch",
                "not a name that a patch can have; use letters, digits and _ . - : +");
    }
}
