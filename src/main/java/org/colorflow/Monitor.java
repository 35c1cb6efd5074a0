package org.colorflow;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** How long work talks to whoever started it. Calls may come from several threads. */
public interface Monitor {
    Monitor SILENT = new Monitor() {};

    default void note(String message) {}

    /** A note of what was understood, which need not be given if the job's summary says the same. */
    default void remark(String message) {
        note(message);
    }

    default void warning(String message) {}

    /** {@code done} of {@code total}; a task's last call has the two equal. */
    default void progress(String task, long done, long total) {}

    default void count(String meter, double amount) {}

    default void spent(String phase, long nanos) {}

    default boolean stopRequested() {
        return false;
    }

    /** Ends work that has nothing to save, once a stop is asked for. */
    default void checkStop() {
        if (stopRequested()) {
            throw new CouldNotFinishException(
                    "stopped on request; finished completions are stored, so the same command goes on from there");
        }
    }

    /** Counts toward {@code total} from any thread. */
    default LongConsumer counter(String task, long alreadyDone, long total) {
        AtomicLong done = new AtomicLong(alreadyDone);
        return more -> {
            synchronized (done) {
                progress(task, done.addAndGet(more), total);
            }
        };
    }

    default <T> T phase(String name, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        spent(name, System.nanoTime() - start);
        return result;
    }

    /** Work that may fail in one checked way. */
    interface Work<E extends Exception> {
        void run() throws E;
    }

    default <E extends Exception> void timed(String phase, Work<E> work) throws E {
        long start = System.nanoTime();
        work.run();
        spent(phase, System.nanoTime() - start);
    }
}
