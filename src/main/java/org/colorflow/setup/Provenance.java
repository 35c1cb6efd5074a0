package org.colorflow.setup;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.colorflow.Digest;
import org.colorflow.io.FileHash;
import org.colorflow.io.Json;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.store.Fingerprint;
import org.jspecify.annotations.Nullable;

/** What a job's results depend on. */
public final class Provenance {
    private Provenance() {}

    /** The input files, by the key that names each. */
    public static Map<String, Path> inputs(ScenarioFile source) {
        Map<String, Path> inputs = new LinkedHashMap<>();
        BiConsumer<String, @Nullable Path> add =
                (key, file) -> Optional.ofNullable(file).ifPresent(path -> inputs.put(key, path));
        inputs.put("scenario", source.file());
        FlowSettings flow = source.scenario().flow();
        if (flow != null) {
            add.accept("flow.mean_velocity", flow.meanVelocity());
            List<Path> profiles = requireNonNullElse(flow.profiles(), List.of());
            IntStream.range(0, profiles.size())
                    .forEach(n -> inputs.put("flow.profiles" + (n == 0 ? "" : "." + (n + 1)), profiles.get(n)));
            add.accept("flow.statistics", flow.statistics());
            add.accept("flow.spectra", flow.spectra());
            add.accept("flow.reference", flow.reference());
            add.accept("flow.correction", flow.correction());
            add.accept("flow.spectrum", flow.spectrum());
        }
        Optional.ofNullable(source.scenario().system()).ifPresent(system -> inputs.put("system.file", system.file()));
        add.accept("inflow.points.file", source.inflow().points().file());
        return inputs;
    }

    /** The settings of the model and of one more section, with files stood for by their contents. */
    public static Fingerprint fingerprint(
            ScenarioFile source, ObjectNode resolved, String section, Set<String> ignored) {
        Map<String, String> settings = new LinkedHashMap<>();
        List.of("flow", "system", "model", section).forEach(name -> flatten(name, resolved.path(name), settings));
        Function<Path, String> named =
                file -> "a file with SHA-256 " + FileHash.of(file, 1).substring(0, 16);
        inputs(source).forEach((key, file) -> settings.computeIfPresent(key, (same, path) -> named.apply(file)));
        // Apart, since older checkpoints know a folder by its own files alone.
        inputs(source).forEach((key, file) -> {
            if (Files.isDirectory(file)) {
                settings.put(key + " with its subfolders", FileHash.of(file).substring(0, 16));
            }
        });
        settings.keySet().removeAll(ignored);
        settings.keySet().removeAll(Set.of("flow.reference", "model.completions"));
        return new Fingerprint(settings);
    }

    private static void flatten(String path, JsonNode node, Map<String, String> settings) {
        if (node.isObject()) {
            node.properties().forEach(entry -> flatten(path + "." + entry.getKey(), entry.getValue(), settings));
        } else if (!node.isMissingNode()) {
            String text = node.isTextual() ? node.textValue() : Json.compact(node);
            settings.put(path, text.length() > 1000 ? new Digest().add(text).hex() : text);
        }
    }
}
