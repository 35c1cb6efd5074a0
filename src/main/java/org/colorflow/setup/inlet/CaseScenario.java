package org.colorflow.setup.inlet;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.colorflow.BadInputException;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Terms;
import org.colorflow.io.foam.BoundaryData;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamFluid;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.scenario.Guess;
import org.colorflow.setup.flow.UserScales;
import org.jspecify.annotations.Nullable;

/**
 * A scenario for an OpenFOAM case, from what the case says.
 *
 * @param keys the YAML values of dotted keys
 * @param warnings what had to be guessed, and what the case has that inflow does not
 * @param table the profiles that the case already maps onto its inlet, as a table; empty if it has none
 */
public record CaseScenario(Map<String, String> keys, List<String> warnings, String table) {
    /** Assumed where the case gives no velocity or no viscosity. */
    private static final double USUAL_REYNOLDS = 395;

    /** A layer is assumed to be this share of its inlet's height. */
    private static final double LAYER_SHARE = 0.1;

    /** For a scenario that will be kept in {@code folder}, with any table as {@code tableName}. A null {@code patch} is looked for. */
    public static CaseScenario of(Path foamCase, @Nullable String patch, Path folder, String tableName) {
        if (!Files.isDirectory(foamCase)) {
            throw new BadInputException(foamCase + " is not a folder; name an OpenFOAM case that has a mesh");
        }
        FoamCase foam = new FoamCase(foamCase);
        String name = patch == null ? onlyInlet(foam) : patch;
        if (patch != null && !foam.patchNames().isEmpty() && !foam.patchNames().contains(patch)) {
            throw new BadInputException(
                    foamCase + ": there is no patch " + Text.quote(patch) + choices(foam.patchNames()));
        }
        PatchShape shape = PatchShape.of(
                FoamPatch.read(foam, name, Monitor.SILENT),
                null,
                null,
                (key, cause) -> new BadInputException(foamCase + ", patch " + Text.quote(name) + ": " + cause));
        CaseChecks checks = new CaseChecks(foam, name, shape, shape.hasSideWalls());
        InletCondition inlet = InletCondition.of(foam, name, shape.patch());
        String table = inlet.kind() == InletCondition.Kind.NONE
                ? BoundaryData.steadyTable(foam, name, shape.hasSideWalls()).orElse("")
                : "";
        CaseScenario scenario = new CaseScenario(new HashMap<>(), checks.cautions(), table);
        checks.slidingWall().ifPresent(scenario.warnings::add);
        String relative = folder.toAbsolutePath()
                .normalize()
                .relativize(foamCase.toAbsolutePath().normalize())
                .toString();
        scenario.keys.putAll(Map.of(
                "flow.geometry",
                (inlet.wind() != null
                                ? GeometryKind.ofWind()
                                : table.isEmpty() || BoundaryData.isSection(BoundaryData.folder(foamCase, name))
                                        ? shape.likelyWithSideWalls()
                                        : shape.likelyGeometry())
                        .id(),
                "inflow.format",
                "openfoam",
                "inflow.points.patch",
                quoted(name),
                "inflow.points.openfoam_case",
                quoted(relative.isEmpty() ? "." : relative)));
        if (!table.isEmpty()) {
            scenario.keys.put("flow.profiles", quoted(tableName));
            scenario.warnings.add("the profiles in the case's boundaryData are copied to " + tableName
                    + ", and inflow will match them.");
        }
        checks.phases()
                .ifPresentOrElse(
                        cause -> scenario.warnings.add(cause + "; set inflow.viscosity and inflow.bulk_velocity."),
                        () -> scenario.addScales(shape, inlet, new FoamFluid(foam, name)));
        scenario.addTimes(foam);
        return scenario;
    }

    private static String onlyInlet(FoamCase foam) {
        List<String> named = foam.likelyInlets();
        List<String> names = named.isEmpty() ? foam.inletsByCondition() : named;
        if (names.size() != 1) {
            throw new BadInputException(foam.folder()
                    + (names.isEmpty() ? ": no patch looks like the inlet" : ": it has several inlets")
                    + choices(names.isEmpty() ? foam.patchNames() : names));
        }
        return names.get(0);
    }

    private static String choices(List<String> patches) {
        return "; choose with --patch among "
                + patches.stream().limit(20).map(Text::quote).collect(Collectors.joining(", "));
    }

    private void addScales(PatchShape shape, InletCondition inlet, FoamFluid fluid) {
        if (inlet.wind() != null) {
            warnings.add("the wind is that of the case's inlet, with " + inlet.wind()
                    + ". Once you replace that condition, give it as flow.wind and flow.roughness_length.");
            return;
        }
        Geometry geometry = shape.likelyWithSideWalls().geometry();
        String speedKey = Terms.of(geometry).speedKey();
        double size = shape.sizeOf(geometry).orElse(Double.parseDouble(Text.number(LAYER_SHARE * shape.height(), 2)));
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
            guess(
                    "flow.re_tau",
                    USUAL_REYNOLDS,
                    (fluid.viscosityProblem().isEmpty() ? "the case gives no viscosity" : fluid.viscosityProblem())
                            + " (set inflow.viscosity instead)");
        } else if (Double.isNaN(inlet.speed())) {
            guess("flow.re_tau", USUAL_REYNOLDS, inlet.account() + " (set " + speedKey + " instead)");
            guess(
                    "inflow.friction_velocity",
                    USUAL_REYNOLDS * fluid.viscosity() / size,
                    "it follows from that Reynolds number");
        }
    }

    private void addTimes(FoamCase foam) {
        put("inflow.start", foam.startTime());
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

    private void put(String key, double value) {
        keys.put(key, Text.number(value, 12));
    }

    private void guess(String key, double value, String reason) {
        keys.put(key, Guess.marked(Text.number(value, 12), reason));
        if (table.isEmpty()) {
            warnings.add(new Guess(key, Text.number(value), reason) + ".");
        }
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
