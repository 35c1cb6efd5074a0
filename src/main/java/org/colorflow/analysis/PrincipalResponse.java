package org.colorflow.analysis;

import org.colorflow.dynamics.FrequencyResponse;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.ModeModel;

/**
 * The most amplified structure of a response at one frequency (the paper's figures 18 to 20).
 *
 * @param shares each singular value's share of the power, largest first
 * @param profile û, v̂ and ŵ at {@code y}, stacked in one column, of unit energy
 */
public record PrincipalResponse(
        Wavenumber k, double omega, boolean ofForcing, double[] shares, double[] y, Matrix profile) {
    /** Of the velocity or, with {@code ofForcing}, of the coloured forcing that drives it. */
    public static PrincipalResponse of(ModeModel model, double omega, boolean ofForcing, double[] y) {
        StochasticSystem system = StochasticSystem.join(model.observedAt(y));
        Matrix state = FrequencyResponse.of(system).at(omega);
        Matrix response = ofForcing ? FrequencyResponse.forcing(system, state) : state;
        HermitianEigen power = response.timesAdjoint(response).hermitianEigen().withFixedPhases();
        double[] values = power.values();
        double total = Vectors.sum(values);
        double[] shares = Vectors.of(values.length, j -> values[values.length - 1 - j] / total);
        Matrix shape = system.output().times(power.largest(1).vectors());
        return new PrincipalResponse(model.k(), omega, ofForcing, shares, y, shape);
    }

    /** One component of the real structure that the mode makes with its mirror images, at t = 0. */
    public double at(int component, double x, int height, double z) {
        double re = profile.re(component * y.length + height, 0);
        double im = profile.im(component * y.length + height, 0);
        double cos = Math.cos(k.kx() * x);
        double sin = Math.sin(k.kx() * x);
        return component == 2 && k.kz() != 0
                ? -4 * Math.sin(k.kz() * z) * (re * sin + im * cos)
                : 4 * Math.cos(k.kz() * z) * (re * cos - im * sin);
    }

    /** One wavelength, or 2π where the structure does not vary. */
    public static double[] period(double wavenumber, int points) {
        return Vectors.spaced(0, 2 * Math.PI / (wavenumber == 0 ? 1 : Math.abs(wavenumber)), points);
    }
}
