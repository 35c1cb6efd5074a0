package org.colorflow.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Spacing;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.io.table.PointsFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.Axis;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.GridShape;
import org.colorflow.synthesis.Points;
import org.jspecify.annotations.Nullable;

/**
 * The user's frame and points: from the scenario where it says, else from the patch, else the flow's own.
 *
 * @param span the spanwise period, in the flow's length
 */
record Inlet(Frame frame, Points points, double span) {
    private static final int USUAL_POINTS = 64;

    static Inlet read(ScenarioFile source, FlowData inputs) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Scenario.InflowPoints wanted = settings.points();
        FoamPatch patch =
                wanted.openfoamCase() == null ? null : FoamPatch.read(wanted.openfoamCase(), patchName(settings));
        Frame frame = frame(source, inputs.mean(), patch);
        int across = frame.axis(2).index();
        double span = settings.span() != null
                ? settings.span() / frame.size()
                : patch != null
                        ? (patch.high()[across] - patch.low()[across]) / frame.size()
                        : inputs.period(Wavenumber::kz);
        if (patch != null || wanted.file() != null) {
            return new Inlet(
                    frame, patch != null ? patch.points() : PointsFile.read(requireNonNull(wanted.file())), span);
        }
        GridShape shape = new GridShape(
                requireNonNullElse(wanted.nx(), 1),
                requireNonNullElse(wanted.ny(), USUAL_POINTS),
                requireNonNullElse(wanted.nz(), USUAL_POINTS));
        double count = shape.count();
        if (count > Points.MAX_COUNT) {
            throw source.problem(
                    "inflow.points",
                    "the grid has " + Text.number(count) + " points; the limit is " + Points.MAX_COUNT);
        }
        new Footprint(200 * count, 0).requireMemory();
        return new Inlet(
                frame,
                Points.grid(
                        frame,
                        shape,
                        inputs.geometry().cells(requireNonNullElse(wanted.spacing(), Spacing.UNIFORM), shape.ny()),
                        inputs.period(Wavenumber::kx),
                        span),
                span);
    }

    static String patchName(Scenario.InflowSettings settings) {
        return Objects.requireNonNullElse(settings.points().patch(), "inlet");
    }

    private static Frame frame(ScenarioFile source, MeanFlow mean, @Nullable FoamPatch patch) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        if (patch != null && patch.inward() == null) {
            throw source.problem(
                    "inflow.points.patch",
                    "the patch is not a plane across x, y or z; rotate the mesh, or choose a flat inlet");
        }
        Axis streamwise = Stream.of(settings.streamwise(), patch == null ? null : patch.inward())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Axis.X);
        Axis wallNormal = Stream.of(settings.wallNormal(), patch == null ? null : patch.wallNormal())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Axis.Y);
        if (streamwise.index() == wallNormal.index()
                || (patch != null && requireNonNull(patch.inward()).index() != streamwise.index())) {
            throw source.problem(
                    "inflow.wall_normal",
                    "the flow must run along the walls, and through the patch if there is one; set inflow.streamwise and inflow.wall_normal to fit");
        }
        int up = wallNormal.index();
        if (patch != null && patch.onlyWall() != 0 && (settings.halfHeight() == null || settings.origin() == null)) {
            throw source.problem(
                    "inflow.points.patch",
                    "the case has a wall on one side only, so the patch does not show the channel's size. For a half channel, set inflow.half_height to "
                            + Text.number(patch.high()[up] - patch.low()[up], 10)
                            + ", and inflow.origin to a point on the side opposite the wall");
        }
        double low = mean.geometry().wall();
        double high = mean.geometry().farSide();
        double halfHeight = settings.halfHeight() != null
                ? settings.halfHeight()
                : patch == null ? 1 : (patch.high()[up] - patch.low()[up]) / (high - low);
        List<Double> given = settings.origin();
        double[] origin = Vectors.of(
                3,
                c -> given != null
                        ? given.get(c)
                        : patch == null
                                ? 0
                                : c == up
                                        ? (high * patch.low()[c] - low * patch.high()[c]) / (high - low)
                                        : patch.low()[c]);
        double friction = settings.bulkVelocity() != null
                ? settings.bulkVelocity() / mean.bulkVelocity()
                : Objects.requireNonNullElse(settings.frictionVelocity(), 1.0);
        return new Frame(origin, streamwise, wallNormal, halfHeight, friction);
    }
}
