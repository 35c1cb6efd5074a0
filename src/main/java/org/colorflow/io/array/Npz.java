package org.colorflow.io.array;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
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
    private Npz() {}

    static Map<String, NumericArray> read(Path file, Set<String> wanted) throws IOException {
        Map<String, NumericArray> arrays = new LinkedHashMap<>();
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (String name : wanted) {
                ZipEntry entry = zip.getEntry(name + ".npy");
                if (entry != null) {
                    arrays.put(name, read(zip, entry, name));
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new BadInputException("the archive is truncated or damaged; copy or save it again", e);
        }
        return arrays;
    }

    private static NumericArray read(ZipFile zip, ZipEntry entry, String name) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            ArrayFile.requireModestInflation(entry.getCompressedSize(), entry.getSize());
            NumericArray array = Npy.read(in, entry.getSize());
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
