package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.duct.LayoutPlanner;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.inlet.Inlet;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.spectrum.MeshSpectrum;
import org.colorflow.model.spectrum.Reweighting;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.WindInputs;
import org.colorflow.shaping.Cells;
import org.colorflow.shaping.MeshModes;
import org.colorflow.shaping.MeshPrior;
import org.colorflow.shaping.Shaping;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.shaping.WanderRule;
import org.colorflow.shaping.WindPrior;
import org.colorflow.statistics.FlowData;

/** Today's rules: the modes follow the solver's cells. */
record MeshShaping(Map<String, Double> values) implements ShapingRules {

    private static final int FEWEST_ROWS = 6;
    private static final int MOST_ROWS = 100_000;

    @Override
    public ShapingConstants constants(Geometry geometry) {
        return ShapingConstants.of(values, geometry);
    }

    @Override
    public boolean takesAsConstraints(ScenarioFile source) {
        Scenario.Flow flow = requireNonNull(source.scenario().flow());
        return flow.statistics() != null
                && (flow.resolved()
                        || (Files.isDirectory(flow.statistics())
                                && ProfileInputs.listedModes(source).isEmpty()));
    }

    @Override
    public Choice ofProfiles(ScenarioFile source, ProfileInputs inputs, Inlet inlet) {
        ShapingConstants constants = constants(inlet.geometry());
        MeshModes modes =
                MeshModes.of(constants.grid(), inlet, source.scenario().model().smallestWavelength(), source);
        double width = (float) (modes.asked() / 2);
        WindInputs wind = inputs.wind();
        Cells cells = new Cells(
                lengthOfCells(source, inlet)
                        .orElse(wind != null ? width : constants.grid().aspect() * width),
                width,
                inlet.geometry().ownSpan().isEmpty(),
                source.scenario().model().smallestWavelength() == null ? rowsOf(inlet) : new double[0]);
        return choice(source, inputs, modes, cells, inlet.mirrored());
    }

    /** For one of a duct's walls. Its rows are taken to be evenly spaced, as they are where the first is far from the wall. */
    Choice ofWall(ScenarioFile source, ProfileInputs inputs, Inlet inlet, LayoutPlanner.Model wall) {
        MeanFlow mean = inputs.given().mean();
        ShapingConstants constants = constants(mean.geometry());
        double first = wall.firstHeight();
        int rows = first > 0
                ? (int) Math.min(
                        MOST_ROWS, ((mean.geometry().top() - mean.geometry().wall()) / first + 1) / 2)
                : 0;
        return choice(
                source,
                inputs,
                MeshModes.of(constants.grid(), mean, wall.period(), 2 * wall.spacing(), source),
                new Cells(
                        Double.parseDouble(Text.number(
                                lengthOfCells(source, inlet)
                                                .orElse(constants.grid().aspect() * wall.spacing() * wall.length())
                                        / wall.length(),
                                3)),
                        wall.spacing(),
                        false,
                        rows < FEWEST_ROWS ? new double[0] : Vectors.of(rows, row -> (2 * row + 1) * first)),
                false);
    }

    private Choice choice(ScenarioFile source, ProfileInputs inputs, MeshModes modes, Cells cells, boolean mirrored) {
        MeanFlow mean = inputs.given().mean();
        ShapingConstants constants = constants(mean.geometry());
        WindInputs wind = inputs.wind();
        MeshSpectrum spectrum = wind != null
                ? new WindPrior(wind.wind(), wind.depth(), mean, cells).onMesh(constants, modes, mirrored)
                : new MeshPrior(constants, modes, cells)
                        .pose(
                                mean,
                                inputs.spectra(),
                                source.scenario().inflow().tilt(),
                                requireNonNull(source.scenario().flow()).resolved());
        WanderRule wander = new WanderRule(constants.wander());
        return new Choice(
                new ProfileFlow.OnMesh(spectrum, modes.smallestWavelength(), cells.length()),
                Shaping.ofMesh(
                        constants,
                        mean,
                        wind != null
                                ? wander.spreadsInWind(spectrum.grid())
                                : wander.spreadsOf(
                                        spectrum.grid(), spectrum.mean().reTau()),
                        spectrum.stencil()));
    }

    @Override
    public Shaping ofMeasured(ScenarioFile source, FlowData data, Inlet inlet) {
        ShapingConstants constants = constants(data.geometry());
        Cells cells = new Cells(lengthOfCells(source, inlet).orElse(0), 0, false, new double[0]);
        Reweighting weights = constants.tilt().ofMeasured().on(cells);
        return new Shaping(
                constants,
                data.mean(),
                new WanderRule(constants.wander()).spreadsOf(data),
                source.scenario().inflow().tilt() && data.isRealField() ? weights : null);
    }

    /** In the flow's own length, and rounded so that like meshes share their modes. */
    private static OptionalDouble lengthOfCells(ScenarioFile source, Inlet inlet) {
        Double given = source.scenario().inflow().cellLength();
        double length = given != null
                ? given
                : inlet.shape() != null ? inlet.shape().patch().cellLength() : lengthInCase(source);
        return length > 0
                ? OptionalDouble.of(
                        Double.parseDouble(Text.number(length / inlet.frame().size())))
                : OptionalDouble.empty();
    }

    /** Rounded likewise; none unless the points are a mesh that reaches across the flow. */
    private static double[] rowsOf(Inlet inlet) {
        Geometry geometry = inlet.geometry();
        double[] rows = Arrays.stream(inlet.positions().heights())
                .map(y -> Double.parseDouble(Text.number(geometry.wallDistance(y))))
                .filter(distance -> distance > 0 && distance <= geometry.top() - geometry.wall())
                .distinct()
                .sorted()
                .toArray();
        return MeshModes.isMesh(inlet) && rows.length >= FEWEST_ROWS && rows[0] < 0.2 && rows[rows.length - 1] > 0.8
                ? rows
                : new double[0];
    }

    /** Points that a program gives in place of a case's patch are still to get that case's field. */
    private static double lengthInCase(ScenarioFile source) {
        var points = source.scenario().inflow().points();
        Path root = points.openfoamCase();
        return root == null
                ? Double.NaN
                : FoamPatch.read(new FoamCase(root), points.patchName(), Monitor.SILENT)
                        .cellLength();
    }
}
