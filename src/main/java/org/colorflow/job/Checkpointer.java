package org.colorflow.job;

import org.colorflow.CouldNotFinishException;
import org.colorflow.Monitor;

/** Says when long work should pause and save itself: often, but never for more than about 2% of its time. */
final class Checkpointer {
    private static final double USUAL_SECONDS =
            Double.parseDouble(System.getProperty("colorflow.checkpoint.seconds", "10"));
    private static final double WORK_PER_SAVE = 55;

    private final Monitor monitor;
    private volatile long due;

    Checkpointer(Monitor monitor) {
        this.monitor = monitor;
        schedule(USUAL_SECONDS);
    }

    private void schedule(double seconds) {
        due = System.nanoTime() + (long) (seconds * 1e9);
    }

    boolean isDue() {
        return monitor.stopRequested() || System.nanoTime() - due > 0;
    }

    /** Saves, and then ends the job if it is unfinished and has been asked to stop. */
    <E extends Exception> void save(boolean finished, Monitor.Work<E> write) throws E {
        long start = System.nanoTime();
        monitor.timed("checkpoint", write);
        schedule(Math.max(USUAL_SECONDS, WORK_PER_SAVE * (System.nanoTime() - start) / 1e9));
        if (!finished && monitor.stopRequested()) {
            throw new CouldNotFinishException("stopped on request; the work so far is saved, so add --resume to go on");
        }
    }
}
