package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Atmosphere;
import org.colorflow.flow.Geometry;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.io.foam.LogProfile;
import org.colorflow.io.table.ProfileColumns;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.spectrum.PriorConstants;
import org.colorflow.scenario.FlowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.scenario.WindSettings;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.flow.TableUnits;
import org.colorflow.setup.flow.UserProfiles;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.Stress;

/** The wind of an atmosphere, from a standard, a table or a case's inlet, with the depth that it fills. */
public record WindInputs(Wind wind, double depth) {
    private static final double USUAL_DEPTH = 400;

    /** That of its bands. A tighter one on their sum would be met at the cost of the shortest. */
    private static final double TOLERANCE = 0.02;

    /** Rough ground has no streaks. */
    ProfileInputs profiles() {
        GivenProfiles given = wind.profiles(Atmosphere.GEOMETRY, depth);
        TableUnits units = new TableUnits(given.mean().reTau(), wind.frictionVelocity(), depth, true, true);
        FlowData.References none = new FlowData.References(null, null);
        return new ProfileInputs(given, none, units, null, PriorConstants.FITTED.withoutStreaks(), TOLERANCE);
    }

    static WindInputs read(ScenarioFile source, UserScales scales, Monitor monitor) {
        FlowSettings flow = source.flow();
        double roughness = requireNonNullElse(flow.roughnessLength(), Double.NaN);
        if (flow.profiles() != null) {
            ProfileColumns columns =
                    UserProfiles.columns(flow.profiles().get(0), flow, monitor).renamed(flow.columns());
            WindTable table = table(scales.geometry(), columns);
            warnOfDisorder(columns, monitor);
            double depth = scales.size().orElse(table.top());
            Wind wind = table.wind(depth, roughness);
            wind.remarks().add(0, columns.account(meaning -> true));
            if (table.z().length
                    < Arrays.stream(columns.heights()).filter(z -> z > 0).count()) {
                wind.remarks().add(1, "Rows at the same height are averaged.");
            }
            return new WindInputs(wind, depth);
        }
        Wind wind = flow.wind() != null ? ofStandard(source, flow.wind(), roughness) : ofCase(source, scales);
        if (scales.size().isEmpty()) {
            monitor.note("the atmosphere is taken as " + Text.number(USUAL_DEPTH)
                    + " m deep; set inflow.height to your domain's");
        }
        return new WindInputs(wind, scales.size().orElse(USUAL_DEPTH));
    }

    private static Wind ofStandard(ScenarioFile source, WindSettings settings, double roughness) {
        if (settings.standard() != WindSettings.Standard.IEC && !(roughness < settings.height() / 2)) {
            String cause = Double.isNaN(roughness)
                    ? "it is missing; give it in metres, such as 0.05 for open country"
                    : "it is not far below flow.wind.height; give both in metres";
            throw source.problem("flow.roughness_length", cause);
        }
        return WindStandard.of(settings, roughness);
    }

    private static Wind ofCase(ScenarioFile source, UserScales scales) {
        String missing =
                "it is missing; add one such as {standard: eurocode, speed: 10, height: 10}, or give flow.profiles";
        LogProfile inlet =
                scales.condition().map(InletCondition::wind).orElseThrow(() -> source.problem("flow.wind", missing));
        scales.inForce().put("the case's wind", inlet.toString());
        double friction = WindStandard.KARMAN * inlet.speed() / Math.log1p(inlet.height() / inlet.roughness());
        String remark = "The mean is that of the case's inlet, with " + inlet
                + "; the intensities and lengths are ASCE 49-21's.";
        DoubleUnaryOperator speed = z -> friction / WindStandard.KARMAN * StrictMath.log1p(z / inlet.roughness());
        return WindStandard.withAsceTurbulence(speed, friction, inlet.roughness(), remark);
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
        return new WindTable(ordered.apply(z), ordered.apply(speed), stresses, energy, lengths);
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
