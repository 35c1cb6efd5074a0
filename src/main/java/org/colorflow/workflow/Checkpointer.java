package org.colorflow.workflow;

import org.colorflow.CouldNotFinishException;

/** Says when long work should pause and save itself: often, but never for more than about 2% of its time. */
final class Checkpointer {
    private static final double USUAL_SECONDS =
            Double.parseDouble(System.getProperty("colorflow.checkpoint.seconds", "10"));
    private static final double WORK_PER_SAVE = 55;

    private final Job job;
    private volatile long due;

    Checkpointer(Job job) {
        this.job = job;
        schedule(USUAL_SECONDS);
    }

    private void schedule(double seconds) {
        due = System.nanoTime() + (long) (seconds * 1e9);
    }

    boolean isDue() {
        return job.stopRequested().getAsBoolean() || System.nanoTime() - due > 0;
    }

    /** Saves, and then ends the job if it is unfinished and has been asked to stop. */
    <E extends Exception> void save(boolean finished, Metrics.Work<E> write) throws E {
        long start = System.nanoTime();
        job.metrics().timed("checkpoint", write);
        schedule(Math.max(USUAL_SECONDS, WORK_PER_SAVE * (System.nanoTime() - start) / 1e9));
        if (!finished && job.stopRequested().getAsBoolean()) {
            throw new CouldNotFinishException("stopped on request; the work so far is saved, so add --resume to go on");
        }
    }
}
