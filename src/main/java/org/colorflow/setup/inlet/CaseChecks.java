package org.colorflow.setup.inlet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamFluid;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;

/** Says what a case has that inflow does not model. {@code walls} are those whose layers the inflow has. */
record CaseChecks(FoamCase foam, String patch, PatchShape shape, List<String> walls) {
    /** {@code sideWalls} is whether it has layers on those. */
    static List<String> wallsOf(PatchShape shape, boolean sideWalls) {
        return shape.circle().isPresent() || sideWalls ? shape.allWallNames() : shape.wallNames();
    }

    /** What might be meant as it is. */
    List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        Set<Patch.Role> roles =
                shape.patch().rim().stream().map(Patch.Edge::role).collect(Collectors.toSet());
        if (roles.contains(Patch.Role.EMPTY) || roles.contains(Patch.Role.WEDGE)) {
            cautions.add(
                    "the case is " + (roles.contains(Patch.Role.EMPTY) ? "two-dimensional" : "a wedge")
                            + ", but turbulence has three dimensions: it gets one slice of the inflow, which its solver cannot sustain. Mesh the whole width for an LES");
        }
        walls.stream()
                .filter(wall -> Double.isNaN(foam.wallSpeed(wall)))
                .forEach(wall -> cautions.add(
                        "the wall " + Text.quote(wall) + " moves or turns, but the inflow is that of a wall at rest"));
        cautions.addAll(InletCondition.of(foam, patch, shape.patch()).cautions());
        return cautions;
    }

    Optional<String> slidingWall() {
        return walls.stream()
                .filter(wall -> foam.wallSpeed(wall) > 0)
                .findFirst()
                .map(wall -> "the wall " + Text.quote(wall) + " moves, at " + Text.number(foam.wallSpeed(wall))
                        + ", and so has no layer like that of a wall at rest");
    }

    Optional<String> phases() {
        return Optional.of(new FoamFluid(foam, patch).phases())
                .filter(names -> !names.isEmpty())
                .map(names -> "the case has several phases, " + Text.quote(names)
                        + ", but the inflow is of one fluid that fills the patch");
    }

    /** The last two are refused, unless the scenario shows that it knows of them. */
    void apply(ScenarioFile source, Monitor monitor) {
        InflowSettings settings = source.inflow();
        cautions().forEach(monitor::warning);
        slidingWall().ifPresent(cause -> {
            if (settings.wallNormal() == null) {
                String remedy =
                        "; set flow.geometry to free-stream, or inflow.wall_normal to have that layer all the same";
                throw source.problem("inflow.points.patch", cause + remedy);
            }
            monitor.warning(cause);
        });
        phases().ifPresent(cause -> {
            if ((settings.speed() == null && settings.frictionVelocity() == null)
                    || (settings.viscosity() == null && !source.gives("flow.re_tau"))) {
                String remedy =
                        "; give that fluid a patch of its own, and set inflow.viscosity and inflow.bulk_velocity for it";
                throw source.problem("inflow.points.patch", cause + remedy);
            }
            monitor.warning(cause);
        });
    }
}
