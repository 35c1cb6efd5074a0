package org.colorflow.kind.wall;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.colorflow.Text;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Course;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.ModelSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.flow.MeasuredFlow;
import org.colorflow.setup.flow.MeasuredInputs;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.inlet.CaseScenario;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.ProfilePlacer;
import org.colorflow.setup.inlet.ShapingRules;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.LineSpectraPair;
import org.colorflow.statistics.ProfileTarget;

/** Reads a flow along a wall, from measured spectra or from profiles. It is meant where no other kind is. */
public record WallReader(ShapingRules rules) implements InletKind.Reader {
    /** A span this close to the data's is the data's, rounded. */
    private static final double SAME_SPAN = 2e-4;

    private static final double MOST_YAW = 60;

    @Override
    public boolean isMeant(InletReading in) {
        return true;
    }

    @Override
    public ModelSource model(InletReading in) {
        ScenarioFile source = in.source();
        if (source.flow().statistics() != null) {
            FlowData data =
                    MeasuredInputs.read(source, in.workers(), in.monitor()).data();
            return new MeasuredFlow(source, data, in.workers(), in.monitor());
        }
        ProfileInputs inputs = ProfileInputs.read(source, in.scales(), true, in.monitor());
        return new ProfileFlow(source, inputs, in.workers(), in.monitor());
    }

    @Override
    public boolean fillIn(CaseScenario scenario) {
        PatchShape shape = scenario.shape();
        scenario.setGeometry(shape.likelyGeometry());
        if (shape.circle().isEmpty()) {
            scenario.keepDirection();
        }
        if (shape.isHalf()) {
            scenario.doubt("flow.geometry", "a wall under a slip plane may have an open-channel or a boundary-layer");
        }
        return true;
    }

    @Override
    public InletKind read(InletReading in) {
        in.checkCase(false);
        WallInlet wall = in.source().flow().statistics() == null
                ? fromProfiles(in)
                : rules.takesAsConstraints(in.source()) ? fromConstraints(in) : fromSpectra(in);
        in.compareReynolds(wall.inlet());
        return wall;
    }

    private static ProfileInlet place(InletReading in, ProfileTarget target, ProfilePlacer.Defaults defaults) {
        String remedy = ", or set flow.geometry to duct, with no profile along a line";
        ProfileInlet placed = new ProfilePlacer(in, target, Axis.Y, false, remedy).read(defaults, false);
        // On a span that closes on itself, a mean along z would be swirl.
        double degrees = placed.geometry().ownSpan().isPresent() ? 0 : in.direction(MOST_YAW);
        if (degrees != 0) {
            in.monitor()
                    .warning("the mean is yawed by " + Text.number(Math.abs(degrees), 3)
                            + " degrees, but the eddies and their stresses keep the axes of the inlet");
        }
        return degrees == 0 ? placed : placed.on(Course.ofNormalPart(y -> degrees));
    }

    private WallInlet fromProfiles(InletReading in) {
        ScenarioFile source = in.source();
        ProfileInputs inputs = ProfileInputs.read(source, in.scales(), false, in.monitor());
        ProfilePlacer.Defaults defaults =
                ProfilePlacer.Defaults.of(source.model().listedModes(), ProfilePlacer.Units.of(inputs.units()));
        ProfileInlet placed = place(in, ProfileTarget.of(inputs.given()), defaults);
        ProfileInputs scaled = inputs.scaledTo(placed.inlet().frame(), in.monitor());
        ShapingConstants constants = rules.constants(placed.geometry());
        FieldModel model = FieldModel.of(in, placed, scaled, constants, () -> rules.ofProfiles(source, inputs, placed));
        return new WallInlet(in, placed, List.of(model));
    }

    private WallInlet fromConstraints(InletReading in) {
        MeasuredInputs.Constraints read = MeasuredInputs.asConstraints(in.source(), in.monitor());
        ProfileInputs inputs = read.inputs();
        LineSpectraPair spectra = requireNonNull(inputs.spectra());
        double length = 2 * Math.PI / spectra.alongX().k()[1];
        double span = 2 * Math.PI / spectra.alongZ().k()[1];
        ProfilePlacer.Defaults defaults =
                new ProfilePlacer.Defaults(length, span, true, ProfilePlacer.Units.of(read.units()));
        ProfileInlet placed = place(in, ProfileTarget.of(inputs.given()), defaults);
        FieldModel model =
                FieldModel.of(in, placed.inlet().frame(), inputs, rules.ofProfiles(in.source(), inputs, placed));
        return new WallInlet(in, placed, List.of(model));
    }

    private WallInlet fromSpectra(InletReading in) {
        MeasuredInputs.Read read = MeasuredInputs.read(in.source(), in.workers(), in.monitor());
        FlowData data = read.data();
        ProfilePlacer.Units units = ProfilePlacer.Units.of(read.units());
        ProfilePlacer.Defaults defaults =
                new ProfilePlacer.Defaults(data.period(Wavenumber::kx), data.period(Wavenumber::kz), false, units);
        ProfileTarget target =
                new ProfileTarget(data.mean(), data.wholeField(), data.origin().remarks());
        ProfileInlet placed = place(in, target, defaults);
        FlowData onSpan = onSpan(in, data, placed.inlet().span());
        FieldModel.warnIfWeak(in.source(), onSpan, in.monitor());
        ScenarioFile timed =
                read.units() == null ? in.source() : in.timed(placed.inlet().frame());
        MeasuredFlow flow = new MeasuredFlow(timed, onSpan, in.workers(), in.monitor());
        return new WallInlet(in, placed, List.of(new FieldModel(flow, rules.ofMeasured(in.source(), onSpan, placed))));
    }

    private static FlowData onSpan(InletReading in, FlowData data, double span) {
        double period = data.period(Wavenumber::kz);
        if (Math.abs(span / period - 1) <= SAME_SPAN) {
            return data;
        }
        if (!data.isRealField()) {
            double[] waves = Vectors.of(data.modes(), mode -> mode.k().kz() * span / (2 * Math.PI));
            if (Arrays.stream(waves).anyMatch(count -> Math.abs(count - Math.rint(count)) > SAME_SPAN * count)) {
                in.monitor()
                        .warning(
                                "the listed modes are not periodic over your span; use modes: {energy_fraction: ...} to re-bin the spectrum onto it");
            }
            return data;
        }
        String cause = "the span is " + Text.number(span) + " half-heights but the data's is " + Text.number(period)
                + "; keep within a factor of 20, and check inflow.half_height and inflow.wall_normal";
        in.source().require(span >= period / 20 && span <= period * 20, "inflow.span", cause);
        in.monitor()
                .note("re-binning the spectrum from a span of " + Text.number(period, 6) + " half-heights onto yours, "
                        + Text.number(span, 6));
        // Rounding lets meshes that differ in their last digits share completions.
        ModelSettings.Modes modes = requireNonNull(in.source().model().modes());
        return data.onSpan((float) span, requireNonNull(modes.energyFraction()));
    }
}
