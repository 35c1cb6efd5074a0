package org.colorflow.kind.wind;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.LineSpectra;
import org.colorflow.statistics.LineSpectraPair;
import org.colorflow.statistics.Origin;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.hipparchus.util.FastMath;

/**
 * A wind as functions of the height above the ground, in the user's units. Components are in the flow's order: along the wind,
 * vertical, and across.
 *
 * @param shear minus the covariance of the first two
 * @param remarks where it came from, and what had to be filled in
 */
public record Wind(
        DoubleUnaryOperator speed,
        List<Component> components,
        DoubleUnaryOperator shear,
        double frictionVelocity,
        List<String> remarks) {
    /** The modes are those of a wall layer as thin as this Reynolds number gives, unless a mesh's first cells hide it. */
    private static final double NOMINAL_REYNOLDS = 1e5;

    private static final double GREATEST_CORRELATION = 0.6;
    /** Of the spectrum of u along the wind (Sreenivasan 1995). */
    private static final double KOLMOGOROV = 0.53;

    /** A wavenumber times the integral length, well inside the inertial range. */
    private static final double FAR_TAIL = 1000;

    private static final int HEIGHTS = 90;
    private static final int LINES = 140;

    /**
     * One component's turbulence.
     *
     * @param length that in its spectrum's formula
     * @param gain what that spectrum is multiplied by, at a height and a wavenumber along the wind
     */
    public record Component(
            DoubleUnaryOperator deviation, DoubleUnaryOperator length, SpectrumShape shape, DoubleBinaryOperator gain) {
        public Component(DoubleUnaryOperator deviation, DoubleUnaryOperator length, SpectrumShape shape) {
            this(deviation, length, shape, (z, k) -> 1);
        }

        /** The variance between two wavenumbers along the wind that are not far apart. */
        public double between(double z, double low, double high) {
            double scale = length.applyAsDouble(z) / (2 * Math.PI);
            double share = shape.between(low * scale, high * scale) * gain.applyAsDouble(z, (low + high) / 2);
            return Math.pow(deviation.applyAsDouble(z), 2) * share;
        }

        /** Along the wind. */
        public double integralLength(double z) {
            return shape.integralLength() * length.applyAsDouble(z);
        }
    }

    Wind with(String remark) {
        return new Wind(speed, components, shear, frictionVelocity, Lists.concat(remarks, List.of(remark)));
    }

    /** A model of this wind at 1:{@code scale}, with the same speeds. */
    Wind shrunk(double scale) {
        String remark = "That is at full size; this is its model at 1:" + Text.number(scale) + ".";
        return seenAt(z -> scale * z, z -> scale * z, scale, remark);
    }

    /** Starting at a height, as over a forest or a town. Below that the air is at rest in the mean, and stirred as it is just above. */
    Wind displaced(double start, double roughness) {
        String remark = "The wind starts at a height of " + Text.number(start) + ", and its heights count from there.";
        return seenAt(z -> Math.max(0, z - start), z -> Math.max(roughness, z - start), 1, remark);
    }

    private Wind seenAt(DoubleUnaryOperator ofMean, DoubleUnaryOperator ofEddies, double scale, String remark) {
        List<Component> seen = Lists.map(
                components,
                own -> new Component(
                        own.deviation.compose(ofEddies),
                        own.length.compose(ofEddies).andThen(length -> length / scale),
                        own.shape));
        return new Wind(
                speed.compose(ofMean),
                seen,
                shear.compose(ofEddies),
                frictionVelocity,
                Lists.concat(remarks, List.of(remark)));
    }

    /** Even in their logarithm near the ground, and in the height above. */
    private static double[] heights() {
        return Vectors.of(HEIGHTS, i -> {
            double s = (i + 1.0) / HEIGHTS;
            return (StrictMath.pow(1e-5, 1 - s) + 3 * StrictMath.pow(s, 6)) / 4;
        });
    }

    /** In units of the {@code depth} and the friction velocity, with no vertical motion at the lid. */
    public GivenProfiles profiles(Geometry geometry, double depth) {
        double[] y = heights();
        double[] mean = Vectors.map(y, at -> speed.applyAsDouble(at * depth) / frictionVelocity);
        List<double[]> squares = variances(
                geometry, y, (c, at) -> Math.pow(components.get(c).deviation.applyAsDouble(at * depth), 2));
        StressProfiles stresses = withShear(geometry, y, depth, squares);
        Digest key = geometry.addTo(new Digest()).add(Vectors.map(mean, value -> (float) value));
        Stress.reported().forEach(stress -> key.add(Vectors.map(stresses.of(stress), value -> (float) value)));
        MeanFlow flow = new MeanFlow(
                geometry, NOMINAL_REYNOLDS, at -> speed.applyAsDouble(at * depth) / frictionVelocity, mean);
        return new GivenProfiles(flow, stresses, new Origin("given", "", false, remarks), key.hex());
    }

    private interface Variance {
        double of(int component, double y);
    }

    private List<double[]> variances(Geometry geometry, double[] y, Variance variance) {
        return Lists.of(
                3,
                c -> Vectors.map(y, at -> {
                    double unblocked = c == 1 ? Math.max(1e-9, geometry.unblockedShare(at)) : 1;
                    return variance.of(c, at) / (frictionVelocity * frictionVelocity) * unblocked;
                }));
    }

    /** With the whole shear stress, as far as those variances can have it. */
    private StressProfiles withShear(Geometry geometry, double[] y, double depth, List<double[]> variances) {
        double[] uv = Vectors.of(y.length, i -> {
            double greatest = GREATEST_CORRELATION
                    * Math.sqrt(variances.get(0)[i] * variances.get(1)[i]);
            return -Math.min(shear.applyAsDouble(y[i] * depth) / (frictionVelocity * frictionVelocity), greatest);
        });
        return StressProfiles.reported(geometry, y, stress -> stress.isVariance() ? variances.get(stress.first()) : uv);
    }

    /**
     * Its spectra along the wind, in the same units, as far as a mesh holds them. The shear stress is kept whole, and lies in waves that
     * are long beside the height, since no standard gives its spectrum.
     *
     * @param carried the share of each kx that is held at each height
     * @param vertical the share of the vertical variance that is held at each kx and height
     */
    public LineSpectraPair spectra(
            Geometry geometry, double depth, DoubleBinaryOperator carried, DoubleBinaryOperator vertical) {
        double[] y = heights();
        double[] k = Vectors.of(LINES, n -> 5 * FastMath.sinh(0.07 * n));
        List<StressProfiles> lines = Lists.of(LINES, n -> {
            double low = n == 0 ? 0 : (k[n - 1] + k[n]) / 2;
            double high = n + 1 < LINES ? (k[n] + k[n + 1]) / 2 : k[n];
            List<double[]> own = variances(
                    geometry,
                    y,
                    (c, at) -> carried.applyAsDouble(k[n], at)
                            * (c == 1 ? vertical.applyAsDouble(k[n], at) : 1)
                            * components.get(c).between(at * depth, low / depth, high / depth));
            double[] uv = Vectors.of(
                    y.length,
                    i -> -0.5 * Math.sqrt(own.get(0)[i] * own.get(1)[i]) / StrictMath.pow(1 + k[n] * y[i], 2.0 / 3));
            return StressProfiles.reported(geometry, y, stress -> stress.isVariance() ? own.get(stress.first()) : uv);
        });
        StressProfiles sum = StressProfiles.sum(lines, n -> 1);
        StressProfiles held =
                withShear(geometry, y, depth, List.of(sum.of(Stress.UU), sum.of(Stress.VV), sum.of(Stress.WW)));
        return new LineSpectraPair(
                NOMINAL_REYNOLDS, new LineSpectra(k, lines), new LineSpectra(new double[0], List.of()), held);
    }

    /**
     * The share of its intensities that this wind loses over a unit of length, if nothing but its own shear feeds it. Its spectrum's tail gives its
     * dissipation, by Kolmogorov's law, and a standard's is about three times the production.
     */
    public double decay(double z) {
        double k = FAR_TAIL / components.get(0).length.applyAsDouble(z);
        double tail =
                components.get(0).between(z, k, 2 * k) / (1.5 * (Math.pow(k, -2.0 / 3) - Math.pow(2 * k, -2.0 / 3)));
        double dissipation = Math.pow(tail / KOLMOGOROV, 1.5);
        double production =
                shear.applyAsDouble(z) * (speed.applyAsDouble(1.05 * z) - speed.applyAsDouble(0.95 * z)) / (0.1 * z);
        double variances = Vectors.sum(components, own -> Math.pow(own.deviation.applyAsDouble(z), 2));
        return (dissipation - production) / (variances * speed.applyAsDouble(z));
    }
}
