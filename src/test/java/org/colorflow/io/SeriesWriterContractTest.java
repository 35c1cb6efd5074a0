package org.colorflow.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.inlet.Points;
import org.colorflow.io.array.NpySeries;
import org.colorflow.io.foam.FoamSeries;
import org.colorflow.io.vtk.VtkSeries;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.Plane;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What every format of a series must do. Each is read back here with none of the product's code. */
@Slow
class SeriesWriterContractTest {
    private static final Points POINTS = new Points(new double[] {0, -0.5, 0.25, 0, 0.5, 1}, null, null);
    private static final double INTERVAL = 0.1;
    private static final Timeline TIMES = new Timeline(0, INTERVAL);

    @TempDir
    Path folder;

    enum Format {
        NPY {
            @Override
            SeriesWriter writer(Path out) {
                return new NpySeries(out, POINTS, TIMES);
            }

            @Override
            Map<Double, double[]> read(Path folder) {
                double[] time = Outputs.npy(folder.resolve("time.npy"));
                double[] velocity = Outputs.npy(folder.resolve("velocity.npy"));
                Outputs.assertContains(Outputs.text(folder.resolve("velocity.npy")), "(" + time.length + ", 2, 3");
                return IntStream.range(0, time.length)
                        .boxed()
                        .collect(Collectors.toMap(t -> time[t], t -> Arrays.copyOfRange(velocity, 6 * t, 6 * t + 6)));
            }
        },
        VTK {
            @Override
            SeriesWriter writer(Path out) {
                return new VtkSeries(out, POINTS, TIMES);
            }

            @Override
            Map<Double, double[]> read(Path folder) {
                return Pattern.compile("timestep=\"(.*?)\" file=\"(.*?)\"")
                        .matcher(Outputs.text(folder.resolve("inflow.pvd")))
                        .results()
                        .collect(Collectors.toMap(match -> Double.valueOf(match.group(1)), match -> {
                            byte[] bytes = Outputs.bytes(folder.resolve(match.group(2)));
                            double[] field = new double[6];
                            ByteBuffer.wrap(
                                            bytes,
                                            new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\n_") + 10,
                                            48)
                                    .order(ByteOrder.LITTLE_ENDIAN)
                                    .asDoubleBuffer()
                                    .get(field);
                            return field;
                        }));
            }
        },
        OPENFOAM {
            @Override
            SeriesWriter writer(Path out) {
                return FoamSeries.in(out, "inlet", POINTS, TIMES, 0);
            }

            @Override
            Map<Double, double[]> read(Path folder) {
                return TextFiles.list(folder).stream()
                        .filter(Files::isDirectory)
                        .collect(Collectors.toMap(
                                time -> Double.valueOf(time.getFileName().toString()),
                                time -> Arrays.stream(Outputs.text(time.resolve("U"))
                                                .strip()
                                                .split("[\\s()]+"))
                                        .skip(1)
                                        .mapToDouble(Double::parseDouble)
                                        .toArray()));
            }
        };

        abstract SeriesWriter writer(Path out);

        /** The fields by their times. */
        abstract Map<Double, double[]> read(Path folder);
    }

    private static double[] field(int series, int index) {
        return Vectors.of(6, n -> series * 8 + index + n / 8.0);
    }

    private SeriesWriter write(Format format, int series, int from, int to) throws IOException {
        SeriesWriter writer = format.writer(folder);
        writer.begin(from);
        for (int index = from; index < to; index++) {
            writer.write(index, Plane.of(field(series, index)));
        }
        writer.commit(to);
        return writer;
    }

    private void assertHolds(Format format, int... series) {
        Map<Double, double[]> fields = format.read(format.writer(folder).folder());
        assertEquals(series.length, fields.size());
        for (int index = 0; index < series.length; index++) {
            assertArrayEquals(field(series[index], index), fields.get(index / 10.0));
        }
    }

    @ParameterizedTest
    @EnumSource
    void fieldsComeBackAtTimesAsPeopleWriteThem(Format format) throws IOException {
        write(format, 1, 0, 4);
        assertHolds(format, 1, 1, 1, 1);
    }

    @ParameterizedTest
    @EnumSource
    void resumingKeepsTheStartAndDropsWhatFollowedIt(Format format) throws IOException {
        write(format, 1, 0, 5);
        write(format, 2, 2, 3);
        assertHolds(format, 1, 1, 2);
    }

    @ParameterizedTest
    @EnumSource
    void aFreshSeriesLeavesNothingOfALongerOne(Format format) throws IOException {
        write(format, 1, 0, 5);
        write(format, 2, 0, 2);
        assertHolds(format, 2, 2);
    }

    @ParameterizedTest
    @EnumSource
    void aSeriesThatIsShorterThanItsCheckpointIsRefusedAndKept(Format format) throws IOException {
        write(format, 1, 0, 2);
        Outputs.assertRefused(() -> format.writer(folder).begin(3), "missing or shorter");
        assertHolds(format, 1, 1);
    }

    @ParameterizedTest
    @EnumSource
    void theEstimateOfSizeCoversWhatIsWritten(Format format) throws IOException {
        SeriesWriter writer = write(format, 1, 0, 2);
        long before = bytes();
        write(format, 1, 2, 12);
        assertTrue(bytes() > before && bytes() - before <= 10 * writer.bytesPerField());
    }

    @ParameterizedTest
    @EnumSource
    void aQuantityThatAWriterTakesIsWrittenByItsName(Format format) throws IOException {
        Plane.Quantity heat = new Plane.Quantity("T", 1);
        SeriesWriter writer = format.writer(folder);
        assertTrue(writer.takes(Plane.Quantity.VELOCITY));
        assertEquals(format == Format.VTK, writer.takes(heat));
        if (writer.takes(heat)) {
            writer.begin(0);
            writer.write(0, new Plane(Map.of(Plane.Quantity.VELOCITY, field(1, 0), heat, new double[] {300, 301})));
            Outputs.assertContains(
                    Outputs.text(folder.resolve("vtk/inflow_000000.vtp")),
                    "Name=\"T\" NumberOfComponents=\"1\"",
                    "Name=\"U\" NumberOfComponents=\"3\"");
        }
    }

    private long bytes() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }
}
