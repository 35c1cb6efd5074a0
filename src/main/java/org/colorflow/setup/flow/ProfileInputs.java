package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Terms;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.LineSpectraPair;
import org.jspecify.annotations.Nullable;

/**
 * A flow that has no spectra: its profiles, built in or the user's, and its Reynolds number.
 *
 * @param units present if the user's tables were in their own units, which inflow then has too
 * @param spectra measured ones that inflow is to have
 */
public record ProfileInputs(
        GivenProfiles given,
        FlowData.References references,
        @Nullable TableUnits units,
        @Nullable LineSpectraPair spectra,
        @Nullable WindInputs wind) {
    private static final double SAME_SCALE = 0.01;

    private static final List<String> FOR_MEASURED_SPECTRA = List.of(
            "model.modes.energy_fraction",
            "model.preset",
            "model.eddy_viscosity",
            "model.gamma",
            "model.match",
            "model.gap");

    public static ProfileInputs read(ScenarioFile source, UserScales scales, Monitor monitor) {
        return read(source, scales, true, monitor);
    }

    /** An inlet states its own geometry, Reynolds number and scales, so these remarks leave them out. */
    public static ProfileInputs readForInlet(ScenarioFile source, UserScales scales, Monitor monitor) {
        return read(source, scales, false, monitor);
    }

    private static ProfileInputs read(ScenarioFile source, UserScales scales, boolean withScales, Monitor monitor) {
        Scenario.Flow flow = requireNonNull(source.scenario().flow());
        Geometry geometry = scales.geometry();
        List<String> unused =
                FOR_MEASURED_SPECTRA.stream().filter(source::gives).toList();
        if (!unused.isEmpty()) {
            monitor.warning(String.join(", ", unused)
                    + " will be ignored: without flow.statistics, the whole spectrum is completed from profiles");
        }
        if (geometry.takesWind()) {
            WindInputs wind = WindInputs.read(source, scales, monitor);
            GivenProfiles target = wind.wind().profiles(geometry, wind.depth());
            wind.wind().remarks().forEach(monitor::remark);
            return new ProfileInputs(
                    target,
                    new FlowData.References(null, null),
                    new TableUnits(target.mean().reTau(), wind.wind().frictionVelocity(), wind.depth(), true, true),
                    null,
                    wind);
        }
        List<Path> files = Stream.concat(
                        Stream.ofNullable(flow.meanVelocity()),
                        Stream.ofNullable(flow.profiles()).flatMap(List::stream))
                .toList();
        GivenProfiles given;
        TableUnits units = null;
        if (files.isEmpty()) {
            given = builtIn(source, geometry, scales, withScales, monitor);
        } else {
            UserProfiles tables = new UserProfiles(geometry, files, flow.reTau(), source, scales, monitor);
            units = tables.units();
            String understood =
                    "The profiles were read as " + Terms.of(geometry).withArticle() + " at Re_tau = "
                            + Text.number(units.reTau())
                            + (units.size() == 1 && units.frictionVelocity() == 1
                                    ? ", in friction units."
                                    : ", with " + Terms.of(geometry).size() + " " + Text.number(units.size())
                                            + " and friction velocity " + Text.number(units.frictionVelocity()) + ".");
            given = tables.read();
            for (String remark : Stream.concat(
                            tables.accounts().stream(), Stream.of(understood).filter(any -> withScales))
                    .toList()) {
                monitor.remark(remark);
                given = given.with(remark);
            }
            if (!flow.resolved() && flow.roughnessLength() == null) {
                warnIfUnlikeItsKind(given, monitor);
            }
        }
        List<Wavenumber> listed = listedModes(source);
        if (geometry.ownSpan().isPresent() && listed.stream().anyMatch(k -> k.kz() != Math.rint(k.kz()))) {
            throw source.problem("model.modes", "a pipe's modes are [kx, m]; give a whole number of waves around it");
        }
        return new ProfileInputs(
                given,
                MeasuredInputs.references(source, given.mean(), listed, monitor),
                units != null && units.dimensional() ? units : null,
                flow.spectra() == null
                        ? null
                        : MeasuredInputs.lines(flow.spectra(), given.mean().reTau())
                                .spectra(),
                null);
    }

    /** With a remark, if the tables' own scales are not the inlet's. */
    public ProfileInputs scaledTo(Frame frame, Monitor monitor) {
        if (units == null
                || wind != null
                || (Math.abs(frame.size() / units.size() - 1) < SAME_SCALE
                        && Math.abs(frame.frictionVelocity() / units.frictionVelocity() - 1) < SAME_SCALE)) {
            return this;
        }
        String remark = "The profiles are scaled to the inlet from their own "
                + Terms.of(given.mean().geometry()).size() + ", " + Text.number(units.size())
                + ", and friction velocity, " + Text.number(units.frictionVelocity()) + ".";
        monitor.remark(remark);
        return new ProfileInputs(given.with(remark), references, units, spectra, null);
    }

    public static List<Wavenumber> listedModes(ScenarioFile source) {
        Scenario.Modes modes = source.scenario().model().modes();
        return Stream.ofNullable(modes == null ? null : modes.list())
                .flatMap(List::stream)
                .map(k -> new Wavenumber(k.get(0), k.get(1)))
                .distinct()
                .toList();
    }

    private static GivenProfiles builtIn(
            ScenarioFile source, Geometry geometry, UserScales scales, boolean withScales, Monitor monitor) {
        Double stated = requireNonNull(source.scenario().flow()).reTau();
        double roughness = scales.roughness(scales.size().orElse(1));
        // With no viscosity, a rough wall is taken as fully rough.
        double reTau = stated != null
                ? stated
                : roughness > 0 && scales.viscosity().isEmpty()
                        ? rounded(Math.min(BuiltInProfiles.GREATEST_REYNOLDS, Math.max(2000, 10 / roughness)))
                        : rounded(scales.reTau()
                                .orElseThrow(() -> source.problem(
                                        "flow.re_tau",
                                        "it is missing; add it, or give inflow.viscosity, "
                                                + Terms.of(geometry).sizeKey() + " and "
                                                + Terms.of(geometry).speedKey())));
        String found = "Re_tau = " + Text.number(reTau)
                + (stated != null
                        ? ""
                        : scales.viscosity().isEmpty()
                                ? ", at which the wall is fully rough"
                                : ", from " + scales.describe());
        if (reTau < BuiltInProfiles.LEAST_REYNOLDS || reTau > BuiltInProfiles.GREATEST_REYNOLDS) {
            throw source.problem(
                    "flow.re_tau",
                    found + ", is outside the built-in profiles' range of "
                            + Text.number(BuiltInProfiles.LEAST_REYNOLDS) + " to "
                            + Text.number(BuiltInProfiles.GREATEST_REYNOLDS) + "; check it, or give flow.profiles");
        }
        String origin = stated != null
                ? ""
                : scales.viscosity().isEmpty()
                        ? ", of a wall that is fully rough"
                        : ", and Re_tau follows from a viscosity of "
                                + Text.number(scales.viscosity().getAsDouble());
        String remark = "The profiles are the built-in ones"
                + (withScales ? " of " + Terms.of(geometry).withArticle() + " at " + found : origin) + ".";
        if (stated == null) {
            monitor.remark(remark);
        }
        return new BuiltInProfiles(geometry, reTau, roughness).asGiven().with(remark);
    }

    /** Wrong units or a wrong Reynolds number show as a top speed or stresses far from the usual ones. */
    private static void warnIfUnlikeItsKind(GivenProfiles given, Monitor monitor) {
        BuiltInProfiles usual =
                new BuiltInProfiles(given.mean().geometry(), given.mean().reTau());
        double speed = given.mean().topSpeed() / usual.parallelMean().topSpeed();
        double energy = given.stresses().energy() / usual.stresses().energy();
        if (Math.abs(speed - 1) > 0.15 || energy < 0.5 || energy > 2) {
            monitor.warning(
                    "in friction units, the profiles have " + Text.number(speed, 2) + " times the top speed and "
                            + Text.number(energy, 2) + " times the energy of a smooth "
                            + Terms.of(given.mean().geometry()).noun()
                            + " at this Reynolds number; check their units, the viscosity, and whether rms values are named as variances");
        }
    }

    /** To five digits, so that a derived number is the same on every machine, and for meshes that differ by rounding. */
    static double rounded(double value) {
        return new BigDecimal(value, new MathContext(5)).doubleValue();
    }
}
