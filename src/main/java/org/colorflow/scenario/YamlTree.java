package org.colorflow.scenario;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.events.NodeEvent;

/** Reads YAML into {@link Node}s. Aliases share their anchor's node, so nesting them multiplies nothing. */
final class YamlTree {
    static final int MAX_DEPTH = 20;
    private static final int MAX_KEYS = 1000;
    private static final YAMLFactory FACTORY = new AnchorFactory();

    private final AnchorParser parser;
    private final IntFunction<String> placeOfLine;
    private final Map<String, Node> anchors = new HashMap<>();

    private YamlTree(AnchorParser parser, IntFunction<String> placeOfLine) {
        this.parser = parser;
        this.placeOfLine = placeOfLine;
    }

    static Node parse(String text, IntFunction<String> placeOfLine) {
        // Spaces that do not break come with text copied from a web page.
        try (AnchorParser parser = (AnchorParser) FACTORY.createParser(text.replace('\u00A0', ' '))) {
            YamlTree tree = new YamlTree(parser, placeOfLine);
            Node root = parser.nextToken() == null
                    ? new Node.Scalar(placeOfLine.apply(1), null)
                    : tree.read(tree.place(), 0);
            if (parser.nextToken() != null && !parser.getText().isEmpty()) {
                throw new BadInputException(
                        tree.place() + ": a second YAML document starts here; keep one scenario in a file");
            }
            return root;
        } catch (JacksonException e) {
            throw syntaxError(e, placeOfLine);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static BadInputException syntaxError(JacksonException e, IntFunction<String> placeOfLine) {
        int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
        String cause = String.valueOf(e.getOriginalMessage());
        if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            line = marked.getProblemMark().getLine() + 1;
            cause = marked.getProblem();
        }
        return new BadInputException(
                placeOfLine.apply(line) + ": not valid YAML ("
                        + cause.lines().findFirst().orElse("")
                        + "); indent with spaces, close brackets, and quote text that holds a colon",
                e);
    }

    private String place() {
        return placeOfLine.apply(parser.currentTokenLocation().getLineNr());
    }

    private Node read(String place, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new BadInputException(
                    place + ": nested deeper than " + MAX_DEPTH + " levels; no scenario needs that");
        }
        if (parser.isCurrentAlias()) {
            Node target = anchors.get(parser.getText());
            if (target == null) {
                throw new BadInputException(place + ": no anchor " + Text.quote(parser.getText())
                        + " comes before this alias; define it with &name");
            }
            return target;
        }
        String anchor = parser.anchor();
        Node node;
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            node = readMapping(place, depth);
        } else if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Node> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(place(), depth + 1));
            }
            node = new Node.Sequence(place, items);
        } else {
            boolean absent = parser.currentToken() == JsonToken.VALUE_NULL
                    || parser.getText().isEmpty();
            node = new Node.Scalar(place, absent ? null : parser.getText());
        }
        if (anchor != null) {
            anchors.put(anchor, node);
        }
        return node;
    }

    private Node readMapping(String place, int depth) throws IOException {
        Map<String, Node> entries = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            String keyPlace = place();
            parser.nextToken();
            Node earlier = entries.put(key, read(keyPlace, depth + 1));
            if (earlier != null) {
                throw new BadInputException(keyPlace + ": the key " + Text.quote(key) + " is repeated (first at "
                        + earlier.place() + "); keep one");
            }
        }
        Node merged = entries.remove("<<");
        for (Node source : merged == null
                ? List.<Node>of()
                : merged instanceof Node.Sequence list ? list.items() : List.of(merged)) {
            if (!(source instanceof Node.Mapping mapping) || entries.size() > MAX_KEYS) {
                throw new BadInputException(place + ": << merges only small mappings; point it at an anchored section");
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
        return new Node.Mapping(place, entries);
    }

    private static final class AnchorFactory extends YAMLFactory {
        private static final long serialVersionUID = 1;

        @Override
        protected YAMLParser _createParser(Reader reader, IOContext context) {
            return new AnchorParser(context, _parserFeatures, _yamlParserFeatures, reader);
        }
    }

    /** Jackson's own parser does not tell the anchors of scalars. */
    private static final class AnchorParser extends YAMLParser {
        AnchorParser(IOContext context, int features, int yamlFeatures, Reader reader) {
            super(context, features, yamlFeatures, null, null, reader);
        }

        @Nullable
        String anchor() {
            return _lastEvent instanceof NodeEvent event ? event.getAnchor() : null;
        }
    }
}
