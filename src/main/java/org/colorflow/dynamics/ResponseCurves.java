package org.colorflow.dynamics;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Power spectral density and worst-case gain over frequency, for named models, and the density of the coloured forcing. */
public record ResponseCurves(
        double[] omega, Map<String, double[]> density, Map<String, double[]> gain, double[] forcing) {
    public static final String LINEARIZED = "linearized";
    public static final String EDDY_VISCOSITY = "eddy_viscosity";
    public static final String MODIFIED = "modified";

    /**
     * One block's curves.
     *
     * @param others the generators to compare with, each forced by white noise
     * @param measure takes a response of the state to that of the outputs whose energy counts
     */
    public static ResponseCurves of(
            double[] omega, StochasticSystem system, Map<String, Matrix> others, UnaryOperator<Matrix> measure) {
        Map<String, FrequencyResponse> models = models(system, others);
        ResponseCurves curves =
                new ResponseCurves(omega, new LinkedHashMap<>(), new LinkedHashMap<>(), new double[omega.length]);
        models.forEach((name, model) -> {
            double[] density = new double[omega.length];
            double[] gain = new double[omega.length];
            for (int n = 0; n < omega.length; n++) {
                Matrix state = model.at(omega[n]);
                Matrix response = measure.apply(state);
                density[n] = FrequencyResponse.powerDensity(response);
                gain[n] = FrequencyResponse.worstGain(response);
                if (name.equals(MODIFIED)) {
                    curves.forcing[n] = FrequencyResponse.powerDensity(FrequencyResponse.forcing(system, state));
                }
            }
            curves.density.put(name, density);
            curves.gain.put(name, gain);
        });
        return curves;
    }

    /** The other generators under white noise, and then the system. */
    public static Map<String, FrequencyResponse> models(StochasticSystem system, Map<String, Matrix> others) {
        Map<String, FrequencyResponse> models = new LinkedHashMap<>();
        others.forEach((name, generator) -> models.put(name, FrequencyResponse.ofWhiteForcing(generator)));
        models.put(MODIFIED, FrequencyResponse.of(system));
        return models;
    }

    /** Independent blocks side by side, the other counted {@code weight} times: densities add, and the larger gain counts. */
    public ResponseCurves plus(double weight, ResponseCurves other) {
        BiFunction<double[], double[], double[]> add =
                (own, more) -> Vectors.of(omega.length, n -> own[n] + weight * more[n]);
        ResponseCurves sum = new ResponseCurves(
                omega, new LinkedHashMap<>(), new LinkedHashMap<>(), add.apply(forcing, other.forcing));
        double[] none = new double[omega.length];
        other.density.forEach(
                (name, values) -> sum.density.put(name, add.apply(density.getOrDefault(name, none), values)));
        other.gain.forEach((name, values) -> sum.gain.put(
                name, Vectors.of(omega.length, n -> Math.max(gain.getOrDefault(name, none)[n], values[n]))));
        return sum;
    }

    public static ResponseCurves zero(double[] omega) {
        return new ResponseCurves(omega, Map.of(), Map.of(), new double[omega.length]);
    }

    /** The frequency at which a model's density peaks. */
    public double peak(String model) {
        return Vectors.placeOfPeak(omega, requireNonNull(density.get(model)));
    }
}
