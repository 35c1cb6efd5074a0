package org.colorflow.scenario;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.colorflow.BadInputException;
import org.colorflow.Blame;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.TextFiles;
import org.jspecify.annotations.Nullable;

/** A scenario with its source, so that a later complaint can still point at a line. */
public final class ScenarioFile implements Blame {
    public static final long MAX_BYTES = 1_000_000;

    private final Path file;
    private final Node root;

    /** The same with the defaults that depend on the model. */
    private final Node filled;

    private final Scenario scenario;
    private final List<Guess> guesses;
    private final List<String> overrides;

    private ScenarioFile(Path file, Node root, Node filled, List<Guess> guesses, List<String> overrides) {
        this.guesses = guesses;
        this.overrides = overrides;
        this.filled = filled;
        this.file = file;
        this.root = root;
        this.scenario = new Binder(file.resolveSibling("")).section(Scenario.class, filled, "");
    }

    /** Each override is {@code dotted.key=YAML_VALUE}. */
    public static ScenarioFile read(Path file, List<String> overrides) {
        String text = TextFiles.read(file, MAX_BYTES);
        List<Guess> guesses = Guess.in(text);
        Node root = YamlTree.parse(text, line -> file + ", line " + line);
        for (String override : overrides) {
            String place = "--set " + Text.quote(override);
            int equals = override.indexOf('=');
            List<String> keys =
                    List.of(override.substring(0, Math.max(0, equals)).strip().split("\\.", -1));
            if (equals <= 0 || keys.size() > YamlTree.MAX_DEPTH) {
                throw new BadInputException(place + ": write it as dotted.key=value, such as ensemble.members=40");
            }
            root = replaced(root, keys, YamlTree.parse(override.substring(equals + 1), line -> place));
            guesses.removeIf(guess -> (guess.key() + ".").startsWith(String.join(".", keys) + "."));
        }
        ScenarioFile written = new ScenarioFile(file, root, root, guesses, overrides);
        Map<Boolean, List<Guess>> yielding = guesses.stream()
                .collect(Collectors.partitioningBy(guess -> guess.yieldsTo(key -> written.gives(key)
                        && guesses.stream().noneMatch(other -> other.key().equals(key)))));
        for (Guess guess : requireNonNull(yielding.get(true))) {
            root = replaced(root, List.of(guess.key().split("\\.", -1)), new Node.Scalar(root.place(), null));
        }
        ScenarioFile result = new ScenarioFile(file, root, root, requireNonNull(yielding.get(false)), overrides);
        ScenarioRules.check(result);
        return result;
    }

    /** With other defaults for some dotted keys. What the user wrote stands. */
    public ScenarioFile withDefaults(Map<String, String> defaults) {
        Node tree = filled;
        for (Map.Entry<String, String> entry : defaults.entrySet()) {
            if (!gives(entry.getKey())) {
                List<String> keys = List.of(entry.getKey().split("\\.", -1));
                tree = replaced(tree, keys, new Node.Scalar(root.place(), entry.getValue()));
            }
        }
        ScenarioFile result = new ScenarioFile(file, root, tree, guesses, overrides);
        ScenarioRules.check(result);
        return result;
    }

    private static Node replaced(@Nullable Node node, List<String> keys, Node value) {
        if (keys.isEmpty()) {
            return value;
        }
        Map<String, Node> entries =
                new LinkedHashMap<>(node instanceof Node.Mapping mapping ? mapping.entries() : Map.of());
        entries.put(keys.get(0), replaced(entries.get(keys.get(0)), keys.subList(1, keys.size()), value));
        return new Node.Mapping(node instanceof Node.Mapping ? node.place() : value.place(), entries);
    }

    /** For the commands that need a model. */
    public void refuseSnapshots() {
        if (scenario().snapshots() != null) {
            String cause = "they are for the spectra command; run that first, and then the scenario that it writes";
            throw problem("snapshots", cause);
        }
    }

    /** The values in force that init had to assume. */
    public List<Guess> guesses() {
        return guesses;
    }

    /** As they were given to {@link #read}. */
    public List<String> overrides() {
        return overrides;
    }

    public Path file() {
        return file;
    }

    public Scenario scenario() {
        return scenario;
    }

    /** Of a scenario that is known to have one. */
    public FlowSettings flow() {
        return requireNonNull(scenario.flow());
    }

    public ModelSettings model() {
        return scenario.model();
    }

    public InflowSettings inflow() {
        return scenario.inflow();
    }

    /** Refuses the first of some keys that the user wrote. */
    public void refuse(String causeAndRemedy, String... keys) {
        List.of(keys).forEach(key -> require(!gives(key), key, causeAndRemedy));
    }

    /** The file's name without its extension. */
    public String name() {
        return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    }

    /** The nodes along a dotted key, as far as the scenario has them. */
    private List<Node> trail(String key) {
        List<Node> trail = new ArrayList<>(List.of(root));
        for (String part : key.split("\\.", -1)) {
            Node next = trail.get(trail.size() - 1) instanceof Node.Mapping mapping
                    ? mapping.entries().get(part)
                    : null;
            if (next == null || (next instanceof Node.Scalar scalar && scalar.text() == null)) {
                break;
            }
            trail.add(next);
        }
        return trail;
    }

    /** Whether the user wrote this key. */
    public boolean gives(String key) {
        return trail(key).size() > key.split("\\.", -1).length;
    }

    /** A complaint placed at the key, or at its section if the key was left out. */
    @Override
    public BadInputException problem(String key, String causeAndRemedy) {
        List<Node> trail = trail(key);
        return trail.get(trail.size() - 1).problem(key + ": " + causeAndRemedy);
    }

    /** The scenario with its defaults filled in and its paths absolute. */
    public ObjectNode resolved() {
        return (ObjectNode) tree(scenario, path -> path);
    }

    /** Only the keys that the user gave, for a file in another folder. */
    public ObjectNode given(Path folder) {
        Path from = folder.toAbsolutePath().normalize();
        ObjectNode all = (ObjectNode)
                tree(scenario, path -> Objects.equals(path.getRoot(), from.getRoot()) ? from.relativize(path) : path);
        keepGiven(all, "");
        return all;
    }

    private void keepGiven(ObjectNode section, String path) {
        section.properties().removeIf(entry -> !gives(Binder.join(path, entry.getKey())));
        section.properties().forEach(entry -> {
            if (entry.getValue() instanceof ObjectNode inner) {
                keepGiven(inner, Binder.join(path, entry.getKey()));
            }
        });
    }

    private static JsonNode tree(Object value, UnaryOperator<Path> shown) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (value instanceof List<?> list && list.size() == 1 && list.get(0) instanceof String only) {
            // As it was before such a key could be a list.
            return nodes.textNode(only);
        }
        if (value instanceof List<?> list) {
            return nodes.arrayNode().addAll(Lists.map(list, item -> tree(item, shown)));
        }
        if (value instanceof Record) {
            ObjectNode section = nodes.objectNode();
            for (Keys.Entry entry : Keys.of(value.getClass())) {
                Object part = entry.valueIn(value);
                if (part != null && entry.key().inline()) {
                    return tree(part, shown);
                } else if (part != null || !entry.key().word().isEmpty()) {
                    section.set(entry.name(), tree(part == null ? entry.key().word() : part, shown));
                }
            }
            return section;
        }
        if (value instanceof Number number) {
            boolean whole = !(value instanceof Double);
            return whole ? nodes.numberNode(number.longValue()) : nodes.numberNode(number.doubleValue());
        }
        if (value instanceof Path path) {
            return nodes.textNode(shown.apply(path.toAbsolutePath().normalize()).toString());
        }
        return value instanceof Boolean truth
                ? nodes.booleanNode(truth)
                : nodes.textNode(value instanceof Enum ? Keys.word(value) : value.toString());
    }
}
