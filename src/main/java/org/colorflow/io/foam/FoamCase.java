package org.colorflow.io.foam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.io.TextFiles;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** What an OpenFOAM case's dictionaries say, and where the solver will look for its mesh. */
public final class FoamCase {

    private final Path folder;

    /** Empty if the case has one mesh. */
    private final String region;

    private final FoamDictionary control;
    private final Map<String, FoamDictionary> fields = new HashMap<>();
    private @Nullable List<Path> parts;

    public FoamCase(Path folder) {
        this(folder, "");
    }

    private FoamCase(Path folder, String region) {
        this.folder = folder;
        this.region = region;
        control = FoamDictionary.read(folder.resolve("system").resolve("controlDict"));
    }

    /** The case as each of its regions of fluid has it, or else as a whole. */
    public static List<FoamCase> fluids(Path folder) {
        List<Path> zeros =
                Lists.filter(Lists.map(List.of("0", "0.orig", "processor0/0"), folder::resolve), Files::isDirectory);
        List<Path> withU =
                Lists.filter(Lists.flatMap(zeros, TextFiles::list), each -> FoamStream.exists(each.resolve("U")));
        Set<String> names =
                new TreeSet<>(Lists.map(withU, each -> each.getFileName().toString()));
        List<FoamCase> regions = Lists.filter(Lists.map(names, name -> new FoamCase(folder, name)), FoamCase::hasMesh);
        return regions.isEmpty() ? List.of(new FoamCase(folder)) : regions;
    }

    /** As the region that has the patch sees it. */
    public static FoamCase around(Path folder, String patch) {
        List<FoamCase> all = fluids(folder);
        List<FoamCase> own = all.size() == 1
                ? all
                : Lists.filter(all, region -> region.patchNames().contains(patch));
        if (own.size() > 1) {
            throw new BadInputException(
                    folder + ": the regions " + Text.join(" and ", own, each -> Text.quote(each.region))
                            + " each have a patch " + Text.quote(patch) + "; give the inlet a name of its own");
        }
        return own.isEmpty() ? all.get(0) : own.get(0);
    }

    private boolean hasMesh() {
        return !boundaries().isEmpty();
    }

    /** A file of this region, in constant or in a time. */
    Path within(Path timeOrConstant, String name) {
        return timeOrConstant.resolve(region).resolve(name);
    }

    public Path folder() {
        return folder;
    }

    /** Of the unit in which the case counts time and names its folders: 1, or an engine's degree of crank angle. NaN for any other. */
    public double secondsOfUnit() {
        FoamDictionary own = control.section("userTime");
        double perSecond = own.has("rpm")
                ? 6 * own.number("rpm")
                : Math.toDegrees(FoamValue.of(own, "omega", 1).number());
        return own.text("type").matches("|real") ? 1 : own.text("type").equals("engine") ? 1 / perSecond : Double.NaN;
    }

    private double seconds(String key) {
        String text = control.text(key).replaceFirst("\\[\\s*CAD\\s*]", "");
        double number = Dialect.parse(FoamUnits.without(text).strip());
        return number * (text.contains("[") ? FoamUnits.factor(text) : secondsOfUnit());
    }

    /** In seconds, as are the start and the end. NaN if the case does not give it as a number, or if the solver adjusts it. */
    public double timeStep() {
        return control.text("adjustTimeStep").matches("true|on|yes|1") ? Double.NaN : seconds("deltaT");
    }

    /** NaN if the case does not give it as a number. */
    public double endTime() {
        return control.text("stopAt").matches("|endTime") ? seconds("endTime") : Double.NaN;
    }

    /** The time from which the solver will run. */
    public double startTime() {
        return startLabel() == 0 ? 0 : startLabel() * secondsOfUnit();
    }

    /** The same in the case's own unit. */
    private double startLabel() {
        double[] times = Vectors.of(times(roots().get(0)).keySet(), time -> time);
        double given = seconds("startTime") / secondsOfUnit();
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
            Path mesh = within(Path.of("constant"), "polyMesh");
            List<Path> apart = Stream.iterate(0, n -> n + 1)
                    .map(n -> folder.resolve("processor" + n))
                    .takeWhile(part -> Files.isDirectory(part.resolve(mesh)))
                    .toList();
            parts = apart.isEmpty() ? Collated.parts(folder, mesh.resolve("boundary")) : apart;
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
        Map.Entry<Double, Path> time = times(root).floorEntry(startLabel() + 1e-9 * Math.abs(startLabel()));
        return within(time == null ? root.resolve("0") : time.getValue(), field);
    }

    /** Whether the flow through a patch comes back in at another. */
    public boolean isCyclic(String patch) {
        return Lists.any(
                FoamMesh.boundaries(meshFile(roots().get(0), "boundary")),
                boundary -> boundary.name().equals(patch) && boundary.type().startsWith("cyclic"));
    }

    /** One of a mesh's files, from the latest time up to the start that has it, or else from constant. */
    Path meshFile(Path root, String name) {
        return times(root).headMap(startLabel() + 1e-9 * Math.abs(startLabel()), true).descendingMap().values().stream()
                .map(time -> within(time, "polyMesh/" + name))
                .filter(FoamStream::exists)
                .findFirst()
                .orElse(within(root.resolve("constant"), "polyMesh/" + name));
    }

    /** Empty unless it is a positive number in known units; a compressible fluid's is that inside the case. */
    public OptionalDouble viscosity() {
        double viscosity = new FoamFluid(this, "").viscosity();
        return viscosity > 0 ? OptionalDouble.of(viscosity) : OptionalDouble.empty();
    }

    /** A field's file at the start, as the user wrote it; empty if there is none. */
    FoamDictionary field(String name) {
        String own = within(Path.of(""), name).toString();
        List<String> usual = List.of("0/" + own, "0/" + own + ".orig", "0.orig/" + own, "0.org/" + own);
        return fields.computeIfAbsent(name, any -> {
            Stream<Path> started = Stream.of(folder, roots().get(0)).map(root -> starting(root, name));
            Stream<Path> files = Stream.concat(usual.stream().map(folder::resolve), started);
            return FoamDictionary.read(
                    files.filter(FoamStream::exists).findFirst().orElse(folder.resolve(usual.get(0))));
        });
    }

    /** A dictionary in constant; empty if there is none. */
    FoamDictionary properties(String name) {
        return FoamDictionary.read(within(folder.resolve("constant"), name));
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
                patchNames(),
                name -> condition(name)
                        .text("type")
                        .matches("(?!pressure)\\w*Inlet(Velocity)?|atmosphericBoundaryLayerVelocity"));
    }

    /** Those whose condition on U is an atmosphere's. */
    public List<String> windInlets() {
        return Lists.filter(
                patchNames(),
                patch -> velocityEntry(patch, "type").matches("atm(ospheric)?BoundaryLayer(Inlet)?Velocity"));
    }

    public List<String> patchNames() {
        return Lists.map(boundaries(), FoamMesh.Boundary::name);
    }
}
