package org.colorflow.io.foam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.colorflow.io.TextFiles;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;

/** What an OpenFOAM case's dictionaries say. */
public final class FoamCase {
    private static final Pattern INTERNAL = Pattern.compile("internalField\\s++uniform\\s*+\\(([^()]*+)\\)");

    private FoamCase() {}

    /** The uniform speed at the start, where there is one. */
    public static OptionalDouble speed(Path foamCase, String patch) {
        Path file = foamCase.resolve("0").resolve("U");
        return !Files.isRegularFile(file)
                ? OptionalDouble.empty()
                : INTERNAL.matcher(TextFiles.read(file, 1_000_000_000))
                        .results()
                        .map(match -> Arrays.stream(match.group(1).strip().split("\\s+", -1))
                                .mapToDouble(Dialect::parse)
                                .toArray())
                        .mapToDouble(v -> Math.sqrt(Vectors.dot(v, v)))
                        .filter(v -> v > 0)
                        .findFirst();
    }
}
