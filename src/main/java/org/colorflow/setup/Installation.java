package org.colorflow.setup;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.scenario.ModelSettings;
import org.colorflow.store.CompletionStore;
import org.colorflow.store.UserCache;

/** Where this copy of Colorflow keeps things. */
public final class Installation {
    private static final long USUAL_CACHE_MB = 1000;

    private Installation() {}

    public static String version() {
        return Objects.requireNonNullElse(Installation.class.getPackage().getImplementationVersion(), "development");
    }

    /** The launcher names the folder that holds scenarios and results. */
    public static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty("colorflow.home")).map(Path::of);
    }

    /** The scenario's own folder alone, or else the shipped completions and then the user's cache. */
    public static CompletionStore store(ModelSettings model) {
        Path chosen = model.completions();
        if (chosen != null) {
            return new CompletionStore(List.of(chosen), chosen);
        }
        Path cache = userCache().folder();
        Optional<Path> shipped = home().map(home -> home.resolve("results").resolve("completions"));
        return new CompletionStore(
                Stream.concat(shipped.stream(), Stream.of(cache)).toList(), cache);
    }

    /** Its limit is COLORFLOW_CACHE_MB, or else a gigabyte. */
    public static UserCache userCache() {
        String given = System.getenv().getOrDefault("COLORFLOW_CACHE_MB", "").strip();
        if (!given.matches("\\d{0,12}")) {
            throw new BadInputException("COLORFLOW_CACHE_MB cannot be " + Text.quote(given)
                    + "; give a whole number of megabytes, or unset it");
        }
        return new UserCache(
                cache().resolve("completions"), 1e6 * (given.isEmpty() ? USUAL_CACHE_MB : Long.parseLong(given)));
    }

    private static Path cache() {
        Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
        Path caches =
                variable("XDG_CACHE_HOME").or(() -> variable("LOCALAPPDATA")).orElse(home.resolve(".cache"));
        return variable("COLORFLOW_CACHE").orElse(caches.resolve("colorflow"));
    }

    private static Optional<Path> variable(String name) {
        Optional<String> set = Optional.ofNullable(System.getenv(name));
        return set.filter(value -> !value.isBlank()).map(Path::of);
    }
}
