package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.colorflow.BadInputException;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.ProfilePlacement;
import org.colorflow.inlet.Terms;
import org.colorflow.io.TextFiles;
import org.colorflow.io.foam.BoundaryData;
import org.colorflow.io.table.Asymmetry;
import org.colorflow.io.table.ProfileColumns;
import org.colorflow.io.table.Table;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.PartialProfiles;
import org.colorflow.statistics.ProfileReference;
import org.colorflow.statistics.Realizability;
import org.colorflow.statistics.SampledProfile;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.jspecify.annotations.Nullable;

/** Reads the tables of flow.profiles, and brings them to friction units on one wall's side. */
public final class UserProfiles {
    /** Rounding, and the interpolation in published data, may make uv this share of its peak positive. */
    private static final double STRAY_SHEAR = 0.2;

    private final Geometry geometry;
    private final List<ProfileColumns> tables;
    private final ProfileColumns mean;
    private final ProfilePlacement placement;
    private final TableUnits units;
    private final Monitor monitor;
    private final double roughness;
    private final Digest inputs = new Digest();

    UserProfiles(
            Geometry geometry,
            List<Path> files,
            @Nullable Double reTau,
            ScenarioFile source,
            UserScales scales,
            Monitor monitor) {
        this.geometry = geometry;
        this.monitor = monitor;
        FlowSettings flow = source.flow();
        List<ProfileColumns> read = Lists.map(new LinkedHashSet<>(files), file -> columns(file, flow, monitor));
        String missing = "no table has a column U; add the mean velocity, in a table of its own if you like";
        mean = Lists.first(read, ProfileColumns::hasMean).orElseThrow(() -> source.problem("flow.profiles", missing));
        tables = Lists.map(read, columns -> columns.equals(mean) ? mean : columns.orientedLike(mean));
        DoubleStream sizes = mean.hasViscousHeights()
                ? DoubleStream.empty()
                : DoubleStream.concat(scales.size().stream(), DoubleStream.of(1));
        List<Double> own = sizes.mapToObj(size -> size / mean.metres()).toList();
        List<Double> likely = mean.hasViscousHeights() && reTau != null ? List.of(reTau) : own;
        boolean both = mean.table().has("y") && mean.table().has("y+");
        placement = ProfilePlacement.of(geometry, mean.heights(), mean.mean(), likely, both, mean::problem);
        units = TableUnits.of(geometry, mean, placement, reTau, source, scales);
        roughness = scales.roughness(units.size());
        for (ProfileColumns columns : tables) {
            if (!columns.hasMean()
                    && columns.energyName().isEmpty()
                    && Stress.reported().stream().noneMatch(columns::has)) {
                throw new BadInputException(columns.table().file()
                        + ": it has no column U, k, uu, vv, ww or uv; rename its columns, or leave it out");
            }
        }
    }

    /** A table to score against, which need not be at the scenario's Reynolds number. */
    static ProfileReference reference(Geometry geometry, Path file, ScenarioFile source) {
        UserProfiles table = new UserProfiles(
                geometry, List.of(file), null, source, new UserScales(source, Monitor.SILENT), Monitor.SILENT);
        GivenProfiles read = table.read();
        double[] y = read.stresses().y();
        StressProfiles stresses = Stress.reported().stream().allMatch(table.mean::has) ? read.stresses() : null;
        OptionalDouble reTau = OptionalDouble.of(read.mean().reTau());
        return new ProfileReference(y, Vectors.map(y, read.mean()::velocityAt), stresses, reTau);
    }

    /** An inlet's mean is the profile of U, so a table with another large component must not lose that in silence. */
    void requireStraight(ScenarioFile source) {
        mean.crossFlowOver(0.03)
                .filter(any -> source.flow().direction() == null)
                .ifPresent(column -> {
                    String cause = "its column " + Text.quote(column)
                            + " turns the mean, which has only the profile of U; set flow.direction, to 0 if the column is to be left out";
                    throw source.problem("flow.profiles", cause);
                });
    }

    TableUnits units() {
        return units;
    }

    private Optional<ProfileColumns> first(Predicate<ProfileColumns> test) {
        return Lists.first(tables, test);
    }

    GivenProfiles read() {
        double speed = units.frictionVelocity();
        inputs.add(placement.wall(), placement.direction(), (float) placement.size(), speed);
        Map<Stress, SampledProfile> stresses = new EnumMap<>(Stress.class);
        tables.forEach(columns -> requireRealizable(geometry, columns));
        for (Stress stress : Stress.reported()) {
            first(columns -> columns.has(stress)).ifPresent(columns -> {
                double unit = unitOf(columns, columns.nameOf(stress));
                stresses.put(stress, sampled(columns, stress.label(), columns.stress(stress), unit, stress.parity()));
            });
        }
        first(columns -> columns.has(Stress.UV))
                .ifPresent(columns -> requireDownGradient(columns, requireNonNull(stresses.get(Stress.UV))));
        Optional<ProfileColumns> withEnergy =
                first(columns -> columns.energyName().isPresent());
        SampledProfile energy = withEnergy
                .map(own -> sampled(
                        own, "k", own.energy(), unitOf(own, own.energyName().orElseThrow()), 1))
                .orElse(null);
        SampledProfile velocity = sampled(mean, "U", mean.mean(), speed, 1);
        return new PartialProfiles(velocity, stresses, energy)
                .completedBy(new BuiltInProfiles(geometry, units.reTau(), roughness), inputs.hex());
    }

    /** The square of the friction velocity in a column's own scale. Columns may mix friction units with the mean's, but no others. */
    private double unitOf(ProfileColumns columns, String name) {
        String over = columns.over(name);
        boolean meanInFriction =
                mean.meanOver().equals("utau") || (mean.meanOver().isEmpty() && !units.dimensional());
        if (over.equals("utau") && !meanInFriction) {
            return 1;
        }
        if (!over.equals(mean.meanOver()) && !(meanInFriction && over.matches("|utau"))) {
            String cause =
                    "it is not divided by the same speed as U is; give both in the same units, or this one in friction units";
            throw columns.table().problem(0, name, cause);
        }
        return units.frictionVelocity() * units.frictionVelocity();
    }

    /** For each table, what its columns became. */
    List<String> accounts() {
        boolean needsEnergy = Lists.any(
                Stress.reported(),
                stress -> first(columns -> columns.has(stress)).isEmpty());
        Function<String, Optional<ProfileColumns>> sourceOf = meaning -> first(columns -> switch (meaning) {
            case "U" -> columns.hasMean();
            case "k" -> columns.energyName().isPresent() && needsEnergy;
            default -> columns.has(Stress.valueOf(meaning.toUpperCase(Locale.ROOT)));
        });
        return Lists.map(
                tables,
                columns -> columns.account(meaning ->
                        !meaning.startsWith("the ") && sourceOf.apply(meaning).equals(Optional.of(columns))));
    }

    /** From the table's first wall, in the flow's own length. */
    private double[] distances(ProfileColumns columns) {
        boolean likeMean = columns.hasViscousHeights() == mean.hasViscousHeights();
        double unit = likeMean ? columns.metres() / mean.metres() : 1;
        return likeMean
                ? Vectors.map(columns.heights(), height -> placement.distanceOf(unit * height))
                : Vectors.scaled(columns.table().column("y+"), 1 / units.reTau());
    }

    /** Rows on the wall are left out, since wall functions put other values there. Two sides are averaged. */
    private SampledProfile sampled(ProfileColumns columns, String name, double[] values, double unit, int parity) {
        inputs.add(name).add(columns.heights()).add(values);
        double[] distance = distances(columns);
        // Where heights run toward the wall, v may have been taken either way.
        double sign = parity < 0 && placement.direction() < 0 ? -Math.signum(values[Vectors.indexOfPeak(values)]) : 1;
        SampledProfile near = side(columns, distance, Vectors.scaled(values, sign / unit));
        if (Vectors.peak(distance) < 1.5 * placement.reach()) {
            return near;
        }
        SampledProfile far = side(columns, Vectors.map(distance, at -> 2 - at), Vectors.scaled(values, parity / unit));
        double[] other = Vectors.map(near.distance(), at -> Vectors.interpolate(far.distance(), far.values(), at));
        Asymmetry.of(name, near.values(), other).remark(columns.table().file()).ifPresent(monitor::warning);
        return new SampledProfile(near.distance(), Vectors.of(other.length, i -> (near.values()[i] + other[i]) / 2));
    }

    private SampledProfile side(ProfileColumns columns, double[] distance, double[] values) {
        double reach = placement.reach();
        int[] within = Vectors.indices(distance.length, row -> distance[row] > 1e-10 && distance[row] <= reach);
        int[] rows = Vectors.ordered(within, row -> distance[row]);
        for (int i = 1; i < rows.length; i++) {
            if (distance[rows[i]] - distance[rows[i - 1]] < 1e-12) {
                throw columns.problem(
                        rows[i], "this height appears twice; keep one of the rows, or save y with more digits");
            }
        }
        if (rows.length < ProfileColumns.MIN_ROWS - 1
                || distance[rows[0]] > 0.25
                || distance[rows[rows.length - 1]] < 0.8) {
            String cause = "too few heights reach from the wall across the "
                    + Terms.of(geometry).size() + " of "
                    + Text.number(placement.size())
                    + "; the file may be truncated, or its heights are not like those of the table with U";
            throw columns.problem(distance.length - 1, cause);
        }
        return new SampledProfile(
                Vectors.of(rows.length, i -> distance[rows[i]]), Vectors.of(rows.length, i -> values[rows[i]]));
    }

    public static void requireRealizable(Geometry geometry, ProfileColumns columns) {
        double[] heights = columns.heights();
        Function<Integer, String> place =
                row -> "at " + columns.heightName() + " = " + Text.number(heights[row]) + ", ";
        if (columns.energyName().isPresent()) {
            double[] energy = columns.energy();
            OptionalInt negative = Vectors.firstIndex(energy.length, row -> energy[row] < -1e-9 * Vectors.peak(energy));
            negative.ifPresent(row -> {
                String cause = place.apply(row) + "k is negative; correct it, or check the order of the columns";
                throw columns.table().problem(row, columns.energyName().orElseThrow(), cause);
            });
        }
        Map<Stress, double[]> given = new EnumMap<>(Stress.class);
        Stress.reported().stream()
                .filter(stress -> columns.has(stress)
                        && (stress.isVariance() || (columns.has(Stress.UU) && columns.has(Stress.VV))))
                .forEach(stress -> given.put(stress, columns.stress(stress)));
        Realizability.check(
                new StressProfiles(geometry, heights, given, Map.of()),
                (stress, row, cause) -> columns.table().problem(row, columns.nameOf(stress), place.apply(row) + cause));
    }

    private static void requireDownGradient(ProfileColumns columns, SampledProfile shear) {
        double[] values = shear.values();
        int worst = Vectors.indexOfPeak(Vectors.map(values, value -> Math.max(0, value)));
        if (values[worst] > STRAY_SHEAR * Vectors.peak(values) || Vectors.peak(values) < 1e-3) {
            String cause =
                    "uv must be negative where U rises from the wall, and change its sign beside an opposite wall; negate it, or name the column -uv";
            throw columns.table()
                    .problem(Vectors.indexOfPeak(columns.stress(Stress.UV)), columns.nameOf(Stress.UV), cause);
        }
    }

    /** A table, or a patch's folder of boundaryData. */
    public static ProfileColumns columns(Path file, FlowSettings flow, Monitor monitor) {
        String text = Files.isDirectory(file) ? BoundaryData.table(file) : TextFiles.read(file, Table.MAX_BYTES);
        return ProfileColumns.read(file, text, flow.columns(), monitor);
    }
}
