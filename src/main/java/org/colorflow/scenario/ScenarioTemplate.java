package org.colorflow.scenario;

import java.util.Map;

/** A scenario that runs as it is, and may show every other key as a comment. */
public final class ScenarioTemplate {
    private ScenarioTemplate() {}

    /** A channel whose whole turbulence the grid of its inflow resolves. */
    public static final Map<String, String> STARTER = Map.of(
            "flow.re_tau",
            "395",
            "inflow.points.ny",
            "96",
            "inflow.points.nz",
            "128",
            "inflow.points.spacing",
            "clustered",
            "inflow.duration",
            "5");

    /** {@code given} has the YAML values of dotted keys; the schema's file is named for editors. With {@code all}, the other keys are comments. */
    public static String yaml(Map<String, String> given, String schemaFile, boolean all) {
        StringBuilder text = new StringBuilder("# yaml-language-server: $schema=" + schemaFile + "\n");
        text.append("# A Colorflow scenario. Relative paths start at this file. ");
        text.append(all ? "To set a key, remove the # before it and its section.\n" : "init --all shows every key.\n");
        append(text, Scenario.class, "", "", given, all);
        return text.toString();
    }

    private static void append(
            StringBuilder text, Class<?> section, String path, String indent, Map<String, String> given, boolean all) {
        for (Keys.Entry entry : Keys.of(section)) {
            String name = Binder.join(path, entry.name());
            Key key = entry.key();
            boolean active = given.keySet().stream().anyMatch(each -> each.equals(name) || each.startsWith(name + "."));
            if (!active && !all) {
                continue;
            }
            String choices = entry.type() instanceof Class<?> kind && kind.isEnum()
                    ? " (" + String.join(", ", Keys.words(kind)) + ")"
                    : "";
            text.append(all ? (path.isEmpty() ? "\n" : "") + indent + "## " + entry.doc() + choices + "\n" : "");
            text.append(indent + (active ? "" : "# ") + entry.name() + ":");
            if (entry.type() instanceof Class<?> kind
                    && kind.isRecord()
                    && Keys.inline(kind).isEmpty()) {
                append(text.append('\n'), kind, name, indent + "  ", given, all);
            } else {
                String value = given.getOrDefault(name, key.fallback().isEmpty() ? key.example() : key.fallback());
                text.append(' ').append(value).append('\n');
            }
        }
    }
}
