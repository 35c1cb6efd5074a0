package org.colorflow.testing;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.flow.GeometryKind;
import org.colorflow.linalg.Vectors;

/** Other people's profiles in friction units, read with none of the product's code. */
public record Published(
        GeometryKind kind, List<Path> files, double reTau, double[] distance, Map<String, double[]> values) {
    public static final List<String> NAMES = List.of("U", "uu", "vv", "ww", "uv");

    /** The columns of a file's rows of numbers. */
    public static double[][] columns(Path file) {
        List<double[]> rows = Outputs.text(file)
                .lines()
                .map(line -> line.strip().split("\\s+", -1))
                .filter(cells -> cells.length > 3 && cells[0].matches("[-\\d.Ee+]+"))
                .map(cells ->
                        Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray())
                .toList();
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(c -> rows.stream().mapToDouble(row -> row[c]).toArray())
                .toArray(double[][]::new);
    }

    /** By the path, under data/public, of the file with the mean velocity. */
    public static Published named(String name) {
        Path file = Needs.shared("data/public/" + name);
        Path second = Path.of(file.toString().replace(".means", ".reystress").replace("mean_prof", "vel_fluc_prof"));
        double[][] mean = columns(file);
        double[][] other = columns(second);
        IntFunction<double[]> squared = c -> Vectors.map(mean[c], rms -> rms * rms);
        if (name.startsWith("el_khoury")) {
            // Rows run from the axis, and components come as r, θ and z.
            UnaryOperator<double[]> fromWall = column -> Vectors.of(column.length, i -> column[column.length - 1 - i]);
            List<double[]> columns =
                    List.of(mean[2], squared.apply(6), squared.apply(4), squared.apply(5), Vectors.scaled(mean[7], -1));
            return new Published(
                    GeometryKind.PIPE,
                    List.of(file),
                    mean[1][0],
                    fromWall.apply(mean[0]),
                    IntStream.range(0, 5)
                            .boxed()
                            .collect(Collectors.toMap(NAMES::get, q -> fromWall.apply(columns.get(q)))));
        }
        List<double[]> stresses = !second.equals(file)
                ? List.of(other[2], other[3], other[4], other[5])
                : List.of(
                        squared.apply(3),
                        squared.apply(4),
                        squared.apply(5),
                        mean[name.startsWith("torroja") ? 10 : 6]);
        Map<String, double[]> values = IntStream.range(0, 5)
                .boxed()
                .collect(Collectors.toMap(NAMES::get, q -> q == 0 ? mean[2] : stresses.get(q - 1)));
        return new Published(
                name.matches("(schlatter|eitel).*") ? GeometryKind.BOUNDARY_LAYER : GeometryKind.CHANNEL,
                Stream.of(file, second).distinct().toList(),
                mean[1][20] / mean[0][20],
                mean[0],
                values);
    }

    /** As a scenario's flow section. */
    public String flow() {
        return "flow={geometry: " + kind + ", profiles: ["
                + files.stream().map(file -> "'" + file + "'").collect(Collectors.joining(", ")) + "]}";
    }

    /** The largest difference over this data's own heights, as a share of its peak. */
    public double difference(String name, double[] y, double[] model) {
        double[] own = values.get(name);
        return Vectors.peak(Vectors.of(
                        own.length,
                        i -> Vectors.interpolate(y, model, kind.geometry().wall() + distance[i]) - own[i]))
                / Vectors.peak(own);
    }
}
