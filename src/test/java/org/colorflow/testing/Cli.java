package org.colorflow.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.cli.Main;

/** A command line under construction, to run in this process or in a new one. */
public record Cli(List<String> words) {
    public static Cli of(String command, Object scenario, Path out) {
        Path file = scenario instanceof Path path
                ? path
                : Path.of("scenarios", scenario + ".yaml").toAbsolutePath();
        return new Cli(List.of(command, file.toString(), "--out", out.toString()));
    }

    /** The quick start, made small. */
    public static Cli small(String command, Path out) {
        return of(command, "quickstart", out).set("model.resolution=32", "ensemble.duration=60");
    }

    public Cli with(String... more) {
        return new Cli(Stream.concat(words.stream(), Arrays.stream(more)).toList());
    }

    public Cli set(String... overrides) {
        return with(Arrays.stream(overrides)
                .flatMap(override -> Stream.of("--set", override))
                .toArray(String[]::new));
    }

    public Processes.Ended run() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, UTF_8);
        int status = Main.execute(out, out, words.toArray(String[]::new));
        return new Processes.Ended(status, bytes.toString(UTF_8));
    }

    public String ok() {
        return run().expect(0).output();
    }

    /** Expects one message, with no stack trace, that holds each of the phrases. */
    public void refused(int status, String... phrases) {
        String output = run().expect(status).output();
        assertEquals(
                1, output.lines().filter(line -> line.startsWith("error: ")).count(), output);
        assertFalse(output.contains("\tat ") || output.contains("a fault in Colorflow"), output);
        Outputs.assertContains(output, phrases);
    }

    public List<String> inNewProcess(String... javaOptions) {
        return Processes.java(
                Stream.concat(Stream.of("-Dcolorflow.home=" + Path.of("").toAbsolutePath()), Arrays.stream(javaOptions))
                        .toList(),
                Main.class.getName(),
                words);
    }

    public Processes.Running start(String... javaOptions) {
        return Processes.start(Path.of("."), inNewProcess(javaOptions));
    }
}
