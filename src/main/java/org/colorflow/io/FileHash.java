package org.colorflow.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.colorflow.Digest;

/** The SHA-256 of what is on disk. */
public final class FileHash {
    private FileHash() {}

    /** The hash of a file, or of the names and hashes of the files in a folder and one folder down, as they are read. */
    public static String of(Path file) {
        return of(file, 2);
    }

    /** The same, looking into so many levels of folders. */
    public static String of(Path file, int levels) {
        if (Files.isDirectory(file)) {
            Digest digest = new Digest();
            TextFiles.list(file).stream()
                    .filter(each -> Files.isRegularFile(each) || (levels > 1 && Files.isDirectory(each)))
                    .forEach(each -> digest.add(each.getFileName() + of(each, levels - 1)));
            return digest.hex();
        }
        MessageDigest digest = Digest.sha256();
        try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
