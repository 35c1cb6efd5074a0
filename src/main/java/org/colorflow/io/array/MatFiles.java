package org.colorflow.io.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.Content;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's level 5 files (-v6 and -v7), with full, sparse and logical matrices. */
public final class MatFiles {
    private MatFiles() {}

    /** If the file has none of the wanted arrays itself, they may be the fields of its one struct. */
    static Map<String, NumericArray> read(Path file, Set<String> wanted) throws IOException {
        Map<String, NumericArray> arrays = new LinkedHashMap<>();
        try (FileChannel channel = FileChannel.open(file)) {
            MatEntries entries = new MatEntries(channel);
            List<MatEntries.Entry> all = entries.list();
            for (MatEntries.Entry entry : all) {
                if (wanted.contains(entry.name())) {
                    arrays.put(entry.name(), convert(entry.name(), parse(entries.fileOf(entry))));
                }
            }
            List<MatEntries.Entry> structs = Lists.filter(all, MatEntries.Entry::isStruct);
            if (arrays.isEmpty() && structs.size() > 1) {
                throw new BadInputException("its arrays may be in any of the structs "
                        + Text.join(", ", structs, entry -> Text.quote(entry.name()))
                        + "; save one with save(name, '-struct', 'its name')");
            }
            if (arrays.isEmpty() && structs.size() == 1) {
                Struct struct = (Struct) parse(entries.fileOf(structs.get(0)));
                Lists.filter(struct.getFieldNames(), wanted::contains)
                        .forEach(name -> arrays.put(name, convert(name, struct.get(name))));
            }
        } catch (BadInputException | FileSystemException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The library trusts the sizes in the file, so damage can surface as any of these.
            throw new BadInputException(MatEntries.DAMAGED, e);
        }
        return arrays;
    }

    /** Those of its variables, or of the fields of its one struct. */
    public static List<String> names(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            MatEntries entries = new MatEntries(channel);
            List<MatEntries.Entry> all = entries.list();
            return all.size() == 1 && all.get(0).isStruct()
                    ? ((Struct) parse(entries.fileOf(all.get(0)))).getFieldNames()
                    : Lists.map(all, MatEntries.Entry::name);
        }
    }

    private static us.hebi.matlab.mat.types.Array parse(ByteBuffer file) throws IOException {
        Mat5Reader reader = Mat5.newReader(Sources.wrap(file)).disableSubsystemProcessing();
        reader.setBufferAllocator(new BoundedAllocator(file.remaining()));
        return reader.readMat().getArray(0);
    }

    private static NumericArray convert(String name, us.hebi.matlab.mat.types.Array array) {
        if (!(array instanceof us.hebi.matlab.mat.types.Matrix matrix)) {
            throw new BadInputException("array " + name + " is not numeric; save it as a plain matrix");
        }
        try {
            return convert(matrix);
        } catch (BadInputException e) {
            throw e.at("array " + name);
        }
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
