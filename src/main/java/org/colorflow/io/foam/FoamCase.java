package org.colorflow.io.foam;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.colorflow.io.TextFiles;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** What an OpenFOAM case's dictionaries say, and where the solver will look for its mesh. */
public final class FoamCase {
    private static final Pattern QUANTITY =
            Pattern.compile("(?:nu )?(?:\\[([^\\]]*+)\\] ?)?([\\d.eE+-]++)(?: ?\\[([^\\]]*+)\\])?");
    private static final Pattern UNIFORM = Pattern.compile("(?:uniform |constant )?\\( (\\S+) (\\S+) (\\S+) \\)");

    /** Units of kinematic viscosity, with their spaces removed, in m²/s. */
    private static final Map<String, Double> UNITS = Map.of(
            "",
            1.0,
            "02-10000",
            1.0,
            "02-100",
            1.0,
            "m^2/s",
            1.0,
            "m^2s^-1",
            1.0,
            "St",
            1e-4,
            "cSt",
            1e-6,
            "mm^2/s",
            1e-6,
            "cm^2/s",
            1e-4);

    private final Path folder;
    private final FoamDictionary control;
    private @Nullable FoamDictionary velocity;

    public FoamCase(Path folder) {
        this.folder = folder;
        control = FoamDictionary.read(folder.resolve("system").resolve("controlDict"));
    }

    public Path folder() {
        return folder;
    }

    /** NaN if the case does not give it as a number. */
    public double timeStep() {
        return control.number("deltaT");
    }

    /** Likewise. */
    public double endTime() {
        return control.text("stopAt").matches("|endTime") ? control.number("endTime") : Double.NaN;
    }

    /** The time from which the solver will run. */
    public double startTime() {
        double[] times = times(roots().get(0)).keySet().stream()
                .mapToDouble(time -> time)
                .toArray();
        double given = control.number("startTime");
        return switch (control.text("startFrom")) {
            case "latestTime" -> times.length == 0 ? 0 : times[times.length - 1];
            case "firstTime" -> times.length == 0 ? 0 : times[0];
            default -> Double.isNaN(given) ? 0 : given;
        };
    }

    public static NavigableMap<Double, Path> times(Path root) {
        NavigableMap<Double, Path> times = new TreeMap<>();
        if (Files.isDirectory(root)) {
            TextFiles.list(root).stream()
                    .filter(Files::isDirectory)
                    .forEach(time -> times.put(Dialect.parse(time.getFileName().toString()), time));
        }
        times.remove(Double.NaN);
        return times;
    }

    /** The folders of a decomposed case, in order; none unless they hold a mesh. */
    List<Path> parts() {
        return Stream.iterate(0, n -> n + 1)
                .map(n -> folder.resolve("processor" + n))
                .takeWhile(part -> Files.isDirectory(part.resolve("constant").resolve("polyMesh")))
                .toList();
    }

    /** Those folders, or else the case's own. */
    public List<Path> roots() {
        return parts().isEmpty() ? List.of(folder) : parts();
    }

    /** The file of velocity that the solver will start from, in one of the {@link #roots}. It may not exist. */
    public Path startingVelocity(Path root) {
        Map.Entry<Double, Path> time = times(root).floorEntry(startTime() + 1e-9 * Math.abs(startTime()));
        return FoamStream.onDisk((time == null ? root.resolve("0") : time.getValue()).resolve("U"));
    }

    /** Whether the flow through a patch comes back in at another. */
    public boolean isCyclic(String patch) {
        return FoamMesh.boundaries(meshFile(roots().get(0), "boundary")).stream()
                .anyMatch(boundary ->
                        boundary.name().equals(patch) && boundary.type().startsWith("cyclic"));
    }

    boolean isCollated() {
        return Files.isDirectory(folder)
                && TextFiles.list(folder).stream()
                        .anyMatch(entry -> entry.getFileName().toString().matches("processors\\d+.*"));
    }

    /** One of a mesh's files, from the latest time up to the start that has it, or else from constant. */
    Path meshFile(Path root, String name) {
        return times(root).headMap(startTime() + 1e-9 * Math.abs(startTime()), true).descendingMap().values().stream()
                .map(time -> time.resolve("polyMesh").resolve(name))
                .filter(file -> Files.exists(FoamStream.onDisk(file)))
                .findFirst()
                .orElse(root.resolve("constant").resolve("polyMesh").resolve(name));
    }

    /** The viscosity as it is written; empty if the case has none. */
    public String viscosityText() {
        return Stream.of("physicalProperties", "transportProperties")
                .map(name -> FoamDictionary.read(folder.resolve("constant").resolve(name))
                        .text("nu"))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Empty unless it is a positive number in known units. */
    public OptionalDouble viscosity() {
        Matcher quantity = QUANTITY.matcher(viscosityText());
        if (!quantity.matches()) {
            return OptionalDouble.empty();
        }
        String unit = requireNonNullElse(quantity.group(1), requireNonNullElse(quantity.group(3), ""))
                .replace(" ", "");
        return DoubleStream.of(Dialect.parse(quantity.group(2)) * UNITS.getOrDefault(unit, Double.NaN))
                .filter(value -> value > 0)
                .findFirst();
    }

    private FoamDictionary velocity() {
        if (velocity == null) {
            velocity = FoamDictionary.read(Stream.of("0/U", "0/U.orig", "0.orig/U", "0.org/U")
                    .map(folder::resolve)
                    .filter(file -> Files.exists(FoamStream.onDisk(file)))
                    .findFirst()
                    .orElse(folder.resolve("0/U")));
        }
        return velocity;
    }

    FoamDictionary condition(String patch, List<String> groups) {
        return velocity().section("boundaryField").sectionFor(patch, groups);
    }

    /** NaN unless the text is one vector. */
    static double magnitude(String text) {
        Matcher vector = UNIFORM.matcher(text);
        return vector.matches()
                ? Math.sqrt(Vectors.sum(Vectors.of(3, c -> Math.pow(Dialect.parse(vector.group(c + 1)), 2))))
                : Double.NaN;
    }

    /** The uniform speed that 0/U gives a patch of this area, or else the whole field. */
    public OptionalDouble speed(String patch, double area) {
        FoamDictionary inlet = condition(patch, List.of());
        return DoubleStream.of(
                        Dialect.parse(inlet.text("volumetricFlowRate").replace("constant ", "")) / area,
                        magnitude(inlet.text("uniformValue")),
                        magnitude(inlet.text("freestreamValue")),
                        magnitude(inlet.text("value")),
                        magnitude(velocity().text("internalField")))
                .filter(speed -> speed > 0)
                .findFirst();
    }

    /** The patch that is called inlet, or else the only one whose name or boundary condition says that it is one. */
    public Optional<String> likelyInlet() {
        List<FoamMesh.Boundary> patches = FoamMesh.boundaries(meshFile(roots().get(0), "boundary"));
        return Stream.<Predicate<FoamMesh.Boundary>>of(
                        patch -> patch.name().equals("inlet"),
                        patch -> condition(patch.name(), patch.groups())
                                .text("type")
                                .startsWith("timeVaryingMapped"),
                        patch -> patch.name().matches("(?i).*in(let|flow).*"))
                .map(test -> patches.stream()
                        .filter(test)
                        .map(FoamMesh.Boundary::name)
                        .toList())
                .filter(names -> names.size() == 1)
                .map(names -> names.get(0))
                .findFirst();
    }
}
