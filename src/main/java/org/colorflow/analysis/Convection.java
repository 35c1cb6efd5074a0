package org.colorflow.analysis;

import java.util.function.DoubleUnaryOperator;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Quadrature;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Vectors;

/**
 * Two estimates of the speed at which a mode's u travels, at each height (the paper's figure 22).
 *
 * @param modelled from the frequency at which the model is strongest
 * @param windowed the mean velocity under a Gaussian window, after del Álamo and Jiménez (2009). It departs from them in
 *     the window's width, which here is 1/k, the depth that a wave's pressure reaches, in place of their fit.
 * @param difference the largest between the two above y⁺ = 1, relative to the second
 */
public record Convection(double[] y, double[] modelled, double[] windowed, double difference) {
    static Convection of(MeanFlow mean, Wavenumber k, WaveSpeeds ofMode) {
        double[] y = ofMode.y();
        double[] modelled = ofMode.convectionSpeed();
        double[] windowed = Vectors.map(y, at -> windowedSpeed(mean, k, at));
        double[] misses = Vectors.of(y.length, i -> mean.yPlus(y[i]) < 1 ? 0 : modelled[i] / windowed[i] - 1);
        return new Convection(y, modelled, windowed, Vectors.peak(misses));
    }

    private static double windowedSpeed(MeanFlow mean, Wavenumber k, double y) {
        Quadrature rule = mean.geometry().gauss(400);
        double[] images = mean.geometry().images(y);
        DoubleUnaryOperator bell = apart -> Math.exp(-k.squared() * apart * apart / 2);
        double[] window =
                Vectors.map(rule.points(), at -> Vectors.sum(Vectors.map(images, y0 -> bell.applyAsDouble(at - y0))));
        return rule.integrate(Vectors.of(window.length, i -> window[i] * mean.velocityAt(rule.points()[i])))
                / rule.integrate(window);
    }
}
