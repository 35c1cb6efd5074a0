package org.colorflow.setup;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Spacing;
import org.colorflow.io.table.PointsFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.synthesis.Axis;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.GridShape;
import org.colorflow.synthesis.Points;
import org.colorflow.synthesis.Positions;
import org.jspecify.annotations.Nullable;

/**
 * The user's frame and points: from the scenario where it says, else from the patch, else the flow's own.
 *
 * @param span the spanwise period, in the flow's length
 * @param shape of the patch, if the points are its faces
 */
record Inlet(
        Frame frame,
        Points points,
        Positions positions,
        double span,
        @Nullable PatchShape shape) {
    private static final int USUAL_POINTS = 64;

    /** A grid narrower than this, in the flow's length, is a patch of probes and not a period. */
    private static final double NARROWEST_SPAN = 0.3;

    /** OpenFOAM writes six digits unless it is told otherwise. */
    private static final double MESH_ROUNDING = 1e-5;

    /**
     * What an inlet has where nothing else is said: a grid's length and span in the flow's own length, and the user's units.
     *
     * @param anySpan whether another span is as good, so that a file's points may set it
     */
    record Defaults(double length, double span, boolean anySpan, double size, double frictionVelocity) {}

    /** With {@code own}, those points stand in for the scenario's. */
    static Inlet read(
            ScenarioFile source,
            MeanFlow mean,
            UserScales scales,
            Defaults defaults,
            @Nullable Points own,
            Monitor monitor) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Geometry geometry = mean.geometry();
        PatchShape shape = scales.shape();
        Frame frame = frame(source, mean, scales, defaults);
        double span = geometry.isRound()
                ? 2 * Math.PI
                : settings.span() != null
                        ? settings.span() / frame.size()
                        : shape != null ? shape.width() / frame.size() : defaults.span;
        Path file = settings.points().file();
        Points points = own != null
                ? own
                : shape != null
                        ? shape.patch().points()
                        : file != null ? PointsFile.read(file) : grid(source, geometry, frame, defaults.length, span);
        Positions positions = source.blaming("inflow.points", () -> Positions.of(geometry, frame, points));
        InletChecks checks = new InletChecks(geometry, settings, monitor);
        if (own == null && shape != null) {
            checks.ofPatch(shape, frame, span);
            Circle circle = geometry.isRound() ? shape.circle().orElse(null) : null;
            if (circle != null) {
                // The mesh's wall is a polygon, and its cells must be as far from the flow's wall as from that one.
                return new Inlet(
                        frame,
                        points,
                        positions.widenedFrom(circle.inner() / circle.radius()).flattened(0),
                        span,
                        shape);
            }
            // Turning a mesh's rounded corners leaves rows that no longer quite line up.
            double rounding = frame.isAligned()
                    ? 0
                    : Math.min(
                            MESH_ROUNDING * Vectors.peak(points.xyz()) / frame.size(),
                            Arrays.stream(positions.y())
                                            .map(geometry::wallDistance)
                                            .min()
                                            .orElseThrow()
                                    / 10);
            return new Inlet(frame, points, positions.flattened(rounding), span, shape);
        }
        if (own == null && file != null) {
            if (defaults.anySpan && settings.span() == null && !geometry.isRound()) {
                span = positions
                        .evenSpan()
                        .filter(even ->
                                even.cells() > NARROWEST_SPAN && Math.abs(even.ends() / defaults.span - 1) > 2e-3)
                        .map(Positions.EvenSpan::cells)
                        .orElse(span);
            }
            checks.ofPoints(positions, frame, span);
        }
        return new Inlet(frame, points, positions, span, null);
    }

    private static Points grid(ScenarioFile source, Geometry geometry, Frame frame, double length, double span) {
        Scenario.InflowPoints wanted = source.scenario().inflow().points();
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
        return Points.grid(
                geometry,
                frame,
                shape,
                geometry.cells(requireNonNullElse(wanted.spacing(), Spacing.UNIFORM), shape.ny()),
                length,
                span);
    }

    private static Frame frame(ScenarioFile source, MeanFlow mean, UserScales scales, Defaults defaults) {
        Scenario.InflowSettings settings = source.scenario().inflow();
        Geometry geometry = mean.geometry();
        PatchShape shape = scales.shape();
        double[] streamwise = shape != null
                ? shape.inward()
                : requireNonNullElse(settings.streamwise(), Axis.X).direction();
        double[] wallNormal = shape != null
                ? shape.up()
                : requireNonNullElse(settings.wallNormal(), Axis.Y).direction();
        if (Math.abs(Vectors.dot(streamwise, wallNormal)) > 0.5) {
            throw source.problem(
                    "inflow.wall_normal",
                    "the flow must run along the walls; set inflow.streamwise and inflow.wall_normal to different axes");
        }
        if (shape != null && scales.size().isEmpty() && (defaults.size == 1 || geometry.isBounded())) {
            throw source.problem(
                    "inflow.points.patch",
                    geometry.isBounded()
                            ? "the inlet has a wall on one side only, so it does not show a channel's size. Set flow.geometry to boundary-layer, with inflow.thickness; or, for part of a channel, set inflow.half_height"
                            : "the inlet does not show how thick the layer is; set inflow.thickness");
        }
        double size = scales.size().orElse(defaults.size);
        List<Double> given = settings.origin();
        double[] origin = given != null
                ? Vectors.of(3, given::get)
                : shape == null ? new double[3] : shape.originOf(geometry, size);
        double friction = scales.speed().isPresent()
                ? scales.speed().getAsDouble() / mean.referenceSpeed()
                : requireNonNullElse(settings.frictionVelocity(), defaults.frictionVelocity);
        return Frame.of(origin, streamwise, wallNormal, size, friction);
    }
}
