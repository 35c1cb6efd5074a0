package org.colorflow.kind.duct.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.BuiltInProfiles;

/**
 * Shares out a section's walls among fields. Walls that are alike take stretches of one long field, since its modes cost far
 * less than those of several short ones. A closed wall has a field of its own, which is periodic around it.
 */
public final class LayoutPlanner {
    /** Walls are alike while their depths and Reynolds numbers are within this factor, or a wider one if that makes too many kinds. */
    private static final double ALIKE = 1.12;

    private static final int MOST_KINDS = 4;

    /** Between two walls in one field, in its depths. Their eddies are then independent where they meet. */
    private static final double GAP = 0.6;

    private static final double SHORTEST_PERIOD = 2;

    /** A field has no more spanwise waves; a wall that would need them sees it repeat. */
    private static final int MOST_WAVES = 1024;

    /** The grid of the correction has from this many cells in a depth to that many, and no more than {@link #MOST_CELLS}. */
    private static final double[] CELLS_IN_DEPTH = {10, 36};

    private static final int MOST_CELLS = 60_000;

    /** What a wall's field is completed from. Lengths are in its own depth. */
    public record Model(double reTau, double period, double spacing, double firstHeight, double length) {}

    /** A layout, with the models that its fields name. */
    public record Planned(DuctLayout layout, List<Model> models) {}

    /** A chart that is still to be placed, and the length of field that it takes from {@code start} on. */
    private record Slot(int wall, double tangentAt, double start, double length, boolean closed) {}

    /** The scales of one wall, in the section's units. */
    private record Scales(double depth, double speed, WallMesh mesh) {}

    private final DuctFlow flow;
    private final List<Scales> scales;
    private final List<Model> models = new ArrayList<>();
    private final List<DuctLayout.WallField> fields = new ArrayList<>();
    private final List<Chart> charts = new ArrayList<>();

    private LayoutPlanner(DuctFlow flow, List<WallMesh> meshes) {
        this.flow = flow;
        SectionModel model = flow.model();
        scales = Lists.of(meshes.size(), wall -> {
            Stretch stretch = model.walls().stretches().get(wall);
            List<double[]> places = Lists.of(32, n -> stretch.at(stretch.length() * (n + 0.5) / 32));
            List<SplineGrid.Stencil> along =
                    Lists.map(places, point -> model.grid().at(point[0], point[1]));
            double depth = model.deepening()[wall] * Vectors.max(Vectors.of(along, at -> at.of(model.depth())));
            return new Scales(depth, Vectors.mean(Vectors.of(along, model::frictionAt)), meshes.get(wall));
        });
    }

    /** {@code meshes} has the solver's cells beside each stretch. */
    public static Planned plan(DuctFlow flow, List<WallMesh> meshes) {
        return new LayoutPlanner(flow, meshes).plan();
    }

    private Planned plan() {
        List<Slot> slots =
                IntStream.range(0, scales.size()).boxed().flatMap(this::slots).toList();
        kinds(Lists.filter(slots, slot -> !slot.closed)).forEach(this::placeOpen);
        for (List<Slot> kind : kinds(Lists.filter(slots, Slot::closed))) {
            kind.forEach(slot -> placeClosed(slot, kind));
        }
        double depth = Math.min(1, flow.outline().hydraulicDiameter() / 2);
        double finest = Vectors.min(Vectors.of(scales, own -> own.mesh.spacing()));
        double spacing = Math.max(
                Math.max(depth / CELLS_IN_DEPTH[1], Math.sqrt(flow.outline().area() / MOST_CELLS)),
                Math.min(depth / CELLS_IN_DEPTH[0], finest));
        return new Planned(new DuctLayout(flow, fields, charts, spacing), models);
    }

    private Stream<Slot> slots(int wall) {
        Stretch stretch = flow.model().walls().stretches().get(wall);
        double depth = scales.get(wall).depth;
        double reach = flow.model().law().geometry().fillsItsSection() ? depth : 1.5 * depth;
        int flat = Chart.needsFlatOnes(stretch.curvature(), reach)
                ? (int) Math.ceil(Math.abs(stretch.curvature()) * stretch.length() / (Math.PI / 2) - 0.01)
                : 0;
        return Stream.concat(
                Stream.of(new Slot(wall, Double.NaN, 0, stretch.length(), stretch.isClosed())),
                IntStream.range(0, flat)
                        .mapToObj(n ->
                                new Slot(wall, stretch.length() * (n + 0.5) / flat, -0.6 * depth, 1.2 * depth, false)));
    }

    /** The longest wall of each kind comes first, and stands for it. */
    private List<List<Slot>> kinds(List<Slot> slots) {
        for (double factor = ALIKE; ; factor *= ALIKE) {
            List<List<Slot>> kinds = new ArrayList<>();
            double limit = Math.log(factor);
            for (Slot slot : slots.stream()
                    .sorted(Comparator.comparingDouble(each -> -(float) each.length))
                    .toList()) {
                Lists.first(kinds, kind -> unlikeness(scales.get(kind.get(0).wall), scales.get(slot.wall)) < limit)
                        .ifPresentOrElse(kind -> kind.add(slot), () -> kinds.add(new ArrayList<>(List.of(slot))));
            }
            if (kinds.size() <= MOST_KINDS) {
                return kinds;
            }
        }
    }

    private static double unlikeness(Scales one, Scales other) {
        double ofDepth = Math.abs(Math.log(one.depth / other.depth));
        return Math.max(ofDepth, Math.abs(Math.log(one.depth * one.speed / (other.depth * other.speed))));
    }

    private void placeOpen(List<Slot> kind) {
        Scales lead = scales.get(kind.get(0).wall);
        double depth = rounded(lead.depth, 3);
        double gap = GAP * depth;
        double spacing =
                Vectors.max(Vectors.of(kind, slot -> scales.get(slot.wall).mesh.spacing()));
        double needed = kind.stream().mapToDouble(slot -> slot.length + gap).sum();
        double period = rounded(Math.max(SHORTEST_PERIOD, Math.min(needed, 2 * MOST_WAVES * spacing) / depth), 2);
        double used = Double.POSITIVE_INFINITY;
        for (Slot slot : kind) {
            if (used + slot.length > period * depth) {
                addField(lead, period, depth, spacing);
                used = 0;
            }
            charts.add(new Chart(slot.wall, fields.size() - 1, used - slot.start, slot.tangentAt));
            used += slot.length + gap * Math.min(1, period * depth / needed);
        }
    }

    /** Its length is stretched a little, so that a whole number of periods fits, and so that like walls share a model. */
    private void placeClosed(Slot slot, List<Slot> kind) {
        Optional<Slot> like = Lists.first(kind, other -> Math.abs(other.length / slot.length - 1) < 0.01);
        Scales lead = scales.get(like.orElseThrow().wall);
        double once = slot.length / Math.ceil(slot.length / (2 * MOST_WAVES * lead.mesh.spacing()));
        double period = rounded(once / lead.depth, 2);
        addField(lead, period, once / period, lead.mesh.spacing());
        charts.add(new Chart(slot.wall, fields.size() - 1, 0, Double.NaN));
    }

    private void addField(Scales lead, double period, double length, double spacing) {
        double local = Math.min(BuiltInProfiles.GREATEST_REYNOLDS, flow.reTau() * length * lead.speed);
        double reTau = rounded(Math.max(BuiltInProfiles.LEAST_REYNOLDS, local), 3);
        double first = rounded(lead.mesh.firstHeight() / length, 3);
        double width = rounded(Math.min(spacing / length, period / 6), 3);
        Model model = new Model(reTau, period, width, first, rounded(length, 3));
        if (!models.contains(model)) {
            models.add(model);
        }
        fields.add(new DuctLayout.WallField(models.indexOf(model), reTau, period, length, lead.speed));
    }

    /** So that meshes that are nearly the same share their completions. */
    private static double rounded(double value, int digits) {
        return (float) Vectors.rounded(value, digits);
    }
}
