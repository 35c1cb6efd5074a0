package org.colorflow.io.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Monitor;
import org.colorflow.io.TextFiles;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/** A table of profiles as it stands, in whatever units and from whatever origin it has. */
public record ProfileColumns(Table table) {
    /** An interpolating spline needs as many. */
    public static final int MIN_ROWS = 6;

    private static final int MAX_ROWS = 20_000;

    /** What the first columns are in the files of Schlatter and Örlü, which are often passed around with no header. */
    private static final List<String> KTH_LAYOUT = List.of("y", "y+", "U", "u_rms", "v_rms", "w_rms", "uv");

    /** {@code names}, if given, stand in for a header that the file lacks. */
    public static ProfileColumns read(Path file, @Nullable List<String> names, Monitor monitor) {
        String text = TextFiles.read(file, Table.MAX_BYTES);
        Table table = Table.parse(
                file,
                text,
                width -> names != null
                        ? Optional.of(names)
                        : width >= 2 * KTH_LAYOUT.size()
                                        && hasKthLayout(Table.parse(file, text, any -> Optional.of(KTH_LAYOUT), ""))
                                ? Optional.of(KTH_LAYOUT)
                                : Optional.empty(),
                "add one, or name the columns with flow.columns, such as [y, U, uu, vv, ww, uv]");
        if (names == null && !table.hasHeader()) {
            monitor.note(file
                    + " has no header, but its numbers fit the layout of Schlatter and Örlü, so its columns are read as "
                    + String.join(", ", KTH_LAYOUT));
        }
        if (table.size() < MIN_ROWS || table.size() > MAX_ROWS) {
            throw new BadInputException(file + ": " + table.size() + " rows; give a profile at " + MIN_ROWS + " to "
                    + MAX_ROWS + " heights");
        }
        return new ProfileColumns(table);
    }

    /** y⁺ is a multiple of y; and near the wall U is y⁺, and the rms of u grows as 0.4 y⁺. */
    private static boolean hasKthLayout(Table table) {
        double[] y = table.column("y");
        double[] yPlus = table.column("y+");
        int near = Vectors.indexOfNearest(yPlus, 1);
        int last = y.length - 1;
        return Math.abs(yPlus[last] * y[last / 2] / (y[last] * yPlus[last / 2]) - 1) < 1e-3
                && Math.abs(table.column("U")[near] / yPlus[near] - 1) < 0.05
                && Math.abs(table.column("uu_rms")[near] / yPlus[near] - 0.4) < 0.1;
    }

    public String heightName() {
        return table.has("y") || !table.has("y+") ? "y" : "y+";
    }

    public double[] heights() {
        return table.column(heightName());
    }

    /** The column that gives a stress, whether or not the table has it. */
    public String nameOf(Stress stress) {
        String name = stress.label();
        return Stream.of(name, name + "_rms", "-" + name)
                .filter(table::has)
                .findFirst()
                .orElse(name);
    }

    public boolean has(Stress stress) {
        return table.has(nameOf(stress));
    }

    /** Squared if the column is an rms, and negated if it is a negative. */
    public double[] stress(Stress stress) {
        String name = nameOf(stress);
        return Vectors.map(
                table.column(name),
                value -> name.endsWith("_rms") ? value * Math.abs(value) : name.startsWith("-") ? -value : value);
    }
}
