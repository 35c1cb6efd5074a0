package org.colorflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.colorflow.io.TextFiles;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class CommandsTest {
    @TempDir
    Path folder;

    private static Cli words(String... words) {
        return new Cli(List.of(words));
    }

    @Test
    void helpAndVersionWorkEverywhere() {
        Outputs.assertContains(
                words("--help").ok(), "run", "complete", "analyze", "inflow", "check", "merge", "init", "Exit status");
        Outputs.assertContains(words("run", "--help").ok(), "--resume", "--set", "--threads");
        Outputs.assertContains(words("--version").ok(), "colorflow ");
    }

    @Test
    void badCommandLinesGetOneMessage() {
        words().refused(2, "--help");
        words("rn", "x.yaml").refused(2, "--help");
        words("run", "nowhere.yaml").refused(2, "nowhere.yaml", "no such file");
        Cli.small("run", folder).with("--threads", "0").refused(2, "--threads");
        Cli.small("run", folder).with("--shard", "0/3").refused(2, "from 1/N");
        Cli.small("run", folder).set("model.modes=[[2, 7]]").refused(2, "model.modes", "kx = 1.667 or 2.5");
        Cli.small("run", folder).set("flow.re_tau=550").refused(2, "flow.re_tau", "185.7");
        assertEquals(List.of(), TextFiles.list(folder));
    }

    @Test
    void initWritesAScenarioThatRunsAndReplacesNothing() {
        Path scenario = folder.resolve("my channel.yaml");
        words("init", scenario.toString()).ok();
        Cli.of("run", scenario, folder.resolve("out"))
                .set("ensemble={duration: 20, start: stationary, sample_interval: 0.1}")
                .ok();
        double whole = Outputs.number(folder.resolve("out"), "/energy/simulated");
        Cli.of("inflow", scenario, folder.resolve("planes"))
                .set("inflow.duration=0", "inflow.tilt=false")
                .ok();
        assertEquals(0, Outputs.number(folder.resolve("planes"), "/subgrid/uu"), 0.01);
        // Moser, Kim and Mansour's channel at this Reynolds number holds 7.46.
        assertEquals(7.46, whole, 0.3);
        assertEquals(words("schema").ok(), Outputs.text(folder.resolve("colorflow.schema.json")));
        words("init", scenario.toString()).refused(2, "already exists");
    }

    @Test
    void bashCompletesCommandsAndOptions() {
        Path script = Outputs.write(
                folder.resolve("completion.sh"), words("shell-completion").ok());
        String tried = "source '" + script
                + "'; COMP_WORDS=(colorflow run --res); COMP_CWORD=2; COMP_LINE='colorflow run --res'; _complete_colorflow; echo ${COMPREPLY[@]}";
        Outputs.assertContains(
                Processes.run(folder, Needs.program("bash"), "-c", tried).output(), "--resume");
    }

    @Test
    void progressIsABarOnATerminalAndPlainLinesInAPipe() {
        for (boolean interactive : new boolean[] {true, false}) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (Terminal terminal = new Terminal(new PrintStream(bytes, true, UTF_8), interactive)) {
                while (!bytes.toString(UTF_8).contains("50%")) {
                    terminal.progress("Simulating", 1, 2);
                    java.util.concurrent.locks.LockSupport.parkNanos(50_000_000);
                }
            }
            assertEquals(interactive, bytes.toString(UTF_8).contains("\r"));
        }
    }

    @Slow
    @Test
    void theSummarySaysEachThingOnceAndTheWarningsLast() {
        String output = Cli.of("inflow", "channel-1000", folder)
                .set(
                        "flow={}",
                        "model={gamma: 3}",
                        "inflow={points: {ny: 6, nz: 6}, viscosity: 0.0003, half_height: 1, bulk_velocity: 1, duration: 0}")
                .ok();
        for (String once : List.of("Re_tau = ", "viscosity", "half-height 1", "model.gamma")) {
            assertEquals(1, Pattern.compile(once).matcher(output).results().count(), once + " in " + output);
        }
        assertTrue(
                output.substring(output.indexOf("warning: ")).lines().allMatch(line -> line.startsWith("warning: ")),
                output);
    }
}
