package org.colorflow.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Text;

/** Reads text as people save it: UTF-8 or UTF-16 with or without a byte-order mark, or else Windows-1252. */
public final class TextFiles {
    private TextFiles() {}

    public static String read(Path file, long maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            long limit = Math.min(maxBytes, Runtime.getRuntime().maxMemory() / 8);
            byte[] bytes = Files.size(file) > limit ? null : in.readNBytes((int) limit + 1);
            if (bytes == null || bytes.length > limit) {
                throw new BadInputException(file + ": larger than the limit of " + Text.bytes((double) limit)
                        + " for this kind of file; check that it is the right file"
                        + (limit < maxBytes ? ", or give Java more memory" : ""));
            }
            String text = decode(bytes);
            if (text.indexOf('\0') >= 0) {
                throw new BadInputException(
                        file + ": this is a binary file where text was expected; save it as plain text or CSV");
            }
            return text;
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    private static String decode(byte[] bytes) {
        String text;
        if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else {
            try {
                text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            } catch (CharacterCodingException e) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        // Byte-order marks, also where files were joined, and DOS's end-of-file mark.
        String bare = text.replace("\uFEFF", "").replace("\u001A", "");
        return bare.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** A folder's entries, by name. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }
}
