package org.colorflow.workflow;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Where this copy of Colorflow keeps things. */
final class Installation {
    private Installation() {}

    static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "development");
    }

    /** The launcher names the folder that holds scenarios and results. */
    static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty("colorflow.home")).map(Path::of);
    }

    static Optional<Path> shippedCompletions() {
        return home().map(home -> home.resolve("results").resolve("completions"));
    }

    static Path cache() {
        return variable("COLORFLOW_CACHE")
                .orElseGet(() -> variable("XDG_CACHE_HOME")
                        .or(() -> variable("LOCALAPPDATA"))
                        .orElseGet(() -> variable("HOME")
                                .orElse(Path.of(System.getProperty("user.home")))
                                .resolve(".cache"))
                        .resolve("colorflow"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
