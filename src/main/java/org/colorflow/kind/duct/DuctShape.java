package org.colorflow.kind.duct;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Outline;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.kind.duct.flow.DuctWalls;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.UserScales;
import org.jspecify.annotations.Nullable;

/**
 * The section of an inlet with side walls.
 *
 * @param frame about the middle of the section, with no scale of velocity yet
 * @param walls in the frame's size, which is their depth or a layer's thickness
 * @param geometry that of each wall's field
 */
record DuctShape(Frame frame, DuctWalls walls, Geometry geometry) {
    static DuctShape read(ScenarioFile source, UserScales scales) {
        InflowSettings settings = source.inflow();
        PatchShape patch = scales.shape();
        Frame plain = axes(source, patch);
        String key = patch == null ? "inflow.outline" : "inflow.points.patch";
        Outline outline =
                source.blaming(key, () -> patch == null ? given(source, plain) : of(patch, plain, scales.geometry()));
        Geometry geometry = scales.geometry().fillsItsSection() ? GeometryKind.DUCT.geometry() : scales.geometry();
        source.require(
                geometry.fillsItsSection() || settings.size() != null,
                key,
                "the inlet does not show how thick its layers are; set inflow.thickness");
        double depth =
                source.blaming(key, () -> DuctWalls.of(outline.centred(1)).depth());
        // Rounded, so that meshes that differ in their last digits have one size.
        double size = geometry.fillsItsSection() ? Vectors.rounded(depth, 6) : requireNonNull(settings.size());
        if (size > 1.001 * depth) {
            String cause = "the layers would meet, since no point is over " + Text.number(depth)
                    + " from a wall; make it less, or set flow.geometry to duct";
            throw source.problem("inflow.thickness", cause);
        }
        double[] origin = new double[3];
        plain.place(origin, 0, 0, outline.bounds().centre().x, outline.bounds().centre().y);
        return new DuctShape(new Frame(origin, plain.axes(), size, 1), DuctWalls.of(outline.centred(size)), geometry);
    }

    /** The walls choose no direction, so y is the user's own wherever it lies in the section. */
    private static Frame axes(ScenarioFile source, @Nullable PatchShape patch) {
        InflowSettings settings = source.inflow();
        Axis axis = requireNonNullElse(settings.streamwise(), Axis.X);
        double[] along = patch != null ? patch.inward() : axis.direction();
        double[] up = requireNonNullElse(settings.wallNormal(), Math.abs(along[1]) < 0.7 ? Axis.Y : Axis.Z)
                .direction();
        source.require(
                Math.abs(Vectors.dot(along, up)) <= 0.7,
                "inflow.wall_normal",
                "the flow must run along the walls; set inflow.streamwise and inflow.wall_normal to different axes");
        double[] across = Vectors.cross(Vectors.cross(along, up), along);
        List<Double> given = settings.origin();
        double[] origin = patch != null
                ? Vectors.scaled(
                        along, Vectors.dot(along, patch.patch().points().xyz()))
                : given == null ? new double[3] : Vectors.of(3, given::get);
        return Frame.of(origin, along, Vectors.scaled(across, 1 / Vectors.norm(across)), 1, 1);
    }

    /** Each corner has the two coordinates that are not along the flow, in their usual order, from the origin. */
    private static Outline given(ScenarioFile source, Frame frame) {
        int along = Vectors.indexOfPeak(frame.axes().get(0));
        Function<List<List<Double>>, double[]> corners = loop -> Vectors.of(3 * loop.size(), n -> {
            int c = n % 3;
            return frame.origin()[c] + (c == along ? 0 : loop.get(n / 3).get(c > along ? c - 1 : c));
        });
        Outline walls =
                Outline.ofCorners(Lists.map(requireNonNull(source.inflow().outline()), corners), frame);
        if (source.flow().geometry() != GeometryKind.OPEN_CHANNEL) {
            return walls;
        }
        Outline open = walls.openAtTop();
        if (open.length(false) == 0) {
            throw new BadInputException(
                    "it has no level edge at its top, for the free surface; check inflow.wall_normal, which points up");
        }
        return open;
    }

    private static Outline of(PatchShape shape, Frame frame, Geometry geometry) {
        for (Patch.Edge edge : shape.patch().rim()) {
            boolean surface = edge.role() == Patch.Role.OPEN && !geometry.fillsItsSection();
            if (edge.role() != Patch.Role.WALL && edge.role() != Patch.Role.SLIP && !surface) {
                String name = edge.role().name().toLowerCase(Locale.ROOT);
                String role = edge.role() == Patch.Role.WEDGE ? "a wedge" : name;
                throw new BadInputException(
                        "a duct lies within walls and planes of symmetry, but " + Text.quote(edge.neighbour()) + " is "
                                + role + "; mesh the whole section, or choose another flow.geometry");
            }
        }
        return Outline.of(shape.patch(), frame);
    }
}
