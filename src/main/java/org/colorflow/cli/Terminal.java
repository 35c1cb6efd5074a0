package org.colorflow.cli;

import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.colorflow.job.InflowJob;
import org.colorflow.workflow.Listener;
import org.jspecify.annotations.Nullable;

/** Shows a job's messages and progress: a bar on a terminal, and a plain line now and then when piped. Warnings wait until the
 * end, where they are seen, unless the job goes on for long. */
final class Terminal implements Listener, AutoCloseable {
    private static final long QUIET_NANOS = 1_000_000_000L;
    private static final long LONG_JOB_NANOS = 60 * QUIET_NANOS;
    private static final int LINES_PER_TASK = 10;
    private static final int BAR_WIDTH = 78;

    private final PrintStream err;
    private final boolean interactive;
    private final long began = System.nanoTime();
    private final List<String> warnings = new ArrayList<>();
    private boolean holdsWarnings = true;
    private @Nullable ProgressBar bar;
    private String task = "";
    private long lastShown;
    private long linesShown;

    Terminal(PrintStream err, boolean interactive) {
        this.err = err;
        this.interactive = interactive;
    }

    @Override
    public synchronized void note(String message) {
        close();
        err.println(message);
    }

    @Override
    public synchronized void warning(String message) {
        warnings.add("warning: " + message);
        if (!holdsWarnings) {
            releaseWarnings();
        }
    }

    /** Shows those that have waited, and from now on each as it comes. */
    synchronized void releaseWarnings() {
        holdsWarnings = false;
        warnings.forEach(this::note);
        warnings.clear();
    }

    @Override
    public synchronized void progress(String name, long done, long total) {
        if (name.equals(InflowJob.STREAMING) || System.nanoTime() - began > LONG_JOB_NANOS) {
            releaseWarnings();
        }
        if (!name.equals(task)) {
            close();
            task = name;
            lastShown = System.nanoTime();
            linesShown = 0;
        }
        long percent = (long) (100.0 * done / total);
        boolean patient = System.nanoTime() - lastShown < QUIET_NANOS;
        if (done >= total) {
            close();
            task = "";
        } else if (bar != null) {
            bar.stepTo(percent);
        } else if (interactive && !patient) {
            ProgressBarBuilder builder =
                    new ProgressBarBuilder().setTaskName(name).setInitialMax(100);
            builder.setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(200)
                    .startsFrom(percent, Duration.ZERO);
            builder.setConsumer(new DelegatingProgressBarConsumer(line -> err.print("\r" + line), BAR_WIDTH));
            bar = builder.build();
        } else if (!patient && percent * LINES_PER_TASK / 100 > linesShown) {
            err.println(name + ": " + percent + "%");
            linesShown = percent * LINES_PER_TASK / 100;
            lastShown = System.nanoTime();
        }
    }

    /** Wipes the bar, if one is showing. */
    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
            err.print("\r" + " ".repeat(BAR_WIDTH) + "\r");
        }
    }
}
