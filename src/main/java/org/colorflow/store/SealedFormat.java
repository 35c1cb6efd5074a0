package org.colorflow.store;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicReference;
import org.colorflow.BadInputException;
import org.colorflow.Digest;
import org.colorflow.io.FileErrors;
import org.colorflow.io.StagedFiles;

/** The envelope of everything that Colorflow stores: a name, a version, the payload, and a SHA-256 of all three. */
public record SealedFormat(String name, int version) {
    private static final int SEAL_BYTES = 32;

    public interface Payload {
        void write(DataOutputStream out) throws IOException;
    }

    public interface Parser<T> {
        /** {@code version} is the one that the file was written in, and never above the format's own. */
        T read(DataInputStream in, int version) throws IOException;
    }

    /** Returns the seal, which identifies the contents. */
    public String write(Path file, Payload payload) {
        AtomicReference<String> seal = new AtomicReference<>("");
        StagedFiles.write(file, out -> seal.set(write(out, payload)));
        return requireNonNull(seal.get());
    }

    /** That which a file of this payload would have. */
    String sealOf(Payload payload) {
        try {
            return write(OutputStream.nullOutputStream(), payload);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String write(OutputStream out, Payload payload) throws IOException {
        MessageDigest digest = Digest.sha256();
        DataOutputStream data =
                new DataOutputStream(new BufferedOutputStream(new DigestOutputStream(out, digest), 1 << 16));
        data.writeUTF(name);
        data.writeInt(version);
        payload.write(data);
        data.flush();
        byte[] seal = digest.digest();
        out.write(seal);
        return HexFormat.of().formatHex(seal);
    }

    /** Checks the seal, once for any number of readings, before a parser sees a byte. */
    public Opened open(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            if (!isSealed(Channels.newInputStream(channel), channel.size())) {
                throw new BadInputException(file + " is damaged: its checksum does not match");
            }
            return new Opened(this, file, sealOf(channel));
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    /** A file that was sound when it had this seal. */
    public record Opened(SealedFormat format, Path file, byte[] seal) {
        public String sealInHex() {
            return HexFormat.of().formatHex(seal);
        }

        public <T> T read(Parser<T> parser) {
            return format.read(file, seal, parser);
        }
    }

    private static byte[] sealOf(FileChannel channel) throws IOException {
        return Channels.newInputStream(channel.position(Math.max(0, channel.size() - SEAL_BYTES)))
                .readNBytes(SEAL_BYTES);
    }

    private <T> T read(Path file, byte[] seal, Parser<T> parser) {
        try (FileChannel channel = FileChannel.open(file)) {
            if (!Arrays.equals(seal, sealOf(channel))) {
                throw new BadInputException(
                        file + " was replaced while in use; let the other job that writes it end first");
            }
            DataInputStream in =
                    new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel.position(0)), 1 << 16));
            if (!in.readUTF().equals(name)) {
                throw new BadInputException(file + " is not a " + name);
            }
            int written = in.readInt();
            if (written > version) {
                throw new BadInputException(
                        file + " has format version " + written + ", which needs a newer Colorflow");
            }
            return parser.read(in, written);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    private static boolean isSealed(InputStream in, long size) throws IOException {
        MessageDigest digest = Digest.sha256();
        for (long left = size - SEAL_BYTES; left > 0; left -= 1 << 16) {
            digest.update(in.readNBytes((int) Math.min(left, 1 << 16)));
        }
        return size > SEAL_BYTES && Arrays.equals(digest.digest(), in.readNBytes(SEAL_BYTES));
    }
}
