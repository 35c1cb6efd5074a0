package org.colorflow.io.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.colorflow.BadInputException;
import org.colorflow.io.Content;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** MATLAB's level 5 files (-v6 and -v7), with full, sparse and logical matrices. */
public final class MatFiles {
    private static final int HEADER_BYTES = 128;
    private static final String DAMAGED =
            "the MATLAB file is truncated or damaged; save it again with save(name, '-v7')";

    private MatFiles() {}

    /** The library skips over a cut-off entry that it was not asked for, and prints its own complaints. */
    private static void requireWholeEntries(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer tag = ByteBuffer.allocate(8);
            channel.read(tag, HEADER_BYTES - 8);
            tag.order(tag.get(6) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            for (long position = HEADER_BYTES; position < channel.size(); position += 8L + tag.getInt(4)) {
                if (channel.read(tag.clear(), position) < 8
                        || tag.getInt(4) < 0
                        || position + 8 + tag.getInt(4) > channel.size()) {
                    throw new BadInputException(DAMAGED);
                }
            }
        }
    }

    static Map<String, NumericArray> read(Path file, Set<String> wanted) throws IOException {
        requireWholeEntries(file);
        Map<String, NumericArray> arrays = new LinkedHashMap<>();
        try (Source source = Sources.openFile(file.toFile());
                Mat5File mat = Mat5.newReader(source)
                        .disableSubsystemProcessing()
                        .setBufferAllocator(new BoundedAllocator(Files.size(file)))
                        .setEntryFilter(header -> wanted.contains(header.getName()))
                        .readMat()) {
            for (MatFile.Entry entry : mat.getEntries()) {
                if (!(entry.getValue() instanceof us.hebi.matlab.mat.types.Matrix matrix)) {
                    throw new BadInputException(
                            "array " + entry.getName() + " is not numeric; save it as a plain matrix");
                }
                try {
                    arrays.put(entry.getName(), convert(matrix));
                } catch (BadInputException e) {
                    throw e.at("array " + entry.getName());
                }
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The library trusts the sizes in the file, so damage can surface as any of these.
            throw new BadInputException(DAMAGED, e);
        }
        return arrays;
    }

    private static NumericArray convert(us.hebi.matlab.mat.types.Matrix matrix) {
        int[] shape = matrix.getDimensions();
        double[] real = new double[NumericArray.entriesOf(shape)];
        double[] imaginary = matrix.isComplex() ? new double[real.length] : null;
        if (matrix instanceof Sparse sparse) {
            sparse.forEach((row, column, re, im) -> {
                real[row * shape[1] + column] = re;
                if (imaginary != null) {
                    imaginary[row * shape[1] + column] = im;
                }
            });
            return new NumericArray(shape, real, imaginary);
        }
        for (int k = 0; k < real.length; k++) {
            int target = NumericArray.fromColumnOrder(k, shape);
            real[target] = matrix.getDouble(k);
            if (imaginary != null) {
                imaginary[target] = matrix.getImaginaryDouble(k);
            }
        }
        return new NumericArray(shape, real, imaginary);
    }

    /** Refuses a buffer before it is allocated, if the file could only fill it by inflating hugely. */
    private record BoundedAllocator(long fileBytes) implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            ArrayFile.requireModestInflation(fileBytes, bytes);
            NumericArray.entriesOf(new int[] {bytes / 8});
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {}
    }

    /** Vectors become columns. */
    public static Content content(Map<String, NumericArray> arrays) {
        return out -> {
            Mat5File mat = Mat5.newMatFile();
            arrays.forEach((name, array) -> {
                int[] shape = array.shape().length == 1 ? new int[] {array.real().length, 1} : array.shape();
                double[] imaginary = array.imaginary();
                us.hebi.matlab.mat.types.Matrix matrix =
                        imaginary == null ? Mat5.newMatrix(shape) : Mat5.newComplex(shape);
                for (int k = 0; k < array.real().length; k++) {
                    int source = NumericArray.fromColumnOrder(k, shape);
                    matrix.setDouble(k, array.real()[source]);
                    if (imaginary != null) {
                        matrix.setImaginaryDouble(k, imaginary[source]);
                    }
                }
                mat.addArray(name, matrix);
            });
            ByteBuffer bytes = ByteBuffer.allocate((int) mat.getUncompressedSerializedSize());
            Mat5.newWriter(Sinks.wrap(bytes)).setDeflateLevel(0).writeMat(mat);
            out.write(bytes.array(), 0, bytes.position());
        };
    }
}
