package org.colorflow.scenario;

import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** Turns YAML nodes into the scenario's records, checking each value against its {@link Key}. */
final class Binder {
    private static final int MAX_ITEMS = 20_000;

    private final Path folder;

    /** Relative paths start at {@code folder}. */
    Binder(Path folder) {
        this.folder = folder;
    }

    <T> T section(Class<T> type, Node node, String path) {
        List<Keys.Entry> entries = Keys.of(type);
        Map<String, Node> given = entriesOf(type, node, path);
        List<String> names =
                Lists.map(Lists.filter(entries, entry -> !entry.key().inline()), Keys.Entry::name);
        given.forEach((name, value) -> {
            // Keys that start with x- are free, as a home for anchors.
            if (node instanceof Node.Mapping && !names.contains(name) && !name.startsWith("x-")) {
                throw value.problem("unknown key " + Text.quote(join(path, name)) + "; " + advice(name, names));
            }
        });
        Object[] values = entries.stream()
                .map(entry -> component(entry, given.get(entry.name()), node, path))
                .toArray();
        try {
            return type.cast(type.getDeclaredConstructors()[0].newInstance(values));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("scenario records are public", e);
        }
    }

    private static Map<String, Node> entriesOf(Class<?> type, Node node, String path) {
        Optional<Keys.Entry> inline = Keys.inline(type);
        if (node instanceof Node.Sequence && inline.isPresent()) {
            return Map.of(inline.get().name(), node);
        }
        if (node instanceof Node.Mapping mapping) {
            return mapping.entries();
        }
        String keys = Text.join(
                ", ", Lists.filter(Keys.of(type), entry -> !entry.key().inline()), Keys.Entry::name);
        throw node.problem((path.isEmpty() ? "a scenario" : path) + " must be "
                + (inline.isPresent() ? "a list of [kx, kz] or " : "")
                + "a section of 'key: value' lines, with keys among "
                + keys);
    }

    private @Nullable Object component(Keys.Entry entry, @Nullable Node given, Node section, String path) {
        Key key = entry.key();
        String name = key.inline() ? path : join(path, entry.name());
        Node node = given;
        if (node == null || (node instanceof Node.Scalar scalar && scalar.text() == null)) {
            if (key.required()) {
                throw section.problem(name + " is missing; add it (" + entry.doc() + ")");
            }
            if (key.fallback().isEmpty()) {
                return null;
            }
            Node.Mapping empty = new Node.Mapping(section.place(), Map.of());
            node = key.fallback().equals("{}") ? empty : new Node.Scalar(section.place(), key.fallback());
        }
        return node instanceof Node.Scalar scalar && key.word().equalsIgnoreCase(scalar.text())
                ? null
                : value(entry.type(), entry.type(), key, node, name);
    }

    private static int depthOf(Node node) {
        return node instanceof Node.Sequence list
                ? 1 + (list.items().isEmpty() ? 0 : depthOf(list.items().get(0)))
                : 0;
    }

    /** {@code whole} is the type of the key itself, of which {@code type} may be an item. */
    private Object value(Type whole, Type type, Key key, Node node, String name) {
        Optional<Type> itemType = Keys.itemType(type);
        if (itemType.isPresent()) {
            return key.single() && type.equals(whole) && depthOf(node) < Keys.depthOf(type)
                    ? List.of(value(whole, itemType.get(), key, node, name))
                    : list(whole, itemType.get(), key, node, name);
        }
        Class<?> kind = (Class<?>) type;
        if (kind.isRecord()) {
            return section(kind, node, name);
        }
        if (!(node instanceof Node.Scalar scalar) || scalar.text() == null) {
            throw node.problem(name + " must be a single value, not a list, a section or nothing");
        }
        String text = scalar.text();
        if (Keys.isNumber(kind)) {
            return number(kind, key, node, name, text);
        }
        if (kind == Path.class) {
            return path(key, node, name, text);
        }
        if (kind == String.class) {
            return text;
        }
        List<String> words = kind.isEnum() ? Keys.words(kind) : List.of("true", "false", "yes", "no", "on", "off");
        int choice = words.indexOf(
                text.strip().toLowerCase(Locale.ROOT).replace('_', '-').replace("+", ""));
        if (choice < 0) {
            throw node.problem(name + " cannot be " + Text.quote(text) + "; "
                    + advice(text, kind.isEnum() ? words : words.subList(0, 2)));
        }
        return kind.isEnum() ? kind.getEnumConstants()[choice] : choice % 2 == 0;
    }

    private List<Object> list(Type whole, Type itemType, Key key, Node node, String name) {
        boolean innermost = Keys.itemType(itemType).isEmpty();
        int length = innermost ? key.length() : 0;
        if (!(node instanceof Node.Sequence list)
                || list.items().isEmpty()
                || list.items().size() > MAX_ITEMS
                || (length > 0 && list.items().size() != length)) {
            String count = length > 0 ? Integer.toString(length) : "1 to " + MAX_ITEMS;
            throw node.problem(
                    key.inline()
                            ? name + " must be a list of up to " + MAX_ITEMS + " pairs, such as [[2.5, 7]]"
                            : name + " must be a list of " + count + " values, such as " + key.example());
        }
        return Lists.map(list.items(), item -> value(whole, itemType, key, item, name));
    }

    private static Object number(Class<?> kind, Key key, Node node, String name, String text) {
        String alternative = key.word().isEmpty() ? "" : ", or " + key.word();
        BigDecimal exact;
        try {
            String digits = text.strip().replace("_", "").replace('\u2212', '-').replaceFirst("[dD]", "e");
            exact = new BigDecimal(text.length() > 60 ? "" : digits);
        } catch (NumberFormatException e) {
            throw node.problem(
                    name + " cannot be " + Text.quote(text) + "; give a number such as 20, 0.5 or 1e-3" + alternative);
        }
        double value = exact.doubleValue();
        if (value < key.min() || value > key.max() || (key.positive() && value <= 0)) {
            throw node.problem(name + " cannot be " + text + "; give a value "
                    + (key.positive() ? "above 0 and up" : "from " + Text.number(key.min())) + " to "
                    + Text.number(key.max()) + alternative);
        }
        if (!Keys.isWhole(kind)) {
            return value + 0.0;
        }
        if (value != Math.rint(value) || (value == 0 && exact.signum() != 0)) {
            throw node.problem(name + " cannot be " + text + "; give a whole number" + alternative);
        }
        return kind == long.class ? (Object) (value == 0 ? 0 : exact.longValue()) : (Object) (int) value;
    }

    private Path path(Key key, Node node, String name, String text) {
        String expanded = text.equals("~") || text.startsWith("~/") || text.startsWith("~\\")
                ? System.getenv().getOrDefault("HOME", System.getProperty("user.home")) + text.substring(1)
                : text;
        try {
            Path path = folder.resolve(expanded);
            // A scenario written on Windows keeps its backslashes.
            Path forward = folder.resolve(expanded.replace('\\', '/'));
            Path chosen = Files.exists(path) ? path : forward;
            if (key.exists() && !Files.exists(chosen)) {
                throw node.problem(name + ": there is no file " + chosen
                        + "; correct the path, which starts at the scenario's folder"
                        + (key.word().isEmpty() ? "" : ", or write " + key.word()));
            }
            return chosen;
        } catch (InvalidPathException e) {
            throw node.problem(name + " is not a valid path (" + e.getReason() + "); correct it");
        }
    }

    static String join(String path, String name) {
        return path.isEmpty() ? name : path + "." + name;
    }

    private static String advice(String typed, List<String> known) {
        String lower = typed.substring(0, Math.min(40, typed.length())).toLowerCase(Locale.ROOT);
        String nearest = Collections.min(known, Comparator.comparingInt(word -> distance(lower, word)));
        return distance(lower, nearest) <= Math.min(2, nearest.length() / 3)
                ? "did you mean '" + nearest + "'?"
                : "use one of " + String.join(", ", known);
    }

    /** Levenshtein's edit distance. */
    private static int distance(String from, String to) {
        int[] row = Vectors.range(0, to.length() + 1);
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
