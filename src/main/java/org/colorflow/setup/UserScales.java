package org.colorflow.setup;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.BuiltInProfiles;
import org.jspecify.annotations.Nullable;

/** What the scenario's inflow section, or else its OpenFOAM case, says of the flow's size, speed and viscosity. */
final class UserScales {
    private final ScenarioFile source;
    private final Scenario.InflowSettings settings;
    private final Geometry geometry;
    private @Nullable FoamPatch patch;

    UserScales(ScenarioFile source, Geometry geometry) {
        this.source = source;
        this.geometry = geometry;
        settings = source.scenario().inflow();
    }

    /** Read when it is first needed, since a run that is given its Reynolds number needs no mesh. */
    @Nullable
    FoamPatch patch() {
        Path foamCase = settings.points().openfoamCase();
        if (patch == null && foamCase != null) {
            patch = FoamPatch.read(foamCase, settings.points().patchName());
        }
        return patch;
    }

    OptionalDouble viscosity() {
        Path foamCase = settings.points().openfoamCase();
        return settings.viscosity() != null
                ? OptionalDouble.of(settings.viscosity())
                : foamCase == null ? OptionalDouble.empty() : FoamPatch.viscosity(foamCase);
    }

    /** A patch does not show the thickness of a layer. */
    OptionalDouble size() {
        Double given = settings.size();
        if (given != null) {
            return OptionalDouble.of(given);
        }
        FoamPatch inlet = geometry.isBounded() ? patch() : null;
        if (inlet == null) {
            return OptionalDouble.empty();
        }
        int up = Inlet.wallNormal(settings, inlet, geometry).index();
        return OptionalDouble.of((inlet.high()[up] - inlet.low()[up]) / (geometry.farSide() - geometry.wall()));
    }

    /** The bulk or free-stream velocity. The case's counts only if the scenario gives no velocity and no Reynolds number. */
    OptionalDouble speed() {
        Double given = settings.speed();
        Path foamCase = settings.points().openfoamCase();
        Scenario.Flow flow = requireNonNull(source.scenario().flow());
        return given != null
                ? OptionalDouble.of(given)
                : foamCase == null || settings.frictionVelocity() != null || flow.statistics() != null
                        ? OptionalDouble.empty()
                        : FoamCase.speed(foamCase, settings.points().patchName());
    }

    /** By the built-in friction law; empty unless a viscosity, a size and a velocity are all known. */
    OptionalDouble reTau() {
        Double friction = settings.frictionVelocity();
        if (viscosity().isEmpty() || size().isEmpty() || (friction == null && speed().isEmpty())) {
            return OptionalDouble.empty();
        }
        double perSpeed = size().getAsDouble() / viscosity().getAsDouble();
        if (friction != null) {
            return OptionalDouble.of(friction * perSpeed);
        }
        double reynolds = speed().getAsDouble() * perSpeed;
        return OptionalDouble.of(BuiltInProfiles.reTauWhere(
                        geometry,
                        builtIn -> builtIn.reTau() * builtIn.parallelMean().referenceSpeed(),
                        reynolds)
                .orElseThrow(() -> source.problem(
                        "inflow.viscosity",
                        describe() + " make a Reynolds number of " + Text.number(reynolds) + ", "
                                + (reynolds < 1e5 ? "too low for turbulence" : "beyond Re_tau = 1e6")
                                + "; check their units")));
    }

    String describe() {
        Double friction = settings.frictionVelocity();
        return "viscosity " + Text.number(viscosity().orElse(Double.NaN)) + ", " + geometry.sizeNoun() + " "
                + Text.number(size().orElse(Double.NaN)) + " and "
                + (friction != null
                        ? "friction velocity " + Text.number(friction)
                        : (geometry.isBounded() ? "bulk" : "free-stream") + " velocity "
                                + Text.number(speed().orElse(Double.NaN)));
    }
}
