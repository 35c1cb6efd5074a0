package org.colorflow.io.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.colorflow.BadInputException;
import org.colorflow.io.Content;

/** NumPy's .npz archives, compressed or not. */
public final class Npz {
    private static final String DAMAGED = "the archive is truncated or damaged; copy or save it again";

    private Npz() {}

    /** Reads one array from a stream that holds at most so many bytes. */
    public interface Reader<T> {
        T read(InputStream in, long available) throws IOException;
    }

    public static List<String> names(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            return zip.stream()
                    .map(entry -> entry.getName().replaceFirst("\\.npy$", ""))
                    .toList();
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new BadInputException(DAMAGED, e);
        }
    }

    static Map<String, NumericArray> read(Path file, Set<String> wanted) throws IOException {
        return read(file, wanted, Npy::read);
    }

    public static <T> Map<String, T> read(Path file, Set<String> wanted, Reader<T> reader) throws IOException {
        Map<String, T> arrays = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (String name : wanted) {
                ZipEntry entry = zip.getEntry(name + ".npy");
                if (entry != null) {
                    arrays.put(name, read(zip, entry, name, reader));
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new BadInputException(DAMAGED, e);
        }
        return arrays;
    }

    private static <T> T read(ZipFile zip, ZipEntry entry, String name, Reader<T> reader) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            ArrayFile.requireModestInflation(entry.getCompressedSize(), entry.getSize());
            T array = reader.read(in, entry.getSize());
            if (in.read() >= 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new BadInputException("its checksum does not match; copy or save the file again");
            }
            return array;
        } catch (BadInputException e) {
            throw e.at("array " + name);
        }
    }

    public static Content content(Map<String, NumericArray> arrays) {
        return out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.setLevel(1);
            for (Map.Entry<String, NumericArray> array : arrays.entrySet()) {
                ZipEntry entry = new ZipEntry(array.getKey() + ".npy");
                // A fixed date keeps equal arrays in equal bytes.
                entry.setTimeLocal(java.time.LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                Npy.content(array.getValue()).writeTo(zip);
            }
            zip.finish();
        };
    }
}
