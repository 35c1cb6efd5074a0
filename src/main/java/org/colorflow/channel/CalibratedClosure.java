package org.colorflow.channel;

import java.util.Optional;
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
    public Matrix completionOperator(SymmetryBlock block, Matrix linearized) {
        double shortness = shearLength * block.k().kx();
        return linearized.minus(block.eddyDamping(y -> 1 / Math.sqrt(1 + shortness * shortness)));
    }

    @Override
    public Matrix modelOperator(SymmetryBlock block, Matrix linearized) {
        double k = Math.sqrt(block.k().squared());
        return linearized
                .minus(block.eddyDamping(y -> 1 / (1 + eddySize * k * (1 - Math.abs(y)))))
                .plusIdentity(-sweeping * k);
    }

    @Override
    public Optional<Matrix> forcingNorm(SymmetryBlock block) {
        double[] prices = {1, crossPrice, crossPrice};
        return Optional.of(block.gram(0, prices).plus(gradientPrice / block.k().squared(), block.gram(1, prices)));
    }

    @Override
    public double[] completionLevers() {
        return new double[] {crossPrice, gradientPrice, shearLength};
    }
}
