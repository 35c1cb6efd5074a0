package org.colorflow.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.function.Function;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;
import org.colorflow.workflow.Colorflow;
import org.colorflow.workflow.Outcome;

/**
 * One shard of a scenario, as a Spark task. It does what --shard does in a job array, so the nodes must see the same
 * files. A task that is retried goes on from its checkpoint.
 *
 * @param home the installation whose shipped completions to use, or empty
 */
record ShardTask(String scenario, List<String> overrides, String out, String home, int shards, boolean simulate)
        implements Function<Integer, ShardTask.Ending> {
    /** The exit status that the shard would have had; a refusal is returned, since a retry would only repeat it. */
    record Ending(int status, String message) implements Serializable {}

    Colorflow job() {
        if (!home.isEmpty()) {
            System.setProperty("colorflow.home", home);
        }
        Colorflow job = Colorflow.scenario(Path.of(scenario));
        overrides.forEach(job::set);
        return job;
    }

    @Override
    public Ending call(Integer index) {
        Colorflow job = job().threads(1).shard(index, shards).resume(true);
        return endingOf(() -> simulate ? job.run(Path.of(out)) : job.complete(Path.of(out)));
    }

    static Ending endingOf(Supplier<Outcome> work) {
        try {
            Outcome outcome = work.get();
            return new Ending(outcome.passed() ? 0 : 1, String.join("\n", outcome.lines()));
        } catch (BadInputException | CouldNotFinishException e) {
            return new Ending(e instanceof BadInputException ? 2 : 3, "error: " + e.getMessage());
        }
    }
}
