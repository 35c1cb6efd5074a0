package org.colorflow.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.colorflow.scenario.Scenario;
import org.colorflow.store.CompletionStore;

/** Where this copy of Colorflow keeps things. */
public final class Installation {
    private Installation() {}

    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "development");
    }

    /** The launcher names the folder that holds scenarios and results. */
    public static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty("colorflow.home")).map(Path::of);
    }

    /** The scenario's own folder alone, or else the shipped completions and then the user's cache. */
    static CompletionStore store(Scenario.Model model) {
        Path chosen = model.completions();
        if (chosen != null) {
            return new CompletionStore(List.of(chosen), chosen);
        }
        Path cache = cache().resolve("completions");
        return new CompletionStore(
                Stream.concat(
                                home().map(home -> home.resolve("results").resolve("completions")).stream(),
                                Stream.of(cache))
                        .toList(),
                cache);
    }

    private static Path cache() {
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
