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
import org.colorflow.linalg.Matrix;

/** Counted lists and arrays in a stored file. */
public final class Records {
    private Records() {}

    /** Identifies what would be written. */
    public static String digest(Writer<DataOutput> contents) {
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

    public static void write(DataOutput out, double... numbers) throws IOException {
        out.writeInt(numbers.length);
        Doubles.write(out, List.of(numbers));
    }

    public static double[] numbers(DataInput in) throws IOException {
        double[] numbers = new double[in.readInt()];
        Doubles.read(in, List.of(numbers));
        return numbers;
    }

    public interface Writer<T> {
        void write(T item) throws IOException;
    }

    public interface Reader<T> {
        T read() throws IOException;
    }

    public static <T> void each(DataOutput out, List<T> items, Writer<T> writer) throws IOException {
        out.writeInt(items.size());
        for (T item : items) {
            writer.write(item);
        }
    }

    public static <T> List<T> list(DataInput in, Reader<T> reader) throws IOException {
        List<T> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(reader.read());
        }
        return items;
    }

    public static void arrays(DataOutput out, List<double[]> arrays) throws IOException {
        each(out, arrays, array -> write(out, array));
    }

    public static List<double[]> arrays(DataInput in) throws IOException {
        return list(in, () -> numbers(in));
    }

    public static void write(DataOutput out, Matrix matrix) throws IOException {
        out.writeInt(matrix.rows());
        out.writeInt(matrix.columns());
        write(out, matrix.data());
    }

    public static Matrix matrix(DataInput in) throws IOException {
        return new Matrix(in.readInt(), in.readInt(), numbers(in));
    }
}
