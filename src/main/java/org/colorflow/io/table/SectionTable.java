package org.colorflow.io.table;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Levels;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.SectionSamples;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/** Tables of a mean flow over a cross-section, as a solver samples it: in the user's own axes, and perhaps a field to a file. */
public final class SectionTable {
    /** A table with fewer distinct values of a coordinate has only lines. */
    private static final int FEWEST_LEVELS = 5;

    private static final int MOST_ROWS = 400_000;

    /** Normal stresses that differ by less are those of an eddy viscosity, and say no more than k does. */
    private static final double ISOTROPIC = 0.1;

    private static final List<String> AXES = List.of("x", "y", "z");

    private final List<Table> tables;
    private final Set<String> used = new HashSet<>(AXES);
    private final List<String> remarks = new ArrayList<>();

    public SectionTable(List<Table> tables) {
        this.tables = tables;
        Table first = tables.get(0);
        for (Table table : tables) {
            if (!coversAPlane(table) || table.size() > MOST_ROWS) {
                throw new BadInputException(
                        table.file()
                                + (table.size() > MOST_ROWS
                                        ? ": it has over " + MOST_ROWS + " rows; sample the section more coarsely"
                                        : ": a flow with side walls needs points over its whole section, with columns such as y, z and U; a profile along one line suits flow.geometry: channel"));
            }
            Predicate<String> same = axis -> Arrays.equals(
                    table.numbersIn(axis).toArray(), first.numbersIn(axis).toArray());
            if (!Lists.all(AXES, same)) {
                throw new BadInputException(table.file() + ": its points are not those of " + first.file()
                        + "; sample every field on the same surface");
            }
        }
    }

    /** {@code names}, if given, stand in for a header that the file lacks. */
    public static Table parse(Path file, String text, @Nullable List<String> names) {
        if (text.startsWith("# vtk") || text.contains("<VTKFile")) {
            throw new BadInputException(
                    file
                            + ": VTK is not read; sample with surfaceFormat raw or boundaryData, or save it from ParaView as CSV");
        }
        String remedy = "add one, or name the columns with flow.columns, such as [y, z, U, k]";
        return Table.parse(file, text, width -> Optional.ofNullable(names), remedy);
    }

    /** Whether its points spread over a plane, and not along one line or a few. */
    public static boolean coversAPlane(Table table) {
        List<double[]> spread = new ArrayList<>();
        for (double[] values : Lists.map(Lists.filter(AXES, table::has), table::column)) {
            if (Levels.of(values, 1e-5 * Vectors.peak(values)).count() >= FEWEST_LEVELS) {
                double middle = Vectors.sum(values) / values.length;
                spread.add(Vectors.map(values, value -> value - middle));
            }
        }
        BiPredicate<double[], double[]> differ =
                (a, b) -> Math.abs(Vectors.dot(a, b)) < 0.99 * Vectors.norm(a) * Vectors.norm(b);
        return Lists.any(spread, one -> Lists.any(spread, other -> differ.test(one, other)));
    }

    /** In the frame's axes and about its origin, but in the user's units. */
    public SectionSamples in(Frame frame) {
        int count = tables.get(0).size();
        List<double[]> axes = axesOf(frame);
        List<double[]> place = Lists.of(
                3,
                c -> column(AXES.get(c), Unit.Kind.LENGTH)
                        .map(values -> Vectors.map(values, value -> value - frame.origin()[c]))
                        .orElse(new double[count]));
        boolean vector = Stream.of("U", "V", "W")
                .allMatch(name -> holder(table -> table.has(name)).isPresent());
        List<String> components = vector ? List.of("U", "V", "W") : List.of();
        List<double[]> velocity =
                Lists.map(components, name -> column(name, Unit.Kind.SPEED).orElseThrow());
        double[] speed = vector ? along(axes.get(0), velocity) : speedAlone(axes.get(0));
        if (!(Vectors.sum(speed) > 0)) {
            throw new BadInputException(
                    tables.get(0).file() + ": its flow does not run along " + Axis.describe(axes.get(0))
                            + "; sample a plane that faces as the inlet does, or set inflow.streamwise");
        }
        List<double[]> cross = vector ? List.of(along(axes.get(1), velocity), along(axes.get(2), velocity)) : List.of();
        double[] stresses = stresses(axes, count);
        double[] energy = stresses == null
                ? energy()
                : Vectors.of(count, p -> (stresses[6 * p] + stresses[6 * p + 1] + stresses[6 * p + 2]) / 2);
        boolean isotropic = stresses != null
                && Vectors.sum(Vectors.of(count, p -> Math.abs(stresses[6 * p] - stresses[6 * p + 1])))
                        < ISOTROPIC * Vectors.sum(requireNonNull(energy));
        if (isotropic) {
            remarks.add(
                    "The table's normal stresses are alike, as an eddy viscosity's are, so only their sum is matched.");
        } else if (stresses == null) {
            remarks.add(
                    energy == null
                            ? "The table has neither k nor all three variances, so the stresses are the built-in ones."
                            : "The table's k is shared among the stresses as it is in the built-in ones.");
        }
        double[] secondary = vector ? Vectors.of(2 * count, n -> cross.get(n % 2)[n / 2]) : null;
        double[] y = along(axes.get(1), place);
        return new SectionSamples(y, along(axes.get(2), place), speed, secondary, energy, isotropic ? null : stresses);
    }

    private List<double[]> axesOf(Frame frame) {
        for (int c = 0; c < 3; c++) {
            if (!tables.get(0).has(AXES.get(c)) && Math.abs(frame.axes().get(0)[c]) < 0.999) {
                throw new BadInputException(
                        tables.get(0).file() + ": it has no column " + AXES.get(c) + ", but the flow runs along "
                                + Axis.describe(frame.axes().get(0))
                                + "; give its points and velocities in the inlet's own x, y and z");
            }
        }
        return frame.axes();
    }

    private static double[] along(double[] axis, List<double[]> parts) {
        return Vectors.of(parts.get(0).length, p -> Vectors.sum(Vectors.of(3, c -> axis[c] * parts.get(c)[p])));
    }

    /** With no whole vector, the component along the flow, or else U or a magnitude, is the speed. */
    private double[] speedAlone(double[] streamwise) {
        int axis = Vectors.indexOfPeak(streamwise);
        double[] values = Stream.of("UVW".substring(axis, axis + 1), "U", "speed")
                .filter(name -> holder(table -> table.has(name)).isPresent())
                .findFirst()
                .flatMap(name -> column(name, Unit.Kind.SPEED))
                .orElseThrow(() -> new BadInputException(tables.get(0).file()
                        + ": no table has a column U; add the mean velocity, in a table of its own if you like"));
        return Vectors.scaled(values, Math.signum(Vectors.sum(values)));
    }

    private Optional<Table> holder(Predicate<Table> holds) {
        return Lists.first(tables, holds);
    }

    private Optional<double[]> column(String name, Unit.Kind kind) {
        used.add(name);
        return holder(table -> table.has(name)).map(table -> new ProfileColumns(table).converted(name, kind));
    }

    private double @Nullable [] energy() {
        Optional<ProfileColumns> columns = holder(
                        table -> new ProfileColumns(table).energyName().isPresent())
                .map(ProfileColumns::new);
        columns.flatMap(ProfileColumns::energyName).ifPresent(used::add);
        return columns.map(ProfileColumns::energy).orElse(null);
    }

    /** Turned into the frame. A shear stress that is missing leaves those NaN that it would enter. */
    private double @Nullable [] stresses(List<double[]> axes, int count) {
        ProfileColumns columns = holder(
                        table -> IntStream.range(0, 3).allMatch(c -> new ProfileColumns(table).has(Stress.variance(c))))
                .map(ProfileColumns::new)
                .orElse(null);
        if (columns == null) {
            return null;
        }
        double[] turned = new double[6 * count];
        for (Stress own : Stress.values()) {
            used.add(columns.nameOf(own));
            double[] values = columns.has(own) ? columns.stress(own) : Vectors.of(count, p -> Double.NaN);
            double peak = Vectors.peak(values);
            for (int p = 0; p < count && own.isVariance(); p++) {
                if (values[p] < -0.05 * peak) {
                    String cause = "a variance cannot be negative; correct it, or give k instead";
                    throw columns.table().problem(p, columns.nameOf(own), cause);
                }
            }
            for (Stress wanted : Stress.values()) {
                double[] a = axes.get(wanted.first());
                double[] b = axes.get(wanted.second());
                double factor =
                        a[own.first()] * b[own.second()] + (own.isVariance() ? 0 : a[own.second()] * b[own.first()]);
                for (int p = 0; p < count && factor != 0; p++) {
                    turned[6 * p + wanted.entry()] +=
                            wanted.isVariance() && Double.isNaN(values[p]) ? 0 : factor * values[p];
                }
            }
        }
        return turned;
    }

    /** Says which columns {@link #in} read and what it made of them, and lists the others. */
    public List<String> account() {
        return Stream.concat(tables.stream().map(this::account), remarks.stream())
                .toList();
    }

    private String account(Table table) {
        Map<Boolean, String> headings = table.headings().stream()
                .limit(40)
                .collect(Collectors.partitioningBy(
                        heading -> used.contains(heading.name()),
                        Collectors.mapping(heading -> Text.quote(heading.written()), Collectors.joining(", "))));
        String others = headings.getOrDefault(false, "");
        return table.file().getFileName() + ": read " + headings.get(true) + " at " + table.size() + " points"
                + (others.isEmpty() ? "." : "; not used: " + others + ".");
    }
}
