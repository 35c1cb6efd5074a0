package org.colorflow.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colorflow.statistics.Stress;

/** Reduces the spellings of a column's name to one. */
final class ColumnNames {
    private static final Pattern UNITS = Pattern.compile("(?<=\\S)\\s*+(\\[[^\\]]*+\\]|\\([^)]*+\\))$");
    private static final Pattern DECORATION = Pattern.compile("\\\\overline|\\\\langle|\\\\rangle|[\\s_<>⟨⟩{}^$\\\\*]");
    private static final Map<String, String> NAMES = names();
    private static final Map<String, String> PIPE_NAMES = pipeNames();

    private static final Pattern PHYSICAL_UNIT = Pattern.compile("[\\[(_ ]\\s*+([mc]?m)(?:\\W[^\\])]{0,12})?[\\])]?$");

    private ColumnNames() {}

    static boolean hasPhysicalUnit(String heading) {
        return PHYSICAL_UNIT.matcher(heading).find();
    }

    static double metresIn(String heading) {
        Matcher unit = PHYSICAL_UNIT.matcher(heading);
        return !unit.find() || unit.group(1).equals("m") ? 1 : unit.group(1).equals("cm") ? 1e-2 : 1e-3;
    }

    /**
     * For each heading, one of x, y, z, y+, U, k, kx, kz, dx, dz, area, or a stress such as uv, -uv, uv_imag or uu_rms; else
     * empty. A radius shows that the other names are those of a pipe.
     */
    static List<String> canonical(List<String> headings) {
        boolean round = headings.stream().map(ColumnNames::bare).anyMatch(name -> name.matches("r|r/r|1-r|1-r/r"));
        // A table may have a distance from the wall besides its radius.
        boolean hasHeight = headings.stream().map(ColumnNames::bare).anyMatch(name -> name.matches("y|y/r|1-r|1-r/r"));
        return headings.stream()
                .map(ColumnNames::bare)
                .map(name -> hasHeight && name.matches("r|r/r")
                        ? ""
                        : round && !lookUp(PIPE_NAMES, name).isEmpty() ? lookUp(PIPE_NAMES, name) : lookUp(NAMES, name))
                .toList();
    }

    private static String lookUp(Map<String, String> names, String name) {
        return names.getOrDefault(name, names.getOrDefault(name.replaceFirst("\\+$", ""), ""));
    }

    private static String bare(String heading) {
        if (heading.length() > 60) {
            return "";
        }
        String name = heading.toLowerCase(Locale.ROOT)
                .replaceAll("[′’‘]", "'")
                .replace("⁺", "+")
                .replace("²", "2")
                .replace("δ", "delta")
                .replace("θ", "theta")
                .replaceFirst("^\\((.*)\\)$", "$1");
        return DECORATION
                .matcher(UNITS.matcher(name).replaceFirst(""))
                .replaceAll("")
                .replace("plus", "+");
    }

    /** The radial velocity is minus v. */
    private static Map<String, String> pipeNames() {
        Map<String, String> names = new HashMap<>();
        add(names, "y", "r", "r/r", "1-r", "1-r/r");
        add(names, "y+", "(1-r)+", "1-r+");
        add(names, "U", "uz");
        add(names, "-uv", "uzur", "uruz", "uxur", "urux");
        Map.of("uu", List.of("uz", "ux"), "vv", List.of("ur"), "ww", List.of("ut", "utheta", "uphi"))
                .forEach((stress, components) -> components.forEach(name -> {
                    add(names, stress, name + name, name + "2");
                    add(names, stress + "_rms", name + "rms");
                }));
        return names;
    }

    private static Map<String, String> names() {
        Map<String, String> names = new HashMap<>();
        add(names, "y", "y", "y/h", "y/delta", "yh", "points:1", "y/delta99", "y/d99", "y/d", "y/r", "ym", "ymm");
        add(names, "y+", "y+");
        add(names, "x", "x", "x/h", "points:0");
        add(names, "z", "z", "z/h", "points:2");
        add(
                names,
                "U",
                "u",
                "umean",
                "meanu",
                "ubar",
                "u/utau",
                "meanvelocity",
                "umed",
                "ux",
                "u0",
                "u:0",
                "umean:0",
                "umeanx");
        add(names, "k", "k", "tke", "turbulentkineticenergy");
        Stream.of("kx", "kz", "dx", "dz", "dx+", "dz+", "x+", "z+", "area").forEach(name -> add(names, name, name));
        for (Stress stress : Stress.values()) {
            String name = stress.label();
            char a = name.charAt(0);
            char b = name.charAt(1);
            String primed = a + "'" + b + "'";
            add(
                    names,
                    name,
                    name,
                    primed,
                    name + "'",
                    "r" + name,
                    "e" + name,
                    "r" + (stress.first() + 1) + (stress.second() + 1));
            if (stress.isVariance()) {
                add(names, name, a + "2", a + "'2");
                add(names, name + "_rms", a + "'", a + "rms", a + "'rms", "rms" + a);
            } else {
                add(names, name, name + "real", name + "re", "re" + name);
                add(names, "-" + name, "-" + name, "-" + primed, "-r" + name);
                add(
                        names,
                        name + "_imag",
                        name + "imag",
                        name + "im",
                        "im" + name,
                        primed + "imag",
                        "r" + name + "imag");
            }
        }
        return names;
    }

    private static void add(Map<String, String> names, String canonical, String... spellings) {
        Arrays.stream(spellings).forEach(spelling -> names.put(spelling, canonical));
    }
}
