package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Atmosphere;
import org.colorflow.flow.Geometry;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.io.foam.LogProfile;
import org.colorflow.io.table.ProfileColumns;
import org.colorflow.kind.Proportion;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.spectrum.PriorConstants;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.scenario.WindSettings;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.TableUnits;
import org.colorflow.setup.flow.UserProfiles;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.Stress;

/**
 * The wind of an atmosphere, from a standard, a table or a case's inlet, with the depth that it fills.
 *
 * @param wanted what the user asks for
 * @param gains by which that is raised at the inlet
 * @param carrier the speed that its eddies ride on: its own before any displacement, since a profile over still air is unstable
 * @param turning its direction in degrees at each share of the depth, if its table gives one
 * @param proportions that its sources must have to that depth
 */
record WindInputs(
        Wind wanted,
        WindGains gains,
        DoubleUnaryOperator carrier,
        double depth,
        Optional<DoubleUnaryOperator> turning,
        List<Proportion> proportions) {
    private static final double USUAL_DEPTH = 400;

    /** The depth over the top of a rotor, which keeps it clear of the lid. */
    private static final double HEADROOM = 1.5;

    /** That of its bands. A tighter one on their sum would be met at the cost of the shortest. */
    private static final double TOLERANCE = 0.02;

    /** At the inlet. */
    Wind wind() {
        return gains.applyTo(wanted);
    }

    /** Rough ground has no streaks. */
    ProfileInputs profiles() {
        Wind wind = wind();
        Wind carried = new Wind(carrier, wind.components(), wind.shear(), wind.frictionVelocity(), wind.remarks());
        GivenProfiles given = carried.profiles(Atmosphere.GEOMETRY, depth);
        TableUnits units = new TableUnits(given.mean().reTau(), wind.frictionVelocity(), depth, true, true);
        FlowData.References none = new FlowData.References(null, null);
        return new ProfileInputs(given, none, units, null, PriorConstants.FITTED.withoutStreaks(), TOLERANCE);
    }

    static WindInputs read(ScenarioFile source, UserScales scales, Monitor monitor) {
        WindInputs plain = uncorrected(source, scales, monitor);
        Path file = source.flow().correction();
        if (file == null) {
            return plain;
        }
        Wind wanted = plain.wanted.with("At the inlet the wind is raised by the factors in " + file.getFileName()
                + ", so that it arrives downstream as its target.");
        return new WindInputs(
                wanted, WindGains.read(file), plain.carrier, plain.depth, plain.turning, plain.proportions);
    }

    private static WindInputs uncorrected(ScenarioFile source, UserScales scales, Monitor monitor) {
        FlowSettings flow = source.flow();
        if (flow.profiles() != null) {
            return ofTable(source, flow.profiles().get(0), scales, monitor);
        }
        if (depthOf(source, scales).isEmpty()) {
            monitor.note("the atmosphere is taken as " + Text.number(USUAL_DEPTH)
                    + " m deep; set inflow.height to your domain's");
        }
        double depth = depthOf(source, scales).orElse(USUAL_DEPTH);
        if (flow.wind() != null) {
            double roughness = requireNonNullElse(flow.roughnessLength(), Double.NaN);
            requireRoughness(source, flow.wind(), roughness);
            return of(
                    flow.wind(), depth, roughness, requireNonNullElse(flow.displacement(), 0.0), "set flow.wind.scale");
        }
        String missing =
                "it is missing; add one such as {standard: eurocode, speed: 10, height: 10}, or give flow.profiles";
        InletCondition condition = scales.condition().orElseThrow(() -> source.problem("flow.wind", missing));
        LogProfile inlet = ofCase(source, scales)
                .orElseThrow(() -> source.problem(
                        "flow.wind", missing + (condition.isStated() ? "" : ", since " + condition.account())));
        scales.inForce().put("the case's wind", inlet.toString());
        WindSettings wind = new WindSettings(WindSettings.Standard.LOG, inlet.speed(), inlet.height(), 0, null);
        double start = requireNonNullElse(flow.displacement(), inlet.displacement());
        return of(
                wind,
                depth,
                inlet.roughness(),
                start,
                "write the scenario with init --openfoam, and set its flow.wind.scale");
    }

    /** The wind of the case's first patch. */
    static Optional<LogProfile> ofCase(ScenarioFile source, UserScales scales) {
        return scales.condition()
                .flatMap(own -> source.inflow().followsGround()
                        ? own.windOver(requireNonNull(scales.shape()))
                        : Optional.ofNullable(own.wind()));
    }

    private static OptionalDouble depthOf(ScenarioFile source, UserScales scales) {
        InflowSettings.Rotor rotor = source.inflow().rotor();
        return rotor == null || scales.size().isPresent()
                ? scales.size()
                : OptionalDouble.of(HEADROOM * (hubOf(source, rotor) + rotor.height() / 2));
    }

    static double hubOf(ScenarioFile source, InflowSettings.Rotor rotor) {
        WindSettings wind = source.flow().wind();
        double hub = rotor.hub() != null ? rotor.hub() : wind != null ? wind.height() : Double.NaN;
        source.require(hub > 0, "inflow.rotor.hub", "it is missing; give the height of the rotor's centre");
        source.require(
                hub > rotor.height() / 2,
                "inflow.rotor.height",
                "about a hub at " + Text.number(hub)
                        + ", it reaches the ground; lower it, or raise flow.wind.height or inflow.rotor.hub");
        return hub;
    }

    /** {@code scaling} says how to name a model's scale. */
    private static WindInputs of(WindSettings settings, double depth, double roughness, double start, String scaling) {
        Wind wind = WindStandard.of(settings, roughness);
        double top = start + WindStandard.top(settings, wind);
        if (depth > 1.001 * top) {
            wind = wind.with("The standard's formulas hold up to a height of " + Text.number(top, 3)
                    + ", and are carried on from there to " + Text.number(depth) + ".");
        }
        Wind own = start == 0 ? wind : wind.displaced(start, roughness > 0 ? roughness : 1e-4 * depth);
        double length = own.components().get(0).length().applyAsDouble(depth / 2);
        String remedy = "the standards are for full size, in metres; for a model at 1:300, " + scaling + " to 300";
        List<Proportion> proportions = new ArrayList<>(ofGround(roughness, start));
        proportions.add(new Proportion("the length of the wind's eddies", length, 0, 30, "flow.wind", remedy));
        return new WindInputs(own, WindGains.NONE, wind.speed(), depth, Optional.empty(), proportions);
    }

    private static List<Proportion> ofGround(double roughness, double start) {
        String remedy = "give both in the same units, with heights counted from the inlet's lowest point";
        return List.of(
                new Proportion("the roughness", roughness, 0, 0.1, "flow.roughness_length", remedy),
                new Proportion("the height at which the wind starts", start, -0.5, 0.5, "flow.displacement", remedy));
    }

    private static WindInputs ofTable(ScenarioFile source, Path file, UserScales scales, Monitor monitor) {
        FlowSettings flow = source.flow();
        source.require(
                requireNonNullElse(flow.displacement(), 0.0) == 0,
                "flow.displacement",
                "a table gives its own heights; remove it");
        double roughness = requireNonNullElse(flow.roughnessLength(), Double.NaN);
        ProfileColumns columns = UserProfiles.columns(file, flow, monitor)
                .renamed(flow.columns())
                .ofWind();
        WindTable read = table(scales.geometry(), columns);
        warnOfDisorder(columns, monitor);
        boolean turns = flow.direction() == null && Vectors.peak(read.direction()) > InletCondition.STRAIGHT;
        WindTable table = turns && !columns.hasWholeSpeed() ? read.withWholeSpeed() : read;
        double depth = depthOf(source, scales).orElse(table.top());
        Wind wind = table.wind(depth, roughness);

        wind.remarks().add(0, columns.account(meaning -> turns || !meaning.equals("the direction")));
        if (table.z().length
                < Arrays.stream(columns.heights()).filter(z -> z > 0).count()) {
            wind.remarks().add(1, "Rows at the same height are averaged.");
        }
        String cause = "its direction reaches " + Text.number(Vectors.peak(table.direction()))
                + " degrees; count it from the inlet's normal, up to 60, or set flow.direction in its place";
        source.require(
                !turns
                        || Vectors.peak(table.direction()) <= 60
                        || source.inflow().points().patchNames().size() > 1,
                "flow.profiles",
                cause);
        DoubleUnaryOperator degrees = y -> Vectors.interpolate(table.z(), table.direction(), y * depth);
        List<Proportion> proportions = Lists.concat(ofGround(roughness, 0), table.proportions());
        return new WindInputs(
                wind, WindGains.NONE, wind.speed(), depth, Optional.of(degrees).filter(any -> turns), proportions);
    }

    private static void requireRoughness(ScenarioFile source, WindSettings settings, double roughness) {
        if (settings.standard() != WindSettings.Standard.IEC && !(roughness < settings.height() / 2)) {
            String cause = Double.isNaN(roughness)
                    ? "it is missing; give it in metres, such as 0.05 for open country"
                    : "it is not far below flow.wind.height; give both in metres";
            throw source.problem("flow.roughness_length", cause);
        }
    }

    /** Rows at one height are averaged, since a traverse often returns to one. */
    private static WindTable table(Geometry geometry, ProfileColumns columns) {
        UserProfiles.requireRealizable(geometry, columns);
        double[] z = Vectors.scaled(columns.heights(), columns.metres());
        double[] speed = columns.mean();
        Map<Double, List<Integer>> rows = IntStream.range(0, z.length)
                .filter(row -> z[row] > 0)
                .boxed()
                .collect(Collectors.groupingBy(row -> z[row], TreeMap::new, Collectors.toList()));
        UnaryOperator<double[]> ordered = values -> Vectors.of(
                rows.values(),
                same -> same.stream().mapToDouble(row -> values[row]).average().orElseThrow());
        Vectors.firstIndex(z.length, row -> z[row] > 0 && !(speed[row] > 0)).ifPresent(row -> {
            String cause = "the speed is not positive here; correct it, or leave the row out";
            throw columns.problem(row, cause);
        });
        if (rows.size() < ProfileColumns.MIN_ROWS - 1) {
            throw columns.problem(0, "too few heights are above zero; count them up from the ground");
        }
        Map<Stress, double[]> stresses = new EnumMap<>(Stress.class);
        Stress.reported().stream()
                .filter(columns::has)
                .forEach(stress -> stresses.put(stress, ordered.apply(columns.stress(stress))));
        if (Vectors.sum(stresses.getOrDefault(Stress.UV, new double[0])) > 0) {
            String cause = "the shear stress must be negative; negate it, or check the order of the columns";
            throw columns.table().problem(0, columns.nameOf(Stress.UV), cause);
        }
        Map<Integer, double[]> lengths = new HashMap<>();
        IntStream.range(0, 3)
                .forEach(c -> columns.length(c).ifPresent(values -> lengths.put(c, ordered.apply(values))));
        double[] energy = columns.energyName().isPresent() ? ordered.apply(columns.energy()) : null;
        return new WindTable(
                ordered.apply(z), ordered.apply(speed), ordered.apply(columns.direction()), stresses, energy, lengths);
    }

    /** Rows are sorted, which would hide a height of 1,200 that was read as 1.2. */
    private static void warnOfDisorder(ProfileColumns columns, Monitor monitor) {
        double[] z = columns.heights();
        Vectors.firstIndex(z.length, row -> row > 0 && (z[row] - z[row - 1]) * (z[1] - z[0]) < 0)
                .ifPresent(
                        row -> monitor.warning(
                                columns.table().file() + ": the heights turn back from " + Text.number(z[row - 1])
                                        + " to " + Text.number(z[row])
                                        + ", so the rows are sorted; if that is a misreading, write the numbers with no separator of thousands"));
    }
}
