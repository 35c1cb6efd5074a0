package org.colorflow.workflow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.colorflow.io.Digest;
import org.colorflow.io.FileErrors;
import org.colorflow.io.Fingerprint;
import org.colorflow.io.FoamSeries;
import org.colorflow.io.InflowCheckpoint;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.Inflow;

/** The inflow command: streams a series of fields to disk, and reports on what it wrote. */
final class InflowJob {
    private static final String CHECKPOINT = "inflow-checkpoint.bin";
    private static final String REMEDY = "restore that, or start afresh without --resume";
    /** The points stand for themselves, and so does the folder that holds the series. */
    private static final Set<String> MAY_CHANGE =
            Set.of("inflow.duration", "inflow.overwrite", "inflow.viscosity", "inflow.points.openfoam_case");

    private final Job job;
    private final InflowPlan plan;
    private final SeriesWriter writer;
    private final Path checkpoint;
    private final Map<String, String> settings;

    InflowJob(Job job) {
        this.job = job;
        plan = InflowPlan.read(job, null);
        writer = plan.writer();
        checkpoint = job.out().resolve(CHECKPOINT);
        settings = Provenance.settings(job.source(), plan.subject(), "inflow", MAY_CHANGE);
        Frame frame = plan.setup().frame();
        settings.put(
                "the points and frame",
                new Digest()
                        .add(plan.setup().points().xyz())
                        .add(frame.origin())
                        .add(frame.streamwise() + " " + frame.wallNormal())
                        .add(frame.halfHeight(), frame.frictionVelocity())
                        .hex()
                        .substring(0, 16));
    }

    Outcome run() {
        boolean resuming = job.resume() && Files.exists(checkpoint);
        long kept = resuming ? savedFields() : 0;
        if (!resuming
                && writer instanceof FoamSeries foam
                && foam.holdsData()
                && !job.scenario().inflow().overwrite()) {
            throw job.source()
                    .problem(
                            "inflow.overwrite",
                            foam.folder()
                                    + " already holds data; move it away, lengthen it with --resume and the same --out, or set this key to true");
        }
        Footprint footprint = plan.footprint(kept);
        footprint.requireMemory();
        StagedFiles.requireRoom(job.out(), 0);
        StagedFiles.requireRoom(writer.folder(), footprint.disk());
        InflowPlan.Started started = plan.start();
        settings.put("the completions' digest", started.certificates().digest());
        if (resuming) {
            savedFields();
            InflowCheckpoint.restore(checkpoint, started.inflow());
            job.listener().note("resuming after " + kept + " planes");
        }
        try {
            stream(started.inflow());
        } catch (IOException e) {
            throw FileErrors.writing(writer.folder(), e);
        }
        return new InflowReport(plan, started.inflow()).write(writer, started.certificates());
    }

    private long savedFields() {
        InflowCheckpoint saved = InflowCheckpoint.readHeader(checkpoint);
        new Fingerprint(settings).requireSameAs(saved.fingerprint(), checkpoint, REMEDY);
        if (saved.fields() > plan.fields()) {
            throw job.source()
                    .problem(
                            "inflow.duration",
                            "the series already has " + saved.fields()
                                    + " planes, and cannot be shortened; ask for at least those");
        }
        return saved.fields();
    }

    private void stream(Inflow inflow) throws IOException {
        Fingerprint fingerprint = new Fingerprint(settings);
        // Saving first marks the series as ours, so that it can be resumed however early it is killed.
        InflowCheckpoint.write(checkpoint, fingerprint, inflow);
        writer.begin(inflow.statistics().count());
        LongConsumer progress =
                job.progress("Writing inflow", inflow.statistics().count(), plan.fields());
        Checkpointer checkpointer = new Checkpointer(job);
        int stretch = Inflow.stretch(plan.setup().points());
        for (long done = inflow.statistics().count(); done < plan.fields(); ) {
            int count = (int) Math.min(stretch, plan.fields() - done);
            long earlier = done;
            job.metrics().timed("stepping", () -> writer.write(earlier, inflow.next(count)));
            job.metrics().count("planes", count);
            progress.accept(count);
            done += count;
            if (done == plan.fields() || checkpointer.isDue()) {
                checkpointer.save(done == plan.fields(), () -> {
                    writer.commit(earlier + count);
                    InflowCheckpoint.write(checkpoint, fingerprint, inflow);
                });
            }
        }
    }
}
