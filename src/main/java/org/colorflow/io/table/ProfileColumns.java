package org.colorflow.io.table;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/** A table of profiles along the flow's own axes. Speeds with a unit are in metres and seconds; heights keep their own unit and origin. */
public record ProfileColumns(Table table, TableAxes axes, boolean intensityIsOfU) {
    /** An interpolating spline needs as many. */
    public static final int MIN_ROWS = 6;

    private static final int MAX_ROWS = 20_000;

    /** What the first columns are in the files of Schlatter and Örlü, which are often passed around with no header. */
    private static final List<String> KTH_LAYOUT = List.of("y", "y+", "U", "u_rms", "v_rms", "w_rms", "uv");

    /** With the axes that Colorflow has. */
    ProfileColumns(Table table) {
        this(table, TableAxes.usual(table), false);
    }

    /** In wind engineering, an intensity or a deviation that names no component is that of u. */
    public ProfileColumns ofWind() {
        return new ProfileColumns(table, axes, true);
    }

    /** {@code names}, if given, stand in for a header that the file lacks. */
    public static ProfileColumns read(Path file, String text, @Nullable List<String> names, Monitor monitor) {
        IntPredicate isKth = width -> width >= 2 * KTH_LAYOUT.size()
                && hasKthLayout(Table.parse(file, text, any -> Optional.of(KTH_LAYOUT), ""));
        IntFunction<Optional<List<String>>> assumed =
                width -> isKth.test(width) ? Optional.of(KTH_LAYOUT) : Exports.fromName(file, width);
        String remedy = "add one, or name the columns with flow.columns, such as [y, U, uu, vv, ww, uv]";
        Table table =
                Table.parse(file, text, width -> names != null ? Optional.of(names) : assumed.apply(width), remedy);
        if (names == null && !table.hasHeader() && table.has("y+")) {
            monitor.note(file
                    + " has no header, but its numbers fit the layout of Schlatter and Örlü, so its columns are read as "
                    + String.join(", ", KTH_LAYOUT));
        }
        if (table.size() < MIN_ROWS || table.size() > MAX_ROWS) {
            throw new BadInputException(file + ": " + table.size() + " rows; give a profile at " + MIN_ROWS + " to "
                    + MAX_ROWS + " heights");
        }
        return new ProfileColumns(table).orientedLike(null);
    }

    /** With these names in place of any header. */
    public ProfileColumns renamed(@Nullable List<String> names) {
        return names != null && table.hasHeader() ? new ProfileColumns(table.renamed(names)).orientedLike(null) : this;
    }

    /** A table with no mean velocity takes the flow's direction from one that has it. */
    public ProfileColumns orientedLike(@Nullable ProfileColumns mean) {
        ProfileColumns plain = new ProfileColumns(table);
        ToDoubleFunction<Stress> size =
                stress -> table.numbersIn(plain.nameOf(stress)).map(Math::abs).sum();
        TableAxes axes = TableAxes.of(table, size, mean == null ? null : mean.axes);
        return new ProfileColumns(table, axes, false);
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
        return axes.height();
    }

    public boolean hasViscousHeights() {
        return heightName().equals("y+");
    }

    /** In the unit of the heights, or else 1. */
    public double metres() {
        return factor(heightName(), Unit.Kind.LENGTH);
    }

    /** Whether the heights or the mean have a unit such as m or m/s. */
    public boolean namesUnits() {
        List<String> names = Lists.filter(List.of(heightName(), meanName()), table::has);
        return Lists.any(names, name -> table.unitOf(name).isDimensional());
    }

    private double factor(String name, Unit.Kind expected) {
        Unit unit = table.unitOf(name);
        if (unit.kind() != expected && unit.kind() != Unit.Kind.UNSTATED) {
            throw new BadInputException(
                    table.file() + ", column " + Text.quote(table.heading(name).written()) + ": "
                            + Text.quote(unit.written()) + " is not a unit of "
                            + expected.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                            + " that is known; convert the column to metres and seconds, or take the unit out of its heading");
        }
        return unit.factor();
    }

    /** A column of coordinates or of velocities, in metres and seconds if it has a unit. */
    double[] converted(String name, Unit.Kind kind) {
        return Vectors.scaled(table.column(name), factor(name, kind));
    }

    private String meanName() {
        String own = meanName(0);
        return table.has(own) || !table.has("speed") ? own : "speed";
    }

    public boolean hasMean() {
        return table.has(meanName());
    }

    public double[] mean() {
        int sign = meanName().equals("speed") ? 1 : axes.sign();
        return Vectors.scaled(table.column(meanName()), sign * factor(meanName(), Unit.Kind.SPEED));
    }

    /** Whether the mean is the magnitude of the velocity, and not its part along the table's axis. */
    public boolean hasWholeSpeed() {
        return meanName().equals("speed") || table.has("direction");
    }

    private String meanName(int component) {
        return String.valueOf("UVW".charAt(axes.components().get(component)));
    }

    /** The mean's component 1, away from the wall, or 2, across the span; zero unless the table has it whole, and on U's scale. */
    private double[] cross(int component) {
        boolean known = table.has(meanName(component))
                && table.heading(meanName(component)).over().equals(meanOver())
                && table.numbersIn(meanName(component)).count() == table.size();
        return known ? converted(meanName(component), Unit.Kind.SPEED) : new double[table.size()];
    }

    /** The column of the mean, other than U, that comes to over a share of its peak, if one does. */
    public Optional<String> crossFlowOver(double share) {
        Optional<Integer> strong =
                Lists.first(List.of(1, 2), c -> Math.abs(Vectors.mean(cross(c))) > share * Vectors.peak(mean()));
        return strong.map(c -> table.heading(meanName(c)).written());
    }

    /** Of the mean, in degrees from its axis and anticlockwise seen from above. */
    public double[] direction() {
        if (table.has("direction")) {
            return Vectors.scaled(
                    table.column("direction"),
                    table.heading("direction").unit().written().startsWith("rad") ? 180 / Math.PI : 1);
        }
        // Axes in the order of the flow's are right-handed, and then anticlockwise is against the third.
        int sign = axes.sign()
                * ((axes.components().get(0) + 1) % 3 == axes.components().get(1) ? -1 : 1);
        double[] across = cross(2);
        double[] mean = mean();
        return Vectors.of(mean.length, i -> {
            double ratio = mean[i] > 0 ? sign * across[i] / mean[i] : 0;
            return Math.toDegrees(hasWholeSpeed() ? Math.asin(Math.max(-1, Math.min(1, ratio))) : Math.atan(ratio));
        });
    }

    /** What the mean was divided by: "utau", another speed's name such as "ue", or nothing. */
    public String meanOver() {
        return table.heading(meanName()).over();
    }

    /** The same for the column with this name. An intensity has the mean's scale. */
    public String over(String name) {
        return isIntensity(name) ? meanOver() : table.heading(name).over();
    }

    private boolean isIntensity(String name) {
        return name.startsWith("I") || table.heading(name).over().equals("u");
    }

    /** For all its intensities at once. No flow that has a profile fluctuates by over twice its speed. */
    private boolean hasPercentages() {
        List<Heading> intensities = Lists.filter(
                table.headings(), heading -> heading.name().matches("I.*|.*_rms") && isIntensity(heading.name()));
        return Lists.any(intensities, own -> table.numbersIn(own.name()).anyMatch(value -> value > 2));
    }

    /** As squares of speeds. A column with no unit has that of the mean. */
    private double[] squares(String name) {
        boolean root = name.endsWith("_rms") || name.startsWith("I");
        double[] values = table.column(name);
        if (isIntensity(name)) {
            boolean unstated = table.heading(name).unit().kind() == Unit.Kind.UNSTATED;
            double share = unstated && root && hasPercentages() ? 0.01 : factor(name, Unit.Kind.PERCENT);
            double[] mean = mean();
            return Vectors.of(
                    values.length,
                    i -> mean[i] * mean[i] * share * values[i] * (root ? share * Math.abs(values[i]) : 1));
        }
        boolean unstated = table.heading(name).unit().kind() == Unit.Kind.UNSTATED;
        boolean likeMean = unstated && over(name).isEmpty() && hasMean();
        double factor = likeMean
                ? Math.pow(factor(meanName(), Unit.Kind.SPEED), 2)
                : !over(name).isEmpty()
                        ? Math.pow(factor(name, Unit.Kind.PERCENT), root ? 2 : 1)
                        : root ? Math.pow(factor(name, Unit.Kind.SPEED), 2) : factor(name, Unit.Kind.SPEED_SQUARED);
        return Vectors.map(values, value -> factor * (root ? value * Math.abs(value) : value));
    }

    /** The column that gives the turbulent kinetic energy, if one does. */
    public Optional<String> energyName() {
        return Stream.of("k", intensityIsOfU ? "k" : "I").filter(table::has).findFirst();
    }

    public double[] energy() {
        String name = energyName().orElseThrow();
        return Vectors.scaled(squares(name), name.equals("I") ? 1.5 : 1);
    }

    private String lengthName(int component) {
        return "L" + "uvw".charAt(axes.components().get(component));
    }

    /** The integral length of a component along the flow. One with no unit has that of the heights. */
    public Optional<double[]> length(int component) {
        String name = lengthName(component);
        if (!table.has(name)) {
            return Optional.empty();
        }
        double[] values = table.column(name);
        int least = Vectors.indexOfPeak(Vectors.map(values, value -> value > 0 ? 0 : 1));
        if (values[least] <= 0) {
            throw table.problem(least, name, "a length must be positive; correct it, or leave the row out");
        }
        return Optional.of(Vectors.scaled(
                values, table.heading(name).unit().isDimensional() ? factor(name, Unit.Kind.LENGTH) : metres()));
    }

    /** Says what each column that is {@code used} became, and lists the others. */
    public String account(Predicate<String> used) {
        Map<String, String> became =
                new LinkedHashMap<>(Map.of(heightName(), hasViscousHeights() ? "y+" : "the height"));
        became.putIfAbsent("y+", "y+");
        became.put(table.has("direction") ? "direction" : meanName(2), "the direction");
        became.put(meanName(), "U");
        energyName().ifPresent(name -> became.put(name, "k"));
        Stress.reported().forEach(stress -> became.put(nameOf(stress), stress.label()));
        List<String> directions = List.of("streamwise", "vertical", "lateral");
        if (intensityIsOfU) {
            became.put(nameOf(Stress.UV), "the shear stress");
            IntStream.range(0, 3)
                    .forEach(c -> became.put(nameOf(Stress.variance(c)), "the " + directions.get(c) + " fluctuation"));
        }
        IntStream.range(0, 3).forEach(c -> became.put(lengthName(c), "the " + directions.get(c) + " length"));
        became.values().removeIf(meaning -> !meaning.matches("the height|y\\+") && !used.test(meaning));
        List<Heading> read = Lists.filter(table.headings(), heading -> became.containsKey(heading.name()));
        String taken = Text.join(", ", read, heading -> {
            String meaning = became.get(heading.name());
            return Text.quote(heading.written()) + (heading.written().equals(meaning) ? "" : " as " + meaning);
        });
        List<Heading> unread = Lists.filter(table.headings(), heading -> !became.containsKey(heading.name()));
        List<String> others = Lists.map(unread, heading -> Text.quote(heading.written()));
        String shown = String.join(", ", others.subList(0, Math.min(20, others.size())));
        return table.file().getFileName() + ": read " + taken + (others.isEmpty() ? "." : "; not used: " + shown + ".");
    }

    public double[] heights() {
        return table.column(heightName());
    }

    /** The column that gives a stress, whether or not the table has it. */
    public String nameOf(Stress stress) {
        Stress own = axes.own(stress);
        String name = own.label();
        String intensity = own.isVariance() ? "I" + name.charAt(0) : name;
        List<String> names = List.of(name, name + "_rms", "-" + name, intensity, tensorEntry(own));
        List<String> plain = intensityIsOfU && stress == Stress.UU ? List.of("speed_rms", "I") : List.of();
        return Lists.first(Lists.concat(names, plain), table::has).orElse(name);
    }

    /** OpenFOAM numbers a tensor xx, xy, xz, yy, yz, zz, and ParaView xx, yy, zz, xy, yz, xz. The right order has three positive variances. */
    private String tensorEntry(Stress stress) {
        ToDoubleFunction<String> least = entries -> entries.chars()
                .mapToDouble(digit -> table.numbersIn("R" + (char) digit).sum())
                .min()
                .orElseThrow();
        String order =
                least.applyAsDouble("012") > least.applyAsDouble("035") ? "uu vv ww uv vw uw" : "uu uv uw vv vw ww";
        return "R" + order.indexOf(stress.label()) / 3;
    }

    public boolean has(Stress stress) {
        return table.has(nameOf(stress));
    }

    /** Squared if the column is an rms or an intensity, and negated if it is a negative. */
    public double[] stress(Stress stress) {
        String name = nameOf(stress);
        int sign = stress.first() == 0 && stress.second() > 0 ? axes.sign() : 1;
        return Vectors.scaled(squares(name), (name.startsWith("-") ? -1 : 1) * sign);
    }

    /** At the height of a row. */
    public BadInputException problem(int row, String causeAndRemedy) {
        return table.problem(row, heightName(), causeAndRemedy);
    }
}
