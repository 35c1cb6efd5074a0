package org.colorflow.io.foam;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.io.Content;
import org.colorflow.io.FileErrors;

/** A case's file of velocity, of which the values in the cells are read or replaced and all else is left as it is. */
public final class FoamField {
    private static final int DIGITS = 7;
    private static final String MARK = "\n// The initial field from Colorflow, which overrides the one above.\n";
    private static final Pattern ENTRY =
            Pattern.compile("//[^\\n]*+|/\\*.*?\\*/|(?<![\\w$:.{])(internalField)\\s", Pattern.DOTALL);
    private static final Pattern BINARY_LIST =
            Pattern.compile("\\s*+nonuniform\\s++List<vector>\\s*+(\\d{1,9})\\s*+\\(");

    private FoamField() {}

    /** x, y and z of each cell's velocity. */
    public static double[] read(Path file) {
        return FoamStream.read(file, stream -> {
            // The field that inflow adds comes after a uniform one.
            boolean first = findValues(stream);
            if (!first && !findValues(stream)) {
                throw new BadInputException(
                        file + ": its velocity is uniform, so it is no snapshot of turbulence; leave this time out");
            }
            stream.token();
            return stream.vectors(stream.openList());
        });
    }

    /** Whether the file is there, and is more than a uniform start. */
    public static boolean varies(Path file) {
        return FoamStream.exists(file) && FoamStream.read(file, FoamField::findValues);
    }

    private static boolean findValues(FoamStream stream) throws IOException {
        Optional<String> word = stream.tokenIfAny();
        while (word.isPresent() && !word.get().equals("internalField")) {
            word = stream.tokenIfAny();
        }
        return word.isPresent() && stream.token().equals("nonuniform");
    }

    /**
     * The new contents of a file of velocity, from those of each of its parts: one, unless it is collated.
     *
     * <p>The new field is added at the end, where it overrides the old. So the patches and includes that refer to the old one keep
     * its uniform value, which is also the speed that a later run reads.
     */
    public static Content replaced(Path file, List<Path> parts, List<double[]> velocities, boolean singlePrecision) {
        List<Content> contents =
                Lists.of(parts.size(), k -> replaced(parts.get(k), velocities.get(k), singlePrecision));
        if (Collated.isPart(parts.get(0))) {
            return Collated.with(file, contents);
        }
        return !file.toString().endsWith(".gz")
                ? contents.get(0)
                : plain -> {
                    GZIPOutputStream zipped = new GZIPOutputStream(plain);
                    contents.get(0).writeTo(zipped);
                    zipped.finish();
                };
    }

    private static Content replaced(Path file, double[] velocity, boolean meshInSingle) {
        String text = textBeforeOurs(file);
        Matcher entry = ENTRY.matcher(text);
        boolean found = entry.find();
        while (found && entry.group(1) == null) {
            found = entry.find();
        }
        String head = found ? text.substring(0, entry.end()) : "";
        boolean binary = Pattern.compile("format\\s++binary").matcher(head).find();
        boolean single = head.contains("scalar=32") || (meshInSingle && !head.contains("scalar=64"));
        int end = found ? endOfEntry(text, entry.end(), !binary ? 0 : single ? 4 : 8) : -1;
        if (end < 0 || (binary && head.contains("MSB"))) {
            throw new BadInputException(
                    FoamStream.onDisk(file)
                            + ": it has no internalField that can be replaced; give it one, such as uniform (0 0 0), in a file that is ASCII or little-endian");
        }
        String old = text.substring(head.length(), end);
        boolean varies = old.strip().startsWith("nonuniform") || old.contains("#codeStream");
        String kept = head + (varies ? "uniform (0 0 0)" : old) + text.substring(end);
        return out -> {
            out.write((kept + MARK + "internalField nonuniform List<vector>\n").getBytes(StandardCharsets.ISO_8859_1));
            (binary ? FoamList.binary(velocity, single) : FoamList.rounded(velocity, DIGITS)).writeTo(out);
            out.write(";\n".getBytes(StandardCharsets.ISO_8859_1));
        };
    }

    /** The place of an entry's semicolon, past any binary list or code; negative if it has none. */
    private static int endOfEntry(String text, int start, int scalarBytes) {
        Matcher list = BINARY_LIST.matcher(text).region(start, text.length());
        int from = scalarBytes > 0 && list.lookingAt()
                ? (int) Math.min(text.length(), list.end() + 3L * scalarBytes * Integer.parseInt(list.group(1)))
                : start;
        for (int at = from, braces = 0; at < text.length(); at++) {
            braces += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
            if (braces == 0 && text.charAt(at) == ';') {
                return at;
            }
        }
        return -1;
    }

    private static String textBeforeOurs(Path file) {
        try (InputStream in = FoamStream.open(file)) {
            String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            return text.contains(MARK) ? text.substring(0, text.indexOf(MARK)) : text;
        } catch (IOException e) {
            throw FileErrors.reading(FoamStream.onDisk(file), e);
        }
    }
}
