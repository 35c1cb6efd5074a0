package org.colorflow.io.foam;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.io.TextFiles;
import org.colorflow.io.array.ProbeRecord;
import org.colorflow.io.table.Dialect;
import org.colorflow.linalg.Vectors;

/** Reads what OpenFOAM's function probes wrote of U. */
public final class FoamProbes {
    private static final long MAX_BYTES = 2_000_000_000;
    private static final Pattern PLACE = Pattern.compile("#\\s*Probe\\s+\\d+\\s*\\(([^)]*)\\)");

    /** OpenFOAM gives a probe that is outside the mesh a value of -1e300. */
    private static final double NOT_FOUND = 1e30;

    private FoamProbes() {}

    /** From one file, or from the folder that has one for each start of the solver. A later start replaces what it overlaps. */
    public static ProbeRecord read(Path path) {
        List<Path> starts = Files.isDirectory(path) && !Files.exists(path.resolve("U"))
                ? List.copyOf(FoamCase.times(path).values())
                : List.of(path);
        List<ProbeRecord> parts =
                Lists.map(starts, start -> ofFile(Files.isDirectory(start) ? start.resolve("U") : start));
        if (parts.isEmpty()) {
            throw new BadInputException(path
                    + " holds no record; name a file such as postProcessing/probes/0/U, or a folder with velocity.npy");
        }
        NavigableMap<Double, double[]> velocity = new TreeMap<>();
        for (ProbeRecord part : parts) {
            if (!Arrays.equals(part.xyz(), parts.get(0).xyz())) {
                throw new BadInputException(
                        part.file() + " has other probes than " + parts.get(0).file() + "; name one of them");
            }
            velocity.tailMap(part.velocity().firstKey(), true).clear();
            velocity.putAll(part.velocity());
        }
        return new ProbeRecord(path, parts.get(0).xyz(), velocity);
    }

    private static ProbeRecord ofFile(Path file) {
        String text = TextFiles.read(file, MAX_BYTES);
        double[] xyz = Vectors.joined(PLACE.matcher(text)
                .results()
                .map(place -> numbers(place.group(1)))
                .toList());
        if (xyz.length == 0 || xyz.length % 3 != 0 || !Double.isFinite(Vectors.sum(xyz))) {
            throw new BadInputException(
                    file
                            + " does not begin with places such as '# Probe 0 (10 0 2)'; name the file U that the function probes wrote");
        }
        NavigableMap<Double, double[]> velocity = new TreeMap<>();
        // A run that is still going, or was killed, leaves half a line.
        List<String> lines = text.substring(
                        0, text.stripTrailing().endsWith(")") ? text.length() : text.lastIndexOf('\n') + 1)
                .lines()
                .toList();
        for (int n = 0; n < lines.size(); n++) {
            String line = lines.get(n).strip();
            double[] row = line.isEmpty() || line.startsWith("#") ? new double[0] : numbers(line);
            if (row.length == 0 || (n == lines.size() - 1 && row.length <= xyz.length && !velocity.isEmpty())) {
                continue;
            }
            String place = file + ", line " + (n + 1) + ": ";
            if (row.length != 1 + xyz.length || !Double.isFinite(Vectors.sum(row))) {
                throw new BadInputException(place + "it is not a time and " + xyz.length / 3
                        + " vectors; name the probes' file of U, from a run that did not diverge");
            }
            if (Vectors.peak(row) > NOT_FOUND) {
                throw new BadInputException(place + "probe " + (Vectors.indexOfPeak(row) - 1) / 3
                        + " is outside the mesh; move it, or remove it");
            }
            velocity.put(row[0], Arrays.copyOfRange(row, 1, row.length));
        }
        if (velocity.isEmpty()) {
            throw new BadInputException(file + " has no times yet; let the solver run");
        }
        return new ProbeRecord(file, xyz, velocity);
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("[\\s()]+"))
                .mapToDouble(Dialect::parse)
                .toArray();
    }
}
