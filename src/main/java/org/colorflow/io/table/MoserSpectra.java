package org.colorflow.io.table;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.flow.Channel;
import org.colorflow.flow.Geometry;
import org.colorflow.io.TextFiles;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.LineSpectra;
import org.colorflow.statistics.LineSpectraPair;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * A folder of one-dimensional spectra as Moser, Kim and Mansour (1999) publish them: NAME.reystress, and for each height
 * NAME.xspec.H, NAME.zspec.H, NAME.xccorr.H and NAME.zccorr.H, here or one folder down.
 */
public final class MoserSpectra {
    private static final Pattern HEIGHT = Pattern.compile("\\by\\s*+=\\s*+([\\d.eE+-]++)");

    private static final Geometry GEOMETRY = Channel.GEOMETRY;

    private MoserSpectra() {}

    public static LineSpectraPair read(Path folder) {
        Map<String, Path> files = new TreeMap<>();
        TextFiles.list(folder).stream()
                .flatMap(entry -> Files.isDirectory(entry) ? TextFiles.list(entry).stream() : Stream.of(entry))
                .forEach(file -> files.put(String.valueOf(file.getFileName()), file));
        List<String> cases = Lists.filter(files.keySet(), name -> name.endsWith(".reystress"));
        if (cases.size() != 1) {
            throw new BadInputException(
                    folder + ": a folder of statistics must hold one NAME.reystress with its spectra, but this has "
                            + cases.size() + "; name one case's folder, or a file");
        }
        String name = cases.get(0).replace(".reystress", "");
        ProfileTable profiles = ProfileTable.read(GEOMETRY, requireNonNull(files.get(cases.get(0))), null);
        double reTau = profiles.reTau()
                .orElseThrow(() -> new BadInputException(
                        files.get(cases.get(0)) + ": it needs both y and y+, for the Reynolds number"));
        StressProfiles stresses = profiles.stresses();
        if (!stresses.real().containsKey(Stress.UV)) {
            throw new BadInputException(files.get(cases.get(0)) + ": it has no column R_uv; use the published file");
        }
        return new LineSpectraPair(reTau, along("x", folder, name, files), along("z", folder, name, files), stresses);
    }

    private static LineSpectra along(String direction, Path folder, String name, Map<String, Path> files) {
        String prefix = name + "." + direction + "spec.";
        Map<Double, List<double[]>> byHeight = new TreeMap<>();
        double[] k = {};
        for (String spectrum : Lists.filter(files.keySet(), each -> each.startsWith(prefix))) {
            Table table = Table.read(requireNonNull(files.get(spectrum)));
            double[] own = table.column("k" + direction);
            if (own.length < 2
                    || own[0] != 0
                    || (k.length > 0 && !Arrays.equals(own, k))
                    || IntStream.range(1, own.length).anyMatch(n -> own[n] <= own[n - 1])) {
                String cause =
                        "the wavenumbers must ascend from 0, the same at every height; the file may be truncated";
                throw table.problem(own.length - 1, "k" + direction, cause);
            }
            k = own;
            String partner = spectrum.replace(direction + "spec.", direction + "ccorr.");
            if (!files.containsKey(partner)) {
                throw new BadInputException(folder + ": " + partner
                        + " is missing; it gives the spectrum of uv, so add it or remove " + spectrum);
            }
            double[] shear = cospectrum(Table.read(requireNonNull(files.get(partner))), "d" + direction, k);
            double[] uu = variances(table, "uu");
            byHeight.put(height(table), List.of(uu, variances(table, "vv"), variances(table, "ww"), shear));
        }
        if (byHeight.size() < 2) {
            throw new BadInputException(folder + ": found " + byHeight.size() + " files " + prefix
                    + "*; give spectra at two or more heights");
        }
        double[] y = Vectors.of(byHeight.keySet(), value -> value);
        IntFunction<StressProfiles> at = n -> StressProfiles.reported(
                GEOMETRY, y, stress -> Vectors.of(byHeight.values(), columns -> columns.get(stress.index())[n]));
        return new LineSpectra(k, Lists.of(k.length, at));
    }

    private static double[] variances(Table table, String name) {
        double[] values = table.column(name);
        for (int row = 0; row < values.length; row++) {
            if (!(values[row] > 0)) {
                throw table.problem(row, name, "a spectrum must be positive; correct it");
            }
        }
        return values;
    }

    private static double height(Table table) {
        Matcher found = HEIGHT.matcher(table.preamble());
        double fromWall = found.find() ? Dialect.parse(found.group(1)) : Double.NaN;
        if (!(fromWall > 0 && fromWall <= 1)) {
            throw new BadInputException(table.file()
                    + ": its header does not give its height as 'y = ...' between 0 and 1; use the published file");
        }
        return fromWall + GEOMETRY.wall();
    }

    /** The one-sided cosine transform of a correlation over one period. */
    private static double[] cospectrum(Table table, String separation, double[] k) {
        double[] correlation = table.column("uv");
        int count = correlation.length;
        if (Math.abs(table.column(separation)[count - 1] * k[1] * count / (2 * Math.PI * (count - 1)) - 1) > 1e-3) {
            throw table.problem(
                    count - 1, separation, "the separations do not cover one period; the file may be truncated");
        }
        IntFunction<double[]> wave = n -> Vectors.of(count, j -> StrictMath.cos(2 * Math.PI * n * j / count));
        return Vectors.of(k.length, n -> (n == 0 ? 1.0 : 2.0) / count * Vectors.dot(correlation, wave.apply(n)));
    }
}
