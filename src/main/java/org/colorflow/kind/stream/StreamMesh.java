package org.colorflow.kind.stream;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.io.table.PointsFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.setup.inlet.InletReading;

/**
 * A free stream's points, in the user's units.
 *
 * @param frame of unit size, with its origin at their least coordinates
 * @param extents along the frame's y and z, each with whether the stream is {@code periodic} over it
 * @param cell the longest side of a typical cell; not positive for probes
 */
record StreamMesh(Frame frame, Points points, double[] extents, boolean[] periodic, double cell) {
    /** Directions this near each other, in radians, are the same. */
    private static final double PARALLEL = 1e-3;

    static StreamMesh read(InletReading in) {
        InflowSettings settings = in.source().inflow();
        PatchShape shape = in.scales().shape();
        if (shape != null) {
            return ofPatch(in, shape);
        }
        double[] along = requireNonNullElse(settings.streamwise(), Axis.X).direction();
        double[] up = requireNonNullElse(settings.wallNormal(), along[1] == 0 ? Axis.Y : Axis.Z)
                .direction();
        in.source()
                .require(
                        Vectors.dot(along, up) == 0,
                        "inflow.wall_normal",
                        "it must lie across the stream; set it and inflow.streamwise to different axes");
        List<Double> given = settings.origin();
        Frame frame = Frame.of(given == null ? new double[3] : Vectors.of(3, given::get), along, up, 1, 1);
        boolean cyclic = settings.sides() != InflowSettings.Sides.SLIP;
        Path file = settings.points().file();
        return file == null ? ofGrid(in, frame, cyclic) : ofFile(in, frame, PointsFile.read(file), cyclic);
    }

    private static StreamMesh ofGrid(InletReading in, Frame frame, boolean cyclic) {
        InflowSettings settings = in.source().inflow();
        in.source()
                .refuse("a free stream's grid is even; remove it, or give inflow.points.file", "inflow.points.spacing");
        Double height = settings.height() != null ? settings.height() : settings.span();
        if (height == null) {
            throw in.source()
                    .problem("inflow.height", "it is missing; give the inlet's height and span, or its points");
        }
        double span = requireNonNullElse(settings.span(), height);
        GridShape shape = in.gridShape();
        double cell = Math.max(height / shape.ny(), span / shape.nz());
        double[] xyz = new double[3 * (int) shape.count()];
        for (int p = 0; p < xyz.length / 3; p++) {
            int plane = p / (shape.ny() * shape.nz());
            frame.place(
                    xyz,
                    p,
                    cell * plane,
                    height * (p / shape.nz() % shape.ny() + 0.5) / shape.ny(),
                    span * (p % shape.nz() + 0.5) / shape.nz());
        }
        Points points =
                new Points(xyz, Vectors.of(xyz.length / 3, p -> height * span / shape.ny() / shape.nz()), shape);
        boolean isMesh = Math.min(shape.ny(), shape.nz()) >= 3;
        return new StreamMesh(
                frame, points, new double[] {height, span}, new boolean[] {cyclic, cyclic}, isMesh ? cell : Double.NaN);
    }

    /** It is periodic over a height and a span that the scenario gives. */
    private static StreamMesh ofFile(InletReading in, Frame given, Points points, boolean cyclic) {
        InflowSettings settings = in.source().inflow();
        Frame frame = atCorner(given, points.xyz());
        Positions all = Positions.cartesian(frame, points.xyz());
        Positions at = all.select(all.firstPlane());
        double cell =
                at.isMesh() ? Math.max(at.meshSpacing(), Vectors.max(at.y()) / (at.heights().length - 1)) : Double.NaN;
        double margin = at.isMesh() ? cell : 0;
        double[] extents = {
            requireNonNullElse(settings.height(), Vectors.max(all.y()) + margin),
            requireNonNullElse(settings.span(), Vectors.max(all.z()) + margin)
        };
        boolean[] periodic = {cyclic && settings.height() != null, cyclic && settings.span() != null};
        for (int axis = 0; axis < 2; axis++) {
            String cause = "the points reach further, and would repeat the field; check their units, or remove it";
            in.source()
                    .require(
                            Vectors.max(axis == 0 ? all.y() : all.z()) <= 1.001 * extents[axis],
                            axis == 0 ? "inflow.height" : "inflow.span",
                            cause);
        }
        return new StreamMesh(frame, points, extents, periodic, cell);
    }

    private static StreamMesh ofPatch(InletReading in, PatchShape shape) {
        in.source()
                .refuse(
                        "the patch gives a free stream its size; remove this key",
                        "inflow.height",
                        "inflow.span",
                        "inflow.origin");
        Patch patch = shape.patch();
        Frame frame =
                atCorner(Frame.of(new double[3], shape.inward(), shape.up(), 1, 1), Vectors.joined(patch.corners()));
        List<double[]> cyclic = Lists.map(
                Lists.filter(patch.rim(), edge -> edge.role() == Patch.Role.CYCLIC),
                edge -> Vectors.minus(edge.to(), edge.from()));
        boolean[] periodic = new boolean[2];
        double cell = 0;
        for (int axis = 1; axis <= 2; axis++) {
            double[] direction = frame.axes().get(axis);
            boolean ofCase =
                    Lists.any(cyclic, edge -> Math.abs(Vectors.dot(edge, direction)) < PARALLEL * Vectors.norm(edge));
            InflowSettings.Sides given = in.source().inflow().sides();
            periodic[axis - 1] = given == null ? ofCase : given == InflowSettings.Sides.CYCLIC;
            double[] widths = Vectors.sorted(Vectors.of(patch.faces(), corners -> Patch.extent(corners, direction)));
            // The one cell across a two-dimensional case says nothing of its resolution.
            boolean divided = widths[0] < 0.9 * Patch.extent(patch.corners(), direction);
            cell = Math.max(cell, divided ? widths[widths.length / 2] : 0);
        }
        if (!cyclic.isEmpty() && !periodic[0] && !periodic[1]) {
            in.monitor().warning("the stream is not periodic between the patch's cyclic sides, so it has a seam there");
        }
        return new StreamMesh(frame, patch.points(), new double[] {shape.height(), shape.width()}, periodic, cell);
    }

    private static Frame atCorner(Frame frame, double[] xyz) {
        double[] origin = new double[3];
        frame.place(origin, 0, Vectors.of(3, axis -> Vectors.min(frame.coordinate(xyz, axis))));
        return new Frame(origin, frame.axes(), 1, 1);
    }
}
