package org.colorflow.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Doubles;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.spectrum.CompletedSpectrum;

/**
 * A joint completion as it is kept on disk, in single precision.
 *
 * @param key the hash of the inputs that determine it
 * @param misfit how well it matched its stresses, which it must do again when it is loaded
 */
public record StoredSpectrum(String key, double misfit, CompletedSpectrum spectrum) {
    private static final SealedFormat FORMAT = new SealedFormat("Colorflow spectrum", 1);

    public void write(Path file) {
        FORMAT.write(file, out -> {
            out.writeUTF(key);
            out.writeDouble(misfit);
            out.writeInt(spectrum.level().length);
            out.writeInt(spectrum.multipliers().length);
            Doubles.write(out, List.of(spectrum.level(), spectrum.multipliers(), new double[] {
                spectrum.objective(), spectrum.bound()
            }));
            out.writeInt(spectrum.modes().size());
            for (List<CompletedSpectrum.Block> blocks : spectrum.modes()) {
                out.writeInt(blocks.size());
                for (CompletedSpectrum.Block block : blocks) {
                    Matrix factor = block.covariance().lower();
                    for (Matrix matrix : List.of(block.coefficients(), block.generator(), factor)) {
                        write(out, matrix);
                    }
                }
            }
        });
    }

    private static void write(DataOutputStream out, Matrix matrix) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(8 + 4 * matrix.data().length);
        bytes.putInt(matrix.rows()).putInt(matrix.columns());
        for (double value : matrix.data()) {
            bytes.putFloat((float) value);
        }
        out.write(bytes.array());
    }

    public static StoredSpectrum read(Path file) {
        return FORMAT.open(file).read((in, version) -> {
            String key = in.readUTF();
            double misfit = in.readDouble();
            double[] level = new double[in.readInt()];
            double[] multipliers = new double[in.readInt()];
            double[] scores = new double[2];
            Doubles.read(in, List.of(level, multipliers, scores));
            List<List<CompletedSpectrum.Block>> modes = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                List<CompletedSpectrum.Block> blocks = new ArrayList<>();
                for (int count = in.readInt(); count > 0; count--) {
                    blocks.add(
                            new CompletedSpectrum.Block(readMatrix(in), readMatrix(in), new Cholesky(readMatrix(in))));
                }
                modes.add(blocks);
            }
            return new StoredSpectrum(
                    key, misfit, new CompletedSpectrum(modes, level, multipliers, scores[0], scores[1]));
        });
    }

    private static Matrix readMatrix(DataInputStream in) throws IOException {
        Matrix matrix = new Matrix(in.readInt(), in.readInt());
        ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(4 * matrix.data().length));
        Arrays.setAll(matrix.data(), n -> bytes.getFloat(4 * n));
        return matrix;
    }
}
