package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNullElse;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Atmosphere;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.io.foam.LogProfile;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.kind.wind.field.Oblique;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.Selection;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.setup.inlet.CaseScenario;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.MeshShaping;
import org.colorflow.shaping.Cells;
import org.colorflow.shaping.MeshModes;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.synthesis.Joining;

/** Reads an atmosphere, from a standard, a table or a case's inlet. */
public final class WindReader implements InletKind.Reader {
    /** An atmosphere has no viscosity to end its spectrum. */
    private static final double USUAL_WAVELENGTH = 1.0 / 32;

    /** In metres: an inlet that is this high is in the open air, and its ground is taken to be this rough. */
    private static final double OUTDOORS = 20;

    private static final double OPEN_COUNTRY = 0.05;

    /** A refined inlet gets no more waves across its span than this, unless it asks; the start and a plane cost in proportion. */
    private static final int MOST_WAVES = 256;

    private static boolean isNamed(ScenarioFile source) {
        boolean named = source.flow().geometry() == GeometryKind.ATMOSPHERE;
        return source.gives("flow.geometry")
                ? named
                : source.gives("flow.wind")
                        || source.inflow().points().patchNames().size() > 1;
    }

    @Override
    public Optional<GeometryKind> checkKeys(ScenarioFile source) {
        if (!isNamed(source)) {
            String cause = "it applies to flow.geometry: atmosphere; set that, or remove this key";
            source.refuse(cause, "flow.wind", "flow.displacement", "flow.correction", "inflow.rotor");
            source.require(
                    source.flow().geometry() == GeometryKind.FREE_STREAM || !source.gives("inflow.sides"),
                    "inflow.sides",
                    cause);
            source.require(
                    source.inflow().points().patchNames().size() == 1,
                    "inflow.points.patch",
                    "only an atmosphere enters by several patches; set flow.geometry to that, or give each patch a scenario of its own");
            return Optional.empty();
        }
        String cause =
                "an atmosphere's modes are completed band by band, and cannot be listed; remove this key, or give {smallest_wavelength: l}";
        source.require(source.model().listedModes().isEmpty(), "model.modes", cause);
        String own =
                "an atmosphere takes its speed and turbulence from flow.wind, flow.profiles or its case; remove this key";
        source.refuse(own, "flow.re_tau", "flow.mean_velocity", "flow.spectra", "flow.reference");
        source.refuse(own, "inflow.bulk_velocity", "inflow.friction_velocity", "inflow.exact_flux");
        source.refuse(
                "an atmosphere has no side walls; set flow.geometry to duct, or remove this key", "inflow.outline");
        List<Path> tables = source.flow().profiles();
        source.require(
                tables == null || tables.size() == 1, "flow.profiles", "an atmosphere takes one table; join them");
        return Optional.of(GeometryKind.ATMOSPHERE);
    }

    @Override
    public boolean isMeant(InletReading in) {
        UserScales scales = in.scales();
        boolean ofCase = scales.leavesGeometryOpen() && !in.source().gives("flow.re_tau");
        return isNamed(in.source())
                || (ofCase && scales.condition().map(InletCondition::wind).isPresent());
    }

    @Override
    public boolean fillIn(CaseScenario scenario) {
        Optional<LogProfile> wind = scenario.condition().windOver(scenario.shape());
        boolean outdoors = wind.isEmpty() && isOutdoors(scenario);
        wind.ifPresent(own -> scenario.keys().putAll(WindInlet.keysOf(own)));
        if (outdoors) {
            // A logarithmic wind has its mean speed at 1/e of its depth.
            double height = Vectors.rounded(scenario.shape().height() / Math.E, 3);
            double[] none = new double[3];
            double speed = scenario.condition().speed()
                    * Vectors.norm(scenario.condition().heading());
            scenario.keys()
                    .putAll(WindInlet.keysOf(new LogProfile(speed, height, OPEN_COUNTRY, 0, 0, false, none, none)));
            scenario.doubt(
                    "flow.roughness_length",
                    "air over a wall, tens of metres high, is taken as a wind over open country, with the case's flux");
        }
        if (wind.isPresent() || outdoors) {
            scenario.keepDirection();
        }
        return wind.isPresent() || outdoors;
    }

    private static boolean isOutdoors(CaseScenario scenario) {
        PatchShape shape = scenario.shape();
        boolean overOneWall =
                shape.circle().isEmpty() && !shape.hasSideWalls() && shape.likelyGeometry() != GeometryKind.CHANNEL;
        return overOneWall && scenario.condition().isStated() && shape.height() >= OUTDOORS && scenario.isAir();
    }

    private static WindInputs inputs(InletReading in) {
        in.scales().bringOwnSpeed(Atmosphere.GEOMETRY);
        // Only a series from before that key has it off unasked, and keeps the vertical that it began with.
        if (in.source().inflow().followsGround() || in.source().gives("inflow.follow_ground")) {
            in.scales().takeVerticalFromLid();
        }
        ProfileInputs.warnOfUnusedKeys(in.source(), in.monitor());
        WindInputs inputs = WindInputs.read(in.source(), in.scales(), in.monitor());
        inputs.wind().remarks().forEach(in.monitor()::remark);
        return inputs;
    }

    @Override
    public ModelSource model(InletReading in) {
        WindInputs wind = inputs(in);
        ProfileInputs profiles = wind.profiles();
        double width = requireNonNullElse(in.source().model().smallestWavelength(), USUAL_WAVELENGTH) / 2;
        WindPrior prior = new WindPrior(
                wind.wind(),
                wind.depth(),
                profiles.given().mean(),
                new Cells(width, width, true, new double[0]),
                y -> 1);
        return new ProfileFlow(
                in.source(), profiles, Selection.onMesh(2 * width, prior.onBands()), in.workers(), in.monitor());
    }

    @Override
    public InletKind read(InletReading in) {
        ScenarioFile source = in.source();
        in.checkCase(false);
        WindInputs wind = inputs(in);
        ProfileInputs profiles = wind.profiles();
        WindPlacer.Placed on = new WindPlacer(in, wind, profiles).place();
        ProfileInlet whole = on.whole();
        Optional<FaceSizes> sizes = sizesOf(in, whole.inlet());
        ShapingConstants constants = new MeshShaping().constants(Atmosphere.GEOMETRY);
        Double smallest = sizes.map(own -> smallestWavelength(own, whole, in.monitor()))
                .orElse(source.model().smallestWavelength());
        MeshModes modes = MeshModes.of(constants.grid(), whole, smallest, source);
        Cells usual = MeshShaping.cellsOf(source, whole, modes, 1);
        Optional<FaceSizes> ownLengths = sizes.filter(any -> source.inflow().cellLength() == null);
        Cells cells = ownLengths
                .map(own -> new Cells(Vectors.min(own.lengths()), usual.width(), true, usual.rows()))
                .orElse(usual);
        DoubleUnaryOperator coarseness =
                y -> ownLengths.map(own -> own.coarseness(y)).orElse(1.0);
        WindPrior prior =
                new WindPrior(wind.wind(), wind.depth(), profiles.given().mean(), cells, coarseness);
        FieldModel model = FieldModel.of(
                in, on.placed(), profiles, constants, () -> prior.onMesh(constants, modes, whole.mirrored()));
        return new WindInlet(in, wind, on, List.of(model), prior);
    }

    /** Empty where the points' own spacing will do, or the scenario sets the waves. */
    private static Optional<FaceSizes> sizesOf(InletReading in, Inlet inlet) {
        List<PatchShape> shapes = in.scales().shapes();
        if (inlet.shape() == null || in.source().model().smallestWavelength() != null) {
            return Optional.empty();
        }
        return Optional.of(FaceSizes.of(
                        shapes, inlet.positions().y(), inlet.frame().size()))
                .filter(sizes -> sizes.isRefined() || shapes.size() > 1);
    }

    private static double smallestWavelength(FaceSizes sizes, ProfileInlet inlet, Monitor monitor) {
        double affordable = Math.min(2 * sizes.widest(), inlet.period() / MOST_WAVES);
        double size = inlet.inlet().frame().size();
        if (affordable > 2.2 * sizes.finest()) {
            monitor.warning("some faces are " + Text.number(sizes.finest() * size, 3)
                    + " wide, but to save time the waves across the span end at " + Text.number(affordable * size, 3)
                    + "; to follow those faces, set model.modes.smallest_wavelength to "
                    + Text.number(2 * sizes.finest(), 3));
        }
        return Math.max(affordable, 2 * sizes.finest());
    }

    @Override
    public Optional<Joining> joining(String name, DataInput in) throws IOException {
        return Optional.ofNullable(
                name.equals(Oblique.NAME) ? Oblique.read(in) : name.equals(NodeNoise.NAME) ? NodeNoise.read(in) : null);
    }
}
