package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Text;
import org.colorflow.kind.Proportion;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/**
 * What a table gives of a wind, at ascending heights above the ground.
 *
 * @param direction in degrees, anticlockwise seen from above
 * @param lengths the integral lengths along the wind, by component
 * @param energy the turbulent kinetic energy
 */
public record WindTable(
        double[] z,
        double[] speed,
        double[] direction,
        Map<Stress, double[]> stresses,
        double @Nullable [] energy,
        Map<Integer, double[]> lengths) {
    private static final List<String> NAMES = List.of("along-wind", "vertical", "lateral");

    /** Missing lengths are those of open country, in a layer of this depth, scaled to the table's. */
    private static final double USUAL_DEPTH = 400;

    private static final double USUAL_ROUGHNESS = 0.03;

    public double top() {
        return z[z.length - 1];
    }

    /** For a table whose speeds are only the part along its first axis. */
    WindTable withWholeSpeed() {
        double[] whole = Vectors.of(z.length, i -> speed[i] / StrictMath.cos(Math.toRadians(direction[i])));
        return new WindTable(z, whole, direction, stresses, energy, lengths);
    }

    List<Proportion> proportions() {
        String heights = "count the heights from the ground, in the inlet's units, or name their unit as in 'z (mm)'";
        List<Proportion> all = new ArrayList<>();
        all.add(new Proportion("its first height", z[0], 0, 0.5, "flow.profiles", heights));
        all.add(new Proportion("its last height", top(), 0.05, 50, "flow.profiles", heights));
        String units = "give the lengths in the heights' unit, or name theirs as in 'Lu (mm)'";
        lengths.values()
                .forEach(own -> all.add(new Proportion(
                        "the greatest of its lengths", Vectors.peak(own), 2e-3, 30, "flow.profiles", units)));
        return all;
    }

    /** U against the logarithm of the height, over some of the rows: its slope, and its value at a height of 1. */
    private double[] logLaw(int from, int to) {
        double[] logs = Vectors.of(to - from, i -> StrictMath.log(z[from + i]));
        double middle = Vectors.sum(logs) / logs.length;
        double[] centred = Vectors.map(logs, value -> value - middle);
        double[] own = Arrays.copyOfRange(speed, from, to);
        double slope = Vectors.dot(centred, own) / Vectors.dot(centred, centred);
        return new double[] {slope, Vectors.sum(own) / own.length - slope * middle};
    }

    /** {@code roughness} is fitted if it is NaN. */
    public Wind wind(double depth, double roughness) {
        List<String> remarks = new ArrayList<>();
        double[] low = logLaw(0, Math.max(3, z.length / 4));
        double fitted = StrictMath.exp(-low[1] / Math.max(low[0], 1e-9));
        double ground = roughness > 0 ? roughness : Math.min(z[0] / 2, Math.max(1e-9 * z[0], fitted));
        double rise = Math.max(0, logLaw(z.length - Math.max(3, z.length / 5), z.length)[0]);
        remarks.add("Below the table's first height, " + Text.number(z[0])
                + ", the speed is logarithmic, over a roughness of " + Text.number(ground, 2)
                + (roughness > 0 ? "." : " that is fitted to it."));
        if (depth > 1.001 * top()) {
            remarks.add(
                    "Above its last height, " + Text.number(top())
                            + ", the speed goes on in the logarithm as in its top rows, and the deviations and lengths stay as they are.");
        }
        DoubleUnaryOperator inside = curve(speed);
        DoubleUnaryOperator mean = at -> at < z[0]
                ? speed[0] * StrictMath.log1p(at / ground) / StrictMath.log1p(z[0] / ground)
                : inside.applyAsDouble(at) + rise * StrictMath.log(Math.max(1, at / top()));

        double[] along = stresses.containsKey(Stress.UU)
                ? requireNonNull(stresses.get(Stress.UU))
                : energy != null
                        ? Vectors.scaled(energy, 2 / Vectors.dot(WindStandard.RATIOS, WindStandard.RATIOS))
                        : Vectors.map(z, at -> Math.pow(speed[0] / StrictMath.log1p(z[0] / ground), 2));
        if (!stresses.containsKey(Stress.UU)) {
            remarks.add("The table has no along-wind intensity, so that comes from "
                    + (energy != null ? "its k." : "the Eurocode, for that roughness."));
        }
        DoubleUnaryOperator first = deviation(along);
        DoubleUnaryOperator firstLength = lengths.containsKey(0)
                ? curve(requireNonNull(lengths.get(0)))
                : at -> WindStandard.asceLength(at / top() * USUAL_DEPTH, USUAL_ROUGHNESS) * top() / USUAL_DEPTH;
        if (!lengths.containsKey(0)) {
            remarks.add(
                    "It has no along-wind length, so that is ASCE 49's for open country, as if its last height were 400 m.");
        }
        List<Wind.Component> components =
                new ArrayList<>(List.of(new Wind.Component(first, firstLength, SpectrumShape.KARMAN_ALONG)));
        for (int c = 1; c < 3; c++) {
            double[] given = stresses.get(Stress.variance(c));
            double[] length = lengths.get(c);
            DoubleUnaryOperator own =
                    deviation(given != null ? given : Vectors.scaled(along, Math.pow(WindStandard.RATIOS[c], 2)));
            if (given == null) {
                remarks.add("Its " + NAMES.get(c) + " deviation is taken as " + WindStandard.RATIOS[c]
                        + " of the along-wind one.");
            }
            if (length == null) {
                remarks.add("Its " + NAMES.get(c) + " length is ESDU 85020's.");
            }
            DoubleUnaryOperator scaled = at -> firstLength.applyAsDouble(at)
                    * WindStandard.lengthRatio(own.applyAsDouble(at) / first.applyAsDouble(at));
            components.add(
                    new Wind.Component(own, length != null ? curve(length) : scaled, SpectrumShape.KARMAN_ACROSS));
        }

        double[] measured = stresses.get(Stress.UV);
        DoubleUnaryOperator usual = at ->
                0.32 * first.applyAsDouble(at) * components.get(1).deviation().applyAsDouble(at);
        double[] shear = measured != null ? Vectors.map(measured, value -> Math.max(0, -value)) : Vectors.map(z, usual);
        if (measured == null) {
            remarks.add("It has no shear stress, so u and the vertical velocity are given a correlation of -0.32.");
        }
        remarks.add("The spectra are von Kármán's.");
        return new Wind(mean, components, curve(shear), WindStandard.KARMAN * Math.sqrt(Vectors.peak(along)), remarks);
    }

    /** A table may end in still air, where a little is left so that ratios stay finite. */
    private DoubleUnaryOperator deviation(double[] variance) {
        double floor = 1e-4 * Vectors.peak(variance);
        return curve(Vectors.map(variance, value -> Math.sqrt(Math.max(floor, value))));
    }

    /** Linear in the logarithm of the height, and constant beyond the ends. */
    private DoubleUnaryOperator curve(double[] values) {
        double[] logs = Vectors.map(z, StrictMath::log);
        return at -> Vectors.interpolate(logs, values, StrictMath.log(Math.max(at, z[0])));
    }
}
