package org.colorflow.store;

import java.io.BufferedOutputStream;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.colorflow.Digest;
import org.colorflow.linalg.Doubles;

/** Counted lists and arrays in a stored file. */
final class Records {
    private Records() {}

    /** Identifies what would be written. */
    static String digest(Writer<DataOutput> contents) {
        MessageDigest digest = Digest.sha256();
        try {
            DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(new DigestOutputStream(OutputStream.nullOutputStream(), digest)));
            contents.write(out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    static void write(DataOutput out, double... numbers) throws IOException {
        out.writeInt(numbers.length);
        Doubles.write(out, List.of(numbers));
    }

    static double[] numbers(DataInput in) throws IOException {
        double[] numbers = new double[in.readInt()];
        Doubles.read(in, List.of(numbers));
        return numbers;
    }

    interface Writer<T> {
        void write(T item) throws IOException;
    }

    interface Reader<T> {
        T read() throws IOException;
    }

    static <T> void each(DataOutput out, List<T> items, Writer<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item);
        }
    }

    static <T> List<T> list(DataInput in, Reader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(reader.read());
        }
        return items;
    }
}
