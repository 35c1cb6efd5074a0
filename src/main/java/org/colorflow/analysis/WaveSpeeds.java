package org.colorflow.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeModel;
import org.colorflow.model.Operators;

/**
 * Energy over height and wave speed c = ω/kx (the paper's figure 17).
 *
 * @param energy for each model, indexed speed · heights + height
 * @param streamwise the same for u alone, in the modified model
 */
public record WaveSpeeds(double[] speed, double[] y, Map<String, double[]> energy, double[] streamwise) {
    /** The linearized operator without and with Cess's eddy viscosity. */
    public static Map<String, Matrix> comparedOperators(Operators block) {
        Matrix linearized = block.generator();
        Map<String, Matrix> operators = new LinkedHashMap<>();
        operators.put(ResponseCurves.LINEARIZED, linearized);
        operators.put(ResponseCurves.EDDY_VISCOSITY, linearized.minus(block.eddyDamping(y -> 1)));
        return operators;
    }

    /** The sum over modes that travel. Each density is per unit of c, which is why kx weighs it. In a {@code realField} field, mirror images count. */
    public static WaveSpeeds of(
            MeanFlow mean, List<ModeModel> modes, boolean realField, double[] speed, Workers workers) {
        double[] y = modes.get(0).y();
        WaveSpeeds sum = new WaveSpeeds(speed, y, new LinkedHashMap<>(), new double[speed.length * y.length]);
        for (ModeModel mode : modes) {
            for (int b = 0; b < mode.blocks().size(); b++) {
                StochasticSystem system = mode.systems().get(b);
                Map<String, Matrix> compared =
                        comparedOperators(new Operators(mean, mode.blocks().get(b)));
                int images = realField ? mode.k().multiplicity() : 1;
                double weight = images * Math.abs(mode.k().kx()) / (2 * Math.PI);
                ResponseCurves.models(system, compared).forEach((name, model) -> {
                    double[] energy = sum.energy.computeIfAbsent(name, key -> new double[sum.streamwise.length]);
                    workers.forEach(speed.length, n -> {
                        Matrix velocity =
                                system.output().times(model.at(mode.k().kx() * speed[n]));
                        for (int row = 0; row < velocity.rows(); row++) {
                            double density = weight * velocity.rowProductRe(row, velocity, row);
                            energy[n * y.length + row % y.length] += density;
                            sum.streamwise[n * y.length + row % y.length] +=
                                    row < y.length && name.equals(ResponseCurves.MODIFIED) ? density : 0;
                        }
                    });
                });
            }
        }
        return sum;
    }

    /** The speed at which u is strongest at each height: the fundamental frequency of its autocovariance, over kx. */
    public double[] convectionSpeed() {
        return Vectors.of(
                y.length, i -> Vectors.placeOfPeak(speed, Vectors.of(speed.length, n -> streamwise[n * y.length + i])));
    }
}
