package org.colorflow.setup.flow;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Terms;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.spectrum.PriorConstants;
import org.colorflow.model.spectrum.SpectrumProblem;
import org.colorflow.scenario.FlowSettings;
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
 * @param tolerance the misfit that is cheap, unless the scenario says
 */
public record ProfileInputs(
        GivenProfiles given,
        FlowData.References references,
        @Nullable TableUnits units,
        @Nullable LineSpectraPair spectra,
        PriorConstants prior,
        double tolerance) {
    private static final double SAME_SCALE = 0.01;

    private static final List<String> FOR_MEASURED_SPECTRA = List.of(
            "model.modes.energy_fraction",
            "model.preset",
            "model.eddy_viscosity",
            "model.gamma",
            "model.match",
            "model.gap");

    /** Beside a smooth wall. */
    public ProfileInputs(
            GivenProfiles given,
            FlowData.References references,
            @Nullable TableUnits units,
            @Nullable LineSpectraPair spectra) {
        this(given, references, units, spectra, PriorConstants.FITTED, SpectrumProblem.USUAL_TOLERANCE);
    }

    public static void warnOfUnusedKeys(ScenarioFile source, Monitor monitor) {
        List<String> unused = Lists.filter(FOR_MEASURED_SPECTRA, source::gives);
        if (!unused.isEmpty()) {
            monitor.warning(String.join(", ", unused)
                    + " will be ignored: without flow.statistics, the whole spectrum is completed from profiles");
        }
    }

    /** An inlet states its own geometry, Reynolds number and scales; otherwise the remarks are to be {@code withScales}. */
    public static ProfileInputs read(ScenarioFile source, UserScales scales, boolean withScales, Monitor monitor) {
        FlowSettings flow = source.flow();
        Geometry geometry = scales.geometry();
        warnOfUnusedKeys(source, monitor);
        List<Path> profiles = requireNonNullElse(flow.profiles(), List.of());
        List<Path> files =
                flow.meanVelocity() == null ? profiles : Lists.concat(List.of(flow.meanVelocity()), profiles);
        GivenProfiles given;
        TableUnits units = null;
        if (files.isEmpty()) {
            given = builtIn(source, geometry, scales, withScales, monitor);
        } else {
            UserProfiles tables = new UserProfiles(geometry, files, flow.reTau(), source, scales, monitor);
            if (!withScales) {
                tables.requireStraight(source);
            }
            units = tables.units();
            Terms terms = Terms.of(geometry);
            String friction = Text.number(units.frictionVelocity());
            String understood = "The profiles were read as " + terms.withArticle() + " at Re_tau = "
                    + Text.number(units.reTau())
                    + (units.size() == 1 && units.frictionVelocity() == 1
                            ? ", in friction units."
                            : ", with " + terms.size() + " " + Text.number(units.size()) + " and friction velocity "
                                    + friction + ".");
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
        List<Wavenumber> listed = source.model().listedModes();
        if (geometry.ownSpan().isPresent() && listed.stream().anyMatch(k -> k.kz() != Math.rint(k.kz()))) {
            throw source.problem("model.modes", "a pipe's modes are [kx, m]; give a whole number of waves around it");
        }
        FlowData.References references = MeasuredInputs.references(source, given.mean(), listed, monitor);
        LineSpectraPair spectra = flow.spectra() == null
                ? null
                : MeasuredInputs.lines(flow.spectra(), given.mean().reTau()).spectra();
        return new ProfileInputs(given, references, units != null && units.dimensional() ? units : null, spectra);
    }

    /** With a remark, if the tables' own scales are not the inlet's. */
    public ProfileInputs scaledTo(Frame frame, Monitor monitor) {
        if (units == null
                || (Math.abs(frame.size() / units.size() - 1) < SAME_SCALE
                        && Math.abs(frame.frictionVelocity() / units.frictionVelocity() - 1) < SAME_SCALE)) {
            return this;
        }
        String remark = "The profiles are scaled to the inlet from their own "
                + Terms.of(given.mean().geometry()).size() + ", " + Text.number(units.size())
                + ", and friction velocity, " + Text.number(units.frictionVelocity()) + ".";
        monitor.remark(remark);
        return new ProfileInputs(given.with(remark), references, units, spectra, prior, tolerance);
    }

    private static GivenProfiles builtIn(
            ScenarioFile source, Geometry geometry, UserScales scales, boolean withScales, Monitor monitor) {
        Double stated = source.flow().reTau();
        double roughness = scales.roughness(scales.size().orElse(1));
        Terms terms = Terms.of(geometry);
        // With no viscosity, a rough wall is taken as fully rough. Five digits are the same on every machine.
        String missing =
                "it is missing; add it, or give inflow.viscosity, " + terms.sizeKey() + " and " + terms.speedKey();
        double fullyRough = Math.min(BuiltInProfiles.GREATEST_REYNOLDS, Math.max(2000, 10 / roughness));
        DoubleSupplier ofScales = () -> scales.reTau().orElseThrow(() -> source.problem("flow.re_tau", missing));
        OptionalDouble viscosity = stated == null ? scales.viscosity() : OptionalDouble.empty();
        boolean isRough = roughness > 0 && viscosity.isEmpty();
        double reTau = stated != null ? stated : Vectors.rounded(isRough ? fullyRough : ofScales.getAsDouble(), 5);
        String rough = ", at which the wall is fully rough";
        String basis = stated != null ? "" : isRough ? rough : ", from " + scales.describe();
        String found = "Re_tau = " + Text.number(reTau) + basis;
        if (reTau < BuiltInProfiles.LEAST_REYNOLDS || reTau > BuiltInProfiles.GREATEST_REYNOLDS) {
            String cause = found + ", is outside the built-in profiles' range of "
                    + Text.number(BuiltInProfiles.LEAST_REYNOLDS) + " to "
                    + Text.number(BuiltInProfiles.GREATEST_REYNOLDS) + "; check it, or give flow.profiles";
            throw source.problem("flow.re_tau", cause);
        }
        String follows = ", and Re_tau follows from a viscosity of " + Text.number(viscosity.orElse(0));
        String origin = stated != null ? "" : isRough ? ", of a wall that is fully rough" : follows;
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
}
