package org.colorflow.store;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;
import org.colorflow.Monitor;
import org.colorflow.io.TextFiles;

/** The last few mode sets, which are much dearer to make than to read. It may be deleted at any time, since a series keeps its own. */
public record ModeSetCache(Path folder, Monitor monitor) {
    /** Within a store. */
    public static final String FOLDER = "prepared";

    private static final int FILES_KEPT = 4;

    private Path file(String key) {
        return folder.resolve(key.substring(0, 16) + ".modes");
    }

    public boolean holds(String key) {
        return Files.exists(file(key));
    }

    public Optional<PreparedInflow> find(String key) {
        try {
            return Optional.of(file(key)).filter(Files::exists).map(ModeSetFile::read);
        } catch (BadInputException e) {
            monitor.note(e.getMessage() + "; it will be made again");
            return Optional.empty();
        }
    }

    public void keep(String key, PreparedInflow inflow) {
        try {
            ModeSetFile.write(file(key), inflow);
            TextFiles.list(folder).stream()
                    .map(Path::toFile)
                    .filter(each -> each.getName().matches("\\p{XDigit}{16}\\.modes"))
                    .sorted(Comparator.comparingLong(each -> -each.lastModified()))
                    .skip(FILES_KEPT)
                    .forEach(File::delete);
        } catch (BadInputException | CouldNotFinishException e) {
            monitor.note("the modes could not be kept for a quicker start: " + e.getMessage());
        }
    }
}
