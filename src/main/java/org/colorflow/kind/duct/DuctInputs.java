package org.colorflow.kind.duct;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalDouble;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Terms;
import org.colorflow.kind.duct.flow.DuctConstants;
import org.colorflow.kind.duct.flow.DuctFlow;
import org.colorflow.kind.duct.flow.MeanSolver;
import org.colorflow.kind.duct.flow.SectionModel;
import org.colorflow.kind.duct.flow.WallLaw;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.GivenProfiles;

/**
 * The flow through an inlet with side walls, in the user's frame.
 *
 * @param remarks what was understood, for the report
 */
record DuctInputs(DuctFlow flow, Frame frame, List<String> remarks) {

    public static DuctInputs read(ScenarioFile source, UserScales scales, Workers workers, Monitor monitor) {
        FlowSettings flow = source.flow();
        DuctShape shape = DuctShape.read(source, scales);
        UserSection table = flow.profiles() == null ? null : UserSection.read(source, shape);
        Double friction = source.inflow().frictionVelocity();
        OptionalDouble speed = scales.speed(table != null);
        double size = shape.frame().size();
        double perSpeed = size / scales.viscosity().orElse(Double.NaN);
        double stated = flow.reTau() != null ? flow.reTau() : friction != null ? friction * perSpeed : Double.NaN;
        double reynolds = speed.orElse(table == null ? Double.NaN : table.roughSpeed()) * perSpeed;
        if (Double.isNaN(stated) && Double.isNaN(reynolds)) {
            String cause = "it is missing; add it, or give inflow.viscosity and "
                    + Terms.of(shape.geometry()).speedKey();
            throw source.problem("flow.re_tau", cause);
        }
        double roughness = scales.roughness(size);
        double guess = Double.isNaN(stated) ? ofOneWall(shape.geometry(), roughness, reynolds) : stated;
        requireTurbulent(source, guess, reynolds);
        WallLaw law = WallLaw.around(shape.geometry(), guess, roughness, workers);
        MeanSolver solver =
                new MeanSolver(shape.walls(), law, DuctConstants.of(DuctConstants.shipped()), guess, workers);
        SectionModel model =
                solver.solve(Double.isNaN(stated) && guess < BuiltInProfiles.GREATEST_REYNOLDS ? reynolds : Double.NaN);
        Geometry geometry = shape.geometry();
        double reference = geometry.fillsItsSection()
                ? solver.average(model::speed)
                : new BuiltInProfiles(geometry, guess, roughness).parallelMean().referenceSpeed();
        DuctFlow builtIn = new DuctFlow(model, null, reference);
        UserSection.Matched matched = table == null ? null : table.match(builtIn, solver, workers);
        DuctFlow whole = matched == null ? builtIn : matched.flow();
        String usual = "The mean and the stresses are the built-in ones for this section.";
        List<String> remarks = matched != null ? matched.remarks() : List.of(usual);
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
            String found = stated
                    ? "Re_tau is " + Text.number(reTau)
                    : "the speed and the depth of the section make a Reynolds number of " + Text.number(reynolds);
            String fault =
                    reTau < BuiltInProfiles.LEAST_REYNOLDS ? ", too low for turbulence" : ", beyond Re_tau = 1e6";
            String key = source.gives("flow.re_tau") ? "flow.re_tau" : "inflow.viscosity";
            throw source.problem(key, found + fault + "; check their units");
        }
    }

    /** What every command but inflow works on: a typical wall's own flow. */
    public ProfileInputs typicalWall(ScenarioFile source) {
        String why =
                "An inlet with side walls is composed of its walls' models, and has none of its own. This is that of a wall with the section's depth and mean friction.";
        return wall(source, Vectors.rounded(Math.max(BuiltInProfiles.LEAST_REYNOLDS, flow.reTau()), 3), 1, why);
    }

    /** The built-in flow of a wall whose depth is {@code length} of the section's. */
    public ProfileInputs wall(ScenarioFile source, double reTau, double length, String remark) {
        double roughness = requireNonNullElse(source.flow().roughnessLength(), 0.0) / (frame.size() * length);
        GivenProfiles given = new BuiltInProfiles(flow.model().law().geometry(), reTau, roughness)
                .asGiven()
                .with(remark);
        return new ProfileInputs(given, new FlowData.References(null, null), null, null);
    }
}
