package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.colorflow.flow.Atmosphere;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Course;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.io.foam.LogProfile;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.Selection;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.setup.inlet.CaseScenario;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.MeshShaping;
import org.colorflow.setup.inlet.ProfilePlacer;
import org.colorflow.shaping.Cells;
import org.colorflow.shaping.MeshModes;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.statistics.ProfileTarget;

/** Reads an atmosphere, from a standard, a table or a case's inlet. */
public final class WindReader implements InletKind.Reader {
    /** An atmosphere has no viscosity to end its spectrum. */
    private static final double USUAL_WAVELENGTH = 1.0 / 32;

    private static boolean isNamed(ScenarioFile source) {
        boolean named = source.flow().geometry() == GeometryKind.ATMOSPHERE;
        return source.gives("flow.geometry") ? named : source.gives("flow.wind");
    }

    @Override
    public Optional<GeometryKind> checkKeys(ScenarioFile source) {
        if (!isNamed(source)) {
            String cause = "it applies to flow.geometry: atmosphere; set that, or remove this key";
            source.refuse(cause, "flow.wind", "flow.displacement", "inflow.sides");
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
        LogProfile wind = scenario.condition().wind();
        if (wind != null) {
            scenario.keys().putAll(WindInlet.keysOf(wind));
            scenario.keepDirection();
        }
        return wind != null;
    }

    private static WindInputs inputs(InletReading in) {
        in.scales().bringOwnSpeed(Atmosphere.GEOMETRY);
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
                wind.wind(), wind.depth(), profiles.given().mean(), new Cells(width, width, true, new double[0]));
        return new ProfileFlow(
                in.source(), profiles, Selection.onMesh(2 * width, prior.onBands()), in.workers(), in.monitor());
    }

    @Override
    public InletKind read(InletReading in) {
        ScenarioFile source = in.source();
        in.checkCase(false);
        WindInputs wind = inputs(in);
        ProfileInputs profiles = wind.profiles();
        InflowSettings.Sides sides = source.inflow().sides();
        PatchShape patch = in.scales().shape();
        boolean mirrored = sides != null ? sides == InflowSettings.Sides.SLIP : patch != null && patch.hasSlipSides();
        in.scales().inForce().put("inflow.sides", mirrored ? "slip" : "cyclic");
        ProfilePlacer.Units units = ProfilePlacer.Units.of(profiles.units());
        ProfileTarget target = ProfileTarget.of(wind.wind().profiles(Atmosphere.GEOMETRY, wind.depth()));
        ProfilePlacer placer = new ProfilePlacer(in, target, Axis.Z, true, "");
        ProfileInlet straight =
                placer.read(ProfilePlacer.Defaults.of(source.model().listedModes(), units), mirrored);
        double degrees = wind.course().isPresent() ? 0 : in.direction();
        ProfileInlet placed =
                straight.on(wind.course().orElse(degrees == 0 ? Course.STRAIGHT : Course.ofSpeed(y -> degrees)));
        ShapingConstants constants = new MeshShaping().constants(Atmosphere.GEOMETRY);
        MeshModes modes = MeshModes.of(constants.grid(), placed, source.model().smallestWavelength(), source);
        Cells cells = MeshShaping.cellsOf(source, placed, modes, 1);
        WindPrior prior =
                new WindPrior(wind.wind(), wind.depth(), profiles.given().mean(), cells);
        FieldModel model =
                FieldModel.of(in, placed, profiles, constants, () -> prior.onMesh(constants, modes, mirrored));
        return new WindInlet(in, wind, placed, List.of(model), 4 * prior.cells().length() * wind.depth());
    }
}
