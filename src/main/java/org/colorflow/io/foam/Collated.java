package org.colorflow.io.foam;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.io.Content;
import org.colorflow.io.TextFiles;
import org.colorflow.linalg.Vectors;

/**
 * A decomposed case whose parts share each file, as blocks of bytes. Part k of processors4 is given the path processors4/@k,
 * which is no real folder, so that the rest of the code reads it as it would processor0.
 */
final class Collated {
    private static final Pattern HEADER = Pattern.compile("FoamFile\\s*+\\{[^}]*+}");
    private static final int LONGEST_HEADER = 4096;

    private Collated() {}

    private record Block(long offset, int length) {}

    /** A file's blocks, and the header of those that have none. */
    private record Index(List<Block> blocks, String header) {}

    /** In order. The ranks may be split among folders such as processors8_0-3. */
    static List<Path> parts(Path foamCase, Path boundary) {
        Comparator<Path> byLength =
                Comparator.comparingInt((Path folder) -> folder.toString().length());
        List<Path> all = Files.isDirectory(foamCase) ? TextFiles.list(foamCase) : List.<Path>of();
        List<Path> folders = all.stream()
                .filter(folder -> folder.getFileName().toString().matches("processors\\d{1,7}(_\\d{1,7}-\\d{1,7})?")
                        && Files.exists(folder.resolve(boundary)))
                .sorted(byLength.thenComparing(Comparator.naturalOrder()))
                .toList();
        Stream<String> counts =
                folders.stream().map(folder -> folder.getFileName().toString().replaceFirst("_.*", ""));
        if (counts.distinct().count() > 1) {
            throw new BadInputException(foamCase + " holds several decompositions, such as "
                    + folders.get(0).getFileName() + "; remove all but the one that you will run");
        }
        return Lists.flatMap(folders, folder -> {
            int blocks = index(folder.resolve(boundary)).blocks.size();
            return Lists.of(blocks, k -> folder.resolve("@" + k));
        });
    }

    private static int marker(Path named) {
        IntPredicate marks = n -> named.getName(n).toString().matches("@\\d{1,7}")
                && named.getName(n - 1).toString().startsWith("processors");
        return Vectors.firstIndex(named.getNameCount(), n -> n > 0 && marks.test(n))
                .orElse(-1);
    }

    static boolean isPart(Path named) {
        return marker(named) >= 0;
    }

    /** The real file or folder; any other path is its own. */
    static Path wholeFile(Path named) {
        int marker = marker(named);
        if (marker < 0) {
            return named;
        }
        Path whole = requireNonNullElse(named.getRoot(), Path.of("")).resolve(named.subpath(0, marker));
        int count = named.getNameCount();
        return marker + 1 == count ? whole : whole.resolve(named.subpath(marker + 1, count));
    }

    /** A part's bytes, as a file of its own would hold them. */
    static byte[] part(Path named) throws IOException {
        Path file = wholeFile(named);
        Index index = index(file);
        int part = Integer.parseInt(named.getName(marker(named)).toString().substring(1));
        if (part >= index.blocks.size()) {
            throw new EOFException();
        }
        String text = text(file, index.blocks.get(part), Integer.MAX_VALUE);
        return (headerOf(text).isPresent() ? text : index.header + text).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** The file with new parts, each as {@link #part} gives one. */
    static Content with(Path file, List<Content> parts) {
        return out -> {
            Index index = index(file);
            String top = text(file, new Block(0, LONGEST_HEADER), LONGEST_HEADER);
            out.write((headerOf(top).orElse("") + "\n").getBytes(StandardCharsets.ISO_8859_1));
            for (int k = 0; k < parts.size(); k++) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                parts.get(k).writeTo(bytes);
                String start = text(file, index.blocks.get(k), LONGEST_HEADER);
                int added = headerOf(start).isPresent() ? 0 : index.header.length();
                out.write(("\n// Processor" + k + "\n\n" + (bytes.size() - added) + "\n(")
                        .getBytes(StandardCharsets.ISO_8859_1));
                out.write(bytes.toByteArray(), added, bytes.size() - added);
                out.write(")\n".getBytes(StandardCharsets.ISO_8859_1));
            }
        };
    }

    private static Optional<String> headerOf(String text) {
        Matcher header = HEADER.matcher(text).region(0, Math.min(text.length(), LONGEST_HEADER));
        return header.results().map(MatchResult::group).findFirst();
    }

    private static String text(Path file, Block block, int most) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(block.offset);
            return new String(in.readNBytes(Math.min(most, block.length)), StandardCharsets.ISO_8859_1);
        }
    }

    private static Index index(Path file) {
        return FoamStream.read(file, stream -> {
            List<Block> blocks = new ArrayList<>();
            for (Optional<String> count = stream.tokenIfAny(); count.isPresent(); count = stream.tokenIfAny()) {
                int length = stream.count(count.get());
                stream.expect("(");
                blocks.add(new Block(stream.offset(), length));
                stream.skipBytes(length);
                stream.expect(")");
            }
            stream.require(!blocks.isEmpty(), "it holds no processor's data");
            String own = "FoamFile { format " + stream.header("data.format") + "; class " + stream.header("data.class")
                    + "; arch \"" + stream.header("arch") + "\"; }";
            return new Index(
                    blocks, headerOf(text(file, blocks.get(0), LONGEST_HEADER)).orElse(own) + "\n");
        });
    }
}
