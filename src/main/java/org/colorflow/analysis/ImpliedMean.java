package org.colorflow.analysis;

import java.util.function.DoubleUnaryOperator;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Vectors;

/** The mean profile that a shear stress implies through the momentum balance, beside the given one (§6.2 of the paper). */
public record ImpliedMean(double[] y, double[] shearStress, double[] given, double[] implied) {
    public static ImpliedMean of(MeanFlow mean, double[] y, double[] shearStress) {
        Geometry geometry = mean.geometry();
        DoubleUnaryOperator uv = geometry.spline(y, shearStress, -1);
        DoubleUnaryOperator shear = at -> mean.reTau() * (uv.applyAsDouble(at) + geometry.totalShear(at));
        double[] implied = Quadrature.cumulative(shear, geometry.wall(), y);
        return new ImpliedMean(y, shearStress, Vectors.map(y, mean::velocityAt), implied);
    }

    /** As a share of the peak. */
    public double difference() {
        return Vectors.peak(Vectors.minus(implied, given)) / Vectors.peak(given);
    }
}
