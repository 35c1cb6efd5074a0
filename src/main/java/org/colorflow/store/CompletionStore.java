package org.colorflow.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.io.FileHash;

/**
 * Folders of completions, named by their keys. Files appear atomically and equal keys mean equivalent contents, so
 * processes can share a store without locks.
 *
 * @param searched where to look, in order
 * @param target where new completions go
 */
public record CompletionStore(List<Path> searched, Path target) {
    private static final int NAME_DIGITS = 16;

    private static String fileName(String label, String key) {
        return label + "-" + key.substring(0, NAME_DIGITS) + ".completion";
    }

    public boolean holds(String label, String key) {
        return searched.stream().anyMatch(folder -> Files.exists(folder.resolve(fileName(label, key))));
    }

    /** Of each file that bears this name. */
    public List<String> hashes(String label, String key) {
        List<Path> files = Lists.map(searched, folder -> folder.resolve(fileName(label, key)));
        return Lists.map(Lists.filter(files, Files::exists), FileHash::of);
    }

    /** The first file that {@code accept} reads and takes. Each one passed over is reported. */
    public <T> Optional<T> find(String label, String key, Function<Path, Optional<T>> accept, Consumer<String> warn) {
        for (Path folder : searched) {
            Path file = folder.resolve(fileName(label, key));
            if (!Files.exists(file)) {
                continue;
            }
            try {
                Optional<T> accepted = accept.apply(file);
                if (accepted.isPresent()) {
                    if (label.startsWith(UserCache.OF_MESH)) {
                        UserCache.touch(file);
                    }
                    return accepted;
                }
                warn.accept(file + " is stale: it does not solve this problem; it will not be used");
            } catch (BadInputException e) {
                warn.accept(e.getMessage() + "; it will not be used");
            }
        }
        return Optional.empty();
    }

    /** Where a new one goes. */
    public Path fileFor(String label, String key) {
        return target.resolve(fileName(label, key));
    }
}
