package org.colorflow.model;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.flow.Basis;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.linalg.Matrix;

/**
 * The rule of the calibrated preset; docs/calibration.md gives its reasons and its evidence. All constants are in
 * outer units, so the Reynolds number enters only through Cess's eddy viscosity.
 *
 * @param crossPrice how much more forcing of v and w costs than forcing of u, since lift-up amplifies it
 * @param gradientPrice the cost of forcing that is finer in y than the mode's wavelength
 * @param shearLength waves shorter than this in x are shaped by the mean shear more than by eddy viscosity
 * @param eddySize only eddies smaller than a wave damp it, and their size is this share of the distance to the wall
 * @param sweeping the speed at which larger eddies scramble a wave's phase
 */
public record CalibratedClosure(
        double crossPrice, double gradientPrice, double shearLength, double eddySize, double sweeping)
        implements Closure {
    public static final CalibratedClosure FITTED = new CalibratedClosure(2.2, 0.33, 0.9, 0.4, 0.15);

    @Override
    public Matrix completionOperator(Operators block, Matrix linearized) {
        double shortness = shearLength * block.basis().k().kx();
        return linearized.minus(block.eddyDamping(y -> 1 / Math.sqrt(1 + shortness * shortness)));
    }

    @Override
    public Matrix modelOperator(Operators block, Matrix linearized) {
        double k = Math.sqrt(block.basis().k().squared());
        DoubleUnaryOperator share =
                y -> 1 / (1 + eddySize * k * block.mean().geometry().wallDistance(y));
        return linearized.minus(block.eddyDamping(share)).plusIdentity(-sweeping * k);
    }

    @Override
    public Optional<Matrix> forcingNorm(PolynomialBasis basis) {
        double[] prices = {1, crossPrice, crossPrice};
        Basis.Samples at = basis.sample(basis.exactRule());
        return Optional.of(Operators.gram(at.velocity(), at.rule(), prices)
                .plus(gradientPrice / basis.k().squared(), Operators.gram(at.slope(), at.rule(), prices)));
    }

    @Override
    public double[] completionLevers() {
        return new double[] {crossPrice, gradientPrice, shearLength};
    }
}
