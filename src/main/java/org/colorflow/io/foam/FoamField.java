package org.colorflow.io.foam;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.colorflow.BadInputException;
import org.colorflow.io.Content;
import org.colorflow.io.FileErrors;

/** A case's file of velocity, of which the values in the cells are read or replaced and all else is left as it is. */
public final class FoamField {
    private static final int DIGITS = 7;
    private static final Pattern ENTRY =
            Pattern.compile("//[^\\n]*+|/\\*.*?\\*/|(?<![\\w$:.{])(internalField)\\s", Pattern.DOTALL);
    private static final Pattern BINARY_LIST =
            Pattern.compile("\\s*+nonuniform\\s++List<vector>\\s*+(\\d{1,9})\\s*+\\(");

    private FoamField() {}

    /** x, y and z of each cell's velocity. */
    public static double[] read(Path file) {
        return FoamStream.read(file, stream -> {
            if (!findValues(stream)) {
                throw new BadInputException(
                        file + ": its velocity is uniform, so it is no snapshot of turbulence; leave this time out");
            }
            stream.token();
            return stream.vectors(stream.openList());
        });
    }

    /** Whether the file is there, and is more than a uniform start. */
    public static boolean varies(Path file) {
        return Files.exists(FoamStream.onDisk(file)) && FoamStream.read(file, FoamField::findValues);
    }

    private static boolean findValues(FoamStream stream) throws IOException {
        String word = stream.token();
        while (!word.equals("internalField")) {
            word = stream.token();
        }
        return stream.token().equals("nonuniform");
    }

    /** A file's text around its internal field. */
    public record Template(String before, String after, boolean binary) {
        public static Template of(Path file) {
            String text = bytesAsText(file);
            Matcher entry = ENTRY.matcher(text);
            boolean found = entry.find();
            while (found && entry.group(1) == null) {
                found = entry.find();
            }
            boolean binary = found
                    && Pattern.compile("format\\s++binary")
                            .matcher(text)
                            .region(0, entry.start())
                            .find();
            Matcher list = BINARY_LIST.matcher(text).region(found ? entry.end() : 0, text.length());
            int end = !found
                    ? -1
                    : text.indexOf(
                            ';',
                            binary && list.lookingAt()
                                    ? (int) Math.min(text.length(), list.end() + 24L * Integer.parseInt(list.group(1)))
                                    : entry.end());
            if (end < 0 || (binary && text.substring(0, entry.start()).matches("(?s).*(scalar=32|MSB).*"))) {
                throw new BadInputException(
                        file
                                + ": it has no internalField that can be replaced; give it one, such as uniform (0 0 0), in a file of ASCII or double precision");
            }
            // Patches that took the old uniform value must not get the new list.
            String old = text.substring(entry.end(), end).strip();
            return new Template(
                    text.substring(0, entry.end()),
                    text.substring(end)
                            .replaceAll(
                                    "\\$\\{?[:/]?internalField}?",
                                    Matcher.quoteReplacement(old.startsWith("nonuniform") ? "uniform (0 0 0)" : old)),
                    binary);
        }

        /** Gzipped if {@code file}'s name says so. */
        public Content with(double[] velocity, Path file) {
            return plain -> {
                OutputStream out = file.toString().endsWith(".gz") ? new GZIPOutputStream(plain) : plain;
                out.write((before + "nonuniform List<vector>\n").getBytes(StandardCharsets.ISO_8859_1));
                (binary ? FoamList.binary(velocity) : FoamList.rounded(velocity, DIGITS)).writeTo(out);
                out.write(after.getBytes(StandardCharsets.ISO_8859_1));
                if (out instanceof GZIPOutputStream zipped) {
                    zipped.finish();
                }
            };
        }
    }

    private static String bytesAsText(Path file) {
        try (InputStream bytes = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(bytes) : bytes) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }
}
