package org.colorflow.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.colorflow.cli.Main;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.colorflow.workflow.InflowPlanes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class StreamAndLoopTest {
    private static final int POINTS = 8 * 12;

    @TempDir
    Path folder;

    private Cli job(String... settings) {
        return Cli.of(
                        "inflow",
                        Outputs.write(
                                folder.resolve("s.yaml"),
                                "{flow: {re_tau: 186}, inflow: {interval: 0.01, duration: 0.4, points: {ny: 8, nz: 12}}}"),
                        folder.resolve("out"))
                .set(settings);
    }

    private double[] written(String... settings) {
        job(settings).ok();
        return Outputs.npy(folder.resolve("out/velocity.npy"));
    }

    /** What a reader gets that leaves after so many planes. */
    private double[] streamed(int planes, String... settings) {
        ByteBuffer bytes = ByteBuffer.allocate(12 * POINTS * planes).order(ByteOrder.LITTLE_ENDIAN);
        OutputStream reader = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] more, int from, int count) throws IOException {
                if (count > bytes.remaining()) {
                    throw new IOException("closed");
                }
                bytes.put(more, from, count);
            }
        };
        ByteArrayOutputStream words = new ByteArrayOutputStream();
        assertEquals(
                0,
                Main.execute(
                        new PrintStream(reader, false, UTF_8),
                        new PrintStream(words, true, UTF_8),
                        job(settings).set("inflow.format=stream").words().toArray(String[]::new)),
                words.toString(UTF_8));
        assertFalse(words.toString(UTF_8).contains("error"));
        return Vectors.of(bytes.position() / 4, k -> bytes.getFloat(4 * k));
    }

    /** The fluctuations reach about 10. */
    private static void assertSameInSinglePrecision(double[] written, double[] streamed) {
        assertArrayEquals(written, streamed, 5e-5);
    }

    private static double[] planes(double[] series, int from, int to) {
        return Vectors.of(3 * POINTS * (to - from), k -> series[(3 * POINTS * from + k) % series.length]);
    }

    @Test
    void aStreamIsTheWrittenSeriesFromAnyTimeAndEndsWithItsReader() {
        double[] series = streamed(99);
        assertSameInSinglePrecision(written(), series);
        assertArrayEquals(planes(series, 0, 7), streamed(7, "inflow.endless=true"));
        assertArrayEquals(planes(series, 29, 41), streamed(99, "inflow.start=2", "inflow.stream_from=2.29"));
        assertEquals(3 * POINTS * 99, streamed(99, "inflow.endless=true").length);
        job("inflow.endless=true").refused(2, "only format: stream");
    }

    @ParameterizedTest
    @CsvSource({"c, gcc", "f90, gfortran", "py, ''"})
    void theExamplesReadARealPipe(String language, String compiler) {
        Path source = Path.of("examples/stream/read_planes." + language).toAbsolutePath();
        if (!compiler.isEmpty()) {
            Processes.run(folder, Needs.program(compiler), "-Wall", "-Werror", "-o", "reader", source.toString())
                    .expect(0);
        }
        String reader = compiler.isEmpty() ? Needs.python("numpy") + " '" + source + "'" : "./reader";
        double[] series = streamed(3);
        List<String> pipeline =
                List.of("bash", "-c", "set -o pipefail; \"$@\" 2>words | " + reader + " " + POINTS + " 3", "bash");
        String printed = Processes.start(
                        folder,
                        Stream.concat(
                                        pipeline.stream(),
                                        job("inflow.format=stream", "inflow.endless=true").inNewProcess().stream())
                                .toList())
                .await()
                .expect(0)
                .output();
        assertArrayEquals(
                Vectors.of(
                        9,
                        n -> Vectors.sum(Vectors.of(POINTS, p -> series[3 * (n / 3 * POINTS + p) + n % 3])) / POINTS),
                Arrays.stream(printed.strip().split("\\s+", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray(),
                1e-5);
        assertFalse(Outputs.text(folder.resolve("words")).matches("(?s).*(error|Exception).*"));
        String command = Processes.script(
                folder.resolve("colorflow"),
                job("inflow.format=stream", "inflow.endless=true").inNewProcess());
        assertEquals(
                printed,
                Processes.run(folder, "bash", "-c", reader + " " + POINTS + " 3 " + command + " 2>words")
                        .expect(0)
                        .output());
    }

    @Test
    void aLoopRepeatsExactlyAndCannotBeLengthened() {
        double[] series = streamed(41, "inflow.loop=true");
        assertSameInSinglePrecision(written("inflow.loop=true"), series);
        job("inflow.loop=true", "inflow.duration=1").with("--resume").refused(2, "the loop's length");
        assertArrayEquals(planes(series, 0, 100), streamed(100, "inflow.loop=true", "inflow.endless=true"));
        assertArrayEquals(
                planes(series, 4130, 4150),
                streamed(20, "inflow.loop=true", "inflow.endless=true", "inflow.stream_from=41.3"));
    }

    /**
     * Over 24 seeds, a plane's energy and its change from the last each scatter by under 3%. Of 42 comparisons at 14%, one
     * fails by chance for fewer than 1 choice of seeds in 1000.
     */
    @Test
    void aShortLoopHasNoSeamAndTheStatisticsOfAnOpenSeriesThroughout() {
        int period = 21;
        double[][] open = new double[2][period];
        double[][] looped = new double[2][period];
        for (int seed = 0; seed < 48; seed++) {
            InflowPlanes planes = Colorflow.scenario(Path.of(job().words().get(1)))
                    .set("inflow={interval: 0.01, duration: 0.2, mean: false, points: {ny: 8, nz: 12}, seed: " + seed
                            + ", loop: " + (seed % 2 == 0) + "}")
                    .planes();
            double[][] sums = seed % 2 == 0 ? looped : open;
            double[] before = planes.next();
            for (int t = 0; t < period; t++) {
                double[] plane = planes.next();
                sums[0][t] += Vectors.dot(plane, plane);
                sums[1][t] += Math.pow(Vectors.norm(Vectors.minus(plane, before)), 2);
                before = plane;
            }
        }
        assertArrayEquals(Vectors.of(period, t -> 1), Vectors.scaled(looped[0], period / Vectors.sum(open[0])), 0.14);
        // At the seam, as midway, the blend stands still.
        assertEquals(1, looped[1][period - 1] * period / Vectors.sum(open[1]), 0.14);
    }

    /** Epochs are 4,096 planes long here. One start is within a blend, and one is so far on that stepping to it would take days. */
    @Test
    void aStreamIsTakenUpAtAnyTimeWithoutSteppingThroughAllBefore() {
        String small = "model={modes: {smallest_wavelength: 1.1}, resolution: 6, tolerance: 0.05}";
        double[] series = streamed(8401, small, "inflow.duration=84");
        assertSameInSinglePrecision(written(small, "inflow.duration=84"), series);
        for (int from : new int[] {4090, 4100, 4300, 8200}) {
            assertArrayEquals(
                    planes(series, from, from + 180),
                    streamed(180, small, "inflow.endless=true", "inflow.stream_from=" + from / 100.0));
        }
        assertArrayEquals(
                planes(streamed(300, small, "inflow.endless=true", "inflow.stream_from=40959999"), 200, 300),
                streamed(100, small, "inflow.endless=true", "inflow.stream_from=40960001"));
        // Through both blends, planes change no faster than they do elsewhere.
        double[] change = Vectors.of(
                8300, t -> Vectors.norm(Vectors.minus(planes(series, t + 1, t + 2), planes(series, t, t + 1))));
        assertTrue(DoubleStream.of(change[4095], change[4245], change[8191])
                .allMatch(each -> each < Vectors.peak(Arrays.copyOf(change, 4000))));
    }

    @Test
    void aFullDiskIsAFailureAndAStopDoesNotWaitForTheReader() throws InterruptedException, IOException {
        String command = Processes.script(
                folder.resolve("colorflow"),
                job("inflow.format=stream", "inflow.endless=true").inNewProcess());
        Outputs.assertContains(
                Processes.run(folder, "sh", "-c", command + " >" + Needs.path("/dev/full"))
                        .expect(3)
                        .output(),
                "standard output could not be written");
        Process blocked = new ProcessBuilder(command)
                .redirectError(folder.resolve("words").toFile())
                .start();
        try {
            while (blocked.isAlive() && blocked.getInputStream().available() < 30_000) {
                Thread.sleep(50);
            }
            Thread.sleep(500);
            blocked.toHandle().destroy();
            assertEquals(3, blocked.waitFor());
            // A write that held the stop up would have ended in a halt, with no word.
            Outputs.assertContains(Outputs.text(folder.resolve("words")), "error: stopped");
        } finally {
            blocked.destroyForcibly();
        }
    }
}
