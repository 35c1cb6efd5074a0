package org.colorflow.setup.duct;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.duct.DuctConstants;
import org.colorflow.duct.DuctFlow;
import org.colorflow.duct.MeanSolver;
import org.colorflow.duct.SectionModel;
import org.colorflow.duct.WallLaw;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Terms;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;

/**
 * The flow through an inlet with side walls, in the user's frame.
 *
 * @param remarks what was understood, for the report
 */
public record DuctInputs(DuctFlow flow, Frame frame, List<String> remarks) {
    /** Whether side walls are to be modelled. What names a channel's span, size, modes or profile keeps that meaning. */
    public static boolean areWanted(ScenarioFile source, UserScales scales, Monitor monitor) {
        Scenario.Flow flow = requireNonNull(source.scenario().flow());
        if (source.gives("inflow.outline") || flow.geometry() == GeometryKind.ofDuct()) {
            return true;
        }
        boolean otherwise = (source.gives("flow.geometry") && !flow.geometry().takesSideWalls())
                || !ProfileInputs.listedModes(source).isEmpty()
                || Stream.of(
                                "flow.statistics",
                                "flow.spectra",
                                "flow.mean_velocity",
                                "flow.reference",
                                "flow.wind",
                                "inflow.span",
                                "inflow.half_height",
                                "inflow.depth",
                                "inflow.origin")
                        .anyMatch(source::gives);
        PatchShape patch = otherwise ? null : scales.shape();
        return patch != null
                && patch.hasSideWalls()
                && !scales.geometry().takesWind()
                && (!scales.geometry().fillsItsSection() || patch.likelyWithSideWalls() == GeometryKind.ofDuct())
                && (flow.profiles() == null || UserSection.coversAPlane(flow))
                && hasAUsableShape(source, scales, monitor);
    }

    /** A scenario that asks for no side walls must still run where they cannot be modelled. */
    private static boolean hasAUsableShape(ScenarioFile source, UserScales scales, Monitor monitor) {
        try {
            DuctShape.read(source, scales);
            return true;
        } catch (BadInputException cause) {
            if (scales.size().isPresent()) {
                monitor.warning("the side walls are left out, since " + cause.getMessage());
            }
            return false;
        }
    }

    public static DuctInputs read(ScenarioFile source, UserScales scales, Workers workers, Monitor monitor) {
        Scenario.Flow flow = requireNonNull(source.scenario().flow());
        DuctShape shape = DuctShape.read(source, scales);
        UserSection table = flow.profiles() == null ? null : UserSection.read(source, shape);
        Double friction = source.scenario().inflow().frictionVelocity();
        OptionalDouble speed = scales.speed(table != null);
        double size = shape.frame().size();
        double perSpeed = size / scales.viscosity().orElse(Double.NaN);
        double stated = flow.reTau() != null ? flow.reTau() : friction != null ? friction * perSpeed : Double.NaN;
        double reynolds = speed.orElse(table == null ? Double.NaN : table.roughSpeed()) * perSpeed;
        if (Double.isNaN(stated) && Double.isNaN(reynolds)) {
            throw source.problem(
                    "flow.re_tau",
                    "it is missing; add it, or give inflow.viscosity and "
                            + Terms.of(shape.geometry()).speedKey());
        }
        double roughness = scales.roughness(size);
        double guess = Double.isNaN(stated) ? ofOneWall(shape.geometry(), roughness, reynolds) : stated;
        requireTurbulent(source, guess, reynolds);
        MeanSolver solver = new MeanSolver(
                shape.walls(),
                WallLaw.around(shape.geometry(), guess, roughness, workers),
                DuctConstants.of(Installation.constants(monitor)),
                guess,
                workers);
        SectionModel model =
                solver.solve(Double.isNaN(stated) && guess < BuiltInProfiles.GREATEST_REYNOLDS ? reynolds : Double.NaN);
        DuctFlow builtIn = new DuctFlow(
                model,
                null,
                shape.geometry().fillsItsSection()
                        ? solver.average(model::speed)
                        : new BuiltInProfiles(shape.geometry(), guess, roughness)
                                .parallelMean()
                                .referenceSpeed());
        UserSection.Matched matched = table == null ? null : table.match(builtIn, solver, workers);
        DuctFlow whole = matched == null ? builtIn : matched.flow();
        List<String> remarks = matched != null
                ? matched.remarks()
                : List.of("The mean and the stresses are the built-in ones for this section.");
        if (matched != null) {
            remarks.forEach(monitor::remark);
        }
        double unit = speed.isPresent()
                ? speed.getAsDouble() / whole.referenceSpeed()
                : friction != null ? friction : matched != null ? matched.frictionVelocity() : 1;
        return new DuctInputs(
                whole, new Frame(shape.frame().origin(), shape.frame().axes(), size, unit), remarks);
    }

    /** The friction Reynolds number that a wall's own flow has at this speed; zero or infinite if that is out of range. */
    private static double ofOneWall(Geometry geometry, double roughness, double reynolds) {
        return BuiltInProfiles.reTauOf(geometry, roughness, reynolds)
                .orElse(reynolds < 1e5 ? 0 : Double.POSITIVE_INFINITY);
    }

    private static void requireTurbulent(ScenarioFile source, double reTau, double reynolds) {
        if (!(reTau >= BuiltInProfiles.LEAST_REYNOLDS && reTau <= BuiltInProfiles.GREATEST_REYNOLDS)) {
            boolean stated = source.gives("flow.re_tau") || Double.isNaN(reynolds);
            throw source.problem(
                    source.gives("flow.re_tau") ? "flow.re_tau" : "inflow.viscosity",
                    (stated
                                    ? "Re_tau is " + Text.number(reTau)
                                    : "the speed and the depth of the section make a Reynolds number of "
                                            + Text.number(reynolds))
                            + (reTau < BuiltInProfiles.LEAST_REYNOLDS
                                    ? ", too low for turbulence"
                                    : ", beyond Re_tau = 1e6")
                            + "; check their units");
        }
    }

    /** What every command but inflow works on: a typical wall's own flow. */
    public ProfileInputs typicalWall(ScenarioFile source) {
        String why =
                "An inlet with side walls is composed of its walls' models, and has none of its own. This is that of a wall with the section's depth and mean friction.";
        return wall(
                source,
                Double.parseDouble(Text.number(Math.max(BuiltInProfiles.LEAST_REYNOLDS, flow.reTau()), 3)),
                1,
                why);
    }

    /** The built-in flow of a wall whose depth is {@code length} of the section's. */
    public ProfileInputs wall(ScenarioFile source, double reTau, double length, String remark) {
        double roughness =
                requireNonNullElse(requireNonNull(source.scenario().flow()).roughnessLength(), 0.0)
                        / (frame.size() * length);
        return new ProfileInputs(
                new BuiltInProfiles(flow.model().law().geometry(), reTau, roughness)
                        .asGiven()
                        .with(remark),
                new FlowData.References(null, null),
                null,
                null,
                null);
    }
}
