package org.colorflow.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;

/**
 * A completion as it is kept on disk: the Cholesky factors of X, never Z, which is always recomputed.
 *
 * @param key the hash of everything that determines it
 */
public record StoredCompletion(String key, double objective, double bound, List<Cholesky> covariances) {
    private static final SealedFormat FORMAT = new SealedFormat("Colorflow completion", 1);

    /** Factors that single precision holds exactly are stored in it, at half the size. */
    public static List<Cholesky> inSinglePrecision(List<Cholesky> factors) {
        return Lists.map(factors, factor -> new Cholesky(factor.lower().inSinglePrecision()));
    }

    public void write(Path file) {
        FORMAT.write(file, out -> {
            out.writeUTF(key);
            out.writeDouble(objective);
            out.writeDouble(bound);
            out.writeInt(covariances.size());
            for (Cholesky covariance : covariances) {
                writeFactor(out, covariance.lower());
            }
        });
    }

    private static void writeFactor(DataOutputStream out, Matrix lower) throws IOException {
        boolean single = Arrays.stream(lower.data()).allMatch(value -> value == (float) value);
        out.writeInt(lower.rows());
        out.writeBoolean(single);
        for (int i = 0; i < lower.rows(); i++) {
            // The row up to the diagonal, whose imaginary part is zero.
            for (int k = 0; k <= 2 * i; k++) {
                double value = lower.data()[2 * i * lower.rows() + k];
                if (single) {
                    out.writeFloat((float) value);
                } else {
                    out.writeDouble(value);
                }
            }
        }
    }

    public static StoredCompletion read(Path file) {
        return FORMAT.open(file).read((in, version) -> {
            String key = in.readUTF();
            double objective = in.readDouble();
            double bound = in.readDouble();
            List<Cholesky> covariances = new ArrayList<>();
            for (int blocks = in.readInt(); blocks > 0; blocks--) {
                covariances.add(new Cholesky(readFactor(in)));
            }
            return new StoredCompletion(key, objective, bound, covariances);
        });
    }

    private static Matrix readFactor(DataInputStream in) throws IOException {
        int size = in.readInt();
        boolean single = in.readBoolean();
        ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(size * size * (single ? 4 : 8)));
        Matrix lower = new Matrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k <= 2 * i; k++) {
                lower.data()[2 * i * size + k] = single ? bytes.getFloat() : bytes.getDouble();
            }
        }
        return lower;
    }
}
