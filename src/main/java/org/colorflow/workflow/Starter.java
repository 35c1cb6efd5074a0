package org.colorflow.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import org.colorflow.BadInputException;
import org.colorflow.io.Content;
import org.colorflow.io.StagedFiles;
import org.colorflow.scenario.ScenarioSchema;
import org.colorflow.scenario.ScenarioTemplate;

/** The init and schema commands. */
public final class Starter {
    private static final String SCHEMA_FILE = "colorflow.schema.json";

    private Starter() {}

    public static String schema() {
        return ScenarioSchema.json();
    }

    /** Writes a commented scenario that needs no data, and the schema beside it. It replaces no scenario. */
    public static void writeScenario(Path file) {
        if (Files.exists(file)) {
            throw new BadInputException(file + " already exists; choose another name, or remove it");
        }

        StagedFiles.write(file.resolveSibling(SCHEMA_FILE), Content.text(schema()));
        StagedFiles.write(file, Content.text(ScenarioTemplate.yaml(ScenarioTemplate.STARTER, SCHEMA_FILE)));
    }
}
