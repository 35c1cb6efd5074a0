package org.colorflow.statistics;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Digest;
import org.colorflow.FittedConstants;
import org.colorflow.linalg.Vectors;

/**
 * Smooth formulas for the mean shear and the stresses, at a distance η from the wall in the flow's own length.
 * tools/fits/fit_profiles.py fits their constants to published simulations, and docs/profiles.md gives their form and errors.
 *
 * @param family the geometry whose data the constants were fitted to
 */
record ProfileFormulas(String family, double reTau) {
    private static final double[] BUMP_HEIGHTS = {6, 20, 70, 240};
    private static final Map<String, Double> CONSTANTS =
            FittedConstants.tunable(ProfileFormulas.class, "profiles.properties");

    static Digest addTo(Digest key) {
        return key.add(Vectors.of(CONSTANTS.values(), value -> value));
    }

    /** The "lowest" or the "highest" Reynolds number of the data. */
    double fitted(String end) {
        return requireNonNull(CONSTANTS.get(end + "." + family));
    }

    /** A family whose shear stress had to be fitted, with an edge, is that of a layer under a free stream. */
    boolean isOfGrowingLayer() {
        return CONSTANTS.containsKey("U." + family + ".edge");
    }

    private double constant(String quantity, String name) {
        Double own = CONSTANTS.get(quantity + "." + family + "." + name);
        return own != null ? own : requireNonNull(CONSTANTS.get(quantity + "." + name), name);
    }

    /** y / height at first, and 1 in the end. */
    private static double rise(double y, double height, double sharpness) {
        return y / StrictMath.pow(StrictMath.pow(y, sharpness) + StrictMath.pow(height, sharpness), 1 / sharpness);
    }

    private DoubleUnaryOperator damping(String quantity, int power) {
        double height = constant(quantity, "height");
        double sharpness = constant(quantity, "sharpness");
        return eta -> StrictMath.pow(rise(eta * reTau, height, sharpness), power);
    }

    private double lowReynolds() {
        return 10 / Math.sqrt(reTau);
    }

    /** A factor near 1 in the overlap: a cubic in outer units, bumps in inner units, and a term for low Reynolds numbers. */
    private DoubleUnaryOperator shape(String quantity) {
        double low = lowReynolds();
        double[] outer = {
            low * constant(quantity, "low0"),
            constant(quantity, "outer1") + low * constant(quantity, "low1"),
            constant(quantity, "outer2"),
            constant(quantity, "outer3")
        };
        double[] inner = Vectors.of(
                BUMP_HEIGHTS.length, n -> constant(quantity, "inner" + n) + low * constant(quantity, "inner_low" + n));
        return eta -> {
            double y = eta * reTau;
            double p = isOfGrowingLayer() ? rise(eta, 1.2, 4) : eta * (2 - eta);
            return StrictMath.exp(outer[0]
                    + p * (outer[1] + p * (outer[2] + p * outer[3]))
                    + Vectors.dot(
                            inner, Vectors.map(BUMP_HEIGHTS, height -> 2 * y * height / (y * y + height * height))));
        };
    }

    /** The distance from the wall at first, levelling off at 1/2 in the outer flow. */
    private double distance(double eta) {
        return isOfGrowingLayer() ? StrictMath.tanh(2 * eta) / 2 : eta * (1 - eta / 2);
    }

    DoubleUnaryOperator totalShear() {
        if (!isOfGrowingLayer()) {
            return eta -> 1 - eta;
        }
        double stretch = StrictMath.exp(constant("U", "stretch") * lowReynolds());
        double bend = stretch * constant("U", "bend");
        double edge = stretch * constant("U", "edge");
        double power = constant("U", "bend_power");
        return eta -> StrictMath.exp(-StrictMath.pow(bend * eta, power) - StrictMath.pow(edge * eta, 6));
    }

    /** dU⁺/dy⁺, from an eddy viscosity. */
    DoubleUnaryOperator viscousShear() {
        DoubleUnaryOperator total = totalShear();
        DoubleUnaryOperator damping = damping("U", 2);
        DoubleUnaryOperator shape = shape("U");
        double slope = constant("U", "karman") * reTau;
        return eta -> total.applyAsDouble(eta)
                / (1 + slope * distance(eta) * damping.applyAsDouble(eta) * shape.applyAsDouble(eta));
    }

    /** uu and ww have the logarithmic part that attached eddies give them. */
    DoubleUnaryOperator variance(Stress stress) {
        String name = stress.label();
        boolean normal = stress == Stress.VV;
        DoubleUnaryOperator shape = shape(name);
        DoubleUnaryOperator damping = damping(name, normal ? 4 : 2);
        double level = constant(name, "level");
        double slope = normal ? 0 : constant(name, "slope");
        double floor = normal ? 1 : constant(name, "floor") / StrictMath.pow(reTau, stress == Stress.UU ? 0.5 : 0.8);
        return eta -> (level * shape.applyAsDouble(eta)
                        + slope * StrictMath.log((0.5 + floor) / (distance(eta) + floor)))
                * damping.applyAsDouble(eta)
                * (isOfGrowingLayer()
                        ? StrictMath.pow(1 - StrictMath.pow(Math.min(eta / 2, 1), 4), 2)
                                / (1 + StrictMath.pow(eta / constant(name, "tail"), constant(name, "tail_decay")))
                        : 1);
    }
}
