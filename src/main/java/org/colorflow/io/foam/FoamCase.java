package org.colorflow.io.foam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.io.TextFiles;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** What an OpenFOAM case's dictionaries say, and where the solver will look for its mesh. */
public final class FoamCase {

    private final Path folder;
    private final FoamDictionary control;
    private final Map<String, FoamDictionary> fields = new HashMap<>();
    private @Nullable List<Path> parts;

    public FoamCase(Path folder) {
        this.folder = folder;
        control = FoamDictionary.read(folder.resolve("system").resolve("controlDict"));
    }

    public Path folder() {
        return folder;
    }

    /** NaN if the case does not give it as a number, or if the solver adjusts it. */
    public double timeStep() {
        return control.text("adjustTimeStep").matches("true|on|yes|1") ? Double.NaN : control.number("deltaT");
    }

    /** NaN if the case does not give it as a number. */
    public double endTime() {
        return control.text("stopAt").matches("|endTime") ? control.number("endTime") : Double.NaN;
    }

    /** The time from which the solver will run. */
    public double startTime() {
        double[] times = Vectors.of(times(roots().get(0)).keySet(), time -> time);
        double given = control.number("startTime");
        return switch (control.text("startFrom")) {
            case "latestTime" -> times.length == 0 ? 0 : times[times.length - 1];
            case "firstTime" -> times.length == 0 ? 0 : times[0];
            default -> Double.isNaN(given) ? 0 : given;
        };
    }

    public static NavigableMap<Double, Path> times(Path root) {
        NavigableMap<Double, Path> times = new TreeMap<>();
        if (Files.isDirectory(fileOf(root))) {
            for (Path time : Lists.filter(TextFiles.list(fileOf(root)), Files::isDirectory)) {
                times.put(Dialect.parse(time.getFileName().toString()), root.resolve(time.getFileName()));
            }
        }
        times.remove(Double.NaN);
        return times;
    }

    /** The parts of a decomposed case, in order; none unless they hold a mesh. */
    List<Path> parts() {
        if (parts == null) {
            List<Path> apart = Stream.iterate(0, n -> n + 1)
                    .map(n -> folder.resolve("processor" + n))
                    .takeWhile(
                            part -> Files.isDirectory(part.resolve("constant").resolve("polyMesh")))
                    .toList();
            parts = apart.isEmpty() ? Collated.parts(folder) : apart;
        }
        return parts;
    }

    /** The real file or folder behind a path in one of the {@link #roots}. */
    public static Path fileOf(Path named) {
        return FoamStream.onDisk(named);
    }

    /** Those folders, or else the case's own. */
    public List<Path> roots() {
        return parts().isEmpty() ? List.of(folder) : parts();
    }

    /** The velocity that the solver will start from, in one of the {@link #roots}. It may not exist. */
    public Path startingVelocity(Path root) {
        return starting(root, "U");
    }

    private Path starting(Path root, String field) {
        Map.Entry<Double, Path> time = times(root).floorEntry(startTime() + 1e-9 * Math.abs(startTime()));
        return (time == null ? root.resolve("0") : time.getValue()).resolve(field);
    }

    /** Whether the flow through a patch comes back in at another. */
    public boolean isCyclic(String patch) {
        return Lists.any(
                FoamMesh.boundaries(meshFile(roots().get(0), "boundary")),
                boundary -> boundary.name().equals(patch) && boundary.type().startsWith("cyclic"));
    }

    /** One of a mesh's files, from the latest time up to the start that has it, or else from constant. */
    Path meshFile(Path root, String name) {
        return times(root).headMap(startTime() + 1e-9 * Math.abs(startTime()), true).descendingMap().values().stream()
                .map(time -> time.resolve("polyMesh").resolve(name))
                .filter(FoamStream::exists)
                .findFirst()
                .orElse(root.resolve("constant").resolve("polyMesh").resolve(name));
    }

    /** Empty unless it is a positive number in known units; a compressible fluid's is that inside the case. */
    public OptionalDouble viscosity() {
        double viscosity = new FoamFluid(this, "").viscosity();
        return viscosity > 0 ? OptionalDouble.of(viscosity) : OptionalDouble.empty();
    }

    /** A field's file at the start, as the user wrote it; empty if there is none. */
    FoamDictionary field(String name) {
        List<String> usual = List.of("0/" + name, "0/" + name + ".orig", "0.orig/" + name, "0.org/" + name);
        return fields.computeIfAbsent(name, any -> {
            Stream<Path> started = Stream.of(folder, roots().get(0)).map(root -> starting(root, name));
            Stream<Path> files = Stream.concat(usual.stream().map(folder::resolve), started);
            return FoamDictionary.read(
                    files.filter(FoamStream::exists).findFirst().orElse(folder.resolve(usual.get(0))));
        });
    }

    private List<FoamMesh.Boundary> boundaries() {
        Path file = meshFile(roots().get(0), "boundary");
        return Files.exists(fileOf(file)) ? FoamMesh.boundaries(file) : List.of();
    }

    FoamDictionary condition(FoamDictionary field, String patch) {
        List<FoamMesh.Boundary> named =
                Lists.filter(boundaries(), boundary -> boundary.name().equals(patch));
        return field.section("boundaryField").sectionFor(patch, Lists.flatMap(named, FoamMesh.Boundary::groups));
    }

    FoamDictionary condition(String patch) {
        return condition(field("U"), patch);
    }

    FoamDictionary condition(String patch, List<String> groups) {
        return field("U").section("boundaryField").sectionFor(patch, groups);
    }

    /** The words of an entry of a patch's condition on U, and of U's internal field if the key is empty. */
    public String velocityEntry(String patch, String key) {
        return key.isEmpty()
                ? field("U").text("internalField")
                : condition(patch, List.of()).text(key);
    }

    /** How fast a wall slides; zero if it rests, and NaN if it moves in a way that has no one velocity. */
    public double wallSpeed(String patch) {
        FoamDictionary entry = condition(patch);
        return switch (entry.text("type")) {
            case "fixedValue", "uniformFixedValue", "translatingWallVelocity" ->
                Vectors.norm(
                        FoamValue.ofAny(entry, 3, "U", "uniformValue", "value").values());
            case "rotatingWallVelocity", "codedFixedValue" ->
                FoamValue.of(entry, "omega", 1).number() == 0 ? 0 : Double.NaN;
            case "movingWallVelocity" -> Files.exists(folder.resolve("constant/dynamicMeshDict")) ? Double.NaN : 0;
            default -> 0;
        };
    }

    /** The patch that is called inlet, or else those that are mapped from files, or else those whose names say that they are inlets. */
    public List<String> likelyInlets() {
        List<FoamMesh.Boundary> patches = FoamMesh.boundaries(meshFile(roots().get(0), "boundary"));
        List<Predicate<FoamMesh.Boundary>> signs = List.of(
                patch -> patch.name().equals("inlet"),
                patch -> condition(patch.name(), patch.groups()).text("type").startsWith("timeVaryingMapped"),
                patch -> patch.name().matches("(?i).*in(let|flow).*"));
        List<List<String>> bySign =
                Lists.map(signs, sign -> Lists.map(Lists.filter(patches, sign), FoamMesh.Boundary::name));
        List<List<String>> found = Lists.filter(bySign, names -> !names.isEmpty());
        return Lists.first(found, names -> names.size() == 1).orElse(found.isEmpty() ? List.of() : found.get(0));
    }

    /** The patches whose condition on U lets flow in, whatever they are called. */
    public List<String> inletsByCondition() {
        return Lists.filter(
                patchNames(), name -> condition(name).text("type").matches("(?!pressure)\\w*Inlet(Velocity)?"));
    }

    public List<String> patchNames() {
        return Lists.map(boundaries(), FoamMesh.Boundary::name);
    }
}
