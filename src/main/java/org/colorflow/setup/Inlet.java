package org.colorflow.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Spacing;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.io.table.PointsFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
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

    /** What an inlet has where nothing else is said: a grid's length and span in the flow's own length, and the user's units. */
    record Defaults(double length, double span, double size, double frictionVelocity) {}

    static Inlet read(ScenarioFile source, MeanFlow mean, UserScales scales, Defaults defaults) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Scenario.InflowPoints wanted = settings.points();
        FoamPatch patch = scales.patch();
        Frame frame = frame(source, mean, scales, defaults);
        int across = frame.axis(2).index();
        double span = settings.span() != null
                ? settings.span() / frame.size()
                : patch != null ? (patch.high()[across] - patch.low()[across]) / frame.size() : defaults.span;
        if (patch != null || wanted.file() != null) {
            return new Inlet(
                    frame, patch != null ? patch.points() : PointsFile.read(requireNonNull(wanted.file())), span);
        }
        GridShape shape = new GridShape(
                requireNonNullElse(wanted.nx(), 1),
                requireNonNullElse(wanted.ny(), USUAL_POINTS),
                requireNonNullElse(wanted.nz(), USUAL_POINTS));
        if (shape.count() > Points.MAX_COUNT) {
            throw source.problem(
                    "inflow.points",
                    "the grid has " + Text.number(shape.count()) + " points; the limit is " + Points.MAX_COUNT);
        }
        new Footprint(200 * shape.count(), 0).requireMemory();
        return new Inlet(
                frame,
                Points.grid(
                        frame,
                        shape,
                        mean.geometry().cells(requireNonNullElse(wanted.spacing(), Spacing.UNIFORM), shape.ny()),
                        defaults.length,
                        span),
                span);
    }

    /** Away from the wall, where there is only one. */
    static Axis wallNormal(Scenario.InflowSettings settings, @Nullable FoamPatch patch, Geometry geometry) {
        if (settings.wallNormal() != null) {
            return settings.wallNormal();
        }
        return patch == null || patch.wallNormal() == null
                ? Axis.Y
                : Axis.of(patch.wallNormal().index(), geometry.blocks() == 1 ? -patch.onlyWall() : 1);
    }

    private static Frame frame(ScenarioFile source, MeanFlow mean, UserScales scales, Defaults defaults) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Geometry geometry = mean.geometry();
        FoamPatch patch = scales.patch();
        if (patch != null && patch.inward() == null) {
            throw source.problem(
                    "inflow.points.patch",
                    "the patch is not a plane across x, y or z; rotate the mesh, or choose a flat inlet");
        }
        Axis streamwise = Stream.of(settings.streamwise(), patch == null ? null : patch.inward())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(Axis.X);
        Axis wallNormal = wallNormal(settings, patch, geometry);
        if (streamwise.index() == wallNormal.index()
                || (patch != null && requireNonNull(patch.inward()).index() != streamwise.index())) {
            throw source.problem(
                    "inflow.wall_normal",
                    "the flow must run along the walls, and through the patch if there is one; set inflow.streamwise and inflow.wall_normal to fit");
        }
        int up = wallNormal.index();
        if (patch != null
                && geometry.blocks() == 2
                && patch.onlyWall() != 0
                && (settings.halfHeight() == null || settings.origin() == null)) {
            throw source.problem(
                    "inflow.points.patch",
                    "the case has a wall on one side only, so the patch does not show the channel's size. For a half channel, set inflow.half_height to "
                            + Text.number(patch.high()[up] - patch.low()[up], 10)
                            + ", and inflow.origin to a point on the side opposite the wall");
        }
        double size = scales.size().orElse(defaults.size);
        List<Double> given = settings.origin();
        double[] origin = Vectors.of(
                3,
                c -> given != null
                        ? given.get(c)
                        : patch == null
                                ? 0
                                : c != up
                                        ? patch.low()[c]
                                        : geometry.blocks() == 2
                                                ? (patch.low()[c] + patch.high()[c]) / 2
                                                : wallNormal.sign() > 0 ? patch.low()[c] : patch.high()[c]);
        double friction = scales.speed().isPresent()
                ? scales.speed().getAsDouble() / mean.referenceSpeed()
                : requireNonNullElse(settings.frictionVelocity(), defaults.frictionVelocity);
        return new Frame(origin, streamwise, wallNormal, size, friction);
    }
}
