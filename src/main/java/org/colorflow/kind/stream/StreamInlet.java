package org.colorflow.kind.stream;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.GeometryKind;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Pixels;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Terms;
import org.colorflow.inlet.Understanding;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InletKind;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.SeriesFigures;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.MeshShaping;
import org.colorflow.statistics.FlowData;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.FrequencySpectra;
import org.colorflow.synthesis.measured.UniformStatistics;

/**
 * The inlet of a free stream. Its unit of length is its height, and its unit of speed the rms of u.
 *
 * @param filters of the design, which take a moment to fit
 */
record StreamInlet(
        InletReading in,
        StreamInputs inputs,
        StreamMesh mesh,
        Inlet inlet,
        StreamDesign design,
        StreamDesign.Filters filters)
        implements InletKind {
    /** In integral lengths: the gap between an inlet and its repeat, and the least period that holds the large eddies. */
    private static final double MARGIN = 4;

    private static final double LEAST_PERIOD = 8;

    /** Probes have no cells, and get so many to an integral length. */
    private static final double PROBE_CELLS = 8;

    /** A case's cells count as no longer than this many widths, since the waves end alike in all directions. */
    private static final double LONGEST_CELL = 2;

    /** In cells, over the two periods. */
    private static final double MOST_AREA = 4e6;

    /** Only the longest waves carry any flux, and so many points show how much. */
    private static final int FLUX_WAVES = 400;

    private static final int FLUX_POINTS = 4096;

    /** A patch of one face keeps no u at all, which no scaling could make up for. */
    private static final double LEAST_KEPT = 1e-3;

    /** The share by which the integral length may miss before that is pointed out. */
    private static final double LENGTH_TOLERANCE = 0.1;

    /** A series of so many integral times is the usual one, and a quarter of it a segment of its spectra. */
    private static final double USUAL_DURATION = 200;

    static StreamInlet of(InletReading in, StreamMesh mesh, StreamInputs inputs, double speed, double drift) {
        double length = inputs.decay().length();
        double size = mesh.extents()[0] > 0 ? mesh.extents()[0] : length;
        double unit = inputs.decay().intensity() * Math.hypot(speed, drift);
        Frame frame = new Frame(mesh.frame().origin(), mesh.frame().axes(), size, unit);
        Points points = requireNonNullElse(in.own(), mesh.points());
        PatchShape shape = in.own() == null ? in.scales().shape() : null;
        Positions exact = Positions.cartesian(frame, points.xyz());
        Positions at = shape != null ? exact.flattened(0) : exact.inPlanes();
        double[] periods = Vectors.of(
                2,
                axis -> (mesh.periodic()[axis]
                                ? mesh.extents()[axis]
                                : Math.max(mesh.extents()[axis] + MARGIN * length, LEAST_PERIOD * length))
                        / size);
        StreamTarget target = new StreamTarget(speed / unit, drift / unit, inputs.remarks());
        Inlet inlet = new Inlet(
                target,
                frame,
                points,
                at,
                periods[1],
                shape,
                shape != null || (points.areas() != null && points.count() >= 24));
        double cell = cellOf(in, mesh, inlet, length / size, periods);
        StreamDesign.Edge edge = inputs.table().isPresent() ? StreamDesign.RESOLVED : StreamDesign.CARRIED;
        // Rounded, so that meshes that differ in their last digits have one field.
        Lattice lattice = Lattice.of(periods[0], periods[1], Vectors.rounded(edge.last() / cell, 3));
        in.source()
                .require(
                        lattice.shells() >= 2,
                        "inflow.points",
                        "the inlet is only a few cells across, and carries no turbulence; refine it, or check inflow.cell_length");
        StreamDesign design = new StreamDesign(lattice, cell, keptByFlux(in, inlet, lattice));
        StreamDesign.Filters filters = inputs.table()
                .map(StreamInputs::curve)
                .map(curve ->
                        design.ofSpectrum(k -> curve.applyAsDouble(k / size) / (size * unit * unit), length / size))
                .orElseGet(() -> design.ofLength(length / size));
        StreamInlet stream = new StreamInlet(in, inputs, mesh, inlet, design, filters);
        stream.checkLength();
        return stream;
    }

    private static double cellOf(InletReading in, StreamMesh mesh, Inlet inlet, double length, double[] periods) {
        Double smallest = in.source().model().smallestWavelength();
        double across = smallest != null
                ? smallest / 2
                : mesh.cell() > 0 ? mesh.cell() / inlet.frame().size() : length / PROBE_CELLS;
        double along = MeshShaping.lengthOfCells(in.source(), inlet).orElse(0);
        double cell = Math.max(
                across, in.source().gives("inflow.cell_length") ? along : Math.min(along, LONGEST_CELL * across));
        if (along > 2 * cell) {
            in.monitor()
                    .warning(
                            "the case's cells are " + Text.number(along / across, 2)
                                    + " times as long as they are wide, so its solver will soon lose the shorter waves; refine them along the stream, or set inflow.cell_length to leave those out");
        }
        double affordable = Math.sqrt(periods[0] * periods[1] / MOST_AREA);
        if (affordable > cell) {
            in.monitor()
                    .warning("the eddies are so large beside the cells that the waves end at "
                            + Text.number(4 * affordable * inlet.frame().size(), 3) + "; check the length scale");
        }
        return Vectors.rounded(Math.max(cell, affordable), 4);
    }

    /** A wave loses what it carries through the whole inlet. */
    private static IntToDoubleFunction keptByFlux(InletReading in, Inlet inlet, Lattice lattice) {
        double[] areas = inlet.points().areas();
        Positions at = inlet.positions();
        if (areas == null || !inlet.wholeSection() || !in.source().inflow().constantFlux() || at.crossSections() > 1) {
            return wave -> 1;
        }
        int[] sample = Vectors.spread(at.count(), FLUX_POINTS);
        double[] weights = Vectors.select(areas, sample);
        Positions own = at.select(sample);
        List<Double> lost = in.workers().map(Math.min(FLUX_WAVES, lattice.count()), wave -> {
            double[] phases =
                    Vectors.of(sample.length, p -> lattice.ky(wave) * own.y()[p] + lattice.kz(wave) * own.z()[p]);
            return Math.pow(
                    Math.hypot(
                                    Vectors.dot(weights, Vectors.map(phases, Math::cos)),
                                    Vectors.dot(weights, Vectors.map(phases, Math::sin)))
                            / Vectors.sum(weights),
                    2);
        });
        return wave -> wave < lost.size() ? Math.max(LEAST_KEPT, 1 - lost.get(wave)) : 1;
    }

    private void checkLength() {
        double wanted = inputs.decay().length();
        double size = inlet.frame().size();
        double ratio = filters.length() * size / wanted;
        String cause = ratio > 1
                ? "its cells, of " + Text.number(design.cell() * size, 3) + ", are too coarse for it; refine them"
                : "the inlet is too small for such eddies, since its flux is constant; widen it";
        if (inputs.table().isEmpty() && Math.abs(ratio - 1) > LENGTH_TOLERANCE) {
            in.monitor()
                    .warning("the integral length will be " + Text.number(ratio * wanted, 3) + " and not "
                            + Text.number(wanted) + ": " + cause + ", or check flow.length_scale");
        }
        if (filters.variances()[0] < 0.5) {
            in.monitor()
                    .warning(
                            "the mesh holds " + Text.percent(filters.variances()[0])
                                    + " of the spectrum's energy, too little to feed a simulation; check the units of flow.spectrum, and the inlet's size and cells");
        }
    }

    @Override
    public List<FieldModel> models() {
        return List.of();
    }

    private double integralTime() {
        return inputs.decay().length() / inlet.speed();
    }

    @Override
    public ScenarioFile source() {
        double interval = design.step() * inlet.frame().size() / inlet.speed();
        return in.source()
                .withDefaults(Map.of(
                        "inflow.interval",
                        Text.number(interval, 2),
                        "inflow.duration",
                        Text.number(USUAL_DURATION * integralTime(), 2)));
    }

    @Override
    public Joining join(ModeSet modes) {
        return new StreamJoining(
                design.lattice(), filters.all(), design.step(), inlet.target().referenceSpeed(), inlet.mean()[2]);
    }

    @Override
    public Work work() {
        double waves = design.lattice().count();
        double steps = 64 + Vectors.max(inlet.positions().x()) / design.step();
        return new Work(
                List.of(),
                inlet.points().count() + waves * inlet.positions().crossSections(),
                200.0 * inlet.points().count() + 32 * waves * steps);
    }

    @Override
    public String description() {
        return "Free stream; " + design.lattice().count() + " waves across it";
    }

    @Override
    public Understanding understanding() {
        Decay decay = inputs.decay();
        String flow = "a free stream, with intensity " + Text.number(100 * decay.intensity(), 3) + "%, integral length "
                + Text.number(decay.length(), 3);
        String section = Text.join(
                " and",
                List.of(0, 1),
                axis -> " " + Text.number(mesh.extents()[axis]) + " along "
                        + Axis.describe(inlet.frame().axes().get(axis + 1))
                        + (mesh.periodic()[axis] ? " (periodic)" : " (not periodic)"));
        String decays = "In an empty domain, nine tenths of the intensity are left at a distance of "
                + Text.number(decay.distanceTo(0.9), 2) + ", three quarters at "
                + Text.number(decay.distanceTo(0.75), 2) + " and half at " + Text.number(decay.distanceTo(0.5), 2)
                + "; flow.intensity_at asks for it at a distance.";
        return new Understanding(
                inlet,
                GeometryKind.FREE_STREAM.id(),
                Terms.of(GeometryKind.FREE_STREAM),
                flow,
                ", through an inlet that reaches" + section,
                new double[0],
                List.of(),
                List.of(decays));
    }

    @Override
    public List<String> restated() {
        List<String> keys = Lists.filter(
                List.of("flow.intensity", "flow.length_scale"),
                key -> !in.source().gives(key) && in.scales().inForce().containsKey(key));
        return Lists.concat(
                Lists.map(keys, key -> key + "=" + in.scales().inForce().get(key)), in.restated(inlet));
    }

    @Override
    public SeriesFigures figures(SeriesRecipe recipe, Optional<FlowData> data) {
        Positions at = recipe.placement().positions();
        FrequencySpectra spectra = new FrequencySpectra(
                at,
                at.firstPlane(),
                recipe.timing().interval(),
                USUAL_DURATION / 4 * integralTime() / inlet.frame().timeUnit());
        Pixels pixels = Pixels.of(GeometryKind.FREE_STREAM.geometry(), at.firstPlane(), at);
        return new StreamSections(this, spectra, new UniformStatistics(recipe.placement(), pixels, spectra));
    }
}
