package org.colorflow.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.io.TextFiles;

/** The files that a run's shards leave in its folder, and the rule that they must meet to be merged. */
public final class ShardFiles {
    private static final int MISSING_NAMED = 20;
    private static final Pattern ANY = Pattern.compile("shard-.*\\.bin");
    private static final Pattern OURS = Pattern.compile("shard-\\d+-of-\\d+\\.bin");

    private ShardFiles() {}

    public static Path of(Path folder, Shard shard) {
        return folder.resolve("shard-" + shard.index() + "-of-" + shard.count() + ".bin");
    }

    /** Renamed copies count too. */
    public static List<Path> in(Path folder) {
        return matching(folder, ANY);
    }

    /** Removes those that a run named itself. */
    public static void removeAll(Path folder) {
        if (Files.isDirectory(folder)) {
            matching(folder, OURS).forEach(file -> file.toFile().delete());
        }
    }

    private static List<Path> matching(Path folder, Pattern name) {
        return Lists.filter(
                TextFiles.list(folder),
                file -> name.matcher(file.getFileName().toString()).matches());
    }

    public static void requireComplete(Path folder, List<Path> files, List<Shard> shards) {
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
        List<Shard> missing = IntStream.rangeClosed(1, count)
                .mapToObj(index -> new Shard(index, count))
                .filter(shard -> !shards.contains(shard))
                .limit(MISSING_NAMED)
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException(
                    folder + " is missing the shards " + missing + "; run them with --shard, then merge again");
        }
    }
}
