package org.colorflow.io.table;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.io.TextFiles;
import org.colorflow.linalg.Vectors;

/** A three-dimensional energy spectrum, in metres and seconds if it names its units, at ascending wavenumbers. */
public record SpectrumTable(double[] k, double[] energy, String account) {
    private static final int FEWEST_ROWS = 4;
    private static final Map<String, Double> METRES = Map.of("m", 1.0, "cm", 1e-2, "mm", 1e-3);
    private static final Pattern PER_LENGTH = Pattern.compile("(?:1|rad)/([cm]?m)|([cm]?m)-1");
    private static final Pattern DENSITY = Pattern.compile("([cm]?m)3(?:/s2|s-2)");

    public static SpectrumTable read(Path file) {
        IntFunction<Optional<List<String>>> assumed =
                width -> Optional.of(List.of("k", "E")).filter(any -> width == 2);
        Table table = Table.parse(
                file, TextFiles.read(file, Table.MAX_BYTES), assumed, "add one, such as 'k (1/m), E (m3/s2)'");
        if (!table.hasHeader()
                && Pattern.compile("\\b[cm]m").matcher(table.preamble()).find()) {
            throw new BadInputException(file
                    + ": its header names units, but no columns that are known; write it as 'k (1/cm), E (cm3/s2)'");
        }
        String name = table.has("wavenumber") ? "wavenumber" : "k";
        double[] k = Vectors.scaled(table.column(name), 1 / metres(table, name, PER_LENGTH, "1/m"));
        double[] energy = Vectors.scaled(table.column("E"), Math.pow(metres(table, "E", DENSITY, "m3/s2"), 3));
        for (int row = 0; row < k.length; row++) {
            if (energy[row] < 0) {
                throw table.problem(row, "E", "an energy cannot be negative; correct it");
            }
            if (k[row] < 0 || (row > 0 && k[row] <= k[row - 1])) {
                throw table.problem(row, name, "wavenumbers must rise from row to row; sort them, and give each once");
            }
        }
        int[] kept = Vectors.indices(k.length, row -> k[row] > 0 && energy[row] > 0);
        if (kept.length < FEWEST_ROWS) {
            throw new BadInputException(
                    file + ": it has " + kept.length + " rows with any energy; give " + FEWEST_ROWS + " or more");
        }
        String account = file.getFileName() + ": read "
                + Text.quote(table.heading(name).written()) + " as the wavenumber, in radians, and "
                + Text.quote(table.heading("E").written()) + " as E(k), whose integral is the kinetic energy.";
        return new SpectrumTable(Vectors.select(k, kept), Vectors.select(energy, kept), account);
    }

    /** The length that a column's unit is made of. The brackets of E(k) hold no unit. */
    private static double metres(Table table, String name, Pattern form, String usual) {

        String written = table.heading(name).unit().written();
        String unit = written.toLowerCase(Locale.ROOT)
                .replaceAll("[\\s^{}*]", "")
                .replace('²', '2')
                .replace('³', '3')
                .replace("⁻", "-")
                .replace('¹', '1');
        Matcher parts = form.matcher(unit);
        if (unit.matches("|k|κ|-")) {
            return 1;
        }
        if (!parts.matches()) {
            throw new BadInputException(
                    table.file() + ", column " + Text.quote(table.heading(name).written()) + ": the unit "
                            + Text.quote(written) + " is not known; convert the column to " + usual);
        }
        return requireNonNull(METRES.get(parts.group(1) != null ? parts.group(1) : parts.group(2)));
    }
}
