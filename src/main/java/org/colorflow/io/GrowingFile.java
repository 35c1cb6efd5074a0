package org.colorflow.io;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file of equal records, which several threads write in place. */
public final class GrowingFile {
    private GrowingFile() {}

    /** Refuses to go on from a file that is shorter than what a checkpoint says was written. */
    public static void requireLength(Path file, long length) throws IOException {
        if (!Files.exists(file) || Files.size(file) < length) {
            throw SeriesWriter.missing(file);
        }
    }

    public static void write(Path file, long offset, byte[] bytes) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            Channels.newOutputStream(channel.position(offset)).write(bytes);
        }
    }

    /** Gives it a header, ends it at {@code length}, and waits until it is on disk. */
    public static void commit(Path file, byte[] header, long length) throws IOException {
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            Channels.newOutputStream(channel).write(header);
            channel.truncate(length).force(false);
        }
    }
}
