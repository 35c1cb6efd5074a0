package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Meshes;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A wind through several sides, over a hill, on a refined inlet, and at a model's scale. */
@Slow
class WindOnMeshesTest {
    private static final String WIND = "flow: {roughness_length: 0.1, wind: {standard: log, speed: 10, height: 20}}\n";

    @TempDir
    Path folder;

    private static double logLaw(double height) {
        return 10 * Math.log1p(height / 0.1) / Math.log1p(200);
    }

    private Cli inflow(String inflow, String out) {
        return Cli.of(
                "inflow",
                Outputs.write(folder.resolve("wind.yaml"), WIND + "inflow: {" + inflow + "}"),
                folder.resolve(out));
    }

    private double[] array(String out, String name) {
        return Outputs.npy(folder.resolve(out).resolve(name + ".npy"));
    }

    /** One component at one point, over time. */
    private double[] series(String out, int point, int component) {
        double[] all = array(out, "velocity");
        int each = array(out, "points").length;
        return Vectors.of(all.length / each, t -> all[t * each + 3 * point + component]);
    }

    private int nearest(String out, double... place) {
        double[] xyz = array(out, "points");
        return Vectors.indexOfNearest(
                Vectors.of(
                        xyz.length / 3,
                        p -> Vectors.norm(Vectors.minus(Arrays.copyOfRange(xyz, 3 * p, 3 * p + 3), place))),
                0);
    }

    /** The shipped building's box, with 50 m between its faces' centres but for a thin column at the corner of inlet and right. */
    private Cli onFourSides(String out, double degrees) throws IOException {
        Path root = folder.resolve("box");
        if (!Files.exists(root)) {
            Path mesh = Outputs.copyFolder(Path.of("scenarios/openfoam/building"), root)
                    .resolve("system/blockMeshDict");
            Outputs.write(
                    mesh,
                    Outputs.text(mesh)
                            .replace(
                                    "(60 32 24) simpleGrading (1 1 1)",
                                    "(13 9 8) simpleGrading (((0.001 1 1) (1 12 1)) ((0.001 1 1) (1 8 1)) 1)")
                            .replaceAll("(right|left)( +\\{ type) symmetryPlane", "$1$2 patch"));
            Outputs.write(root.resolve("0/U"), Outputs.text(root.resolve("0/U")).replace("top|left|right", "top"));
            Processes.foam(root, "blockMesh");
        }
        return inflow(
                        "points: {openfoam_case: box, patch: [inlet, right, outlet, left]}, cell_length: 40, interval: 2, duration: 3000",
                        out)
                .set("flow.direction=" + degrees, "model.modes={smallest_wavelength: 0.35}");
    }

    @Test
    void oneWindEntersByTheSidesThatFaceItAndAnotherDirectionSolvesNothing() throws IOException {
        Outputs.assertContains(
                onFourSides("30", 30).ok(), "enters by 'inlet' and 'right'", "leaves by 'outlet' and 'left'");
        int west = nearest("30", -200, -159.8, 75);
        int south = nearest("30", -199.7, -160, 75);
        assertNotEquals(west, south);
        for (int c = 0; c < 3; c++) {
            double[] apart = Vectors.minus(series("30", west, c), series("30", south, c));
            assertEquals(
                    0, Vectors.norm(apart) / Math.sqrt(apart.length), 0.04, "a jump at the corner in component " + c);
        }
        // The mean of 100 eddies scatters by 1% and by half a degree, so under 1 seed in 1000 fails.
        double[] mean = Vectors.of(2, c -> Vectors.mean(series("30", south, c)));
        assertEquals(30, Math.toDegrees(Math.atan2(mean[1], mean[0])), 2.5);
        assertEquals(logLaw(75), Vectors.norm(mean), 0.05 * logLaw(75));
        assertConstantFlux();

        Outputs.assertContains(onFourSides("200", 200).set("inflow.duration=4").ok(), "enters by 'outlet' and 'left'");
        assertTrue(
                Outputs.summary(folder.resolve("200")).at("/completion/reused").asBoolean());
        onFourSides("200", 200).set("inflow.duration=40").with("--resume").ok();
        onFourSides("whole", 200).set("inflow.duration=40").ok();
        assertArrayEquals(array("whole", "velocity"), array("200", "velocity"), 1e-9);
        onFourSides("none", 200)
                .set("inflow.points.patch=[inlet, right]")
                .refused(2, "flow.direction", "enters by none");
        onFourSides("none", 0).set("inflow.points.patch=[inlet, top]").refused(2, "inflow.points.patch");
    }

    @Test
    void initListsTheSidesThatHaveTheCasesWind() throws IOException {
        onFourSides("none", 0);
        String wind =
                "{ type atmBoundaryLayerInletVelocity; flowDir (1 1 0); zDir (0 0 1); Uref %s; Zref 20; z0 uniform 0.1; zGround uniform 0; }";
        IntConsumer write = second -> Outputs.write(
                folder.resolve("box/0/U"),
                "internalField uniform (0 0 0); boundaryField { inlet " + wind.formatted(10) + " right "
                        + wind.formatted(second) + " }");
        write.accept(10);
        Path scenario = folder.resolve("case.yaml");
        new Cli(List.of(
                        "init",
                        scenario.toString(),
                        "--openfoam",
                        folder.resolve("box").toString()))
                .ok();
        Outputs.assertContains(Outputs.text(scenario), "[\"inlet\", \"right\"]", "direction: 45");
        Outputs.assertContains(
                Cli.of("check", scenario, folder).ok(), "along (0.7071, 0.7071, 0)", "enters by 'inlet' and 'right'");
        write.accept(12);
        Cli.of("check", scenario, folder).set("flow={}").refused(2, "another wind");
    }

    private void assertConstantFlux() {
        double[] xyz = array("30", "points");
        double[] all = array("30", "velocity");
        double[] fluxes = Vectors.of(
                50,
                t -> Vectors.sum(Vectors.of(xyz.length / 3, p -> {
                    boolean west = xyz[3 * p] < -199.99;
                    double whole = west ? 320 : 600;
                    boolean thin = (west ? xyz[3 * p + 1] + 160 : xyz[3 * p] + 200) < 1;
                    return all[t * xyz.length + 3 * p + (west ? 0 : 1)]
                            * whole
                            / 1.001
                            * (thin ? 0.001 : west ? 1.0 / 8 : 1.0 / 12);
                })));
        assertEquals(Vectors.min(fluxes), Vectors.max(fluxes), 1e-6 * fluxes[0]);
    }

    /** An inlet 200 m high, with z up, whose corners are moved by {@code place}. */
    private Cli onPatch(String out, UnaryOperator<double[]> place) {
        Meshes.box(
                folder.resolve(out + " case"),
                at -> place.apply(new double[] {100 * at[0], -100 * at[2], 100 * at[1]}),
                "wall",
                "symmetry",
                "cyclic",
                "cyclic");
        return inflow("points: {openfoam_case: '" + out + " case'}, interval: 1, duration: 0", out);
    }

    @Test
    void heightsCountFromTheLocalGround() {
        DoubleUnaryOperator hill = y -> 30 * Math.pow(Math.sin(Math.PI * y / 320), 4);
        Cli hilly = onPatch("hill", at ->
                        new double[] {at[0], at[1], at[2] + hill.applyAsDouble(at[1]) * (1 - at[2] / 200)})
                .set("inflow.duration=20");
        for (boolean follows : new boolean[] {true, false}) {
            String output = hilly.set("inflow.follow_ground=" + follows).ok();
            Outputs.assertContains(
                    output,
                    follows ? "divergence of the ground's slope, 0.2" : "counted from its lowest point",
                    "flux is constant");
            double[] whole = array("hill", "velocity");
            hilly.set("inflow.follow_ground=" + follows, "inflow.mean=false").ok();
            double[] mean = Vectors.minus(whole, array("hill", "velocity"));
            double[] xyz = array("hill", "points");
            for (int p = 0; p < xyz.length; p += 3) {
                assertEquals(logLaw(xyz[p + 2] - (follows ? hill.applyAsDouble(xyz[p + 1]) : 0)), mean[p], 0.15);
                assertEquals(0, Math.hypot(mean[p + 1], mean[p + 2]), 1e-9);
            }
        }
    }

    @Test
    void wavesFollowTheFineFaces() {
        // Eight columns of 8 m, and then eight of 32 m.
        onPatch("fine", at -> new double[] {at[0], at[1] > -160 ? 0.4 * at[1] : 1.6 * at[1] + 192, at[2]})
                .ok();
        assertEquals(16, 200 * Outputs.number(folder.resolve("fine"), "/subgrid/smallest_wavelength"), 1);
    }

    @Test
    void aModelHasTheScaledSeriesOfTheFullSizeWind() {
        String grid = "points: {ny: 8, nz: 8}, ";
        inflow(grid + "height: 200, span: 300, interval: 1, duration: 30", "full")
                .set("flow.wind.standard=asce")
                .ok();
        inflow(grid + "height: 0.5, span: 0.75, interval: 0.0025, duration: 0.075", "model")
                .set("flow={roughness_length: 0.00025, wind: {standard: asce, speed: 10, height: 0.05, scale: 400}}")
                .ok();
        assertArrayEquals(array("full", "velocity"), array("model", "velocity"), 2e-3);
    }
}
