package org.colorflow.io.foam;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units that OpenFOAM takes in square brackets, such as [m^3/min] or [kg m s^-2]. */
final class FoamUnits {
    private static final Pattern BRACKETS = Pattern.compile("\\[([^\\]]*+)]");
    private static final Pattern TERM = Pattern.compile("\\s*+([*/]?)\\s*+([A-Za-z]++|1)(?:\\^(-?\\d{1,2}+))?+\\s*+");

    private FoamUnits() {}

    /** What turns the last unit in an entry into SI: 1 if it has none, or only dimensions, and NaN if it is not known. */
    static double factor(String entry) {
        List<String> units =
                BRACKETS.matcher(entry).results().map(match -> match.group(1)).toList();
        String unit = units.isEmpty() ? "" : units.get(units.size() - 1);
        if (unit.matches("[-\\d\\s.]*")) {
            return 1;
        }
        double factor = 1;
        Matcher term = TERM.matcher(unit);
        for (int at = 0; at < unit.length(); at = term.end()) {
            if (!term.region(at, unit.length()).lookingAt()) {
                return Double.NaN;
            }
            int power = Integer.parseInt(requireNonNullElse(term.group(3), "1"));
            factor *= Math.pow(sizeOf(term.group(2)), term.group(1).equals("/") ? -power : power);
        }
        return factor;
    }

    static String without(String entry) {
        return BRACKETS.matcher(entry).replaceAll(" ");
    }

    private static double sizeOf(String name) {
        return switch (name) {
            case "1", "kg", "m", "s", "K", "Hz", "N", "Pa", "J", "W", "rad" -> 1;
            case "length", "time", "velocity", "pressure", "temperature", "kinematicViscosity" -> 1;
            case "um", "us", "ml", "cSt" -> 1e-6;
            case "St" -> 1e-4;
            case "g", "mm", "ms", "l", "cP" -> 1e-3;
            case "cm" -> 1e-2;
            case "min" -> 60;
            case "km", "kPa" -> 1e3;
            case "h", "hr" -> 3600;
            case "bar" -> 1e5;
            case "atm" -> 101_325;
            case "MPa" -> 1e6;
            case "deg" -> Math.PI / 180;
            case "rot" -> 2 * Math.PI;
            case "rpm" -> Math.PI / 30;
            default -> Double.NaN;
        };
    }
}
