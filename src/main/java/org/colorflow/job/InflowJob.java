package org.colorflow.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.colorflow.Digest;
import org.colorflow.Monitor;
import org.colorflow.io.FileErrors;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.report.EarlierResults;
import org.colorflow.report.InflowReport;
import org.colorflow.scenario.Scenario;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.InflowPlan;
import org.colorflow.setup.Provenance;
import org.colorflow.store.Fingerprint;
import org.colorflow.store.InflowCheckpoint;
import org.colorflow.store.Shard;
import org.colorflow.synthesis.Evolution;
import org.colorflow.synthesis.InflowObserver;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.InflowStatistics;

/** The inflow command: streams a series of fields to disk, and reports on what it wrote. */
public final class InflowJob {

    /** The points stand for themselves, and so does the folder that holds the series. */
    private static final Set<String> MAY_CHANGE = Set.of(
            "inflow.duration",
            "inflow.overwrite",
            "inflow.initial_field",
            "inflow.viscosity",
            "inflow.points.openfoam_case");

    private final Job job;
    private final InflowPlan plan;
    private final SeriesWriter writer;
    private final Path checkpoint;

    public static JobEnd run(Job job) {
        Shard shard = job.shard().orElse(Shard.WHOLE);
        if (!shard.holds(0)) {
            return new JobEnd(
                    true,
                    List.of(
                            "Shard " + shard
                                    + " has nothing to do: a series of inflow cannot be split, so the first shard writes it all."));
        }
        InflowPlan plan = InflowPlan.read(job.source(), null, job.workers(), job.monitor());
        return plan.settings().format() == Scenario.InflowFormat.STREAM
                ? StreamJob.run(job, plan)
                : new InflowJob(job, plan).write();
    }

    static Optional<InitialField> initialField(Job job, InflowPlan plan) {
        return plan.settings().initialField() ? Optional.of(new InitialField(job, plan)) : Optional.empty();
    }

    static List<String> report(
            Job job, InflowPlan plan, InflowPlan.Started started, InflowStatistics statistics, SeriesWriter writer) {
        return new InflowReport(
                        started.data(),
                        plan.inlet(),
                        statistics,
                        started.series().flux(),
                        started.certificates())
                .write(job.out(), job.facts(plan.flow()), writer);
    }

    private InflowJob(Job job, InflowPlan plan) {
        this.job = job;
        this.plan = plan;
        writer = plan.writer(job.out(), job.standardOutput());
        checkpoint = job.out().resolve(EarlierResults.INFLOW_CHECKPOINT);
    }

    private JobEnd write() {
        Fingerprint settings = settings();
        Optional<InflowCheckpoint> saved =
                job.resume() && Files.exists(checkpoint) ? Optional.of(open(settings)) : Optional.empty();
        if (saved.isEmpty() && writer.holdsOthersData() && !plan.settings().overwrite()) {
            throw job.source()
                    .problem(
                            "inflow.overwrite",
                            writer.folder()
                                    + " already holds data; move it away, lengthen it with --resume and the same --out, or set this key to true");
        }
        writer.requireRoomBesideOthers();
        Optional<InitialField> initial = saved.isEmpty() ? initialField(job, plan) : Optional.empty();
        long kept = saved.map(InflowCheckpoint::fields).orElse(0L);
        Footprint footprint = plan.footprint((plan.fields() - kept) * writer.bytesPerField());
        footprint.requireMemory();
        StagedFiles.requireRoom(job.out(), 0);
        StagedFiles.requireRoom(writer.folder(), footprint.disk());
        Evolution evolution = saved.map(InflowCheckpoint::evolution).orElse(Evolution.SMOOTH);
        InflowPlan.Started started = plan.start(evolution, job.monitor());
        Fingerprint fingerprint =
                settings.with("the completions' digest", started.certificates().digest());
        initial.ifPresent(field -> field.write(started.series()));
        InflowStatistics statistics = new InflowStatistics(plan.setup());
        if (saved.isPresent()) {
            saved.get().requireFrom(fingerprint, RunJob.RESUME_REMEDY);
            writer.requireOwn(
                    kept, () -> started.series().next(1, InflowObserver.NONE).get(0));
            saved.get().restore(started.series(), statistics);
            job.monitor().note("resuming after " + kept + " planes");
        }
        EarlierResults.beforeSeries(
                job.out(),
                writer.folder().startsWith(job.out()) ? writer.ownFiles() : List.of(),
                Provenance.inputs(job.source()).values(),
                job.monitor());
        try {
            stream(
                    started.series(),
                    statistics,
                    () -> InflowCheckpoint.write(checkpoint, evolution, fingerprint, started.series(), statistics));
        } catch (IOException e) {
            throw FileErrors.writing(writer.folder(), e);
        }
        return new JobEnd(true, report(job, plan, started, statistics, writer));
    }

    private Fingerprint settings() {

        return Provenance.fingerprint(plan.flow(), "inflow", MAY_CHANGE)
                .with("the loop's length", plan.settings().loop() ? plan.fields() + " planes" : "none")
                .with(
                        "the points and frame",
                        plan.setup()
                                .frame()
                                .addTo(new Digest().add(plan.setup().points().xyz()))
                                .hex()
                                .substring(0, 16));
    }

    private InflowCheckpoint open(Fingerprint settings) {
        InflowCheckpoint saved = InflowCheckpoint.open(checkpoint);
        saved.requireFrom(settings, RunJob.RESUME_REMEDY);
        if (saved.fields() > plan.fields()) {
            throw job.source()
                    .problem(
                            "inflow.duration",
                            "the series already has " + saved.fields()
                                    + " planes, and cannot be shortened; ask for at least those");
        }
        return saved;
    }

    private void stream(InflowSeries series, InflowStatistics statistics, Runnable save) throws IOException {
        // Saving first marks the series as ours, so that it can be resumed however early it is killed.
        save.run();
        writer.begin(statistics.count());
        Monitor monitor = job.monitor();
        LongConsumer progress = monitor.counter("Writing inflow", statistics.count(), plan.fields());
        Checkpointer checkpointer = new Checkpointer(monitor);
        while (statistics.count() < plan.fields()) {
            long earlier = statistics.count();
            int count = (int) Math.min(plan.setup().stretch(), plan.fields() - earlier);
            monitor.timed("stepping", () -> writer.write(earlier, series.next(count, statistics)));
            monitor.count("planes", count);
            progress.accept(count);
            boolean finished = statistics.count() == plan.fields();
            if (finished || checkpointer.isDue()) {
                checkpointer.save(finished, () -> {
                    writer.commit(statistics.count());
                    save.run();
                });
            }
        }
        writer.finish(statistics.count());
    }
}
