package org.colorflow.io.foam;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    private static final Pattern UNIT = Pattern.compile("\\[([^\\]]*+)]");

    /** With their spaces removed. Dimensions, such as [0 2 -1 0 0 0 0], need no entry. */
    private static final Map<String, Double> UNITS = Map.ofEntries(
            Map.entry("St", 1e-4),
            Map.entry("cSt", 1e-6),
            Map.entry("m^2/s", 1.0),
            Map.entry("m^2s^-1", 1.0),
            Map.entry("mm^2/s", 1e-6),
            Map.entry("cm^2/s", 1e-4),
            Map.entry("m^3/s", 1.0),
            Map.entry("m^3/h", 1 / 3600.0),
            Map.entry("l/s", 1e-3),
            Map.entry("l/min", 1e-3 / 60),
            Map.entry("kg/s", 1.0),
            Map.entry("g/s", 1e-3),
            Map.entry("kg/h", 1 / 3600.0),
            Map.entry("m/s", 1.0),
            Map.entry("cm/s", 1e-2),
            Map.entry("mm/s", 1e-3),
            Map.entry("km/h", 1 / 3.6),
            Map.entry("m", 1.0),
            Map.entry("K", 1.0),
            Map.entry("Pa", 1.0));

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
        Matcher unit = UNIT.matcher(type.equals("table") ? details.text("values") : text);
        Stream<String> bracketed = unit.results().map(match -> match.group(1));
        List<String> units =
                bracketed.filter(each -> !each.matches("[-\\d\\s.]*")).toList();
        double stated = units.isEmpty()
                ? 1
                : table ? Double.NaN : UNITS.getOrDefault(units.get(0).replace(" ", ""), Double.NaN);
        double factor = details.has("units") ? Double.NaN : stated;
        String bare = unit.replaceAll(" ")
                .replaceFirst(
                        "^\\s*((uniform|constant|" + Pattern.quote(key) + ") |(table )?\\d+ (?=\\( \\()|table )", "");
        double[] numbers = Arrays.stream(bare.replaceAll("[()]", " ").strip().split("\\s+", -1))
                .mapToDouble(word -> factor * Dialect.parse(word))
                .toArray();
        if (table ? numbers.length % (width + 1) != 0 : numbers.length != width) {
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
