package org.colorflow.model;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.flow.Basis;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Quadrature;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/**
 * The linearized Navier-Stokes equations of one block, in weak form (Zare, Jovanović and Georgiou 2017, §2.2). They need
 * U alone, never its derivatives, so a rounded table does no harm.
 */
public record Operators(MeanFlow mean, Basis basis) {
    /** A. */
    public Matrix generator() {
        Basis.Samples at = basis.sample(basis.rule());
        double[] y = at.rule().points();
        double[] flux = Vectors.of(y.length, i -> at.rule().weights()[i] * mean.velocityAt(y[i]));
        Matrix velocity = at.velocity();
        Matrix advection = velocity.adjointTimes(velocity.scaleRows(Basis.thrice(flux)))
                .scale(0, -basis.k().kx());
        // Lift-up, -∫ U' u* v, integrated by parts.
        Matrix v = Basis.component(velocity, 1);
        double[] curvature = Vectors.map(y, mean.geometry()::curvature);
        Matrix slopeOfV = Basis.component(at.slope(), 1).minus(v.scaleRows(curvature));
        Matrix liftUp = Basis.component(at.slope(), 0)
                .adjointTimes(v.scaleRows(flux))
                .plus(Basis.component(velocity, 0).adjointTimes(slopeOfV.scaleRows(flux)));
        return advection.plus(liftUp).plus(-1 / mean.reTau(), basis.stiffness(at));
    }

    /** The weak form of -div(2 ν strain), where ν is a symmetric share of the eddy viscosity. Subtract it from A. */
    public Matrix eddyDamping(DoubleUnaryOperator share) {
        Quadrature rule = basis.rule();
        double[] y = rule.points();
        double[] weights =
                Vectors.of(y.length, i -> rule.weights()[i] * share.applyAsDouble(y[i]) * mean.eddyViscosity(y[i]));
        List<Matrix> gradient = basis.gradient(basis.sample(rule));
        Matrix sum = new Matrix(basis.size(), basis.size());
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j <= i; j++) {
                Matrix strain = Basis.component(gradient.get(i), j).plus(Basis.component(gradient.get(j), i));
                sum = sum.plus(i == j ? 0.5 : 1, strain.adjointTimes(strain.scaleRows(weights)));
            }
        }
        return sum;
    }

    /** The matrix of ∫ Σ price |component|², from stacked rows at the rule's points. */
    public static Matrix gram(Matrix rows, Quadrature rule, double... prices) {
        int points = rule.points().length;
        return rows.adjointTimes(
                rows.scaleRows(Vectors.of(3 * points, i -> prices[i / points] * rule.weights()[i % points])));
    }
}
