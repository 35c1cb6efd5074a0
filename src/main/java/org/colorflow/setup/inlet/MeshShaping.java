package org.colorflow.setup.inlet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import org.colorflow.Monitor;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Stencil;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.spectrum.MeshSpectrum;
import org.colorflow.model.spectrum.Reweighting;
import org.colorflow.scenario.InflowPoints;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.Selection;
import org.colorflow.shaping.Cells;
import org.colorflow.shaping.MeshModes;
import org.colorflow.shaping.MeshPrior;
import org.colorflow.shaping.Shaping;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.shaping.WanderRule;
import org.colorflow.statistics.FlowData;

/** Today's rules: the modes follow the solver's cells. */
public record MeshShaping(Map<String, Double> values) implements ShapingRules {
    public static final int FEWEST_ROWS = 6;

    public MeshShaping() {
        this(ShapingConstants.shipped());
    }

    @Override
    public ShapingConstants constants(Geometry geometry) {
        return ShapingConstants.of(values, geometry);
    }

    @Override
    public boolean takesAsConstraints(ScenarioFile source) {
        Path statistics = source.flow().statistics();
        return statistics != null
                && (source.flow().resolved()
                        || (Files.isDirectory(statistics)
                                && source.model().listedModes().isEmpty()));
    }

    @Override
    public Choice ofProfiles(ScenarioFile source, ProfileInputs inputs, ProfileInlet inlet) {
        ShapingConstants.Grid grid = constants(inlet.geometry()).grid();
        MeshModes modes = MeshModes.of(grid, inlet, source.model().smallestWavelength(), source);
        return onCells(source, inputs, modes, cellsOf(source, inlet, modes, grid.aspect()));
    }

    /** Where nothing gives their length, it is {@code aspect} times their width. */
    public static Cells cellsOf(ScenarioFile source, ProfileInlet inlet, MeshModes modes, double aspect) {
        double width = (float) (modes.asked() / 2);
        double[] rows = source.model().smallestWavelength() == null ? rowsOf(inlet) : new double[0];
        double length = lengthOfCells(source, inlet.inlet()).orElse(aspect * width);
        return new Cells(length, width, inlet.geometry().ownSpan().isEmpty(), rows);
    }

    public Choice onCells(ScenarioFile source, ProfileInputs inputs, MeshModes modes, Cells cells) {
        MeanFlow mean = inputs.given().mean();
        ShapingConstants constants = constants(mean.geometry());
        MeshPrior prior = new MeshPrior(constants, modes, cells);
        MeshSpectrum spectrum = prior.pose(
                mean, inputs.spectra(), source.inflow().tilt(), source.flow().resolved());
        Map<Wavenumber, Double> spreads = new WanderRule(constants.wander())
                .spreadsOf(spectrum.grid(), spectrum.mean().reTau());
        Shaping shaping = new Shaping(constants, mean, spreads, null, spectrum.stencil());
        return new Choice(Selection.onMesh(modes.smallestWavelength(), spectrum), shaping);
    }

    @Override
    public Shaping ofMeasured(ScenarioFile source, FlowData data, ProfileInlet inlet) {
        ShapingConstants constants = constants(data.geometry());
        Cells cells = new Cells(lengthOfCells(source, inlet.inlet()).orElse(0), 0, false, new double[0]);
        boolean tilted = source.inflow().tilt() && data.isRealField();
        Reweighting tilt = tilted ? constants.tilt().ofMeasured().on(cells) : null;
        return new Shaping(
                constants, data.mean(), new WanderRule(constants.wander()).spreadsOf(data), tilt, Stencil.EXACT);
    }

    /** In the flow's own length, and rounded so that like meshes share their modes. */
    public static OptionalDouble lengthOfCells(ScenarioFile source, Inlet inlet) {
        Double given = source.inflow().cellLength();
        PatchShape shape = inlet.shape();
        InflowPoints points = source.inflow().points();
        double length = given != null ? given : shape != null ? shape.patch().cellLength() : lengthInCase(points);
        double own = Vectors.rounded(length / inlet.frame().size(), 4);
        return length > 0 ? OptionalDouble.of(own) : OptionalDouble.empty();
    }

    /** Rounded likewise; none unless the points are a mesh that reaches across the flow. */
    private static double[] rowsOf(ProfileInlet inlet) {
        Geometry geometry = inlet.geometry();
        double[] rows = Arrays.stream(inlet.inlet().positions().heights())
                .map(y -> Vectors.rounded(geometry.wallDistance(y), 4))
                .filter(distance -> distance > 0 && distance <= geometry.top() - geometry.wall())
                .distinct()
                .sorted()
                .toArray();
        return MeshModes.isMesh(inlet) && rows.length >= FEWEST_ROWS && rows[0] < 0.2 && rows[rows.length - 1] > 0.8
                ? rows
                : new double[0];
    }

    /** Points that a program gives in place of a case's patch are still to get that case's field. */
    private static double lengthInCase(InflowPoints points) {
        Path root = points.openfoamCase();
        String patch = points.patchName();
        return root == null
                ? Double.NaN
                : FoamPatch.read(FoamCase.around(root, patch), patch, Monitor.SILENT)
                        .cellLength();
    }
}
