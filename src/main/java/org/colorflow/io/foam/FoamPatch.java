package org.colorflow.io.foam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.io.TextFiles;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Axis;
import org.colorflow.synthesis.Points;
import org.jspecify.annotations.Nullable;

/**
 * A flat patch of an OpenFOAM case, and what it says about the channel.
 *
 * @param points the face centres and areas, in the patch's order
 * @param low the least x, y and z of its corners, and {@code high} the greatest
 * @param inward the direction into the domain, if it is along an axis
 * @param wallNormal the direction that the case's walls face, if it has walls
 * @param onlyWall -1 or 1 if they lie only at the low or the high end of that direction, as in a half channel; else 0
 */
public record FoamPatch(
        Points points,
        double[] low,
        double[] high,
        @Nullable Axis inward,
        @Nullable Axis wallNormal,
        int onlyWall) {
    private static final int WALL_FACES_SAMPLED = 64;
    private static final Pattern VISCOSITY = Pattern.compile(
            "(?m)^\\s*+nu\\s++(?:nu\\s++)?(?:\\[[^\\]]*+\\]\\s*+)?([\\d.eE+-]++)\\s*+(?:\\[[^\\]]*+\\]\\s*+)?;");

    public static FoamPatch read(Path foamCase, String name) {
        Path mesh = foamCase.resolve("constant").resolve("polyMesh");
        List<FoamMesh.Boundary> boundaries = FoamMesh.boundaries(mesh);
        FoamMesh.Boundary patch = boundaries.stream()
                .filter(boundary -> boundary.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException(mesh.resolve("boundary") + ": there is no patch "
                        + Text.quote(name) + "; set inflow.points.patch to one of "
                        + boundaries.stream()
                                .limit(20)
                                .map(boundary -> Text.quote(boundary.name()))
                                .collect(Collectors.joining(", "))));
        Set<Integer> walls = boundaries.stream()
                .filter(boundary -> boundary.type().equals("wall") && !boundary.equals(patch) && boundary.count() > 0)
                .flatMap(wall -> IntStream.range(0, WALL_FACES_SAMPLED)
                        .mapToObj(k -> wall.start() + (int) ((long) k * wall.count() / WALL_FACES_SAMPLED)))
                .collect(Collectors.toSet());
        IntPredicate inPatch = face -> face >= patch.start() && face - patch.start() < patch.count();
        NavigableMap<Integer, double[][]> faces = FoamMesh.faces(mesh, inPatch.or(walls::contains));
        List<double[][]> own = faces.entrySet().stream()
                .filter(face -> inPatch.test(face.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        List<Face> geometry = own.stream().map(Face::of).toList();
        if (own.isEmpty() || own.size() != patch.count() || geometry.stream().anyMatch(face -> !(face.area() > 0))) {
            throw new BadInputException(
                    mesh + ": the patch " + Text.quote(name)
                            + " has no faces, or some are missing or have no area; use the reconstructed mesh, and run checkMesh");
        }
        double[] areas = geometry.stream().mapToDouble(Face::area).toArray();
        double[] outward = Vectors.of(
                3, c -> geometry.stream().mapToDouble(face -> face.normal()[c]).sum() / Vectors.sum(areas));
        int along = Vectors.indexOfPeak(outward);
        List<double[]> normals = walls.stream()
                .sorted()
                .map(faces::get)
                .filter(Objects::nonNull)
                .map(corners -> Face.of(corners).normal())
                .toList();
        double[] facing = Vectors.of(
                3,
                c -> c == along
                        ? 0
                        : normals.stream()
                                .mapToDouble(normal -> Math.abs(normal[c]))
                                .sum());
        double leaning = normals.stream()
                        .mapToDouble(normal -> normal[Vectors.indexOfPeak(facing)])
                        .sum()
                / Vectors.peak(facing);
        IntFunction<DoubleStream> coordinates =
                c -> own.stream().flatMap(Arrays::stream).mapToDouble(corner -> corner[c]);
        return new FoamPatch(
                new Points(
                        geometry.stream()
                                .flatMapToDouble(face -> Arrays.stream(face.centre()))
                                .toArray(),
                        areas,
                        null),
                Vectors.of(3, c -> coordinates.apply(c).min().orElseThrow()),
                Vectors.of(3, c -> coordinates.apply(c).max().orElseThrow()),
                Math.abs(outward[along]) > 1 - 1e-6 ? Axis.of(along, -outward[along]) : null,
                Vectors.peak(facing) > 0 ? Axis.of(Vectors.indexOfPeak(facing), 1) : null,
                Math.abs(leaning) > 0.999 ? (int) Math.signum(leaning) : 0);
    }

    /** The case's kinematic viscosity, where it is a plain number. */
    public static OptionalDouble viscosity(Path foamCase) {
        return Stream.of("transportProperties", "physicalProperties")
                .map(foamCase.resolve("constant")::resolve)
                .filter(Files::isRegularFile)
                .flatMap(file ->
                        VISCOSITY.matcher(TextFiles.read(file, 1_000_000)).results())
                .mapToDouble(match -> Dialect.parse(match.group(1)))
                .filter(value -> value > 0)
                .findFirst();
    }

    /** @param normal the outward normal times the area */
    private record Face(double[] centre, double[] normal) {
        /** As OpenFOAM does it: triangles from each edge to the mean of the corners, weighted by area. */
        static Face of(double[][] corners) {
            double[] middle = Vectors.of(
                    3,
                    c -> Arrays.stream(corners)
                            .mapToDouble(corner -> corner[c])
                            .average()
                            .orElseThrow());
            double[] moment = new double[3];
            double[] normal = new double[3];
            double total = 0;
            for (int k = 0; k < corners.length; k++) {
                double[] a = Vectors.minus(corners[k], middle);
                double[] b = Vectors.minus(corners[(k + 1) % corners.length], middle);
                double[] cross =
                        Vectors.of(3, c -> (a[(c + 1) % 3] * b[(c + 2) % 3] - a[(c + 2) % 3] * b[(c + 1) % 3]) / 2);
                double area = Math.sqrt(Vectors.dot(cross, cross));
                Vectors.addTo(normal, 1, cross);
                Vectors.addTo(moment, area / 3, a);
                Vectors.addTo(moment, area / 3, b);
                total += area;
            }
            Vectors.addTo(middle, 1 / total, moment);
            return new Face(middle, normal);
        }

        double area() {
            return Math.sqrt(Vectors.dot(normal, normal));
        }
    }
}
