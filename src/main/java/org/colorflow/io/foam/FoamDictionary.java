package org.colorflow.io.foam;

import static java.util.Objects.requireNonNullElse;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.colorflow.Lists;
import org.colorflow.io.table.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * An OpenFOAM dictionary, with its macros, conditions, plain arithmetic and the includes that lie beside it. Fields of values are
 * passed over. What it cannot work out stays as words that are no number, so that whoever needs the entry can name it.
 */
final class FoamDictionary {
    private static final int MAX_WORDS = 20_000;
    private static final Pattern MACRO = Pattern.compile("\\$\\{([^{}]*+)}|\\$([:/!.]*+\\w[\\w.]*+)");
    private static final int MAX_DEPTH = 16;
    private static final Map<String, Integer> SCALARS_IN =
            Map.of("List<scalar>", 1, "List<vector>", 3, "List<symmTensor>", 6, "List<tensor>", 9);

    private final @Nullable FoamDictionary parent;
    private final Map<String, List<String>> values = new LinkedHashMap<>();
    private final Map<String, FoamDictionary> sections = new LinkedHashMap<>();

    /** The keys that a reader or a macro has asked for. */
    private final Set<String> asked = new HashSet<>();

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
        Path found = FoamStream.onDisk(file);
        if (Files.isRegularFile(found) && found.toFile().length() > 0 && depth < MAX_DEPTH) {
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
        stream.require(depth <= MAX_DEPTH, "dictionaries are nested over " + MAX_DEPTH + " deep");
        Branches branches = new Branches();
        for (String key = stream.token(); !key.equals("}"); key = stream.token()) {
            if (key.matches("#(ifeq|ifEq|if|elif|else|endif)")) {
                branches.follow(key, () -> condition(stream));
            } else if (!key.equals(";")) {
                // A branch that is not taken is read all the same, to find its end.
                FoamDictionary target = branches.areTaken() ? this : new FoamDictionary(this);
                if (key.startsWith("#")) {
                    target.directive(stream, key, file, depth);
                } else {
                    target.entry(stream, key, file, depth);
                }
                if (branches.areUnknown()) {
                    doubt(target);
                }
            }
        }
    }

    /** The next word, with its macros and arithmetic worked out. */
    private String condition(FoamStream stream) throws IOException {
        List<String> words = new ArrayList<>(List.of(stream.token()));
        while (words.get(0).matches("#eval|#calc")
                && words.size() < MAX_WORDS
                && (words.size() == 1 || (words.get(1).equals("{") && !words.contains("}")))) {
            words.add(stream.token());
        }
        return String.join(" ", expanded(words));
    }

    /** Marks the entries that a branch would set, if it is not known whether that is taken. */
    private void doubt(FoamDictionary branch) {
        branch.values.keySet().forEach(key -> values.put(key, List.of("#if", "that", "cannot", "be", "decided")));
        branch.sections.forEach((name, section) ->
                sections.computeIfAbsent(name, any -> new FoamDictionary(this)).doubt(section));
    }

    private void directive(FoamStream stream, String key, Path file, int depth) throws IOException {
        if (key.matches("#(include|includeIfPresent|sinclude)")) {
            String name = stream.token()
                    .replaceFirst("^(\\$FOAM_CASE|\\$\\{FOAM_CASE}|<case>)", "..")
                    .replaceFirst("^<(system|constant)>", "../$1");
            include(file.resolveSibling(substituted(name).replaceAll("[^\\p{Print}]", "")), depth);
        } else if (key.equals("#remove")) {
            String name = stream.token();
            values.remove(name);
            sections.remove(name);
            if (name.equals("(")) {
                for (name = stream.token(); !name.equals(")"); name = stream.token()) {
                    values.remove(name);
                    sections.remove(name);
                }
            }
        } else if (key.matches("#(includeEtc|sincludeEtc|inputMode)")) {
            stream.token();
        } else {
            stream.skipLine();
        }
    }

    private void entry(FoamStream stream, String key, Path file, int depth) throws IOException {
        String first = stream.token();
        FoamDictionary copied = sectionAt(key.startsWith("$") ? key : first);
        if (first.equals("{")) {
            sections.computeIfAbsent(key, name -> new FoamDictionary(this)).fill(stream, file, depth + 1);
        } else if (copied != null) {
            (key.startsWith("$") ? this : sections.computeIfAbsent(key, name -> new FoamDictionary(this)))
                    .merge(copied, 0);
        } else if (!key.startsWith("$")) {
            List<String> words = words(stream, first);
            // The field that inflow adds at the end does not hide the uniform one before it.
            if (!first.equals("nonuniform") || !values.containsKey(key)) {
                values.put(key, expanded(words));
            }
        }
    }

    private void merge(FoamDictionary other, int depth) {
        values.putAll(other.values);
        if (depth < 2) {
            Map.copyOf(other.sections)
                    .forEach((name, section) -> sections.computeIfAbsent(name, any -> new FoamDictionary(this))
                            .merge(section, depth + 1));
        }
    }

    private static List<String> words(FoamStream stream, String first) throws IOException {
        List<String> words = new ArrayList<>();
        int braces = 0;
        for (String word = first; braces > 0 || !word.equals(";"); word = stream.token()) {
            braces += word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
            if (word.equals("(")
                    && stream.isBinary()
                    && words.size() == 3
                    && SCALARS_IN.containsKey(words.get(words.size() - 2))) {
                stream.skipScalars((long) stream.count(words.get(words.size() - 1))
                        * SCALARS_IN.getOrDefault(words.get(words.size() - 2), 0));
            }
            if (words.size() < (first.equals("nonuniform") ? 4 : MAX_WORDS)) {
                words.add(word);
            }
            // After #eval { ... }, the semicolon may be left out.
            if (braces == 0 && word.equals("}") && first.equals("#eval")) {
                break;
            }
        }
        return words;
    }

    private List<String> expanded(List<String> words) {
        List<String> result = new ArrayList<>();
        for (int n = 0; n < words.size() && result.size() < MAX_WORDS; n++) {
            String word = words.get(n);
            if (word.matches("#eval|#calc") && n + 1 < words.size()) {
                int end = words.get(n + 1).equals("{")
                        ? n + Math.max(1, words.subList(n, words.size()).indexOf("}"))
                        : n + 1;
                result.addAll(evaluated(String.join(" ", words.subList(n + 1, end + 1)), word));
                n = end;
            } else if (word.equals("#neg") && n + 1 < words.size()) {
                result.add(("-" + substituted(words.get(++n))).replaceFirst("^--", ""));
            } else if (word.startsWith("${{")) {
                result.addAll(evaluated(word.substring(1), "#eval"));
            } else {
                result.addAll(requireNonNullElse(valueAt(word), List.of(word)));
            }
        }
        return result;
    }

    private List<String> evaluated(String expression, String directive) {
        String plain = substituted(expression).replaceAll("#?\\{|#?}", " ");
        String value = Arithmetic.of(plain, directive.equals("#calc")).orElse(directive + " " + expression);
        return List.of(value.split(" ", -1));
    }

    /** A text with each macro that is known replaced by its value. */
    private String substituted(String text) {
        return MACRO.matcher(text)
                .replaceAll(macro -> Matcher.quoteReplacement(
                        String.join(" ", requireNonNullElse(valueAt(macro.group()), List.of(macro.group())))));
    }

    private @Nullable List<String> valueAt(String macro) {
        return lookUp(macro, scope -> scope.values);
    }

    private @Nullable FoamDictionary sectionAt(String macro) {
        return lookUp(macro, scope -> scope.sections);
    }

    /** Finds $name, $a.b, $a/b, $../b and $..b from here outward, and $:a.b, $/a/b and $!a/b from the top. */
    private <T> @Nullable T lookUp(String macro, Function<FoamDictionary, Map<String, T>> entries) {
        if (!macro.startsWith("$")) {
            return null;
        }
        String name = macro.substring(1).replaceFirst("^\\{(.*)}$", "$1");
        FoamDictionary scope = this;
        while (name.matches("[:/!].*") && scope.parent != null) {
            scope = scope.parent;
        }
        name = name.replaceFirst("^[:/!]", "");
        for (; name.startsWith("..") && scope.parent != null; name = name.substring(name.startsWith("../") ? 3 : 1)) {
            scope = scope.parent;
        }
        name = name.replaceFirst("^\\./?", "");
        for (; scope != null; scope = scope.parent) {
            FoamDictionary inner = scope;
            String[] path = entries.apply(scope).containsKey(name) ? new String[] {name} : name.split("[./]", -1);
            for (int n = 0; n < path.length - 1; n++) {
                inner = inner.section(path[n]);
            }
            T found = entries.apply(inner).get(path[path.length - 1]);
            if (found != null) {
                inner.asked.add(path[path.length - 1]);
                return found;
            }
        }
        return null;
    }

    boolean has(String key) {
        return values.containsKey(key) || sections.containsKey(key);
    }

    /** An entry's words, with single spaces between them; empty if there is none. */
    String text(String key) {
        asked.add(key);
        return String.join(" ", values.getOrDefault(key, List.of()));
    }

    /** NaN unless the entry is one number. */
    double number(String key) {
        return Dialect.parse(text(key));
    }

    /** Its own entries that nothing has asked for, and those within the sections that were asked for. */
    List<String> unread() {
        List<String> keys = new ArrayList<>(Lists.filter(values.keySet(), key -> !asked.contains(key)));
        sections.forEach((name, inner) -> keys.addAll(asked.contains(name) ? inner.unread() : List.of(name)));
        return keys;
    }

    FoamDictionary section(String name) {
        asked.add(name);
        return sections.getOrDefault(name, new FoamDictionary(this));
    }

    /** A patch's entry, found as OpenFOAM does: by its name, then by its groups, then by the last pattern that fits. */
    FoamDictionary sectionFor(String name, List<String> groups) {
        List<String> patterns = new ArrayList<>(sections.keySet());
        Collections.reverse(patterns);
        Optional<String> own = Lists.first(Lists.concat(List.of(name), groups), sections::containsKey);
        return section(own.or(() -> Lists.first(patterns, pattern -> fits(pattern, name)))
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
