package org.colorflow.workflow;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.colorflow.BadInputException;
import org.colorflow.io.Content;
import org.colorflow.io.StagedFiles;
import org.colorflow.job.Kinds;
import org.colorflow.scenario.ScenarioSchema;
import org.colorflow.scenario.ScenarioTemplate;
import org.colorflow.setup.inlet.CaseScenario;
import org.jspecify.annotations.Nullable;

/** The init and schema commands. */
public final class Starter {
    private static final String SCHEMA_FILE = "colorflow.schema.json";

    private Starter() {}

    public static String schema() {
        return ScenarioSchema.json();
    }

    /** Writes a scenario that needs no data, and the schema beside it. It replaces no scenario. */
    public static void writeScenario(Path file) {
        writeScenario(file, null, null, false);
    }

    /** The same for the inlet of an OpenFOAM case, with its viscosity, velocity and times. Returns what had to be guessed or left out. */
    public static List<String> writeScenario(Path file, Path openFoamCase) {
        return writeScenario(file, openFoamCase, null);
    }

    /** The same for one patch of a case that has several inlets; null looks for the only one. */
    public static List<String> writeScenario(Path file, Path openFoamCase, @Nullable String patch) {
        return writeScenario(file, openFoamCase, patch, false);
    }

    /** Either kind, for a null case is none. With {@code allKeys}, the keys that it does not set are there as comments. */
    public static List<String> writeScenario(
            Path file, @Nullable Path openFoamCase, @Nullable String patch, boolean allKeys) {
        requireNew(file);
        if (openFoamCase == null) {
            write(file, ScenarioTemplate.STARTER, allKeys);
            return List.of();
        }
        Path table =
                file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + "-profiles.csv");
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        CaseScenario scenario = new CaseScenario(openFoamCase, patch, folder, String.valueOf(table.getFileName()));
        Kinds.fillIn(scenario);
        if (!scenario.table().isEmpty()) {
            requireNew(table);
            StagedFiles.write(table, Content.text(scenario.table()));
        }
        write(file, scenario.keys(), allKeys);
        return scenario.warnings();
    }

    private static void requireNew(Path file) {
        if (Files.exists(file)) {
            throw new BadInputException(file + " already exists; choose another name, or remove it");
        }
    }

    private static void write(Path file, Map<String, String> keys, boolean all) {
        String yaml = ScenarioTemplate.yaml(keys, SCHEMA_FILE, all);
        StagedFiles.write(file.resolveSibling(SCHEMA_FILE), Content.text(schema()));
        StagedFiles.write(file, Content.text(yaml));
    }
}
