package org.colorflow.synthesis;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.path.Sections;

/**
 * The sum of the modes at fixed points, in the flow's units (Zare, Jovanović and Georgiou 2017, §6.3). It is
 * real, divergence-free and zero at the walls by construction. Sums have a fixed order, whatever the threads do.
 */
public final class FluctuatingField extends SteppedField {

    private final Slicer slicer;
    private final int pointCount;
    private final double[] x;
    private final List<Slice> slices;
    private final Workers workers;

    /** Writes u, v and w of some points into the whole field, from each field's coefficients at their x. */
    public interface Slice {
        void evaluate(List<double[][]> sums, double[] velocity);
    }

    /** Prepares that for points that share one x. */
    public interface Slicer {
        Slice of(int[] points, Positions at, Workers workers);
    }

    /** Of a single field. */
    public static FluctuatingField of(SteppedModes modes, Positions at) {
        Slicer slicer = (points, all, workers) -> {
            ModeSum sum = modes.sum();
            CrossSection section = CrossSection.of(
                    points, all, sum.functions(), sum.kz(), modes.pace().precision());
            return (sums, velocity) -> section.evaluate(sums.get(0), velocity);
        };
        return new FluctuatingField(List.of(modes), slicer, at, modes.pace().workers());
    }

    public FluctuatingField(List<SteppedModes> parts, Slicer slicer, Positions at, Workers workers) {
        super(parts);
        this.slicer = slicer;
        this.workers = workers;
        pointCount = at.count();
        Levels along = Levels.of(at.x());
        x = along.values();
        slices = workers.map(List.of(along.members()), points -> slicer.of(points, at, workers.sharedAmong(x.length)));
    }

    /** Roughly what the evaluation of these points holds in memory. */
    public static double bytes(Positions at, int resolution) {
        double crossSections = at.crossSections();
        double heights = Math.min(at.count(), crossSections * Levels.of(at.y()).count());
        return 8 * 5.0 * resolution * (heights + crossSections * PackedMatrix.ROW_MULTIPLE)
                + 200.0 * at.count()
                + 48.0 * ModeSum.BATCH * resolution * Math.min(Levels.of(at.z()).count(), Math.sqrt(4.0 * at.count()));
    }

    /** Cross-sections are made as they are needed, since a volume has many. */
    @Override
    public double[] first(Positions at, double length) {
        Levels along = Levels.of(at.x());
        int[][] members = along.members();
        double[] velocity = new double[3 * at.count()];
        for (int from = 0; from < along.count(); from += ModeSum.BATCH) {
            int first = from;
            double[] some = Arrays.copyOfRange(along.values(), from, Math.min(along.count(), from + ModeSum.BATCH));
            IntFunction<List<double[][]>> sums =
                    sumsAt(parts, new Sections(1, some, false, x[0], 2 * Math.PI / length));
            workers.forEach(
                    some.length,
                    s -> slicer.of(members[first + s], at, workers.sharedAmong(some.length))
                            .evaluate(sums.apply(s), velocity));
        }
        return velocity;
    }

    @Override
    public List<double[]> next(int count) {
        List<double[]> fields = workers.map(count, time -> new double[3 * pointCount]);
        int times = Math.max(1, ModeSum.BATCH / x.length);
        for (int time = 0; time < count; time += times) {
            for (int from = 0; from < x.length; from += ModeSum.BATCH) {
                List<double[]> some = fields.subList(time, Math.min(count, time + times));
                fill(some, from, Math.min(x.length, from + ModeSum.BATCH));
            }
        }
        return fields;
    }

    @Override
    public IntFunction<double[]> prepare(int count) {
        if (x.length > 1 || count > ModeSum.BATCH) {
            return next(count)::get;
        }
        IntFunction<List<double[][]>> sums = sumsAt(parts, new Sections(count, x, true, x[0], 0));
        return time -> {
            double[] velocity = new double[3 * pointCount];
            slices.get(0).evaluate(sums.apply(time), velocity);
            return velocity;
        };
    }

    private void fill(List<double[]> fields, int from, int to) {
        Sections sections = new Sections(fields.size(), Arrays.copyOfRange(x, from, to), to == x.length, x[0], 0);
        IntFunction<List<double[][]>> sums = sumsAt(parts, sections);
        workers.forEach(
                sections.count(),
                s -> slices.get(from + s % (to - from)).evaluate(sums.apply(s), fields.get(s / (to - from))));
    }

    /** For each section, every part's coefficients. */
    public static IntFunction<List<double[][]>> sumsAt(List<SteppedModes> parts, Sections sections) {
        List<List<double[][]>> byPart = Lists.map(parts, part -> part.sumsAt(sections));
        return section -> Lists.map(byPart, sums -> sums.get(section));
    }
}
