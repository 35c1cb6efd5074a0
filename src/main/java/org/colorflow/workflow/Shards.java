package org.colorflow.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.io.RunCheckpoint;

/** The rule that a set of shards must meet to be merged. */
final class Shards {
    private static final int MISSING_NAMED = 20;

    private Shards() {}

    static void requireComplete(Path folder, List<Path> files, List<RunCheckpoint.Shard> shards) {
        if (files.isEmpty()) {
            throw new BadInputException(folder + " holds no shards; run each with --shard I/N and this --out first");
        }
        int count = shards.get(0).count();
        for (int k = 0; k < shards.size(); k++) {
            if (shards.get(k).count() != count) {
                throw new BadInputException(
                        files.get(k) + " is one of " + shards.get(k).count() + " shards but " + files.get(0)
                                + " is one of " + count + "; remove the foreign set");
            }
            int first = shards.indexOf(shards.get(k));
            if (first != k) {
                throw new BadInputException("shard " + shards.get(k) + " is repeated, in " + files.get(first) + " and "
                        + files.get(k) + "; remove one");
            }
        }
        List<RunCheckpoint.Shard> missing = IntStream.rangeClosed(1, count)
                .mapToObj(index -> new RunCheckpoint.Shard(index, count))
                .filter(shard -> !shards.contains(shard))
                .limit(MISSING_NAMED)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException(
                    folder + " is missing the shards " + missing + "; run them with --shard, then merge again");
        }
    }
}
