package org.colorflow.io;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Arrays;
import org.colorflow.BadInputException;

/** The envelope of everything that Colorflow stores: a name, a version, the payload, and a SHA-256 of all three. */
public record SealedFormat(String name, int version) {
    private static final int SEAL_BYTES = 32;

    public interface Payload {
        void write(DataOutputStream out) throws IOException;
    }

    public interface Parser<T> {
        T read(DataInputStream in) throws IOException;
    }

    public void write(Path file, Payload payload) {
        StagedFiles.write(file, out -> {
            MessageDigest digest = Digest.sha256();
            DataOutputStream data =
                    new DataOutputStream(new BufferedOutputStream(new DigestOutputStream(out, digest), 1 << 16));
            data.writeUTF(name);
            data.writeInt(version);
            payload.write(data);
            data.flush();
            out.write(digest.digest());
        });
    }

    /** Checks the seal before the parser sees a byte. */
    public <T> T read(Path file, Parser<T> parser) {
        try (FileChannel channel = FileChannel.open(file)) {
            if (!isSealed(Channels.newInputStream(channel), channel.size())) {
                throw new BadInputException(file + " is damaged: its checksum does not match");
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
            return parser.read(in);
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
