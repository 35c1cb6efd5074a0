package org.colorflow.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.linalg.Vectors;

/** Reads what a job wrote, with none of the product's readers. */
public final class Outputs {
    public static final List<String> RUN_TABLES = List.of("stresses.csv", "energy.csv", "autocorrelation.csv");

    private Outputs() {}

    public static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String text(Path file) {
        return new String(bytes(file), UTF_8);
    }

    public static Path write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path write(Path file, String text) {
        return write(file, text.getBytes(UTF_8));
    }

    public static Path copyFolder(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> write(to.resolve(from.relativize(file).toString()), bytes(file)));
        }
        return to;
    }

    public static JsonNode summary(Path out) {
        try {
            return new ObjectMapper().readTree(out.resolve("summary.json").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static double number(Path out, String pointer) {
        JsonNode node = summary(out).at(pointer);
        assertTrue(node.isNumber(), pointer + " is " + node);
        return node.doubleValue();
    }

    public static double[] column(Path csv, String name) {
        List<String> lines = text(csv).lines().toList();
        int column = List.of(lines.get(0).split(",", -1)).indexOf(name);
        assertTrue(column >= 0, name + " in " + lines.get(0));
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }

    /** The largest difference between two columns, as a share of the second's peak. */
    public static double difference(Path csv, String name, String from) {
        return Vectors.peak(Vectors.minus(column(csv, name), column(csv, from))) / Vectors.peak(column(csv, from));
    }

    /** The values of a float64 .npy file that Colorflow wrote. */
    public static double[] npy(Path file) {
        byte[] bytes = bytes(file);
        double[] values = new double[(bytes.length - 128) / 8];
        ByteBuffer.wrap(bytes, 128, 8 * values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    public static void assertSameFiles(Path expected, Path actual, List<String> names) {
        names.forEach(name -> assertArrayEquals(bytes(expected.resolve(name)), bytes(actual.resolve(name)), name));
    }

    public static void assertContains(String text, String... phrases) {
        Arrays.stream(phrases).forEach(phrase -> assertTrue(text.contains(phrase), "'" + phrase + "' in: " + text));
    }

    public static void assertRefused(org.junit.jupiter.api.function.Executable action, String... phrases) {
        assertContains(assertThrows(BadInputException.class, action).getMessage(), phrases);
    }
}
