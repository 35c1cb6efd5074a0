package org.colorflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types the commands of the manual's backward-facing step into a shell, with a hundredth of its duration. */
@Slow
class StepWalkthroughTest {
    private static final String PAGE = Outputs.text(Path.of("docs/step.md"));

    @TempDir
    Path folder;

    private static List<String> blocks(String language) {
        return Pattern.compile("```" + language + "\\n(.*?)```", Pattern.DOTALL)
                .matcher(PAGE)
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    @Test
    void itsShortFormRunsAndPrintsWhatThePageShows() throws IOException {
        Needs.program("pimpleFoam");
        for (String shipped : List.of("scenarios/openfoam", "examples")) {
            Outputs.copyFolder(Path.of(shipped), folder.resolve(shipped));
        }
        Processes.script(folder.resolve("tools/colorflow"), new Cli(List.of()).inNewProcess());
        Processes.script(folder.resolve("bin/python3"), List.of(Needs.python("numpy, matplotlib")));
        String commands =
                "set -e; PATH=$PWD/bin:$PATH\n" + String.join("", blocks("sh").subList(0, 4));
        String printed = Processes.foam(folder, "bash", "-c", commands);

        assertFalse(printed.contains("warning:"), printed);
        blocks("text").get(0).lines().forEach(line -> Outputs.assertContains(printed, line));
        Matcher result = Pattern.compile("step: reattaches at ([\\d.]+) ").matcher(printed);
        assertTrue(result.find(), printed);
        // The flow has moved three step heights, and its first vortex at about half of that speed.
        assertEquals(1.5, Double.parseDouble(result.group(1)), 0.7);
        assertTrue(Files.size(folder.resolve("walk/step/friction.png")) > 0);
    }

    @Test
    void itsScenarioIsTheShippedOne() {
        assertEquals(
                List.of(Outputs.text(Path.of("scenarios/openfoam/step.yaml")).replaceAll("(?m)^#.*\n", "")),
                blocks("yaml"));
    }
}
