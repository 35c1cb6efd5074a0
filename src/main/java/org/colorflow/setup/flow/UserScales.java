package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Terms;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamFluid;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.BuiltInProfiles;
import org.jspecify.annotations.Nullable;

/** What the scenario's inflow section, or else its OpenFOAM case, says of the flow's shape, size, speed and viscosity. */
public final class UserScales {
    private final ScenarioFile source;
    private final InflowSettings settings;
    private final Monitor monitor;
    private final @Nullable FoamCase foam;
    private @Nullable PatchShape shape;
    private @Nullable InletCondition condition;
    private final List<PatchShape> others = new ArrayList<>();
    private final Set<String> warned = new HashSet<>();
    private final Map<String, String> inForce = new TreeMap<>();
    private @Nullable Geometry withOwnSpeed;
    private boolean anyUp;

    public UserScales(ScenarioFile source, Monitor monitor) {
        this.source = source;
        this.monitor = monitor;
        settings = source.inflow();
        Path folder = settings.points().openfoamCase();
        foam = folder == null ? null : FoamCase.around(folder, settings.points().patchName());
    }

    /** The scenario's; if it names none and has no measured statistics, the one that the patch shows. */
    public Geometry geometry() {
        if (withOwnSpeed != null) {
            return withOwnSpeed;
        }
        PatchShape patch = leavesGeometryOpen() ? shape() : null;
        return (patch == null ? source.flow().geometry() : patch.likelyGeometry()).geometry();
    }

    public boolean leavesGeometryOpen() {
        return !source.gives("flow.geometry") && source.flow().statistics() == null && settings.size() == null;
    }

    /** From here on, the scales are those of a flow that brings its own speed, and takes none from the case. */
    public void bringOwnSpeed(Geometry geometry) {
        withOwnSpeed = geometry;
    }

    private @Nullable Axis up(Patch patch, InletCondition inlet) {
        return settings.wallNormal() == null && anyUp ? inlet.levelAxis(patch) : settings.wallNormal();
    }

    /** For a flow that no wall orients. Call it before the patch is read. */
    public void takeAnyVertical() {
        anyUp = true;
    }

    /** From here on, up is as a level lid shows it, unless the case says. A sloping ground would mislead. */
    public void takeVerticalFromLid() {
        PatchShape own = shape();
        if (own != null
                && settings.wallNormal() == null
                && condition().orElseThrow().wind() == null) {
            shape = own.underLid();
        }
    }

    /** Every patch that the scenario names, with the first one's vertical. */
    public List<PatchShape> shapes() {
        PatchShape first = shape();
        List<String> names = settings.points().patchNames();
        if (first == null || foam == null) {
            return List.of();
        }
        for (String name : names.subList(1 + others.size(), names.size())) {
            PatchShape other = PatchShape.of(FoamPatch.read(foam, name, monitor), null, settings.wallNormal(), source)
                    .upright(first.up());
            String cause = "the patch " + Text.quote(name) + " does not stand upright beside "
                    + Text.quote(names.get(0)) + "; name only the domain's vertical sides";
            source.require(Vectors.dot(other.up(), first.up()) > 1 - 1e-6, "inflow.points.patch", cause);
            others.add(other);
        }
        return Lists.concat(List.of(first), others);
    }

    /** The settings that have been used so far and that may come from a case, under the keys that would give the same. */
    public Map<String, String> inForce() {
        return inForce;
    }

    private OptionalDouble used(String key, OptionalDouble value) {
        value.ifPresent(number -> inForce.put(key, Double.toString(number)));
        return value;
    }

    public @Nullable FoamCase foam() {
        return foam;
    }

    /** Read when it is first needed, since a run may need no mesh. */
    public @Nullable PatchShape shape() {
        if (shape == null && foam != null) {
            Patch patch = FoamPatch.read(foam, settings.points().patchName(), monitor);
            condition = InletCondition.of(foam, settings.points().patchName(), patch);
            shape = condition.upright(PatchShape.of(patch, settings.streamwise(), up(patch, condition), source));
        }
        return shape;
    }

    public OptionalDouble viscosity() {
        return used("inflow.viscosity", viscosityToCompare());
    }

    /** For a check alone, on which no result depends. */
    public OptionalDouble viscosityToCompare() {
        if (settings.viscosity() != null) {
            return OptionalDouble.of(settings.viscosity());
        }
        FoamFluid fluid =
                foam == null ? null : new FoamFluid(foam, settings.points().patchName());
        if (fluid != null && fluid.viscosity() > 0) {
            return OptionalDouble.of(fluid.viscosity());
        }
        if (fluid != null && !fluid.viscosityProblem().isEmpty()) {
            warnOnce(fluid.viscosityProblem() + ", so the Reynolds number is not checked; set inflow.viscosity");
        }
        return OptionalDouble.empty();
    }

    private void warnOnce(String warning) {
        if (warned.add(warning)) {
            monitor.warning(warning);
        }
    }

    /** Of the case's inlet, if there is a case. */
    public Optional<InletCondition> condition() {
        return shape() == null ? Optional.empty() : Optional.ofNullable(condition);
    }

    /** A patch does not show the thickness of a layer, nor where the centre of a channel with one wall is. */
    public OptionalDouble size() {
        Double given = settings.size();
        if (given != null) {
            return OptionalDouble.of(given);
        }
        return shapes().stream()
                .flatMapToDouble(patch -> patch.sizeOf(geometry()).stream())
                .max();
    }

    /** The bulk or free-stream velocity, for data that have no units of their own. */
    public OptionalDouble speed() {
        return speed(false);
    }

    /** The scenario's, or else the one that the case states. Failing those, it says what stands in, unless the data have their own. */
    public OptionalDouble speed(boolean dataHaveUnits) {
        return used(Terms.of(geometry()).speedKey(), findSpeed(dataHaveUnits));
    }

    private OptionalDouble findSpeed(boolean dataHaveUnits) {
        Double given = settings.speed();
        if (!readsSpeedOfCase()) {
            return given == null ? OptionalDouble.empty() : OptionalDouble.of(given);
        }
        InletCondition inlet = condition().orElseThrow();
        if (inlet.wind() != null) {
            warnOnce("the case's inlet is an atmosphere, with " + inlet.wind()
                    + ", but this inflow keeps only its flux; set flow.geometry to atmosphere");
        }
        if (inlet.isStated() || dataHaveUnits) {
            return inlet.isStated() ? OptionalDouble.of(inlet.speed()) : OptionalDouble.empty();
        }
        String key = Terms.of(geometry()).speedKey();
        FlowSettings flow = source.flow();
        boolean byItself = flow.reTau() == null && flow.profiles() == null && flow.statistics() == null;
        if (byItself && (inlet.kind() == InletCondition.Kind.NOT_UNDERSTOOD || Double.isNaN(inlet.speed()))) {
            throw source.problem(key, "it is missing, and " + inlet.account() + "; add it, or give flow.profiles");
        }
        boolean standsIn = inlet.speed() > 0 && source.flow().statistics() == null;
        warnOnce(inlet.account() + ", so "
                + (standsIn ? "the " + Text.number(inlet.speed()) + " that U starts with" : "a friction velocity of 1")
                + " stands in; set " + key);
        return standsIn ? OptionalDouble.of(inlet.speed()) : OptionalDouble.empty();
    }

    /** Whether the faces are to carry exactly the speed times their area. */
    public boolean wantsExactFlux() {
        boolean byCase = readsSpeedOfCase() && isFlux(condition().orElseThrow(), geometry(), requireNonNull(shape()));
        boolean wanted = requireNonNullElse(settings.exactFlux(), byCase);
        inForce.put("inflow.exact_flux", String.valueOf(wanted));
        return wanted;
    }

    public boolean readsSpeedOfCase() {
        return foam != null && withOwnSpeed == null && settings.speed() == null && settings.frictionVelocity() == null;
    }

    /** A uniform velocity stands for the free stream of a whole layer, or of one with an open side, and otherwise for the flux. */
    public static boolean isFlux(InletCondition inlet, Geometry geometry, PatchShape shape) {
        return inlet.kind() == InletCondition.Kind.FLOW_RATE
                || (inlet.isStated()
                        && (Terms.of(geometry).speedIsBulk()
                                || !(shape.isRectangle() || shape.borders(Patch.Role.OPEN))));
    }

    /** By the built-in friction law; empty unless a viscosity, a size and a velocity are all known. */
    OptionalDouble reTau() {
        return reTau(size());
    }

    OptionalDouble reTau(OptionalDouble size) {
        Double friction = settings.frictionVelocity();
        if ((friction == null && speed().isEmpty()) || viscosity().isEmpty() || size.isEmpty()) {
            return OptionalDouble.empty();
        }
        double perSpeed = size.getAsDouble() / viscosity().getAsDouble();
        if (friction != null) {
            return OptionalDouble.of(friction * perSpeed);
        }
        double reynolds = speed().getAsDouble() * perSpeed;
        return OptionalDouble.of(BuiltInProfiles.reTauOf(geometry(), roughness(size.getAsDouble()), reynolds)
                .orElseThrow(() -> source.problem(
                        "inflow.viscosity",
                        describe() + " make a Reynolds number of " + Text.number(reynolds) + ", "
                                + (reynolds < 1e5 ? "too low for turbulence" : "beyond Re_tau = 1e6")
                                + "; check their units")));
    }

    String describe() {
        Double friction = settings.frictionVelocity();
        return "viscosity " + Text.number(viscosity().orElse(Double.NaN)) + ", "
                + Terms.of(geometry()).size() + " " + Text.number(size().orElse(Double.NaN)) + " and "
                + (friction != null
                        ? "friction velocity " + Text.number(friction)
                        : Terms.of(geometry()).speed() + " " + Text.number(speed().orElse(Double.NaN)));
    }

    /** The wall's roughness length, in units of the flow's size; zero for a smooth wall. */
    public double roughness(double size) {
        double share = requireNonNullElse(source.flow().roughnessLength(), 0.0) / size;
        if (share > 0.02) {
            String cause = "it is " + Text.percent(share) + " of the "
                    + Terms.of(geometry()).size() + ", " + Text.number(size)
                    + ", and leaves no logarithmic layer; give both in the same units";
            throw source.problem("flow.roughness_length", cause);
        }
        return share;
    }
}
