package org.colorflow.io.foam;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.colorflow.Text;
import org.colorflow.io.SeriesWriter;
import org.colorflow.synthesis.Plane;

/**
 * The entry for the boundary condition colorflowInlet, which starts Colorflow itself. No plane is kept.
 *
 * @param scenario as the case is to name it
 * @param settings overrides of the scenario
 * @param velocity only holds the inflow's place, for utilities that do not load the library
 * @param home Colorflow's own folder, if that is known
 */
public record CoupledEntry(
        Path folder,
        List<String> patches,
        String scenario,
        List<String> settings,
        double[] velocity,
        Optional<Path> home)
        implements SeriesWriter {
    @Override
    public Optional<Handover> handover(long fields) {
        String entry = "\n{\n    type        colorflowInlet;\n    scenario    " + quoted(scenario) + ";\n"
                + home.map(root -> "    command     "
                                + quoted(root.resolve("tools")
                                        .resolve("colorflow")
                                        .toString()) + ";\n")
                        .orElse("")
                + (settings.isEmpty()
                        ? ""
                        : settings.stream()
                                .map(CoupledEntry::quoted)
                                .collect(Collectors.joining(" ", "    set         (", ");\n")))
                + Arrays.stream(velocity)
                        .mapToObj(value -> Text.number(value + 0.0, 6))
                        .collect(Collectors.joining(" ", "    value       uniform (", ");\n}\n"));
        return Optional.of(new Handover(
                "boundary_condition.txt",
                Text.join("", patches, patch -> patch + entry),
                file -> "Paste " + file
                        + " into the boundaryField of 0/U, and add libs (\"libcolorflowInlet.so\"); to system/controlDict. Build that library once, with wmake in "
                        + home.map(root -> root.resolve("openfoam").toString()).orElse("Colorflow's folder openfoam")
                        + "."));
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\\\"").replace('\n', ' ') + '"';
    }

    @Override
    public String heading(long fields, int points) {
        return "Wrote the entry of colorflowInlet, and tried " + fields + (fields == 1 ? " field" : " fields") + " of "
                + points + " points";
    }

    @Override
    public String describe(long fields) {
        return "none; the solver draws the planes as it needs them";
    }

    @Override
    public double bytesPerField() {
        return 0;
    }

    @Override
    public void begin(long kept) {
        // The entry goes with the report.
    }

    @Override
    public void write(long index, Plane plane) {
        // Only their statistics are wanted.
    }
}
