package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.colorflow.BadInputException;
import org.colorflow.Blame;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Terms;
import org.colorflow.io.foam.BoundaryData;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamFluid;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.io.foam.FoamTurbulence;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.Guess;
import org.colorflow.setup.flow.UserScales;
import org.jspecify.annotations.Nullable;

/** A scenario for an OpenFOAM case, from what the case says. The kind of its inlet fills it in. */
public final class CaseScenario {
    /** Assumed where the case gives no velocity or no viscosity. */
    private static final double USUAL_REYNOLDS = 395;

    /** A layer is assumed to be this share of its inlet's height. */
    private static final double LAYER_SHARE = 0.1;

    private final Map<String, String> keys = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final FoamCase foam;
    private final String name;
    private final PatchShape shape;
    private final InletCondition inlet;
    private final CaseChecks checks;
    private final String table;

    /** For a scenario that will be kept in {@code folder}, with any table as {@code tableName}. A null {@code patch} is looked for. */
    public CaseScenario(Path foamCase, @Nullable String patch, Path folder, String tableName) {
        if (!Files.isDirectory(foamCase)) {
            throw new BadInputException(foamCase + " is not a folder; name an OpenFOAM case that has a mesh");
        }
        List<String> names = patch == null ? inletsOf(foamCase) : List.of(patch);
        name = names.get(0);
        foam = FoamCase.around(foamCase, name);
        if (patch != null && !foam.patchNames().isEmpty() && !foam.patchNames().contains(patch)) {
            throw new BadInputException(
                    foamCase + ": there is no patch " + Text.quote(patch) + choices(foam.patchNames()));
        }
        Blame blame = (key, cause) -> new BadInputException(foamCase + ", patch " + Text.quote(name) + ": " + cause);
        Patch faces = FoamPatch.read(foam, name, Monitor.SILENT);
        inlet = InletCondition.of(foam, name, faces);
        shape = inlet.upright(
                PatchShape.of(faces, null, faces.borders(Patch.Role.WALL) ? null : inlet.levelAxis(faces), blame));
        checks = new CaseChecks(foam, name, shape, CaseChecks.wallsOf(shape, shape.hasSideWalls()));
        table = inlet.kind() == InletCondition.Kind.NONE
                ? BoundaryData.steadyTable(foam, name, shape.hasSideWalls()).orElse("")
                : "";
        warnings.addAll(checks.cautions());
        checks.slidingWall().ifPresent(warnings::add);
        Path from = folder.toAbsolutePath().normalize();
        String relative = from.relativize(foamCase.toAbsolutePath().normalize()).toString();
        keys.put("inflow.format", "openfoam");
        keys.put(
                "inflow.points.patch",
                names.size() == 1 ? quoted(name) : "[" + Text.join(", ", names, CaseScenario::quoted) + "]");
        keys.put("inflow.points.openfoam_case", quoted(relative.isEmpty() ? "." : relative));
        if (!table.isEmpty()) {
            keys.put("flow.profiles", quoted(tableName));
            warnings.add("the profiles in the case's boundaryData are copied to " + tableName
                    + ", and inflow will match them.");
        }
        addTimes();
    }

    /** The YAML values of dotted keys. */
    public Map<String, String> keys() {
        return keys;
    }

    /** What had to be guessed, and what the case has that inflow does not. */
    public List<String> warnings() {
        return warnings;
    }

    /** The profiles that the case already maps onto its inlet; empty if it has none. */
    public String table() {
        return table;
    }

    public PatchShape shape() {
        return shape;
    }

    public InletCondition condition() {
        return inlet;
    }

    /** Whether those profiles run along one line, and so describe no side walls. */
    public boolean hasLineOfProfiles() {
        return !table.isEmpty() && !BoundaryData.isSection(BoundaryData.folder(foam.folder(), name));
    }

    /** Names a geometry that takes its speed and viscosity from the case. */
    public void setGeometry(GeometryKind kind) {
        keys.put("flow.geometry", kind.id());
        checks.phases()
                .ifPresentOrElse(
                        cause -> warnings.add(cause + "; set inflow.viscosity and inflow.bulk_velocity."),
                        () -> addScales(kind.geometry(), new FoamFluid(foam, name)));
    }

    /** Its only one, or the sides of one wind. */
    private static List<String> inletsOf(Path foamCase) {
        List<FoamCase> regions = FoamCase.fluids(foamCase);
        List<String> ofWind = regions.size() > 1 ? List.of() : Lists.flatMap(regions, FoamCase::windInlets);
        if (ofWind.size() > 1) {
            return ofWind;
        }
        List<String> named = Lists.flatMap(regions, FoamCase::likelyInlets);
        List<String> names = named.isEmpty() ? Lists.flatMap(regions, FoamCase::inletsByCondition) : named;
        if (names.size() != 1) {
            throw new BadInputException(foamCase
                    + (names.isEmpty() ? ": no patch looks like the inlet" : ": it has several inlets")
                    + choices(names.isEmpty() ? Lists.flatMap(regions, FoamCase::patchNames) : names));
        }
        return names;
    }

    private static String choices(List<String> patches) {
        return "; choose with --patch among "
                + patches.stream().limit(20).map(Text::quote).collect(Collectors.joining(", "));
    }

    private void addScales(Geometry geometry, FoamFluid fluid) {
        String speedKey = Terms.of(geometry).speedKey();
        double size = shape.sizeOf(geometry).orElse(Vectors.rounded(LAYER_SHARE * shape.height(), 2));
        if (shape.sizeOf(geometry).isEmpty()) {
            guess("inflow.thickness", size, "a case does not show how thick its boundary layer is");
        }
        if (fluid.viscosity() > 0) {
            put("inflow.viscosity", fluid.viscosity());
        }
        if (inlet.kind() == InletCondition.Kind.NOT_UNDERSTOOD) {
            warnings.add(inlet.account() + "; set " + speedKey + ".");
            return;
        }
        if (inlet.isStated()) {
            put(speedKey, inlet.speed());
            keys.put("inflow.exact_flux", String.valueOf(UserScales.isFlux(inlet, geometry, shape)));
        } else if (inlet.speed() > 0) {
            keys.put("inflow.exact_flux", String.valueOf(Terms.of(geometry).speedIsBulk()));
            guess(speedKey, inlet.speed(), inlet.account() + ", and U starts with this one");
        }
        if (!(fluid.viscosity() > 0)) {
            String reason =
                    (fluid.viscosityProblem().isEmpty() ? "the case gives no viscosity" : fluid.viscosityProblem())
                            + " (set inflow.viscosity instead)";
            guess("flow.re_tau", USUAL_REYNOLDS, reason);
        } else if (Double.isNaN(inlet.speed())) {
            guess("flow.re_tau", USUAL_REYNOLDS, inlet.account() + " (set " + speedKey + " instead)");
            double friction = USUAL_REYNOLDS * fluid.viscosity() / size;
            guess("inflow.friction_velocity", friction, "it follows from that Reynolds number");
        }
    }

    private void addTimes() {
        put("inflow.start", Double.isNaN(foam.startTime()) ? 0 : foam.startTime());
        if (foam.timeStep() > 0) {
            put("inflow.interval", foam.timeStep());
        } else {
            warnings.add(
                    "inflow.interval is left to suit the flow, as the solver adjusts its step or system/controlDict gives no deltaT that can be read.");
        }
        if (foam.endTime() >= foam.startTime()) {
            put("inflow.duration", foam.endTime() - foam.startTime());
        } else {
            warnings.add(
                    "inflow.duration is left to its default, as system/controlDict gives no later endTime that can be read.");
        }
    }

    public void put(String key, double value) {
        keys.put(key, Text.number(value, 12));
    }

    public void guess(String key, double value, String reason) {
        put(key, value);
        doubt(key, reason);
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    public void keepDirection() {
        if (inlet.yaw(shape) != 0) {
            put("flow.direction", inlet.yaw(shape));
        }
    }

    /** Marks a key that has been set as a guess. */
    public void doubt(String key, String reason) {
        String value = requireNonNull(keys.get(key));
        keys.put(key, Guess.marked(value, reason));
        if (table.isEmpty()) {
            warnings.add(new Guess(key, value, reason) + ".");
        }
    }

    /** Whether the case's viscosity is that of air, in metres and seconds. */
    public boolean isAir() {
        return Math.abs(new FoamFluid(foam, name).viscosity() / 1.5e-5 - 1) < 0.35;
    }

    public FoamTurbulence turbulence() {
        return FoamTurbulence.of(foam, name, inlet.speed() * Vectors.norm(inlet.heading()));
    }
}
