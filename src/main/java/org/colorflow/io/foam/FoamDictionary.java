package org.colorflow.io.foam;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.colorflow.io.table.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * An OpenFOAM dictionary, with its macros and the includes that lie beside it. Long lists are passed over, and what it
 * cannot work out, such as #calc, stays as the words that were written.
 */
final class FoamDictionary {
    private static final int MAX_WORDS = 64;
    private static final int MAX_DEPTH = 16;
    private static final Map<String, Integer> SCALARS_IN =
            Map.of("List<scalar>", 1, "List<vector>", 3, "List<symmTensor>", 6, "List<tensor>", 9);

    private final @Nullable FoamDictionary parent;
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final Map<String, FoamDictionary> sections = new LinkedHashMap<>();

    private FoamDictionary(@Nullable FoamDictionary parent) {
        this.parent = parent;
    }

    /** Empty if there is no such file. */
    static FoamDictionary read(Path file) {
        FoamDictionary dictionary = new FoamDictionary(null);
        dictionary.include(file, 0);
        return dictionary;
    }

    /** The one that follows in a stream. */
    static FoamDictionary next(FoamStream stream, Path file) throws IOException {
        FoamDictionary dictionary = new FoamDictionary(null);
        stream.expect("{");
        dictionary.fill(stream, file, 0);
        return dictionary;
    }

    private void include(Path file, int depth) {
        if (Files.isRegularFile(FoamStream.onDisk(file))
                && FoamStream.onDisk(file).toFile().length() > 0
                && depth < MAX_DEPTH) {
            FoamStream.read(file, false, stream -> {
                try {
                    fill(stream, file, depth + 1);
                    return true;
                } catch (EOFException end) {
                    return false;
                }
            });
        }
    }

    private void fill(FoamStream stream, Path file, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw stream.problem("dictionaries are nested over " + MAX_DEPTH + " deep");
        }
        for (String key = stream.token(); !key.equals("}"); key = stream.token()) {
            if (key.equals("#include") || key.equals("#includeIfPresent") || key.equals("#sinclude")) {
                String name = stream.token()
                        .replaceFirst("^(\\$FOAM_CASE|\\$\\{FOAM_CASE}|<case>)", "..")
                        .replaceFirst("^<(system|constant)>", "../$1");
                include(file.resolveSibling(name.replaceAll("[^\\p{Print}]", "")), depth);
            } else if (key.startsWith("#")) {
                stream.skipLine();
            } else if (!key.equals(";")) {
                entry(stream, key, file, depth);
            }
        }
    }

    private void entry(FoamStream stream, String key, Path file, int depth) throws IOException {
        String first = stream.token();
        if (first.equals("{")) {
            sections.computeIfAbsent(key, name -> new FoamDictionary(this)).fill(stream, file, depth + 1);
        } else if (key.startsWith("$")) {
            FoamDictionary copied = scopeOf(key.substring(1)).sections.get(key.substring(1));
            values.putAll(copied == null ? Map.of() : copied.values);
        } else {
            values.put(key, expanded(words(stream, first)));
        }
    }

    private static List<String> words(FoamStream stream, String first) throws IOException {
        List<String> words = new ArrayList<>();
        int braces = 0;
        for (String word = first; braces > 0 || !word.equals(";"); word = stream.token()) {
            braces += word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
            if (word.equals("(")
                    && stream.isBinary()
                    && words.size() >= 2
                    && SCALARS_IN.containsKey(words.get(words.size() - 2))) {
                stream.skipScalars((long) stream.count(words.get(words.size() - 1))
                        * SCALARS_IN.getOrDefault(words.get(words.size() - 2), 0));
            }
            if (words.size() < MAX_WORDS) {
                words.add(word);
            }
        }
        return words;
    }

    private List<String> expanded(List<String> words) {
        return Arrays.stream(String.join(" ", words)
                        .replaceAll("\\$ \\{ (\\S+) }", "\\$$1")
                        .split(" ", -1))
                .flatMap(word -> {
                    String name = word.replaceFirst("^\\$[:/!]?", "");
                    return word.startsWith("$")
                            ? scopeOf(name).values.getOrDefault(name, List.of(word)).stream()
                            : Stream.of(word);
                })
                .limit(MAX_WORDS)
                .toList();
    }

    private FoamDictionary scopeOf(String name) {
        return parent == null || values.containsKey(name) || sections.containsKey(name) ? this : parent.scopeOf(name);
    }

    /** An entry's words, with single spaces between them; empty if there is none. */
    String text(String key) {
        return String.join(" ", values.getOrDefault(key, List.of()));
    }

    /** NaN unless the entry is one number. */
    double number(String key) {
        return Dialect.parse(text(key));
    }

    FoamDictionary section(String name) {
        return sections.getOrDefault(name, new FoamDictionary(this));
    }

    /** A patch's entry, found as OpenFOAM does: by its name, then by its groups, then by the last pattern that fits. */
    FoamDictionary sectionFor(String name, List<String> groups) {
        List<String> patterns = new ArrayList<>(sections.keySet());
        Collections.reverse(patterns);
        return section(Stream.concat(
                        Stream.concat(Stream.of(name), groups.stream()).filter(sections::containsKey),
                        patterns.stream().filter(pattern -> fits(pattern, name)))
                .findFirst()
                .orElse(name));
    }

    private static boolean fits(String pattern, String name) {
        try {
            return name.matches(pattern);
        } catch (PatternSyntaxException notAPattern) {
            return false;
        }
    }
}
