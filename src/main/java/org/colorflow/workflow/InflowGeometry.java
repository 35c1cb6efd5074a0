package org.colorflow.workflow;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.Wavenumber;
import org.colorflow.io.FoamPatch;
import org.colorflow.io.PointsFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.synthesis.Axis;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.Points;
import org.colorflow.synthesis.Spacing;
import org.jspecify.annotations.Nullable;

/**
 * The user's frame and points: from the scenario where it says, else from the patch, else the channel's own.
 *
 * @param span the spanwise period, in half-heights
 */
record InflowGeometry(Frame frame, Points points, double span) {
    private static final int USUAL_POINTS = 64;

    static InflowGeometry read(ScenarioFile source, FlowInputs inputs) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Scenario.InflowPoints wanted = settings.points();
        FoamPatch patch =
                wanted.openfoamCase() == null ? null : FoamPatch.read(wanted.openfoamCase(), patchName(settings));
        Frame frame = frame(source, inputs.channel(), patch);
        int across = frame.axis(2).index();
        double span = settings.span() != null
                ? settings.span() / frame.halfHeight()
                : patch != null
                        ? (patch.high()[across] - patch.low()[across]) / frame.halfHeight()
                        : inputs.period(Wavenumber::kz);
        if (patch != null || wanted.file() != null) {
            return new InflowGeometry(
                    frame, patch != null ? patch.points() : PointsFile.read(requireNonNull(wanted.file())), span);
        }
        int[] shape = {
            Objects.requireNonNullElse(wanted.nx(), 1),
            Objects.requireNonNullElse(wanted.ny(), USUAL_POINTS),
            Objects.requireNonNullElse(wanted.nz(), USUAL_POINTS)
        };
        double count = (double) shape[0] * shape[1] * shape[2];
        if (count > Points.MAX_COUNT) {
            throw source.problem(
                    "inflow.points",
                    "the grid has " + Text.number(count) + " points; the limit is " + Points.MAX_COUNT);
        }
        new Footprint(200 * count, 0).requireMemory();
        return new InflowGeometry(
                frame,
                Points.grid(
                        frame,
                        shape,
                        Objects.requireNonNullElse(wanted.spacing(), Spacing.UNIFORM),
                        inputs.period(Wavenumber::kx),
                        span),
                span);
    }

    static String patchName(Scenario.InflowSettings settings) {
        return Objects.requireNonNullElse(settings.points().patch(), "inlet");
    }

    private static Frame frame(ScenarioFile source, Channel channel, @Nullable FoamPatch patch) {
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
        double halfHeight = settings.halfHeight() != null
                ? settings.halfHeight()
                : patch == null ? 1 : (patch.high()[up] - patch.low()[up]) / 2;
        List<Double> given = settings.origin();
        double[] origin = Vectors.of(
                3,
                c -> given != null
                        ? given.get(c)
                        : patch == null ? 0 : c == up ? (patch.low()[c] + patch.high()[c]) / 2 : patch.low()[c]);
        double friction = settings.bulkVelocity() != null
                ? settings.bulkVelocity() / channel.bulkVelocity()
                : Objects.requireNonNullElse(settings.frictionVelocity(), 1.0);
        return new Frame(origin, streamwise, wallNormal, halfHeight, friction);
    }
}
