package org.colorflow.kind.duct;

import static java.util.Objects.requireNonNullElse;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.flow.GeometryKind;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Quadrature;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Outline;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Terms;
import org.colorflow.io.table.PointsFile;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.kind.duct.flow.DuctWalls;
import org.colorflow.kind.duct.flow.LayoutPlanner;
import org.colorflow.kind.duct.flow.WallMesh;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.inlet.CaseScenario;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.MeshShaping;
import org.colorflow.shaping.Cells;
import org.colorflow.shaping.MeshModes;
import org.colorflow.shaping.ShapingConstants;
import org.colorflow.synthesis.Joining;

/** Reads an inlet with side walls. */
public final class DuctReader implements InletKind.Reader {
    /** Of a volume, in the section's size. */
    private static final double USUAL_LENGTH = 2 * Math.PI;

    private static final int MOST_POINTS = 5_000_000;
    private static final int MOST_ROWS = 100_000;

    /** Those that are composed from their walls' fields where they have side walls. A channel that is named has none, by definition. */
    private static final Set<GeometryKind> WITH_SIDE_WALLS =
            Set.of(GeometryKind.DUCT, GeometryKind.OPEN_CHANNEL, GeometryKind.BOUNDARY_LAYER);

    /** What names a channel's span, size or statistics keeps that meaning. */
    private static final List<String> OF_CHANNELS = List.of(
            "flow.statistics",
            "flow.spectra",
            "flow.mean_velocity",
            "flow.reference",
            "inflow.span",
            "inflow.half_height",
            "inflow.depth");

    private static boolean isNamed(ScenarioFile source) {
        return source.gives("inflow.outline") || source.flow().geometry() == GeometryKind.DUCT;
    }

    private static boolean namesAnother(ScenarioFile source) {
        return source.gives("flow.geometry")
                && !WITH_SIDE_WALLS.contains(source.flow().geometry());
    }

    @Override
    public Optional<GeometryKind> checkKeys(ScenarioFile source) {
        if (isNamed(source)) {
            String cause = Terms.of(source.flow().geometry().geometry()).withArticle()
                    + " has no side walls; set flow.geometry to duct, or remove this key";
            source.require(!namesAnother(source), "inflow.outline", cause);
            source.require(
                    source.gives("inflow.outline") || source.gives("inflow.points.openfoam_case"),
                    "flow.geometry",
                    "a duct needs its shape; add inflow.outline, such as [[0, 0], [2, 0], [2, 6], [0, 6]], or inflow.points.openfoam_case");
            source.refuse(
                    "a flow with side walls takes its size from them, and its statistics from its Reynolds number or from flow.profiles; remove this key",
                    Lists.concat(OF_CHANNELS, List.of("inflow.radius")).toArray(String[]::new));
            source.require(
                    source.model().listedModes().isEmpty(),
                    "model.modes",
                    "with side walls, each wall's modes follow its length and cannot be listed; remove this key, or give {smallest_wavelength: l}");
        }
        return Optional.empty();
    }

    @Override
    public boolean isMeant(InletReading in) {
        ScenarioFile source = in.source();
        if (isNamed(source)) {
            return true;
        }
        boolean listsModes = !source.model().listedModes().isEmpty();
        boolean placed = source.gives("inflow.origin") || OF_CHANNELS.stream().anyMatch(source::gives);
        boolean otherwise = namesAnother(source) || listsModes || placed;
        PatchShape patch = otherwise ? null : in.scales().shape();
        return patch != null
                && patch.hasSideWalls()
                && !(in.scales().geometry().fillsItsSection() && patch.borders(Patch.Role.OPEN))
                && (source.flow().profiles() == null || UserSection.coversAPlane(source.flow()))
                && hasAUsableShape(in);
    }

    /** A scenario that asks for no side walls must still run where they cannot be modelled. */
    private static boolean hasAUsableShape(InletReading in) {
        try {
            DuctShape.read(in.source(), in.scales());
            return true;
        } catch (BadInputException cause) {
            if (in.scales().size().isPresent()) {
                in.monitor().warning("the side walls are left out, since " + cause.getMessage());
            }
            return false;
        }
    }

    @Override
    public boolean fillIn(CaseScenario scenario) {
        boolean meant = scenario.shape().hasSideWalls() && !scenario.hasLineOfProfiles();
        if (meant) {
            scenario.setGeometry(
                    scenario.shape().borders(Patch.Role.OPEN) ? GeometryKind.BOUNDARY_LAYER : GeometryKind.DUCT);
        }
        return meant;
    }

    @Override
    public Optional<Joining> joining(String name, DataInput in) throws IOException {
        return name.equals(DuctJoining.NAME) ? Optional.of(DuctJoining.read(in)) : Optional.empty();
    }

    @Override
    public ModelSource model(InletReading in) {
        DuctInputs inputs = DuctInputs.read(in.source(), in.scales(), in.workers(), in.monitor());
        return new ProfileFlow(in.source(), inputs.typicalWall(in.source()), in.workers(), in.monitor());
    }

    @Override
    public InletKind read(InletReading in) {
        in.checkCase(true);
        DuctInputs inputs = DuctInputs.read(in.source(), in.scales(), in.workers(), in.monitor());
        Frame frame = inputs.frame();
        Outline outline = inputs.flow().outline();
        PatchShape patch = in.scales().shape();
        Path file = in.source().inflow().points().file();
        Points mesh = patch != null ? patch.patch().points() : file != null ? PointsFile.read(file) : grid(in, inputs);
        Points points = requireNonNullElse(in.own(), mesh);
        // Before the flow is sampled at each of them, which takes long.
        String cause = "there are " + points.count() + ", and the limit within side walls is " + MOST_POINTS
                + "; give fewer, and let the solver interpolate";
        in.source().require(points.count() <= MOST_POINTS, "inflow.points", cause);
        new Footprint(DuctInlet.BYTES_OF_POINT * points.count(), 0).requireMemory();
        Function<Points, Positions> place =
                some -> in.source().blaming("inflow.points", () -> Positions.within(outline, frame, some));
        Positions ofMesh =
                patch != null ? Positions.cartesian(frame, mesh.xyz()).flattened(0) : place.apply(mesh);
        Positions at = in.own() == null ? ofMesh : place.apply(points);
        LayoutPlanner.Planned planned =
                LayoutPlanner.plan(inputs.flow(), meshes(in, inputs, patch != null ? ofMesh : at));
        PatchShape faces = in.own() == null ? patch : null;
        double[] areas = points.areas();
        boolean whole = faces != null
                || (areas != null
                        && areas.length >= 24
                        && Vectors.sum(areas) > 0.85 * outline.area() * frame.size() * frame.size());
        DuctTarget target = new DuctTarget(inputs.flow(), inputs.remarks(), in.workers());
        Inlet inlet = in.withAnyExactFlux(
                new Inlet(target, frame, points, at, outline.bounds().getHeight(), faces, whole));
        in.compareReynolds(inlet);
        return new DuctInlet(in, inlet, planned, Lists.map(planned.models(), wall -> modelOf(in, inputs, inlet, wall)));
    }

    /** A wall's rows are taken to be evenly spaced, as they are where the first is far from it. */
    private static FieldModel modelOf(InletReading in, DuctInputs duct, Inlet inlet, LayoutPlanner.Model wall) {
        ProfileInputs inputs = duct.wall(in.source(), wall.reTau(), wall.length(), "");
        MeanFlow mean = inputs.given().mean();
        MeshShaping rules = new MeshShaping();
        ShapingConstants.Grid grid = rules.constants(mean.geometry()).grid();
        double first = wall.firstHeight();
        double depth = mean.geometry().top() - mean.geometry().wall();
        int rows = first > 0 ? (int) Math.min(MOST_ROWS, (depth / first + 1) / 2) : 0;
        double length =
                MeshShaping.lengthOfCells(in.source(), inlet).orElse(grid.aspect() * wall.spacing() * wall.length());
        double[] heights = Vectors.of(rows < MeshShaping.FEWEST_ROWS ? 0 : rows, row -> (2 * row + 1) * first);
        Cells cells = new Cells(Vectors.rounded(length / wall.length(), 3), wall.spacing(), false, heights);
        MeshModes modes = MeshModes.of(grid, mean, wall.period(), 2 * wall.spacing(), in.source());
        return FieldModel.of(in, inlet.frame(), inputs, rules.onCells(in.source(), inputs, modes, cells));
    }

    private static List<WallMesh> meshes(InletReading in, DuctInputs inputs, Positions at) {
        DuctWalls walls = inputs.flow().model().walls();
        Double smallest = in.source().model().smallestWavelength();
        return smallest == null
                ? WallMesh.of(walls, at, in.scales().shape() != null)
                : Collections.nCopies(walls.stretches().size(), new WallMesh(smallest / 2, 0));
    }

    private static Points grid(InletReading in, DuctInputs inputs) {
        GridShape shape = in.gridShape();
        Quadrature inY = GeometryKind.DUCT.geometry().cells(in.spacing(), shape.ny());
        Quadrature inZ = GeometryKind.DUCT.geometry().cells(in.spacing(), shape.nz());
        Outline outline = inputs.flow().outline();
        Frame frame = inputs.frame();
        return in.source().blaming("inflow.points", () -> Points.within(outline, frame, shape, inY, inZ, USUAL_LENGTH));
    }
}
