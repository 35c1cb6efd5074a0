package org.colorflow.job;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.Timeline;
import org.colorflow.report.EarlierResults;
import org.colorflow.setup.Provenance;
import org.colorflow.setup.inlet.Destination;
import org.colorflow.setup.inlet.InflowPlan;
import org.colorflow.setup.inlet.StartedSeries;

/** Inflow for a reader on standard output, which sets the pace and may end it. Words go to the monitor, never to that output. */
final class StreamJob {
    private StreamJob() {}

    static JobEnd run(Job job, InflowPlan fresh) {
        if (job.resume()) {
            throw job.source()
                    .problem(
                            "inflow.format",
                            "a stream keeps no checkpoint; leave out --resume, and set inflow.stream_from to the time to go on from");
        }
        Optional<InitialField> initial = InitialField.of(job, fresh);
        fresh.footprint(0).requireMemory();
        SeriesWriter writer = new Destination(fresh).writer(job.out(), job.standardOutput());
        Monitor monitor = job.monitor();
        EarlierResults.beforeSeries(
                job.out(), writer.ownFiles(), Provenance.inputs(job.source()).values(), monitor);
        RestartedStream stream = fresh.settings().streamHeader()
                ? RestartedStream.of(job, fresh)
                : new RestartedStream(fresh, StartedSeries.of(fresh, monitor));
        InflowPlan plan = stream.plan();
        StartedSeries started = stream.started();
        initial.ifPresent(field -> field.write(started.series()));
        Timeline times = plan.times();
        long first = plan.firstStreamed();
        long wanted = plan.settings().endless() ? Long.MAX_VALUE : plan.fields() - first;
        LongConsumer skipped = monitor.counter("Reaching t = " + times.label(first), 0, Math.max(1, first));
        started.series().skip(first, count -> {
            monitor.checkStop();
            skipped.accept(count);
        });
        plan.inlet().description().forEach(monitor::note);
        job.monitor().releaseRemarks(List.of());
        monitor.note("streaming " + plan.inlet().points().count() + " points, from t = " + times.label(first)
                + " in steps of " + Text.number(times.interval(), 10));
        SeriesRun run = new SeriesRun(job, plan, started, writer);
        try {
            run.writeUpTo(wanted, monitor::checkStop);
        } catch (IOException readerHasGone) {
            monitor.checkStop();
            return new JobEnd(true, List.of());
        }
        List<String> lines = run.report();
        monitor.note(lines.get(lines.size() - 1));
        return new JobEnd(true, List.of());
    }
}
