package org.colorflow.io.table;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names that OpenFOAM, ParaView, Fluent and STAR-CCM+ give to coordinates, and to the parts of vectors and tensors. */
final class SolverNames {
    private static final String VELOCITY =
            "(u|umean|uavg|uaverage|velocity|meanvelocity|meanofvelocity|timeavgvelocity)";
    private static final Pattern PART = Pattern.compile(VELOCITY + ":?\\[?([xyzijkuvw0-3])]?(?<!uu|uv|uw)");
    private static final Pattern LEADING_PART = Pattern.compile("(?:mean)?([xyz])velocity");
    private static final Pattern COORDINATE = Pattern.compile(
            "(?:points|position|centroid|coordinate|cellcenters):?\\[?([xyz0-2])]?|([xyz])coord(?:inate)?");
    private static final Pattern TENSOR =
            Pattern.compile("(?:uprime2mean|r|rmean|turbulenceproperties:r):?([0-5]|[xyz]{2})");
    private static final Pattern STRESS =
            Pattern.compile("(?:resolved)?([uvw]{2})(?:reynolds)?stress|reynoldsstress\\[?([uvw]{2})]?");
    private static final Pattern SCATTER = Pattern.compile("rmse?([xyz])velocity|varianceofvelocity\\[([ijk])]");

    private SolverNames() {}

    /** {@code all} are the table's headings, likewise without case or decoration. */
    static Optional<String> of(String heading, List<String> all) {
        // STAR-CCM+ puts the name of a probe before that of its field.
        String name = heading.replaceFirst("^.*:(?=(velocity|meanof|position|direction|turbulent))", "");
        if (name.matches("(u|umean|velocity|meanvelocity):?(magnitude|mag)|velocity|(mean)?(wind)?speed")) {
            return Optional.of("speed");
        }
        if (name.matches("direction\\[.*")) {
            return Optional.of("s");
        }
        return part(name, all)
                .or(() -> match(LEADING_PART, name).map(letter -> velocity(axis(letter))))
                .or(() -> match(COORDINATE, name).map(letter -> letters("xyz", letter)))
                .or(() -> match(TENSOR, name).map(entry -> entry.length() == 1 ? "R" + entry : letters("uvw", entry)))
                .or(() -> match(STRESS, name).map(pair -> letters("uvw", pair)))
                .or(() -> match(SCATTER, name)
                        .map(letter -> letters("uvw", letter + letter) + (name.startsWith("rms") ? "_rms" : "")))
                .or(() -> Optional.of("k").filter(any -> name.equals("turbulentkineticenergy")));
    }

    /** By itself u2 is a square. Beside u0 it is the third component, and beside u1 and u3 the second. */
    private static Optional<String> part(String name, List<String> all) {
        Matcher part = PART.matcher(name);
        if (!part.matches()) {
            return Optional.empty();
        }
        Predicate<String> has = digit -> all.contains(name.replace(part.group(2), digit));
        if (!part.group(2).matches("[1-3]")) {
            return Optional.of(velocity(axis(part.group(2))));
        }
        int index = Integer.parseInt(part.group(2)) - (has.test("0") ? 0 : 1);
        return index < 3 && has.test("1") ? Optional.of(velocity(index)) : Optional.empty();
    }

    private static Optional<String> match(Pattern pattern, String name) {
        Matcher found = pattern.matcher(name);
        IntStream groups = IntStream.rangeClosed(1, found.matches() ? found.groupCount() : 0);
        return groups.mapToObj(found::group).filter(Objects::nonNull).findFirst();
    }

    private static int axis(String letter) {
        return "xyzijkuvw012".indexOf(letter) % 3;
    }

    private static String velocity(int axis) {
        return "UVW".substring(axis, axis + 1);
    }

    /** The same axes in another alphabet, in its order. */
    private static String letters(String alphabet, String axes) {
        IntStream numbers =
                axes.chars().map(letter -> axis(Character.toString(letter))).sorted();
        return numbers.mapToObj(axis -> alphabet.substring(axis, axis + 1)).collect(Collectors.joining());
    }
}
