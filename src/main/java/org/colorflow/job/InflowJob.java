package org.colorflow.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.colorflow.FittedConstants;
import org.colorflow.Text;
import org.colorflow.io.FileErrors;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.kind.InflowPlan;
import org.colorflow.kind.InletAudit;
import org.colorflow.model.Certificates;
import org.colorflow.report.EarlierResults;
import org.colorflow.report.InflowReport;
import org.colorflow.report.SeriesFigures;
import org.colorflow.scenario.InflowFormat;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.Provenance;
import org.colorflow.store.InflowCheckpoint;
import org.colorflow.store.Shard;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.SeriesStatistics;

/** The inflow command: hands a series of planes to a writer, and reports on what it wrote. */
public final class InflowJob {
    /** The task that a stream announces before its first byte, since it may have no end. */
    public static final String STREAMING = "Streaming";

    private final Job job;
    private final Metrics monitor;
    private final KeptSeries kept;
    private final InflowPlan plan;
    private final InflowFormat format;
    private final SeriesWriter writer;

    public static JobEnd run(Job job) {
        Shard shard = job.shard().orElse(Shard.WHOLE);
        if (!shard.holds(0)) {
            String idle = " has nothing to do: a series of inflow cannot be split, so the first shard writes it all.";
            return new JobEnd(true, List.of("Shard " + shard + idle));
        }
        return new JobEnd(true, new InflowJob(job).write());
    }

    private InflowJob(Job job) {
        this.job = job;
        monitor = job.monitor();
        kept = new KeptSeries(job);
        plan = kept.plan();
        if (kept.isNew()) {
            new InletAudit(plan).ofTarget();
        }
        format = plan.settings().format();
        writer = new Destination(plan, kept.points()).writer(job.out(), job.standardOutput());
    }

    private List<String> write() {
        requireRoom(kept.checkpoint().map(InflowCheckpoint::fields).orElse(0L));
        Optional<InitialField> initial = kept.checkpoint().isEmpty() ? InitialField.of(job, plan) : Optional.empty();
        KeptSeries.Begun begun = kept.begin();
        FittedConstants.unusedTunings()
                .forEach(name -> monitor.warning(name + " is no constant of this inflow, and has no effect"));
        SeriesRecipe recipe = begun.stored().recipe();
        InflowSeries series = new InflowSeries(recipe, writer.precision(), job.workers());
        if (kept.isNew()) {
            begun.data().ifPresent(data -> new InletAudit(plan).ofTrial(series::peek, data));
        }
        SeriesFigures figures = plan.kind().figures(recipe, begun.data());
        initial.ifPresent(field -> field.write(series));
        kept.checkpoint().ifPresent(saved -> {
            SeriesStatistics again = plan.kind().figures(recipe, begun.data()).statistics();
            restore(saved, series, figures.statistics(), again);
        });
        List<String> ownFiles = writer.folder().startsWith(job.out()) ? writer.ownFiles() : List.of();
        EarlierResults.beforeSeries(
                job.out(), ownFiles, Provenance.inputs(job.source()).values(), monitor);
        // The boundary condition keeps its own recipe, once the solver starts it.
        if (format != InflowFormat.COUPLED) {
            kept.keep(begun.stored());
            if (format.keepsPlanes()) {
                // Saving first marks the series as ours, so that it can be resumed however early it is killed.
                kept.save(series, figures.statistics());
            }
            kept.removeOlderFiles();
        }
        boolean streams = format == InflowFormat.STREAM;
        if (streams) {
            reachStart(series);
        }
        try {
            draw(series, figures.statistics(), streams && plan.settings().endless() ? Long.MAX_VALUE : plan.drawn());
        } catch (IOException e) {
            if (!streams) {
                throw FileErrors.writing(writer.folder(), e);
            }
            // The reader has gone, which is how it ends a stream.
            monitor.checkStop();
            return List.of();
        }
        Certificates certificates = begun.stored().inflow().certificates();
        InflowReport report = new InflowReport(plan.kind().understanding(), recipe, figures, certificates);
        List<String> lines = report.write(job.out(), job.facts(plan.kind().description(), plan.resolved()), writer);
        if (streams) {
            // Standard output is the planes'.
            monitor.note(lines.get(lines.size() - 1));
        }
        return streams ? List.of() : lines;
    }

    private void requireRoom(long written) {
        String cause = "the series already has " + written + " planes, and cannot be shortened; ask for at least those";
        plan.source().require(written <= plan.fields(), "inflow.duration", cause);
        boolean free = kept.checkpoint().isPresent() || plan.settings().overwrite() || !writer.holdsOthersData();
        String taken = writer.folder()
                + " already holds data; move it away, lengthen it with --resume and the same --out, or set this key to true";
        plan.source().require(free, "inflow.overwrite", taken);
        writer.requireRoomBesideOthers();
        Footprint footprint = plan.footprint((plan.fields() - written) * writer.bytesPerField());
        footprint.requireMemory();
        StagedFiles.requireRoom(job.out(), 0);
        StagedFiles.requireRoom(writer.folder(), footprint.disk());
    }

    /** The first plane is drawn again, and seen by other statistics, which shows whether the recipe is the series' own. */
    private void restore(
            InflowCheckpoint from, InflowSeries series, SeriesStatistics statistics, SeriesStatistics again) {
        double[] first = series.next(1, again).get(0);
        writer.requireOwn(from.fields(), () -> first);
        from.restore(series, statistics);
        if (from.fields() > 0 && !statistics.pictures().beginsLike(again.pictures())) {
            monitor.warning(
                    "these modes do not give the first plane of the series, so it will have a seam after plane "
                            + from.fields()
                            + "; it was begun with other constants or on another kind of machine, so resume it there, or start afresh");
        }
        monitor.note("resuming after " + from.fields() + " planes");
    }

    private void reachStart(InflowSeries series) {
        String time = plan.times().label(plan.first());
        LongConsumer skipped = monitor.counter("Reaching t = " + time, 0, Math.max(1, plan.first()));
        series.skip(plan.first(), count -> {
            monitor.checkStop();
            skipped.accept(count);
        });
        plan.kind().understanding().lines().forEach(monitor::note);
        monitor.releaseRemarks(List.of());
        monitor.note("streaming " + kept.points().count() + " points, from t = " + time + " in steps of "
                + Text.number(plan.settings().interval(), 10));
        monitor.progress(STREAMING, 1, 1);
    }

    private void draw(InflowSeries series, SeriesStatistics statistics, long wanted) throws IOException {
        Checkpointer checkpointer = new Checkpointer(monitor);
        writer.begin(statistics.count());
        while (statistics.count() < wanted) {
            long earlier = statistics.count();
            // The first goes alone, so that a reader can start.
            int count = (int) Math.min(earlier == 0 ? 1 : Placement.batchOf(kept.points()), wanted - earlier);
            long done = earlier + count;
            monitor.timed("stepping", () -> drawBatch(series, statistics, earlier, count));
            monitor.count("planes", count);
            if (!format.keepsPlanes()) {
                monitor.checkStop();
                continue;
            }
            monitor.progress("Writing inflow", done, wanted);
            if (done == wanted || checkpointer.isDue()) {
                checkpointer.save(done == wanted, () -> {
                    writer.commit(done);
                    kept.save(series, statistics);
                });
            }
        }
        writer.finish(statistics.count());
    }

    private void drawBatch(InflowSeries series, SeriesStatistics statistics, long earlier, int count)
            throws IOException {
        try {
            series.draw(count, statistics, writer.needsOrder(), (plane, time) -> {
                try {
                    writer.write(earlier + time, plane);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }
}
