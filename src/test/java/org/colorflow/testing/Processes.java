package org.colorflow.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Real processes: Colorflow's own, and its consumers. */
public final class Processes {
    private static final int PATIENCE_SECONDS = 300;

    private Processes() {}

    public record Ended(int status, String output) {
        public Ended expect(int expected) {
            assertEquals(expected, status, output);
            return this;
        }
    }

    /** A process whose output goes to a file, so that it never blocks. */
    public record Running(Process process, Path log) implements AutoCloseable {
        public String output() {
            return Outputs.text(log);
        }

        public Ended await() {
            try {
                assertTrue(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), output());
                return new Ended(process.exitValue(), output());
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            } finally {
                close();
            }
        }

        /** Waits, while the process lives, until the condition holds. */
        public void until(BooleanSupplier condition) {
            long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
            while (!condition.getAsBoolean()) {
                assertTrue(process.isAlive() && System.nanoTime() - deadline < 0, output());
                java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
            }
        }

        @Override
        public void close() {
            kill();
        }

        /** SIGKILL, for the process and all that it started. */
        public void kill() {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    public static Running start(Path folder, List<String> command) {
        try {
            Path log = Files.createTempFile("colorflow-test", ".log");
            log.toFile().deleteOnExit();
            ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
            // OpenFOAM reads this, and refuses a space in it, which the path of a checkout may have.
            builder.environment().put("PWD", folder.toAbsolutePath().normalize().toString());
            return new Running(
                    builder.redirectErrorStream(true)
                            .redirectOutput(log.toFile())
                            .start(),
                    log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Ended run(Path folder, String... command) {
        return start(folder, List.of(command)).await();
    }

    /** Runs one of OpenFOAM's programs in a case, and returns what it printed. */
    public static String foam(Path foamCase, String program, String... arguments) {
        return foamEnded(foamCase, program, arguments).expect(0).output();
    }

    public static Ended foamEnded(Path foamCase, String program, String... arguments) {
        return start(foamCase, foamCommand(program, arguments)).await();
    }

    public static List<String> foamCommand(String program, String... arguments) {
        String project = System.getenv().getOrDefault("WM_PROJECT_DIR", "/usr/share/openfoam");
        return Stream.concat(
                        Stream.of("env", "WM_PROJECT_DIR=" + project, Needs.program(program)), Arrays.stream(arguments))
                .toList();
    }

    public static List<String> java(List<String> options, String mainClass, List<String> arguments) {
        return Stream.of(
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:+UseSerialGC",
                                "-XX:-UsePerfData",
                                "--enable-native-access=ALL-UNNAMED",
                                "-cp",
                                System.getProperty("java.class.path")),
                        options,
                        List.of(mainClass),
                        arguments)
                .flatMap(List::stream)
                .toList();
    }

    /** Runs a script from the test resources. */
    public static Ended python(String modules, String script, Object... arguments) {
        return start(
                        Path.of("."),
                        Stream.concat(
                                        Stream.of(Needs.python(modules), "src/test/python/" + script),
                                        Arrays.stream(arguments).map(String::valueOf))
                                .toList())
                .await();
    }

    /** A value as OpenFOAM's own parser reads it; empty if there is none. */
    public static String foamEntry(Path foamCase, String file, String key) {
        Ended ended =
                foamEnded(foamCase, "sh", "-c", "foamDictionary -entry \"$0\" -value \"$1\" 2>/dev/null", key, file);
        return ended.status() == 0 ? ended.output().strip() : "";
    }

    /** Writes a script that runs a command with any further arguments, and returns its path. */
    public static String script(Path file, List<String> command) {
        Outputs.write(
                        file,
                        command.stream()
                                .map(word -> "'" + word.replace("'", "'\\''") + "'")
                                .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")))
                .toFile()
                .setExecutable(true);
        return file.toString();
    }
}
