package org.colorflow;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 of numbers and words, the same on every machine. */
public final class Digest {
    private final MessageDigest digest = sha256();

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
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
