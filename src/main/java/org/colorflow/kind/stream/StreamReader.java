package org.colorflow.kind.stream;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.colorflow.Text;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.io.foam.FoamTurbulence;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.kind.InletKind;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.inlet.CaseScenario;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.synthesis.Joining;

/** Reads a free stream. */
public final class StreamReader implements InletKind.Reader {
    private static final double MOST_YAW = 80;

    /** Guessed by init: an intensity, and a length as a share of the inlet's smaller side. */
    private static final double USUAL_INTENSITY = 0.05;

    private static final double USUAL_LENGTH = 0.1;

    private static boolean isNamed(ScenarioFile source) {
        return source.flow().geometry() == GeometryKind.FREE_STREAM;
    }

    @Override
    public Optional<GeometryKind> checkKeys(ScenarioFile source) {
        if (isNamed(source)) {
            String cause =
                    "a free stream takes flow.intensity and flow.length_scale, or flow.spectrum, with inflow.free_stream_velocity; remove this key";
            source.refuse(
                    cause,
                    "flow.re_tau",
                    "flow.profiles",
                    "flow.mean_velocity",
                    "flow.spectra",
                    "flow.reference",
                    "flow.roughness_length",
                    "inflow.friction_velocity",
                    "inflow.outline");
            source.require(
                    source.model().listedModes().isEmpty(),
                    "model.modes",
                    "a free stream has no modes to list; remove this key, or give {smallest_wavelength: l}");
        } else {
            source.refuse(
                    "it applies to flow.geometry: free-stream; set that, or remove this key",
                    "flow.intensity",
                    "flow.length_scale",
                    "flow.intensity_at",
                    "flow.spectrum");
        }
        return Optional.empty();
    }

    @Override
    public boolean isMeant(InletReading in) {
        return isNamed(in.source());
    }

    @Override
    public ModelSource model(InletReading in) {
        throw in.source()
                .problem(
                        "flow.geometry",
                        "a free stream needs no completion, and so has no model for this command; use inflow");
    }

    @Override
    public InletKind read(InletReading in) {
        in.scales().takeAnyVertical();
        in.checkCase(shape -> List.of());
        double speed = in.scales()
                .speed()
                .orElseThrow(() ->
                        in.source().problem("inflow.free_stream_velocity", "it is missing; add the stream's speed"));
        double drift = -speed * StrictMath.tan(Math.toRadians(in.direction(MOST_YAW)));
        return StreamInlet.of(in, StreamMesh.read(in), StreamInputs.read(in, Math.hypot(speed, drift)), speed, drift);
    }

    /** Where a wall touches the inlet, the flow is taken as developed, and the free stream is only offered. */
    @Override
    public boolean fillIn(CaseScenario scenario) {
        PatchShape shape = scenario.shape();
        InletCondition condition = scenario.condition();
        FoamTurbulence turbulence = scenario.turbulence();
        double intensity = StreamInputs.intensityOf(turbulence, condition.speed() * Vectors.norm(condition.heading()));
        double length = StreamInputs.lengthOf(turbulence);
        if (shape.borders(Patch.Role.WALL)) {
            if (intensity > 0 && length > 0 && scenario.table().isEmpty()) {
                scenario.warnings()
                        .add(
                                "a wall touches the inlet, so it gets a developed flow. For a uniform one with the case's own intensity of "
                                        + Text.percent(intensity)
                                        + ", set flow.geometry to free-stream, and give the speed as inflow.free_stream_velocity.");
            }
            return false;
        }
        scenario.keys().put("flow.geometry", GeometryKind.FREE_STREAM.id());
        if (condition.isStated()) {
            scenario.put("inflow.free_stream_velocity", condition.speed());
        } else if (condition.kind() == InletCondition.Kind.NONE && condition.speed() > 0) {
            scenario.guess(
                    "inflow.free_stream_velocity",
                    condition.speed(),
                    condition.account() + ", and U starts with this one");
        } else {
            scenario.warnings().add(condition.account() + "; set inflow.free_stream_velocity.");
        }
        putOrGuess(scenario, "flow.intensity", intensity, USUAL_INTENSITY, "the case has no k at its inlet");
        putOrGuess(
                scenario,
                "flow.length_scale",
                length,
                USUAL_LENGTH * Math.min(shape.height(), shape.width()),
                "the case has no epsilon or omega at its inlet");
        scenario.keepDirection();
        if (condition.yaw(shape) != 0) {
            scenario.keys()
                    .put(
                            "inflow.wall_normal",
                            Axis.describe(condition.levelAxis(shape.patch()).direction()));
        }
        return true;
    }

    private static void putOrGuess(CaseScenario scenario, String key, double value, double usual, String reason) {
        if (value > 0) {
            scenario.put(key, Vectors.rounded(value, 4));
        } else {
            scenario.guess(key, Vectors.rounded(usual, 2), reason);
        }
    }

    @Override
    public Optional<Joining> joining(String name, DataInput in) throws IOException {
        return name.equals(StreamJoining.NAME) ? Optional.of(StreamJoining.read(in)) : Optional.empty();
    }
}
