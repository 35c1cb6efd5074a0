package org.colorflow.io.table;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unit of a column.
 *
 * @param factor to metres and seconds
 */
record Unit(Kind kind, double factor, String written) {
    static final Unit UNSTATED = new Unit(Kind.UNSTATED, 1, "");

    enum Kind {
        LENGTH,
        SPEED,
        SPEED_SQUARED,
        PERCENT,
        UNSTATED,
        UNKNOWN
    }

    private static final Map<String, Double> LENGTHS = Map.ofEntries(
            Map.entry("m", 1.0),
            Map.entry("dm", 0.1),
            Map.entry("cm", 1e-2),
            Map.entry("mm", 1e-3),
            Map.entry("um", 1e-6),
            Map.entry("km", 1e3),
            Map.entry("ft", 0.3048),
            Map.entry("in", 0.0254));
    private static final Map<String, Double> TIMES =
            Map.of("s", 1.0, "sec", 1.0, "min", 60.0, "h", 3600.0, "hr", 3600.0);

    /** Speeds with names of their own, in metres an hour. */
    private static final Map<String, Double> HOURLY = Map.of(
            "mph", 1609.344, "kt", 1852.0, "kts", 1852.0, "kn", 1852.0, "knots", 1852.0, "kph", 1000.0, "kmh", 1000.0);

    private static final Pattern RATE = Pattern.compile("([a-z]+?)(2?)(?:/([a-z]+)\\2|(s|h|min)-([12]))");

    /** From the text between a heading's brackets, or in a row of units. */
    static Unit of(String written) {
        String text = written.toLowerCase(Locale.ROOT).replace("²", "2").replace("⁻", "-");
        text = text.replace("¹", "1").replace('−', '-').replaceAll("[µμ]|micro", "u");
        text = text.replace("milli", "m").replace("centi", "c").replaceAll("met(er|re)s?", "m");
        text = text.replaceAll("feet|foot", "ft").replaceAll("inch(es)?", "in");
        text = text.replaceFirst("^\\((\\w+)/(\\w+)\\)\\^?2$", "$12/$22").replaceAll("[\\s^*·.{}$]", "");
        text = text.replace("j/kg", "m2/s2").replace("jkg-1", "m2/s2");
        Matcher rate = RATE.matcher(text);
        if (rate.matches() && LENGTHS.containsKey(rate.group(1))) {
            double speed = LENGTHS.getOrDefault(rate.group(1), Double.NaN)
                    / TIMES.getOrDefault(requireNonNullElse(rate.group(3), rate.group(4)), Double.NaN);
            boolean squared = !rate.group(2).isEmpty();
            if (speed > 0 && (rate.group(5) == null || rate.group(5).equals(squared ? "2" : "1"))) {
                return new Unit(squared ? Kind.SPEED_SQUARED : Kind.SPEED, squared ? speed * speed : speed, written);
            }
        }
        if (HOURLY.containsKey(text)) {
            return new Unit(Kind.SPEED, HOURLY.getOrDefault(text, 0.0) / 3600, written);
        }
        if (LENGTHS.containsKey(text)) {
            return new Unit(Kind.LENGTH, LENGTHS.getOrDefault(text, 1.0), written);
        }
        if (text.matches("%|percent")) {
            return new Unit(Kind.PERCENT, 0.01, written);
        }
        boolean bare = text.matches(
                "|[-–1+/]+|h|r|d(elta)?(99)?|δ|u_?(tau|τ)2?|half-?heights?|(wall|friction|viscous|outer|inner)units|(non-?dim|dimensionless|normali[sz]ed).*");
        return new Unit(bare ? Kind.UNSTATED : Kind.UNKNOWN, 1, written);
    }

    boolean isDimensional() {
        return kind == Kind.LENGTH || kind == Kind.SPEED || kind == Kind.SPEED_SQUARED;
    }
}
