package org.colorflow.synthesis;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.colorflow.duct.DuctLayout;
import org.colorflow.flow.HeightFunctions;
import org.colorflow.inlet.Levels;
import org.colorflow.inlet.Positions;
import org.colorflow.linalg.PackedMatrix;
import org.colorflow.linalg.Workers;
import org.colorflow.synthesis.path.BlockPath;
import org.colorflow.synthesis.path.Sections;
import org.colorflow.synthesis.section.Composition;
import org.colorflow.synthesis.section.WallGrid;

/**
 * The sum of the modes at fixed points, in the flow's units (Zare, Jovanović and Georgiou 2017, §6.3). It is
 * real, divergence-free and zero at the walls by construction. Sums have a fixed order, whatever the threads do.
 */
public final class FluctuatingField implements Fields.Renewable {
    /** Each point of a duct takes from about three fields. */
    public static final double BYTES_OF_DUCT_POINT = 450;

    private static final int SKIP_STRETCH = 256;

    /** Sets the noise of each of a duct's fields apart from the one before. */
    private static final long SEED_STEP = 0x9E3779B97F4A7C15L;

    /** A duct's trial planes are this far apart, which few eddies outlast. */
    private static final double TRIAL_INTERVAL = 0.25;

    private static final long TRIAL_SEED = 0x7F4A7C159E3779B9L;

    private final List<SteppedModes> parts;
    private final Slicer slicer;
    private final int pointCount;
    private final double[] x;
    private final List<Composition.Slice> slices;
    private final Workers workers;

    private interface Slicer {
        Composition.Slice of(int[] points, Positions at, Workers workers);
    }

    static FluctuatingField of(
            ModeSet.Field field, Positions at, double interval, long seed, Summation summation, Workers workers) {
        return of(SteppedModes.of(field, interval, seed, 1, summation, workers), at, summation);
    }

    public static FluctuatingField of(
            HeightFunctions functions, List<ModeProcess> modes, Positions at, Workers workers) {
        return of(SteppedModes.of(functions, modes, 1, workers), at, Summation.RELEASED);
    }

    private static FluctuatingField of(SteppedModes modes, Positions at, Summation summation) {
        return new FluctuatingField(
                List.of(modes),
                (points, all, workers) -> {
                    CrossSection section = CrossSection.of(
                            points, all, modes.sum().functions(), modes.sum().kz(), summation);
                    return (sums, velocity) -> section.evaluate(sums.get(0), velocity);
                },
                at,
                modes.workers());
    }

    /** Series of a duct's fields by their seeds. Joining the fields is dear, and is done once for all of them. */
    static LongFunction<Renewable> ofDuct(
            ModeSet modes, DuctLayout layout, Positions at, double interval, Summation summation, Workers workers) {
        List<SteppedModes> trial = walls(modes, layout, TRIAL_INTERVAL, TRIAL_SEED, summation, workers);
        Composition composition = Composition.of(
                layout,
                IntStream.range(0, trial.size())
                        .mapToObj(n -> new WallGrid(
                                trial.get(n).sum().functions(),
                                trial.get(n).sum().kz().length,
                                layout.fields().get(n),
                                layout.reach()))
                        .toList(),
                count -> sumsAt(trial, new Sections(count, new double[1], true, 0, 0)),
                workers);
        return seed -> new FluctuatingField(
                walls(modes, layout, interval, seed, summation, workers), composition::slice, at, workers);
    }

    /** Each in its own units, and with noise of its own. */
    private static List<SteppedModes> walls(
            ModeSet modes, DuctLayout layout, double interval, long seed, Summation summation, Workers workers) {
        return IntStream.range(0, layout.fields().size())
                .mapToObj(n -> {
                    DuctLayout.WallField field = layout.fields().get(n);
                    return SteppedModes.of(
                            modes.fields().get(field.model()),
                            interval * field.speed() / field.length(),
                            seed + SEED_STEP * n,
                            field.length(),
                            summation,
                            workers);
                })
                .toList();
    }

    private FluctuatingField(List<SteppedModes> parts, Slicer slicer, Positions at, Workers workers) {
        this.parts = parts;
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

    /** The same for a duct. */
    public static double bytes(Positions at, DuctLayout layout) {
        return BYTES_OF_DUCT_POINT * at.count() + 4000 * layout.nodes();
    }

    @Override
    public void skip(long count, LongConsumer progress) {
        for (long left = count; left > 0; left -= SKIP_STRETCH) {
            int stretch = (int) Math.min(left, SKIP_STRETCH);
            parts.forEach(part -> part.skip(stretch));
            progress.accept(stretch);
        }
    }

    @Override
    public void restart(long seed) {
        IntStream.range(0, parts.size()).forEach(n -> parts.get(n).restart(seed + SEED_STEP * n));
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
                fill(
                        fields.subList(time, Math.min(count, time + times)),
                        from,
                        Math.min(x.length, from + ModeSum.BATCH));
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
    private static IntFunction<List<double[][]>> sumsAt(List<SteppedModes> parts, Sections sections) {
        List<List<double[][]>> byPart =
                parts.stream().map(part -> part.sumsAt(sections)).toList();
        return section -> byPart.stream().map(sums -> sums.get(section)).toList();
    }

    @Override
    public void write(DataOutput out) throws IOException {
        for (BlockPath path : paths()) {
            byte[] saved = path.save();
            out.writeInt(saved.length);
            out.write(saved);
        }
    }

    @Override
    public void read(DataInput in) throws IOException {
        for (BlockPath path : paths()) {
            byte[] saved = new byte[in.readInt()];
            in.readFully(saved);
            path.restore(saved);
        }
    }

    private List<BlockPath> paths() {
        return parts.stream().flatMap(SteppedModes::paths).toList();
    }
}
