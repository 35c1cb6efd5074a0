package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.colorflow.Monitor;
import org.colorflow.duct.DuctWalls;
import org.colorflow.duct.LayoutPlanner;
import org.colorflow.duct.WallMesh;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.flow.Spacing;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.SampledDuct;
import org.colorflow.io.table.PointsFile;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.duct.DuctInputs;
import org.colorflow.setup.flow.ProfileFlow;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.store.StoredDuct;
import org.colorflow.synthesis.FluctuatingField;
import org.jspecify.annotations.Nullable;

/** Reads the plan of an inlet with side walls. */
record DuctReader(ScenarioFile source, UserScales scales, MeshShaping shaping, Workers workers, Monitor monitor) {
    /** Of a volume, in the section's size. */
    private static final double USUAL_LENGTH = 2 * Math.PI;

    private static final int MOST_POINTS = 5_000_000;

    /** With {@code own}, those points stand in for the scenario's. With {@code kept}, nothing of the flow is read or solved again. */
    InflowPlan read(@Nullable Points own, @Nullable StoredDuct kept) {
        DuctInputs inputs = kept == null
                ? DuctInputs.read(source, scales, workers, monitor)
                : new DuctInputs(kept.planned().layout().flow(), kept.frame(), kept.remarks());
        Frame frame = inputs.frame();
        PatchShape patch = scales.shape();
        Path file = source.scenario().inflow().points().file();
        Points mesh = patch != null ? patch.patch().points() : file != null ? PointsFile.read(file) : grid(inputs);
        requireFewEnough(requireNonNullElse(own, mesh));
        Positions ofMesh =
                patch != null ? Positions.cartesian(frame, mesh.xyz()).flattened(0) : place(inputs, mesh);
        Positions at = own == null ? ofMesh : place(inputs, own);
        StoredDuct section = kept != null
                ? kept
                : new StoredDuct(
                        frame,
                        LayoutPlanner.plan(inputs.flow(), meshes(inputs, patch != null ? ofMesh : at)),
                        inputs.remarks());
        Inlet inlet = new InletReader(source, scales, own, monitor)
                .withAnyExactFlux(Inlet.of(
                        inputs.typicalWall(source).given().mean(),
                        frame,
                        requireNonNullElse(own, mesh),
                        at,
                        own == null ? patch : null,
                        SampledDuct.of(inputs.flow(), at, workers)));
        ScenarioFile timed = InflowReader.timed(source, frame);
        List<InflowPlan> walls = section.planned().models().stream()
                .map(model -> {
                    ProfileInputs wall = inputs.wall(source, model.reTau(), model.length(), "");
                    ShapingRules.Choice choice = shaping.ofWall(source, wall, inlet, model);
                    return new InflowPlan(
                            new ProfileFlow(timed, wall, choice.selection(), workers, monitor),
                            choice.shaping(),
                            inlet,
                            workers,
                            null);
                })
                .toList();
        return new InflowPlan(
                walls.get(0).flow(), walls.get(0).shaping(), inlet, workers, new DuctPlan(section, walls));
    }

    /** Before the flow is sampled at each of them, which takes long. */
    private void requireFewEnough(Points points) {
        if (points.count() > MOST_POINTS) {
            throw source.problem(
                    "inflow.points",
                    "there are " + points.count() + ", and the limit within side walls is " + MOST_POINTS
                            + "; give fewer, and let the solver interpolate");
        }
        new Footprint(FluctuatingField.BYTES_OF_DUCT_POINT * points.count(), 0).requireMemory();
    }

    private Positions place(DuctInputs inputs, Points points) {
        return source.blaming(
                "inflow.points", () -> Positions.within(inputs.flow().outline(), inputs.frame(), points));
    }

    private List<WallMesh> meshes(DuctInputs inputs, Positions at) {
        DuctWalls walls = inputs.flow().model().walls();
        Double smallest = source.scenario().model().smallestWavelength();
        return smallest == null
                ? WallMesh.of(walls, at, scales.shape() != null)
                : Collections.nCopies(walls.stretches().size(), new WallMesh(smallest / 2, 0));
    }

    private Points grid(DuctInputs inputs) {
        GridShape shape = InletReader.gridShape(source);
        Spacing spacing = requireNonNullElse(source.scenario().inflow().points().spacing(), Spacing.UNIFORM);
        Geometry twoWalls = GeometryKind.ofDuct().geometry();
        return source.blaming(
                "inflow.points",
                () -> Points.within(
                        inputs.flow().outline(),
                        inputs.frame(),
                        shape,
                        twoWalls.cells(spacing, shape.ny()),
                        twoWalls.cells(spacing, shape.nz()),
                        USUAL_LENGTH));
    }
}
