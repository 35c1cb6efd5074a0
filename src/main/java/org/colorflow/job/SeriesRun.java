package org.colorflow.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.colorflow.Monitor;
import org.colorflow.io.SeriesWriter;
import org.colorflow.report.InflowReport;
import org.colorflow.setup.inlet.InflowPlan;
import org.colorflow.setup.inlet.StartedSeries;
import org.colorflow.synthesis.measured.SeriesStatistics;

/** The one loop that draws fields from a series and hands them to a file or a stream, and the report on what it drew. */
record SeriesRun(Job job, InflowPlan plan, StartedSeries started, SeriesWriter writer, SeriesStatistics statistics) {
    SeriesRun(Job job, InflowPlan plan, StartedSeries started, SeriesWriter writer) {
        this(job, plan, started, writer, SeriesStatistics.of(plan.setup()));
    }

    /** Goes on until {@code wanted} fields are written, and calls {@code between} after each batch. */
    void writeUpTo(long wanted, Monitor.Work<IOException> between) throws IOException {
        int stretch = plan.setup().stretch();
        writer.begin(statistics.count());
        while (statistics.count() < wanted) {
            long earlier = statistics.count();
            // The first goes alone, so that a reader can start.
            int count = (int) Math.min(earlier == 0 ? 1 : stretch, wanted - earlier);
            job.monitor().timed("stepping", () -> write(earlier, count));
            job.monitor().count("planes", count);
            between.run();
        }
        writer.finish(statistics.count());
    }

    private void write(long earlier, int count) throws IOException {
        try {
            started.series().draw(count, statistics, writer.needsOrder(), (field, time) -> {
                try {
                    writer.write(earlier + time, field);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    List<String> report() {
        return new InflowReport(
                        started.data(),
                        plan.setup(),
                        statistics,
                        started.series().flux(),
                        started.certificates(),
                        plan.flow().wind(),
                        plan.duct() == null ? List.of() : plan.duct().section().remarks())
                .write(
                        job.out(),
                        job.facts(
                                plan.description(),
                                plan.flow().settings().resolve(plan.flow().source())),
                        writer);
    }
}
