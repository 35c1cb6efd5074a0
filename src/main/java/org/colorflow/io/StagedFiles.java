package org.colorflow.io;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.colorflow.CouldNotFinishException;
import org.colorflow.Text;

/** Writes files under temporary names, and puts them in place only once all are whole. */
public final class StagedFiles implements AutoCloseable {
    private final Path folder;
    private final Map<Path, Path> staged = new LinkedHashMap<>();

    public StagedFiles(Path folder) {
        this.folder = folder;
    }

    /** Replaces one file atomically. */
    public static void write(Path file, Content content) {
        try (StagedFiles files =
                new StagedFiles(requireNonNull(file.toAbsolutePath().getParent()))) {
            files.add(file.getFileName().toString(), content);
            files.commit();
        }
    }

    /** The same for one of thousands of files that a single process writes, without waiting for the disk. */
    public static void writeQuickly(Path file, Content content) {
        Path temporary = scratchFor(file);
        try {
            createFolder(requireNonNull(file.toAbsolutePath().getParent()));
            try (OutputStream out = Files.newOutputStream(temporary)) {
                content.writeTo(out);
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            temporary.toFile().delete();
            throw FileErrors.writing(file, e);
        }
    }

    public static Path scratchFor(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".part");
    }

    /** Fails now, before any work, if the folder cannot be written or has less than {@code bytes} free. */
    public static void requireRoom(Path folder, double bytes) {
        requireFreeSpace(folder, bytes);
        try (StagedFiles files = new StagedFiles(folder)) {
            files.add("probe", Content.text("probe"));
        } catch (CouldNotFinishException e) {
            throw e.getCause() instanceof IOException cause ? FileErrors.writing(folder, cause) : e;
        }
    }

    /** The folder need not exist yet, and is not made. */
    public static void requireFreeSpace(Path folder, double bytes) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        // Some file systems report no size at all.
        File place = existing.toFile();
        double free = place.getTotalSpace() == 0 ? bytes : (double) place.getUsableSpace();
        if (free < bytes) {
            throw new CouldNotFinishException("the results need " + Text.bytes(bytes) + " of disk but " + folder
                    + " has " + Text.bytes(free) + " free; make room, write elsewhere, or ask for less");
        }
    }

    /** Fails now if the folder cannot be made. */
    public static void requireFolder(Path folder) {
        try {
            createFolder(folder);
        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    public void add(String name, Content content) {
        Path target = folder.resolve(name);
        Path temporary = target.resolveSibling("." + target.getFileName() + "." + UUID.randomUUID() + ".part");
        staged.put(target, temporary);
        try {
            createFolder(requireNonNull(target.toAbsolutePath().getParent()));
            if (Files.isDirectory(target)) {
                throw new FileAlreadyExistsException(target.toString());
            }
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
                content.writeTo(out);
                out.flush();
                channel.force(false);
            }
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** Unlike the JDK 17 method, this accepts a link to a folder, as scratch space on clusters often is. */
    static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    /** Whether two paths are of one file that exists. */
    public static boolean isSame(Path one, Path other) {
        try {
            return Files.exists(other) && Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }

    /** Puts the files in place. */
    public void commit() {
        try {
            for (Map.Entry<Path, Path> file : staged.entrySet()) {
                Files.move(file.getValue(), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
            }

        } catch (IOException e) {
            throw FileErrors.writing(folder, e);
        }
    }

    @Override
    public void close() {
        staged.values().forEach(temporary -> temporary.toFile().delete());
    }
}
