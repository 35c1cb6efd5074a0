package org.colorflow.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.colorflow.Digest;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;

/**
 * The mean velocity and the stresses of a geometry at any Reynolds number.
 *
 * @param roughness the wall's roughness length, in the flow's own length. It changes the mean and the shear stress; the variances, which are the same
 *     as a smooth wall's away from it, are left so
 */
public record BuiltInProfiles(Geometry geometry, double reTau, double roughness) {
    /** The roughness length that a smooth wall's logarithmic layer has, in viscous units, with the Kármán constant that goes with it. */
    private static final double SMOOTH_ROUGHNESS = 0.129;

    private static final double KARMAN = 0.41;

    /** Above this height in viscous units, a smooth wall's profile is the logarithm and its wake. */
    private static final double ABOVE_BUFFER = 60;

    /** Below this, no wall flow stays turbulent in the way that the formulas describe. */
    public static final double LEAST_REYNOLDS = 100;

    public static final double GREATEST_REYNOLDS = 1e6;

    private static final int HEIGHTS = 400;

    /** The most that |uv| may be of √(uu · vv), where two separate fits both die away. */
    private static final double GREATEST_CORRELATION = 0.6;

    /** Of a smooth wall. */
    public BuiltInProfiles(Geometry geometry, double reTau) {
        this(geometry, reTau, 0);
    }

    public BuiltInProfiles over(double roughnessLength) {
        return new BuiltInProfiles(geometry, reTau, roughnessLength);
    }

    /** dU⁺/dy⁺. Roughness moves the logarithmic layer's origin, and replaces the buffer layer once it is larger than a smooth wall's own. */
    private DoubleUnaryOperator viscousShear() {
        DoubleUnaryOperator smooth = formulas().viscousShear();
        double plus = roughness * reTau;
        if (plus <= SMOOTH_ROUGHNESS) {
            return smooth;
        }
        return eta -> {
            double outer = Math.max(eta, Math.min(0.3, ABOVE_BUFFER / reTau));
            double wake = eta < outer ? 1 : KARMAN * outer * reTau * smooth.applyAsDouble(outer);
            return wake / (KARMAN * (eta * reTau + plus));
        };
    }

    /** The Reynolds number at which a quantity that grows with it has the wanted value; empty if that is out of range. */
    public static OptionalDouble reTauWhere(
            Geometry geometry, ToDoubleFunction<BuiltInProfiles> quantity, double wanted) {
        DoubleUnaryOperator excess =
                log -> quantity.applyAsDouble(new BuiltInProfiles(geometry, StrictMath.exp(log))) / wanted - 1;
        double low = StrictMath.log(LEAST_REYNOLDS / 2);
        double high = StrictMath.log(GREATEST_REYNOLDS);
        return excess.applyAsDouble(low) <= 0 && excess.applyAsDouble(high) >= 0
                ? OptionalDouble.of(StrictMath.exp(new BrentSolver(1e-8).solve(200, excess::applyAsDouble, low, high)))
                : OptionalDouble.empty();
    }

    private ProfileFormulas formulas() {
        return new ProfileFormulas(geometry.profileFamily(), reTau);
    }

    /** Heights close enough for a spline to be the formula. */
    public double[] y() {
        double extent = geometry.top() - geometry.wall();
        double reach = FastMath.asinh(extent * reTau / 2);
        // The two terms make the heights even in the logarithm near the wall, and in the distance beyond.
        return Vectors.of(HEIGHTS, i -> {
            double s = (i + 1.0) / HEIGHTS;
            double stretched = FastMath.sinh(reach * s) / FastMath.sinh(reach) + 3 * StrictMath.pow(s, 8);
            return i == HEIGHTS - 1 ? geometry.top() : geometry.wall() + extent * stretched / 4;
        });
    }

    public double[] velocity() {
        DoubleUnaryOperator shear = viscousShear();
        return Quadrature.cumulative(
                at -> reTau * shear.applyAsDouble(geometry.wallDistance(at)), geometry.wall(), y());
    }

    /** The molecular and the eddy viscosity together, over the molecular, at a distance from the wall. */
    public DoubleUnaryOperator viscosity() {
        DoubleUnaryOperator total = formulas().totalShear();
        DoubleUnaryOperator viscous = viscousShear();
        return eta -> total.applyAsDouble(eta) / viscous.applyAsDouble(eta);
    }

    /** With no velocity normal to the wall. */
    public MeanFlow parallelMean() {
        return MeanFlow.tabulated(geometry, reTau, y(), velocity());
    }

    /**
     * V, which is zero unless the flow is a growing layer. There continuity makes it the free-stream speed times the growth of
     * the displacement below each height, and the momentum integral gives the rate of growth.
     */
    public DoubleUnaryOperator normalVelocity() {
        if (!formulas().isOfGrowingLayer()) {
            return y -> 0;
        }
        Layer here = Layer.of(this);
        Layer before = Layer.of(new BuiltInProfiles(geometry, reTau / 1.01, roughness * 1.01));
        Layer after = Layer.of(new BuiltInProfiles(geometry, reTau * 1.01, roughness / 1.01));
        double[] y = y();
        double growth = here.freeStream * (after.momentum - before.momentum);
        DoubleUnaryOperator displaced =
                at -> after.displacementBelow(at * here.thickness) - before.displacementBelow(at * here.thickness);
        return geometry.spline(y, Vectors.map(y, at -> displaced.applyAsDouble(at) / growth), 1);
    }

    /** A layer at one x, with its lengths in units of viscosity over free-stream speed. */
    private record Layer(double freeStream, double thickness, double momentum, DoubleUnaryOperator displacement) {
        static Layer of(BuiltInProfiles layer) {
            MeanFlow mean = layer.parallelMean();
            double[] y = layer.y();
            double speed = mean.topSpeed();
            double thickness = layer.reTau * speed;
            double[] momentum =
                    Quadrature.cumulative(at -> mean.velocityAt(at) / speed * (1 - mean.velocityAt(at) / speed), 0, y);
            double[] displacement = Quadrature.cumulative(at -> thickness * (1 - mean.velocityAt(at) / speed), 0, y);
            return new Layer(
                    speed, thickness, thickness * momentum[y.length - 1], layer.geometry.spline(y, displacement, 1));
        }

        double displacementBelow(double height) {
            return displacement.applyAsDouble(height / thickness);
        }
    }

    public StressProfiles stresses() {
        ProfileFormulas formulas = formulas();
        double[] eta = Vectors.map(y(), geometry::wallDistance);
        double[] unblocked = Vectors.map(eta, formulas.variance(Stress.VV));
        double[] vv = Vectors.of(HEIGHTS, i -> unblocked[i] * geometry.unblockedShare(eta[i]));
        Function<Stress, double[]> variance = stress -> {
            double[] values = Vectors.map(eta, formulas.variance(stress));
            Vectors.addTo(values, 0.5, Vectors.minus(unblocked, vv));
            return values;
        };
        double[] uu = variance.apply(Stress.UU);
        double[] uv = Vectors.minus(Vectors.map(eta, viscousShear()), Vectors.map(eta, formulas.totalShear()));
        return StressProfiles.reported(geometry, y(), stress -> switch (stress) {
            case VV -> vv;
            case UV ->
                Vectors.of(
                        HEIGHTS,
                        i -> Math.max(
                                roughness > 0 ? Math.min(0, uv[i]) : uv[i],
                                -GREATEST_CORRELATION * Math.sqrt(uu[i] * vv[i])));
            default -> variance.apply(stress);
        });
    }

    public boolean isExtrapolated() {
        return reTau < 0.97 * formulas().fitted("lowest")
                || reTau > 1.03 * formulas().fitted("highest");
    }

    /** What a user must know before trusting them. */
    public List<String> caveats() {
        List<String> caveats = new ArrayList<>();
        if (!geometry.profileFamily().equals(geometry.id())) {
            caveats.add(
                    "The open channel's built-in profiles have no data behind them: they are a channel's, with v turned into u and w near the surface.");
        }
        if (roughness > 0) {
            caveats.add(
                    roughness * reTau > SMOOTH_ROUGHNESS
                            ? "The wall is rough, at z0+ = " + Text.number(roughness * reTau, 3)
                                    + ": its mean is logarithmic from the wall on, and its variances are a smooth wall's."
                            : "The roughness is below a smooth wall's own, and has no effect.");
        }
        if (isExtrapolated()) {
            caveats.add("The built-in profiles are extrapolated: their data cover Re_tau = "
                    + Text.number(formulas().fitted("lowest")) + " to "
                    + Text.number(formulas().fitted("highest")) + ".");
        }
        return caveats;
    }

    /** Everything that determines them. */
    public Digest key() {
        return ProfileFormulas.addTo(
                geometry.addTo(roughness > 0 ? new Digest().add(reTau, roughness) : new Digest().add(reTau)));
    }

    public GivenProfiles asGiven() {
        Origin origin = new Origin("built in", "", isExtrapolated(), caveats());
        return new GivenProfiles(parallelMean().withNormalVelocity(normalVelocity()), stresses(), origin, key().hex());
    }

    /** That of a flow whose speed and size make this Reynolds number; empty if it is out of range. */
    public static OptionalDouble reTauOf(Geometry geometry, double roughness, double reynolds) {
        ToDoubleFunction<BuiltInProfiles> own =
                smooth -> smooth.reTau() * smooth.over(roughness).parallelMean().referenceSpeed();
        // Over a rough wall, nothing changes beyond the greatest Reynolds number.
        return roughness > 0 && own.applyAsDouble(new BuiltInProfiles(geometry, GREATEST_REYNOLDS)) < reynolds
                ? OptionalDouble.of(GREATEST_REYNOLDS)
                : reTauWhere(geometry, own, reynolds);
    }
}
