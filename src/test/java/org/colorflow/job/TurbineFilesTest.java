package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A rotor's grid, and its two formats as a reader of our own has them from their published layouts. */
@Slow
class TurbineFilesTest {
    private static final int ACROSS = 9;
    private static final int UP = 7;
    private static final int NODES = ACROSS * UP;

    @TempDir
    Path folder;

    private Cli inflow(String format, double duration) {
        String text =
                "flow: {wind: {standard: iec, speed: 12, height: 90, intensity: 0.16}}\ninflow: {rotor: {width: 160, height: 120}, points: {ny: 7, nz: 9}, interval: 0.1}";
        return Cli.of("inflow", Outputs.write(folder.resolve("rotor.yaml"), text), folder.resolve(format))
                .set("inflow.format=" + format, "inflow.duration=" + duration);
    }

    private ByteBuffer bytes(String file) {
        return ByteBuffer.wrap(Outputs.bytes(folder.resolve(file))).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Test
    void aResumedTurbSimFileHoldsTheArrays() {
        inflow("npy", 20).ok();
        inflow("bts", 7).ok();
        Outputs.assertContains(inflow("bts", 20).with("--resume").ok(), "resuming after 71");
        ByteBuffer file = bytes("bts/wind.bts");
        assertEquals(7, file.getShort());
        assertArrayEquals(new double[] {UP, ACROSS, 0, 201}, Vectors.of(4, n -> file.getInt()));
        assertArrayEquals(new double[] {20, 20, 0.1, 12, 90, 30}, Vectors.of(6, n -> file.getFloat()), 1e-5);
        double[] scales = Vectors.of(6, n -> file.getFloat());
        file.get(new byte[file.getInt()]);
        double[] values =
                Vectors.of(file.remaining() / 2, n -> (file.getShort() - scales[n % 3 * 2 + 1]) / scales[n % 3 * 2]);
        assertArrayEquals(Outputs.npy(folder.resolve("npy/velocity.npy")), values, 1e-3);
        assertArrayEquals(
                new double[] {0, -80, 30, 0, -60, 30}, Arrays.copyOf(Outputs.npy(folder.resolve("npy/points.npy")), 6));
    }

    @Test
    void aBoxHoldsTheFluctuationsFromItsGreatestYDown() {
        inflow("npy", 5).set("inflow.mean=false").ok();
        inflow("hawc2", 2).ok();
        inflow("hawc2", 5).with("--resume").ok();
        double[] wanted = Outputs.npy(folder.resolve("npy/velocity.npy"));
        for (int c = 0; c < 3; c++) {
            ByteBuffer file = bytes("hawc2/wind_" + "uvw".charAt(c) + ".bin");
            assertEquals(4 * 51 * NODES, file.remaining());
            for (int n = 0; file.hasRemaining(); n++) {
                int node = n % UP * ACROSS + ACROSS - 1 - n / UP % ACROSS;
                assertEquals(wanted[3 * (n / NODES * NODES + node) + c], file.getFloat(), 1e-4);
            }
        }
        Outputs.assertContains(
                Outputs.text(folder.resolve("hawc2/mann.htc")),
                "box_dim_u 51 1.2;",
                "box_dim_v 9 20;",
                "box_dim_w 7 20;",
                "dont_scale 1");
    }

    /** Each octave has over 1,000 independent values, and the edges' correlation 100; with the model's own 8%, 1 seed in 100 or so would fail. */
    @Test
    void everyRowHasKaimalsSpectraOfTheHubAndTheEdgesDiffer() {
        Outputs.assertContains(inflow("npy", 6000).set("inflow.mean=false").ok(), "does not meet the coherence of IEC");
        double[] all = Outputs.npy(folder.resolve("npy/velocity.npy"));
        BiFunction<Integer, Integer, double[]> series =
                (node, c) -> Vectors.of(60_000, t -> all[3 * (t * NODES + node) + c]);
        for (int row = 0; row < UP; row += 3) {
            for (int c = 0; c < 3; c++) {
                double variance = Math.pow(0.16 * (9 + 5.6) * new double[] {1, 0.8, 0.5}[c], 2);
                double time = 42 * new double[] {8.1, 2.7, 0.66}[c] / 12;
                DoubleUnaryOperator above = f -> variance * Math.pow(1 + 6 * f * time, -2.0 / 3);
                for (double low = 2; low > 0.02; low /= 2) {
                    double found = 0;
                    for (int node = row * ACROSS; node < (row + 1) * ACROSS; node++) {
                        found += WindTest.between(series.apply(node, c), 0.1 * low, 0.2 * low) / ACROSS;
                    }
                    assertEquals(
                            1,
                            found / (above.applyAsDouble(low) - above.applyAsDouble(2 * low)),
                            0.2,
                            "row " + row + ", component " + c + ", from " + low + " Hz");
                }
            }
        }
        double[] left = series.apply(3 * ACROSS, 0);
        double[] right = series.apply(4 * ACROSS - 1, 0);
        assertEquals(0, Vectors.dot(left, right) / Vectors.norm(left) / Vectors.norm(right), 0.35);
        assertTrue(Outputs.column(folder.resolve("npy/wind_coherence.csv"), "iec").length > 5);
    }

    @Test
    void whatARotorLacksIsNamed() {
        inflow("bts", 1).set("inflow.rotor.height=200").refused(2, "inflow.rotor.height", "reaches the ground");
        inflow("bts", 1)
                .set("inflow.rotor=", "inflow.points.spacing=clustered")
                .refused(2, "inflow.format", "even grid");
        inflow("npy", 1).set("flow={re_tau: 200}").refused(2, "inflow.rotor", "atmosphere");
    }
}
