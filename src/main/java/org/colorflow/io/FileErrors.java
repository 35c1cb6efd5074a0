package org.colorflow.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;

/** Turns the system's complaints about files into one line for the user. */
public final class FileErrors {
    private FileErrors() {}

    public static BadInputException reading(Path file, IOException cause) {
        return new BadInputException(
                file + ": cannot be read (" + reason(cause) + "); check its path and permissions", cause);
    }

    public static CouldNotFinishException writing(Path file, IOException cause) {
        String remedy = "); free some space or choose a writable folder. Earlier results are untouched";
        return new CouldNotFinishException("cannot write " + file + " (" + reason(cause) + remedy, cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException e) {
            return e.getFile() + " is in the way";
        }
        String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
        return reason == null ? cause.getClass().getSimpleName() : reason;
    }
}
