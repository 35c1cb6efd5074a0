package org.colorflow.scenario;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.Type;
import java.util.Optional;
import org.colorflow.io.Json;

/** The JSON Schema of a scenario, for editors, made from the records that validate one. */
public final class ScenarioSchema {
    private ScenarioSchema() {}

    public static String json() {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        schema.put("$schema", "http://json-schema.org/draft-07/schema#").put("title", "Colorflow scenario");
        return Json.pretty(schema.setAll(section(Scenario.class)));
    }

    private static ObjectNode section(Class<?> type) {
        ObjectNode schema =
                JsonNodeFactory.instance.objectNode().put("type", "object").put("additionalProperties", false);
        schema.putObject("patternProperties").put("^x-", true);
        ObjectNode properties = schema.putObject("properties");
        for (Keys.Entry entry : Keys.of(type)) {
            if (!entry.key().inline()) {
                properties.set(entry.name(), property(entry));
            }
            if (entry.key().required()) {
                schema.withArray("/required").add(entry.name());
            }
        }
        return Keys.inline(type).map(entry -> either(schema, property(entry))).orElse(schema);
    }

    private static ObjectNode property(Keys.Entry entry) {
        Key key = entry.key();
        ObjectNode plain = value(entry.type(), key);
        ObjectNode schema =
                key.single() ? either(plain, value(Keys.itemType(entry.type()).orElseThrow(), key)) : plain;
        boolean plainDefault = !key.fallback().isEmpty() && !key.fallback().equals("{}");
        return (key.word().isEmpty()
                        ? schema
                        : either(schema, schema.objectNode().put("const", key.word())))
                .put("description", entry.doc() + (plainDefault ? ". Default: " + key.fallback() : ""));
    }

    private static ObjectNode either(ObjectNode first, ObjectNode second) {
        ObjectNode schema = first.objectNode();
        schema.putArray("anyOf").add(first).add(second);
        return schema;
    }

    private static ObjectNode value(Type type, Key key) {
        ObjectNode schema = JsonNodeFactory.instance.objectNode();
        Optional<Type> item = Keys.itemType(type);
        if (item.isPresent()) {
            schema.put("type", "array").put("minItems", 1).set("items", value(item.get(), key));
            return key.length() > 0 && Keys.itemType(item.get()).isEmpty()
                    ? schema.put("minItems", key.length()).put("maxItems", key.length())
                    : schema;
        }
        Class<?> kind = (Class<?>) type;
        if (kind.isRecord()) {
            return section(kind);
        }
        if (kind.isEnum()) {
            Keys.words(kind).forEach(schema.putArray("enum")::add);
            return schema;
        }
        if (Keys.isNumber(kind)) {
            return schema.put("type", Keys.isWhole(kind) ? "integer" : "number")
                    .put(key.positive() ? "exclusiveMinimum" : "minimum", key.positive() ? 0 : key.min())
                    .put("maximum", key.max());
        }
        return schema.put("type", kind == boolean.class ? "boolean" : "string");
    }
}
