package org.colorflow.io.table;

import java.util.Arrays;
import java.util.HashMap;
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

    private static final Pattern PHYSICAL_UNIT = Pattern.compile("[\\[(_ ]\\s*+([mc]?m)(?:\\W[^\\])]{0,12})?[\\])]?$");

    private ColumnNames() {}

    static boolean hasPhysicalUnit(String heading) {
        return PHYSICAL_UNIT.matcher(heading).find();
    }

    static double metresIn(String heading) {
        Matcher unit = PHYSICAL_UNIT.matcher(heading);
        return !unit.find() || unit.group(1).equals("m") ? 1 : unit.group(1).equals("cm") ? 1e-2 : 1e-3;
    }

    /** One of x, y, z, y+, U, k, kx, kz, dx, dz, area, or a stress such as uv, -uv, uv_imag or uu_rms; else empty. */
    static String canonical(String heading) {
        if (heading.length() > 60) {
            return "";
        }
        String name = heading.toLowerCase(Locale.ROOT)
                .replaceAll("[′’‘]", "'")
                .replace("⁺", "+")
                .replace("²", "2")
                .replace("δ", "delta");
        name = DECORATION
                .matcher(UNITS.matcher(name).replaceFirst(""))
                .replaceAll("")
                .replace("plus", "+");
        return NAMES.getOrDefault(name, NAMES.getOrDefault(name.replaceFirst("\\+$", ""), ""));
    }

    private static Map<String, String> names() {
        Map<String, String> names = new HashMap<>();
        add(names, "y", "y", "y/h", "y/delta", "yh", "points:1", "y/delta99", "y/d99", "y/d", "ym", "ymm");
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
