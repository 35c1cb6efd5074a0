package org.colorflow.job;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.snapshot.FoamSnapshots;
import org.colorflow.io.snapshot.SnapshotSource;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.JobFacts;
import org.colorflow.report.SnapshotReport;
import org.colorflow.scenario.SnapshotSettings;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.SnapshotSeries;
import org.colorflow.snapshots.ChannelStatistics;
import org.colorflow.snapshots.Snapshot;
import org.colorflow.snapshots.SnapshotSums;
import org.colorflow.snapshots.Volume;
import org.colorflow.snapshots.Walls;

/** The spectra command: reduces a channel's snapshots to the files that the other commands read. */
public final class SpectraJob {
    /** With its first point above this, in viscous units, a grid does not show the slope at the wall. */
    private static final double RESOLVED_WALL = 3;

    private final Job job;
    private final SnapshotSettings settings;
    private final SnapshotSource source;
    private final double viscosity;
    private final double[] times;
    private List<double[]> grid = List.of();

    public SpectraJob(Job job) {
        this.job = job;
        String missing = "it is missing; add a section such as snapshots: {files: run/field*.npz, viscosity: 1.5e-5}";
        settings = Optional.ofNullable(job.scenario().snapshots())
                .orElseThrow(() -> job.source().problem("snapshots", missing));
        source = job.monitor().phase("reading", () -> SnapshotSeries.of(job.source(), settings));
        String noViscosity = "it is missing; give the kinematic viscosity, in the snapshots' units";
        viscosity = settings.viscosity() != null
                ? settings.viscosity()
                : source.viscosity().orElseThrow(() -> job.source().problem("snapshots.viscosity", noViscosity));
        times = new double[source.places().size()];
    }

    /** Reads the first snapshot alone. */
    JobEnd check() {
        ChannelStatistics first = reduced(begin());
        List<String> lines = List.of(
                job.source().file() + " is valid.",
                "spectra: " + description(),
                "  the first has Re_tau = " + Text.number(first.reTau()) + " and a half-height of "
                        + Text.number(first.sums().walls().halfHeight()),
                "  memory       about " + Text.bytes(bytes()));
        return new JobEnd(true, lines);
    }

    public JobEnd run() {
        StagedFiles.requireRoom(job.out(), 0);
        LongConsumer progress = job.monitor().counter("Reading snapshots", 0, times.length);
        SnapshotSums sums = begin();
        progress.accept(1);
        for (int n = 1; n < times.length; n++) {
            job.monitor().checkStop();
            add(sums, read(n));
            progress.accept(1);
        }
        ChannelStatistics channel = reduced(sums);
        double firstPoint = (1 + channel.y()[0]) * channel.reTau();
        if (settings.frictionVelocity() == null && firstPoint > RESOLVED_WALL) {
            job.monitor()
                    .warning(
                            "the first point is at y+ = " + Text.number(firstPoint, 3)
                                    + ", too far out for the slope at the wall to give u_tau, so the law of the wall does; set snapshots.friction_velocity if you know it");
        }
        double fastest = Vectors.peak(channel.velocity());
        if (settings.frictionVelocity() == null && (channel.reTau() < 50 || fastest > 40 || fastest < 12)) {
            job.monitor()
                    .warning("Re_tau comes out as " + Text.number(channel.reTau()) + " and the top speed as "
                            + Text.number(Vectors.peak(channel.velocity()), 3)
                            + " u_tau, unlike a turbulent channel's; check snapshots.viscosity and its units");
        }
        SnapshotReport report = new SnapshotReport(channel, source instanceof FoamSnapshots);
        report.warnings().forEach(job.monitor()::warning);
        JobFacts facts = job.facts(description(), job.source().resolved());
        return new JobEnd(true, report.write(job.out(), facts));
    }

    private String description() {
        return times.length + (times.length == 1 ? " snapshot" : " snapshots") + " of "
                + Text.join(" x ", grid, axis -> String.valueOf(axis.length))
                + " points, read as " + source.understood();
    }

    private double bytes() {
        return SnapshotSums.bytes(grid.stream().mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b));
    }

    private <T> T blaming(int snapshot, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw e.at(source.places().get(snapshot));
        }
    }

    private Snapshot read(int n) {
        Snapshot raw =
                job.monitor().phase("reading", () -> source.read(source.places().get(n)));
        times[n] = raw.time();
        return blaming(n, () -> {
            for (Volume component : raw.velocity()) {
                for (float value : component.values()) {
                    if (!Float.isFinite(value)) {
                        throw new BadInputException("its velocity holds NaN or infinity; restore it, or leave it out");
                    }
                }
            }
            Snapshot snapshot = raw.regular();
            if (n > 0 && !snapshot.hasGridOf(grid)) {
                throw new BadInputException(
                        "its grid is not that of " + source.places().get(0) + "; give the snapshots of one run");
            }
            return snapshot;
        });
    }

    private void add(SnapshotSums sums, Snapshot snapshot) {
        job.monitor().timed("analysis", () -> sums.add(snapshot));
    }

    /** Everything that can be refused is tried on the first snapshot. */
    private SnapshotSums begin() {
        Snapshot first = read(0);
        grid = first.axes();
        new Footprint(bytes(), 0).requireMemory();
        double[] y = grid.get(1);
        double bottom = y[0];
        double top = y[y.length - 1];
        Walls walls = blaming(
                0, () -> Walls.of(first, withLaminar(first.meanVelocity(), y, (bottom + top) / 2, (top - bottom) / 2)));
        SnapshotSums sums = new SnapshotSums(first, walls, times.length, job.workers());
        Set<List<Integer>> followed = new HashSet<>();
        for (List<Double> k : requireNonNullElse(settings.modes(), List.<List<Double>>of())) {
            int x = indexOf(sums.wavenumbers(0), k.get(0), "kx");
            int z = indexOf(sums.wavenumbers(1), k.get(1), "kz");
            String cause = "(0, 0) is the mean flow, not a fluctuation; remove it";
            job.source().require(x != 0 || z != 0, "snapshots.modes", cause);
            if (followed.add(List.of(x, z))) {
                sums.follow(x, z);
            }
        }
        add(sums, first);
        blaming(0, () -> reduced(sums));
        return sums;
    }

    private int indexOf(double[] lattice, double k, String name) {
        int index = Vectors.indexOfNearest(lattice, k);
        if (!Wavenumber.sameSize(lattice[index], k)) {
            String cause = "the box has no " + name + " = " + Text.number(k) + "; give a multiple of "
                    + Text.number(lattice[1], 6) + " up to " + Text.number(lattice[lattice.length - 1])
                    + ", in units of the half-height";
            throw job.source().problem("snapshots.modes", cause);
        }
        return index;
    }

    private double[] withLaminar(double[] mean, double[] y, double centre, double halfHeight) {
        return Vectors.of(
                mean.length, j -> mean[j] + settings.laminarSpeed() * (1 - Math.pow((y[j] - centre) / halfHeight, 2)));
    }

    private ChannelStatistics reduced(SnapshotSums sums) {
        Walls walls = sums.walls();
        double[] mean = withLaminar(sums.mean(), walls.y(), walls.centre(), walls.halfHeight());
        double bySlope = sums.walls().frictionVelocity(mean, viscosity);
        double firstPoint =
                (1 + sums.walls().profileY()[0]) * bySlope * sums.walls().halfHeight() / viscosity;
        double own = firstPoint > RESOLVED_WALL
                ? ChannelStatistics.frictionByWallLaw(sums.walls(), mean, viscosity)
                        .orElse(bySlope)
                : bySlope;
        double step = (times[times.length - 1] - times[0]) / (times.length - 1);
        boolean even =
                IntStream.range(1, times.length).allMatch(n -> Math.abs(times[n] - times[n - 1] - step) < 0.02 * step);
        double friction = requireNonNullElse(settings.frictionVelocity(), own);
        double interval = requireNonNullElse(settings.interval(), even ? step : Double.NaN);
        return new ChannelStatistics(sums, mean, viscosity, friction, interval);
    }
}
