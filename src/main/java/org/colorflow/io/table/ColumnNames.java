package org.colorflow.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.statistics.Stress;

/** Reduces the spellings of a column's name to one. */
final class ColumnNames {
    private static final Pattern UNITS = Pattern.compile(
            "(?<=\\S)(?:\\s*+\\[(?![ijkxyzIJKXYZ]])([^\\]]*+)]|\\s*+\\(((?:[^()]|\\([^()]*+\\))*+)\\)|(?:\\s+in\\s+|\\s*+,\\s*+|[_ ]|\\s+/\\s+)((?:[mck]?m|ft)(?:\\^?2?/\\w{1,3}\\^?2?)?|%))$");
    private static final Pattern RATIO =
            Pattern.compile("(.+)/\\(?(utau|u(?:e|inf|infty|∞|0|b|bulk|c|cl|ref|max|h)?)\\)?2?");
    private static final Pattern DECORATION = Pattern.compile("\\\\overline|\\\\langle|\\\\rangle|[\\s_<>⟨⟩{}^$\\\\*]");
    private static final Map<String, String> NAMES = names();
    private static final Map<String, String> PIPE_NAMES = pipeNames();

    private ColumnNames() {}

    /**
     * Each heading's name is one of x, y, z, s for the distance along a line, y+, U, V, W, speed, speed_rms, direction, k, kx, kz, dx, dz, area, mask, an
     * intensity I or Iu, a length Lu, a tensor's entry R0 to R5, or a stress such as uv, -uv, uv_imag or uu_rms. A radius shows that the other names are those of a pipe.
     */
    static List<Heading> of(List<String> written) {
        List<String> headings =
                Lists.map(written, heading -> heading.replace('（', '(').replace('）', ')'));
        List<String> bare = Lists.map(headings, ColumnNames::bare);
        boolean round = bare.stream().anyMatch(name -> name.matches("r|r/r|1-r|1-r/r"));
        // A table may have a distance from the wall besides its radius.
        boolean hasHeight = bare.stream().anyMatch(name -> name.matches("y|y/r|1-r|1-r/r"));
        return Lists.of(bare.size(), n -> {
            Matcher ratio = RATIO.matcher(bare.get(n));
            String own = ratio.matches() ? ratio.group(1) : bare.get(n);
            String ofPipe = lookUp(PIPE_NAMES, own);
            String name = hasHeight && own.matches("r|r/r")
                    ? ""
                    : round && !ofPipe.isEmpty()
                            ? ofPipe
                            : SolverNames.of(own, bare).orElseGet(() -> lookUp(NAMES, own));
            Matcher unit = UNITS.matcher(headings.get(n));
            boolean isMean = own.matches(".*(mean|avg|average|resolved).*");
            int rank = isMean ? 0 : ratio.matches() && !ratio.group(2).equals("utau") ? 2 : 1;
            Stream<String> groups = !name.isEmpty() && unit.find()
                    ? Stream.of(1, 2, 3).map(unit::group)
                    : Stream.of(own.equals("ymm") ? "mm" : "");
            Unit stated = Unit.of(groups.filter(Objects::nonNull).findFirst().orElse(""));
            String over = ratio.matches() ? ratio.group(2) : own.endsWith("+") ? "utau" : "";
            return new Heading(written.get(n), name, rank, stated, over);
        });
    }

    private static String lookUp(Map<String, String> names, String name) {
        return names.getOrDefault(name, names.getOrDefault(name.replaceFirst("\\+$", ""), ""));
    }

    private static String bare(String heading) {
        if (heading.length() > 90) {
            return "";
        }
        String name = heading.toLowerCase(Locale.ROOT).replaceAll("(?<=[a-z])-(?=[a-z])", "");
        name = name.replaceAll("[′’‘]", "'").replace("⁺", "+").replace("²", "2");
        name = name.replace("δ", "delta").replace("θ", "theta").replace("τ", "tau");
        name = name.replace("σ", "sigma").replaceFirst("^\\((.*)\\)$", "$1");
        String bare = UNITS.matcher(name).replaceFirst("");
        return DECORATION.matcher(bare).replaceAll("").replace("plus", "+");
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
        add(names, "y", "y", "y/h", "y/delta", "yh", "y/delta99", "y/d99", "y/d", "y/r", "ym", "ymm");
        add(names, "y+", "y+");
        add(names, "x", "x", "x/h");
        add(names, "z", "z", "z/h", "z/delta", "height");
        add(names, "U", "u", "umean", "meanu", "ubar", "meanvelocity", "umed", "uavg", "uave");

        add(names, "V", "v", "vmean");
        add(names, "W", "w", "wmean");
        add(names, "s", "arclength", "distance", "position", "points");
        add(names, "direction", "direction", "winddirection", "winddir", "wd");
        add(names, "speed_rms", "standarddeviation", "stddev");
        add(names, "Lu", "lengthscale", "integrallength", "integrallengthscale");
        add(names, "E", "e", "ek", "e(k)", "e(κ)", "energy", "spectrum", "energyspectrum");
        add(names, "wavenumber", "wavenumber", "kappa", "κ");
        add(names, "mask", "vtkvalidpointmask");
        add(names, "I", "i", "ti", "tu", "intensity", "turbulenceintensity", "turbulentintensity", "turbintensity");
        add(names, "k", "k", "tke", "kmean", "turbkineticenergy");
        add(names, "k", "turbulentkineticenergy", "turbulencekineticenergy", "turbulentkineticenergyk");
        Stream.of("kx", "kz", "dx", "dz", "dx+", "dz+", "x+", "z+", "area").forEach(name -> add(names, name, name));
        for (Stress stress : Stress.values()) {
            String name = stress.label();
            char a = name.charAt(0);
            char b = name.charAt(1);
            String primed = a + "'" + b + "'";
            String numbered = "r" + (stress.first() + 1) + (stress.second() + 1);
            add(names, name, name, primed, name + "'", "r" + name, "e" + name, numbered);
            if (stress.isVariance()) {
                add(names, name, a + "2", a + "'2");
                add(names, name + "_rms", a + "'", a + "rms", a + "'rms", "rms" + a, "sigma" + a, a + "std", "std" + a);
                add(names, "L" + a, "l" + a, "xl" + a, "l" + a + "x");
                add(names, "I" + a, "i" + a, "ti" + a);
            } else {
                add(names, name, name + "real", name + "re", "re" + name);
                add(names, "-" + name, "-" + name, "-" + primed, "-r" + name);
                String imaginary = name + "_imag";
                add(names, imaginary, name + "imag", name + "im", "im" + name, primed + "imag", "r" + name + "imag");
            }
        }
        return names;
    }

    private static void add(Map<String, String> names, String canonical, String... spellings) {
        Arrays.stream(spellings).forEach(spelling -> names.put(spelling, canonical));
    }
}
