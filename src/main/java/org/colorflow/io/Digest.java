package org.colorflow.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 of numbers and words, the same on every machine. */
public final class Digest {
    private final MessageDigest digest = sha256();

    static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** The hash of a file, or of the names and hashes of the files in a folder. */
    public static String of(Path file) {
        if (Files.isDirectory(file)) {
            Digest digest = new Digest();
            TextFiles.list(file).stream()
                    .filter(Files::isRegularFile)
                    .forEach(each -> digest.add(each.getFileName() + of(each)));
            return digest.hex();
        }
        MessageDigest digest = sha256();
        try (InputStream in = Files.newInputStream(file)) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public Digest add(String word) {
        digest.update((word + "\n").getBytes(UTF_8));
        return this;
    }

    public Digest add(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 + 8 * values.length).putInt(values.length);
        for (double value : values) {
            // Adding zero makes -0 and 0 hash alike.
            bytes.putDouble(value + 0.0);
        }
        digest.update(bytes.array());
        return this;
    }

    public String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
