package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Pattern;
import org.colorflow.Lists;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Meshes;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One inlet in metres, and again in millimetres, far from the origin and turned, gets the same planes. */
@Slow
class SameInletTest {
    private static final double COS = Math.cos(0.5);
    private static final double SIN = Math.sin(0.5);

    @TempDir
    Path folder;

    private static double[] turned(double[] vector, double scale) {
        double[] own = {COS * vector[0] + SIN * vector[2], vector[1], COS * vector[2] - SIN * vector[0]};
        return Vectors.scaled(own, scale);
    }

    private static void mesh(Path root, String kind) {
        // The first maps a square onto a disc.
        DoubleBinaryOperator round = (a, b) -> (a / 6 - 1) * Math.sqrt(1 - Math.pow(b / 6 - 1, 2) / 2);
        switch (kind) {
            case "pipe" ->
                Meshes.section(
                        root,
                        12,
                        12,
                        (j, k) -> new double[] {round.applyAsDouble(j, k), round.applyAsDouble(k, j)},
                        (j, k) -> true,
                        false);
            case "duct" ->
                Meshes.section(root, 8, 12, (j, k) -> new double[] {j / 4.0, k / 4.0}, (j, k) -> true, false);
            case "channel" -> Meshes.channel(root);
            default ->
                Meshes.box(
                        root,
                        point -> point,
                        "wall",
                        kind.equals("boundary-layer") ? "patch" : "symmetry",
                        "cyclic",
                        "cyclic");
        }
    }

    private double[] planes(String kind, double scale) {
        Path root = folder.resolve("at " + scale);
        mesh(root, kind);
        if (scale != 1) {
            Path points = root.resolve("constant/polyMesh/points");
            Outputs.write(
                    points,
                    Pattern.compile("\\((\\S+) (\\S+) (\\S+)\\)")
                            .matcher(Outputs.text(points))
                            .replaceAll(point -> {
                                double[] at = turned(Vectors.of(3, c -> Double.parseDouble(point.group(c + 1))), scale);
                                return "(" + (at[0] + 7e3) + " " + (at[1] - 3e4) + " " + (at[2] + 900) + ")";
                            }));
        }
        Outputs.write(root.resolve("constant/transportProperties"), "nu " + 0.002 * scale * scale + ";");
        Outputs.write(
                root.resolve("0/U"),
                "internalField uniform (0 0 0); boundaryField { inlet { type surfaceNormalFixedValue; refValue uniform "
                        + -10 * scale + "; } }");
        List<String> rows = Lists.of(
                10,
                n -> 0.2 * (n + 1) * scale + "," + scale * Math.log(100 * (n + 1)) + "," + (0.2 - 0.01 * n) + ","
                        + scale);
        Outputs.write(root.resolve("wind.csv"), "z,U,Iu,Lu\n" + String.join("\n", rows));
        String profiles = kind.equals("atmosphere") ? ", profiles: wind.csv" : "";
        String thickness = kind.equals("boundary-layer") ? ", thickness: " + scale : "";
        Outputs.write(
                root.resolve("s.yaml"),
                "flow: {geometry: " + kind + profiles + "}\nmodel: {resolution: 8, tolerance: 0.05}\n"
                        + "inflow: {points: {openfoam_case: .}, interval: 0.05, duration: 0.5, cell_length: "
                        + 0.3 * scale + thickness + "}");
        Cli.of("inflow", root.resolve("s.yaml"), root.resolve("out")).ok();
        return Outputs.npy(root.resolve("out/velocity.npy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel", "open-channel", "boundary-layer", "pipe", "duct", "atmosphere"})
    void unitsOriginAndDirectionDoNotMatter(String kind) {
        double[] plain = planes(kind, 1);
        double[] expected = Vectors.joined(Lists.of(
                plain.length / 3, p -> turned(Arrays.copyOfRange(plain, 3 * p, 3 * p + 3), 1000)));
        assertArrayEquals(expected, planes(kind, 1000), 1e-3 * Vectors.peak(expected));
    }
}
