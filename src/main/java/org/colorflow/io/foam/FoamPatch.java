package org.colorflow.io.foam;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.Points;
import org.colorflow.linalg.Vectors;

/** Reads a patch of an OpenFOAM case, in the mesh that the solver will read. */
public final class FoamPatch {
    private FoamPatch() {}

    private record Link(long from, long to) {}

    /** A decomposed case is read from its parts, since a parallel run does. */
    public static Patch read(FoamCase foam, String name, Monitor monitor) {
        List<Path> parts = foam.parts();
        boolean whole = Files.exists(FoamStream.onDisk(foam.meshFile(foam.folder(), "boundary")));

        Builder builder = new Builder(foam, name);
        foam.roots().forEach(builder::add);
        if (!parts.isEmpty()
                && whole
                && !Lists.any(
                        FoamMesh.boundaries(foam.meshFile(foam.folder(), "boundary")),
                        patch -> patch.name().equals(name) && patch.count() == builder.faces.size())) {
            monitor.warning(
                    "the patch " + Text.quote(name)
                            + " differs between the whole mesh and the processor folders; theirs is used, so run in parallel, or remove them");
        }
        Path faces = foam.folder().relativize(foam.meshFile(foam.folder(), "faces"));
        String kind = Lists.any(parts, Collated::isPart) ? " collated parts" : " processor folders";
        return builder.build(parts.isEmpty() ? String.valueOf(faces.getParent()) : parts.size() + kind);
    }

    private static final class Builder {
        private final FoamCase foam;
        private final String name;
        private final List<FoamFace> faces = new ArrayList<>();
        private final List<double[]> corners = new ArrayList<>();
        private final List<List<double[]>> outlines = new ArrayList<>();
        private final PatchParts parts = new PatchParts();
        private final List<Patch.Edge> rim = new ArrayList<>();

        private final List<Double> depths = new ArrayList<>();

        Builder(FoamCase foam, String name) {
            this.foam = foam;
            this.name = name;
        }

        void add(Path root) {
            Path file = foam.meshFile(root, "boundary");
            List<FoamMesh.Boundary> boundaries = FoamMesh.boundaries(file);
            String names =
                    Text.join(", ", boundaries.stream().limit(20).toList(), boundary -> Text.quote(boundary.name()));
            FoamMesh.Boundary patch = Lists.first(
                            boundaries, boundary -> boundary.name().equals(name))
                    .orElseThrow(() -> new BadInputException(file + ": there is no patch " + Text.quote(name)
                            + "; set inflow.points.patch to one of " + names));
            if (patch.count() == 0) {
                return;
            }
            int firstOfAny =
                    boundaries.stream().mapToInt(FoamMesh.Boundary::start).min().orElseThrow();
            NavigableMap<Integer, long[]> all =
                    FoamMesh.faces(foam.meshFile(root, "faces"), face -> face >= firstOfAny);
            List<FoamMesh.Boundary> pieces = patch.type().equals("cyclic")
                    ? inPlaneOf(patch, boundaries, all, foam.meshFile(root, "points"))
                    : List.of(patch);
            Collection<long[]> own = all.entrySet().stream()
                    .filter(face -> pieces.stream().anyMatch(piece -> piece.holds(face.getKey())))
                    .map(Map.Entry::getValue)
                    .toList();
            if (own.size()
                    != pieces.stream().mapToLong(FoamMesh.Boundary::count).sum()) {
                throw broken();
            }
            LongFunction<double[]> place = FoamMesh.corners(foam.meshFile(root, "points"), own);
            for (long[] face : own) {
                List<double[]> around = Arrays.stream(face).mapToObj(place).toList();
                faces.add(FoamFace.of(around));
                parts.add(around);
                outlines.add(around);
            }
            LongStream labels = own.stream().flatMapToLong(Arrays::stream);
            labels.distinct().mapToObj(place).forEach(corners::add);
            depths.addAll(FoamMesh.depthsBehind(foam.meshFile(root, "faces"), foam.meshFile(root, "points"), own));
            Set<Link> links = own.stream().flatMap(Builder::links).collect(Collectors.toSet());
            for (FoamMesh.Boundary other : boundaries) {
                if (!pieces.contains(other) && !other.type().equals("processor")) {
                    Patch.Role role = roleOf(other);
                    // A neighbour runs along a shared edge the other way.
                    String neighbour = other.name().replaceFirst("^procBoundary.*through", "");
                    all.subMap(other.start(), other.start() + other.count()).values().stream()
                            .flatMap(face -> links(face))
                            .flatMap(link -> Stream.of(new Link(link.to, link.from), link)
                                    .filter(links::contains)
                                    .limit(1))
                            .forEach(link -> rim.add(
                                    new Patch.Edge(place.apply(link.from), place.apply(link.to), neighbour, role)));
                }
            }
        }

        /** The end of a periodic channel is often cut into several cyclic patches. */
        private List<FoamMesh.Boundary> inPlaneOf(
                FoamMesh.Boundary patch, List<FoamMesh.Boundary> boundaries, Map<Integer, long[]> all, Path points) {
            Map<FoamMesh.Boundary, long[]> firsts = new LinkedHashMap<>();
            boundaries.stream()
                    .filter(other ->
                            other.type().equals("cyclic") && other.count() > 0 && all.containsKey(other.start()))
                    .forEach(other -> firsts.put(other, requireNonNull(all.get(other.start()))));
            LongFunction<double[]> place = FoamMesh.corners(points, firsts.values());
            Function<FoamMesh.Boundary, FoamFace> face = boundary -> FoamFace.of(
                    Arrays.stream(Optional.ofNullable(firsts.get(boundary)).orElseThrow(this::broken))
                            .mapToObj(place)
                            .toList());
            FoamFace own = face.apply(patch);
            return Lists.filter(firsts.keySet(), other -> face.apply(other).liesBeside(own));
        }

        private static Stream<Link> links(long[] face) {
            return IntStream.range(0, face.length).mapToObj(k -> new Link(face[k], face[(k + 1) % face.length]));
        }

        private Patch.Role roleOf(FoamMesh.Boundary patch) {
            String type = patch.type().toLowerCase(Locale.ROOT);
            FoamDictionary condition = foam.condition(patch.name(), patch.groups());
            String velocity = condition.text("type");
            if (type.equals("empty") || type.equals("wedge")) {
                return type.equals("empty") ? Patch.Role.EMPTY : Patch.Role.WEDGE;
            }
            if (type.contains("cyclic")) {
                return Patch.Role.CYCLIC;
            }
            if (type.startsWith("symmetry") || velocity.equals("slip") || velocity.startsWith("symmetry")) {
                return Patch.Role.SLIP;
            }
            boolean still = velocity.equals("noSlip")
                    || (velocity.matches("fixedValue|uniformFixedValue")
                            && Vectors.peak(FoamValue.ofAny(condition, 3, "uniformValue", "value")
                                            .values())
                                    == 0);
            boolean isWall = still || type.endsWith("wall") || velocity.endsWith("WallVelocity");
            return isWall ? Patch.Role.WALL : Patch.Role.OPEN;
        }

        private BadInputException broken() {
            return new BadInputException(foam.folder() + ": the patch " + Text.quote(name)
                    + " has no faces, or some are missing or have no area; run checkMesh");
        }

        Patch build(String mesh) {
            double[] areas = Vectors.of(faces, FoamFace::area);
            if (faces.isEmpty() || Arrays.stream(areas).anyMatch(area -> !(area > 0))) {
                throw broken();
            }
            Points centres = new Points(Vectors.joined(Lists.map(faces, face -> face.centre())), areas, null);
            double[] normal = Vectors.of(3, c -> Vectors.sum(faces, face -> face.normal()[c]) / Vectors.sum(areas));
            double[] ascending = Vectors.sorted(Vectors.of(depths, depth -> depth));
            return new Patch(centres, normal, corners, outlines, rim, parts.numbers(), ascending, mesh);
        }
    }
}
