package org.colorflow.io.foam;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;

/**
 * An entry that is a number or a vector, in SI units: uniform, constant, or the value in which a table or a ramp ends.
 *
 * @param values NaN if it was not understood
 * @param written how the case has it, for a message
 */
record FoamValue(double[] values, boolean variesInTime, String written) {

    static FoamValue of(FoamDictionary owner, String key, int width) {
        return of(owner, key, width, 0);
    }

    private static FoamValue of(FoamDictionary owner, String key, int width, int depth) {
        String text = owner.text(key);
        FoamDictionary details =
                text.isEmpty() ? owner.section(key) : owner.has(key + "Coeffs") ? owner.section(key + "Coeffs") : owner;
        String type = text.isEmpty() ? details.text("type") : text;
        String written = Text.quote((key + " " + type).strip());
        if (depth < 3 && type.matches("constant|uniform|scale")) {
            FoamValue inner = of(details, "value", width, depth + 1);
            if (!type.equals("scale")) {
                return new FoamValue(inner.values, inner.variesInTime, written);
            }
            return new FoamValue(
                    Vectors.scaled(inner.values, of(details, "scale", 1, depth + 1).values[0]), true, written);
        }
        if (type.matches("\\w*Ramp") && width == 1) {
            return new FoamValue(new double[] {1}, true, written);
        }
        boolean table = type.matches("table\\b.*");
        String entry = type.equals("table") ? details.text("values") : text;
        double factor = FoamUnits.factor(details.text("units") + entry);
        String bare = FoamUnits.without(entry)
                .replaceAll("\\(\\s+\\)", " ")
                .replaceAll("\\s+", " ")
                .replaceFirst(
                        "^\\s*((uniform|constant|" + Pattern.quote(key) + ") |(table )?\\d+ (?=\\( \\()|table )", "");
        double[] numbers = Arrays.stream(bare.replaceAll("[()]", " ").strip().split("\\s+", -1))
                .mapToDouble(word -> factor * Dialect.parse(word))
                .toArray();
        if (table ? numbers.length < width || numbers.length % (width + 1) != 0 : numbers.length != width) {
            return new FoamValue(Vectors.of(width, c -> Double.NaN), false, written);
        }
        double[] last = Arrays.copyOfRange(numbers, numbers.length - width, numbers.length);
        IntPredicate differs = n -> n % (width + 1) > 0 && numbers[n] != last[n % (width + 1) - 1];
        return new FoamValue(last, table && IntStream.range(0, numbers.length).anyMatch(differs), written);
    }

    /** The first of these keys that is there, or else the first. */
    static FoamValue ofAny(FoamDictionary owner, int width, String... keys) {
        return of(owner, Arrays.stream(keys).filter(owner::has).findFirst().orElse(keys[0]), width);
    }

    double number() {
        return values[0];
    }
}
