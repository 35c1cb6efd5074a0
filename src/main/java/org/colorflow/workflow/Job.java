package org.colorflow.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.colorflow.CouldNotFinishException;
import org.colorflow.io.CompletionStore;
import org.colorflow.io.RunCheckpoint;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;

/** What every command works with. */
record Job(
        ScenarioFile source,
        Path out,
        Workers workers,
        Listener listener,
        Metrics metrics,
        boolean resume,
        RunCheckpoint.Shard shard,
        boolean sharded,
        BooleanSupplier stopRequested) {

    Scenario scenario() {
        return source.scenario();
    }

    /** Ends work that has nothing to save, once a stop is asked for. */
    void checkStop() {
        if (stopRequested.getAsBoolean()) {
            throw new CouldNotFinishException(
                    "stopped on request; finished completions are stored, so the same command goes on from there");
        }
    }

    /** Counts toward {@code total} from any thread. */
    LongConsumer progress(String task, long alreadyDone, long total) {
        AtomicLong done = new AtomicLong(alreadyDone);
        return more -> {
            synchronized (done) {
                listener.progress(task, done.addAndGet(more), total);
            }
        };
    }

    CompletionStore store() {
        Path chosen = scenario().model().completions();
        if (chosen != null) {
            return new CompletionStore(List.of(chosen), chosen);
        }
        Path cache = Installation.cache().resolve("completions");
        return new CompletionStore(
                Stream.concat(Installation.shippedCompletions().stream(), Stream.of(cache))
                        .toList(),
                cache);
    }
}
