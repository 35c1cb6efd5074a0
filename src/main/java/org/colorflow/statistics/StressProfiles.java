package org.colorflow.statistics;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * Stresses on the lower half of the mean, in ascending y. A stress or an imaginary part that the data do not give
 * is absent, and is left free by a completion.
 */
public record StressProfiles(
        Geometry geometry, double[] y, Map<Stress, double[]> real, Map<Stress, double[]> imaginary) {
    /** A cross stress's scale is at least this share of its bound √(aa · bb), since its own peak may be mere noise. */
    private static final double CROSS_FLOOR = 0.1;

    /** The real parts of the four reported stresses. */
    public static StressProfiles reported(Geometry geometry, double[] y, Function<Stress, double[]> profile) {
        Map<Stress, double[]> real = new EnumMap<>(Stress.class);
        Stress.reported().forEach(stress -> real.put(stress, profile.apply(stress)));
        return new StressProfiles(geometry, y, real, Map.of());
    }

    /** The reported stresses of a velocity with covariance L R*, from stacked rows at the heights. */
    public static StressProfiles ofProduct(Geometry geometry, double[] y, Matrix left, Matrix right) {
        int n = y.length;
        return reported(
                geometry,
                y,
                stress ->
                        Vectors.of(n, i -> left.rowProductRe(stress.first() * n + i, right, stress.second() * n + i)));
    }

    /** The largest difference of a reported stress from another's at the same heights, as a share of that one's peak. */
    public double misfitTo(StressProfiles target) {
        return Vectors.max(Vectors.of(
                Stress.reported(),
                stress -> Vectors.peak(Vectors.minus(of(stress), target.of(stress))) / target.scale(stress)));
    }

    public Quadrature quadrature() {
        return geometry.quadrature(y);
    }

    public double[] of(Stress stress) {
        return requireNonNull(real.get(stress), stress.label());
    }

    /** NaNs if the data lack this stress. */
    public double[] orUnknown(Stress stress) {
        return real.containsKey(stress) ? of(stress) : Vectors.of(y.length, i -> Double.NaN);
    }

    /** ∫ (uu + vv + ww) dy over the whole section. */
    public double energy() {
        double[] sum = Vectors.of(y.length, i -> of(Stress.UU)[i] + of(Stress.VV)[i] + of(Stress.WW)[i]);
        return quadrature().integrate(sum);
    }

    /** √(aa · bb) at one point: the most that a stress can be, and a variance's own value. */
    double bound(Stress stress, int point) {
        return Math.sqrt(
                Math.abs(of(Stress.variance(stress.first()))[point] * of(Stress.variance(stress.second()))[point]));
    }

    /** The peak that errors in this stress are measured against. */
    public double scale(Stress stress) {
        if (stress.isVariance()) {
            double largest = Vectors.max(Vectors.of(3, c -> Vectors.peak(of(Stress.variance(c)))));
            return Math.max(Vectors.peak(of(stress)), 1e-6 * largest);
        }
        double bound = Math.sqrt(scale(Stress.variance(stress.first())) * scale(Stress.variance(stress.second())));
        double[] none = new double[0];
        double peak = Math.max(
                Vectors.peak(real.getOrDefault(stress, none)), Vectors.peak(imaginary.getOrDefault(stress, none)));
        return Math.max(peak, CROSS_FLOOR * bound);
    }

    /** The statistics of the mode with these signs of kx and kz, from those of the one with both positive. */
    public StressProfiles reflected(boolean negativeX, boolean negativeZ) {
        Map<Stress, double[]> re = new EnumMap<>(Stress.class);
        Map<Stress, double[]> im = new EnumMap<>(Stress.class);
        ToDoubleFunction<Stress> sign = stress -> negativeX != negativeZ ? stress.signAcrossSpan() : 1;
        real.forEach((stress, values) -> re.put(stress, Vectors.scaled(values, sign.applyAsDouble(stress))));
        imaginary.forEach((stress, values) ->
                im.put(stress, Vectors.scaled(values, (negativeX ? -1 : 1) * sign.applyAsDouble(stress))));
        return new StressProfiles(geometry, y, re, im);
    }

    /** The weighted sum of profiles that share their points and their stresses. */
    public static StressProfiles sum(List<StressProfiles> terms, IntToDoubleFunction weight) {
        Map<Stress, double[]> re = new EnumMap<>(Stress.class);
        Map<Stress, double[]> im = new EnumMap<>(Stress.class);
        for (int t = 0; t < terms.size(); t++) {
            double factor = weight.applyAsDouble(t);
            terms.get(t)
                    .real
                    .forEach((stress, values) ->
                            Vectors.addTo(re.computeIfAbsent(stress, s -> new double[values.length]), factor, values));
            terms.get(t)
                    .imaginary
                    .forEach((stress, values) ->
                            Vectors.addTo(im.computeIfAbsent(stress, s -> new double[values.length]), factor, values));
        }
        return new StressProfiles(terms.get(0).geometry, terms.get(0).y, re, im);
    }

    /** The real parts at other heights. */
    public StressProfiles at(double[] points) {
        Map<Stress, double[]> re = new EnumMap<>(Stress.class);
        real.forEach((stress, values) ->
                re.put(stress, Vectors.map(points, geometry.spline(y, values, stress.parity()))));
        return new StressProfiles(geometry, points, re, Map.of());
    }
}
