package org.colorflow.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** What some tests need from outside the repository. Without it they skip, unless -Dcolorflow.test.all=true makes them
 * fail. The outside data cannot be installed, so where their whole folder is absent their tests skip even then. */
public final class Needs {
    private Needs() {}

    private static void require(boolean present, String what) {
        assertTrue(present || !Boolean.getBoolean("colorflow.test.all"), what + " is missing");
        assumeTrue(present, what + " is missing");
    }

    public static Path shared(String relative) {
        Path path = Path.of("..", "shared", relative).toAbsolutePath().normalize();
        assumeTrue(Files.exists(Path.of("..", "shared")), "the outside data in ../shared are missing");
        require(Files.exists(path), path.toString());
        return path;
    }

    public static Path path(String name) {
        require(Files.exists(Path.of(name)), name);
        return Path.of(name);
    }

    public static String program(String name) {
        Optional<Path> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
        require(found.isPresent(), name);
        return found.orElseThrow().toString();
    }

    /** A Python that can import the modules. */
    public static String python(String modules) {
        Optional<String> found = Stream.of("/usr/bin/python3", "python3")
                .filter(python -> Processes.run(Path.of("."), "env", python, "-c", "import " + modules)
                                .status()
                        == 0)
                .findFirst();
        require(found.isPresent(), "Python with " + modules);
        return found.orElseThrow();
    }

    /** Tests that take long run only when all are asked for. */
    public static void time() {
        assumeTrue(Boolean.getBoolean("colorflow.test.all"), "slow; add -Dcolorflow.test.all=true");
    }
}
