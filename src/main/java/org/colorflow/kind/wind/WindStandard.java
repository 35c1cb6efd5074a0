package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.WindSettings;
import org.hipparchus.analysis.solvers.BrentSolver;

/** The winds of three standards, in metres and seconds. The formulas were read from open implementations, not from the standards' texts. */
public final class WindStandard {

    public static final double KARMAN = 0.4;

    /** At about 45 degrees of latitude, in 1/s. */
    private static final double CORIOLIS = 1e-4;

    /** The deviations of the three components over that along the wind. */
    static final double[] RATIOS = {1, 0.5, 0.8};

    /** The Eurocode's terrains, and the heights below which it holds each constant. */
    private static final double[] ROUGHNESSES = {0.003, 0.01, 0.05, 0.3, 1};

    private static final double[] LEAST_HEIGHTS = {1, 1, 2, 5, 10};

    /** In metres. Its formulas hold up to this height. */
    private static final double EUROCODE_TOP = 200;

    private WindStandard() {}

    /** IEC's wind has no {@code roughness}. */
    public static Wind of(WindSettings wind, double roughness) {
        double scale = requireNonNullElse(wind.scale(), 1.0);
        double height = scale * wind.height();
        Wind full = switch (wind.standard()) {
            case ASCE -> asce(wind.speed(), height, scale * roughness);
            case EUROCODE -> eurocode(wind.speed(), height, scale * roughness);
            case IEC -> iec(wind.speed(), height, wind.intensity());
            case LOG -> logarithmic(wind.speed(), height, scale * roughness);
        };
        if (wind.standard() != WindSettings.Standard.IEC && scale * roughness < ROUGHNESSES[0]) {
            full = full.with(
                    "The formula for the length fails over so smooth a surface, so the lengths are those over the open sea, with a roughness of "
                            + Text.number(ROUGHNESSES[0]) + " m.");
        }
        return scale == 1 ? full : full.shrunk(scale);
    }

    /** The height, in the model's units, up to which a standard's formulas hold. IEC's states none. */
    static double top(WindSettings settings, Wind wind) {
        double full = switch (settings.standard()) {
            case EUROCODE -> EUROCODE_TOP;
            case ASCE, LOG -> wind.frictionVelocity() / (6 * CORIOLIS);
            case IEC -> Double.POSITIVE_INFINITY;
        };
        return full / requireNonNullElse(settings.scale(), 1.0);
    }

    private static Wind logarithmic(double speed, double height, double roughness) {
        double friction = KARMAN * speed / Math.log1p(height / roughness);
        String remark = "The mean is logarithmic, with a speed of " + Text.number(speed) + " at a height of "
                + Text.number(height) + " over a roughness of " + Text.number(roughness)
                + "; the intensities and lengths are ASCE 49-21's.";
        return withAsceTurbulence(
                z -> friction / KARMAN * StrictMath.log1p(z / roughness), friction, roughness, remark);
    }

    private static Wind asce(double speed, double height, double roughness) {
        DoubleBinaryOperator mean = (friction, z) -> {
            double top = friction / (6 * CORIOLIS);
            double s = Math.min(1, z / top);
            double wake = s * (5.75 + s * (-1.87 + s * (-1.33 + s * 0.25)));
            return friction / KARMAN * (StrictMath.log(Math.max(1, s * top / roughness)) + wake);
        };
        double friction = new BrentSolver(1e-12)
                .solve(200, trial -> mean.applyAsDouble(trial, height) - speed, 1e-6 * speed, 1e3 * speed);
        String remark = "The wind is that of ASCE 49-21, with a Coriolis parameter of 1e-4/s.";
        return withAsceTurbulence(z -> mean.applyAsDouble(friction, z), friction, roughness, remark);
    }

    /** Another mean, with the standard's turbulence for its friction velocity. */
    private static Wind withAsceTurbulence(
            DoubleUnaryOperator speed, double friction, double roughness, String source) {
        DoubleUnaryOperator deviation = z -> 2.63
                * friction
                * fading(friction, z)
                * StrictMath.pow(
                        0.538 + 0.09 * StrictMath.log(Math.max(1, z / roughness)),
                        StrictMath.pow(fading(friction, z), 16));
        String remark =
                "The spectra are von Kármán's, and the vertical and lateral lengths and the shear stress are ESDU 85020's.";
        Wind.Component along = new Wind.Component(deviation, z -> asceLength(z, roughness), SpectrumShape.KARMAN_ALONG);
        return fromAlong(speed, along, friction, List.of(source, remark));
    }

    /** Over a calm sea its power would be negative, and so would the Eurocode's. */
    static double asceLength(double z, double roughness) {
        double own = Math.max(roughness, ROUGHNESSES[0]);
        return 21.04
                * StrictMath.pow(own, -0.42)
                * StrictMath.pow(Math.max(z, own), 0.417 + 0.0624 * StrictMath.log(own));
    }

    /** ESDU 85020's length of another component, over that along the wind, from the ratio of their deviations. */
    static double lengthRatio(double deviationRatio) {
        return 0.5 * StrictMath.pow(deviationRatio, 3);
    }

    /** Toward the gradient height, above which a little turbulence is left. */
    private static double fading(double friction, double z) {
        return Math.max(0.1, 1 - 6 * CORIOLIS * z / friction);
    }

    private static Wind fromAlong(
            DoubleUnaryOperator speed, Wind.Component along, double friction, List<String> remarks) {
        DoubleFunction<Wind.Component> across = ratio -> new Wind.Component(
                z -> ratio * along.deviation().applyAsDouble(z),
                z -> lengthRatio(ratio) * along.length().applyAsDouble(z),
                SpectrumShape.KARMAN_ACROSS);
        List<Wind.Component> components = Lists.of(3, c -> c == 0 ? along : across.apply(RATIOS[c]));
        return new Wind(speed, components, z -> StrictMath.pow(friction * fading(friction, z), 2), friction, remarks);
    }

    private static Wind eurocode(double speed, double height, double roughness) {
        double least = Math.max(10 * roughness, Vectors.interpolate(ROUGHNESSES, LEAST_HEIGHTS, roughness));
        double deviation = speed / StrictMath.log(Math.max(height, least) / roughness);
        double power = 0.67 + 0.05 * StrictMath.log(Math.max(roughness, ROUGHNESSES[0]));
        DoubleUnaryOperator length = z -> 300 * StrictMath.pow(Math.max(z, least) / EUROCODE_TOP, power);
        DoubleUnaryOperator mean =
                z -> deviation * StrictMath.log(Math.max(z, least) / roughness) * Math.min(1, z / roughness);
        List<String> remarks = List.of(
                "The wind is that of EN 1991-1-4, which holds it constant below " + Text.number(least) + " m.",
                "It gives only u: the lateral and vertical deviations are taken as 0.8 and 0.5 of u's, with von Kármán's spectra and ESDU 85020's lengths and shear stress.");
        return fromAlong(
                mean, new Wind.Component(z -> deviation, length, SpectrumShape.EUROCODE), KARMAN * deviation, remarks);
    }

    /** As in TurbSim, every height has the hub's frequency spectra, so a length is in proportion to the local speed. */
    private static Wind iec(double speed, double hub, double intensity) {
        double deviation = intensity * (0.75 * speed + 5.6);
        double[] lengths = {8.1, 0.66, 2.7};
        double friction = KARMAN * deviation;
        DoubleUnaryOperator overHub = z -> StrictMath.pow(z / hub, 0.2);
        DoubleUnaryOperator unit = z -> Math.min(0.7 * hub, 42) * overHub.applyAsDouble(z);
        List<Wind.Component> components = Lists.of(
                3,
                c -> new Wind.Component(
                        z -> RATIOS[c] * deviation, z -> lengths[c] * unit.applyAsDouble(z), SpectrumShape.KAIMAL));
        List<String> remarks = List.of(
                "The wind is that of IEC 61400-1, with a hub at " + Text.number(hub) + " m, a reference intensity of "
                        + Text.number(intensity) + " and a power of 0.2. Every height has the hub's frequency spectra.",
                "It gives no shear stress: that is ESDU 85020's, for a friction velocity of 0.4 of u's deviation.");
        DoubleUnaryOperator shear = z -> StrictMath.pow(friction * fading(friction, z), 2);
        return new Wind(z -> speed * overHub.applyAsDouble(z), components, shear, friction, remarks);
    }
}
