package org.colorflow.model.spectrum;

import java.util.List;
import java.util.function.UnaryOperator;
import org.colorflow.Lists;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.Matrix;

/**
 * The covariances of many modes that were completed together.
 *
 * @param modes for each of the grid's bins, its blocks
 * @param level how the prior's forcing was scaled at the middle of each cell
 * @param multipliers Λ, which with the level gives the covariance of any other mode
 */
public record CompletedSpectrum(
        List<List<Block>> modes, double[] level, double[] multipliers, double objective, double bound) {
    /** One block in the few states that hold its energy: their spline coefficients, a column each, then A and X. */
    public record Block(Matrix coefficients, Matrix generator, Cholesky covariance) {
        /** As it is stored, so that fresh and stored results are the same to the bit. */
        Block inSinglePrecision() {
            Matrix lower = covariance.lower().inSinglePrecision();
            return new Block(coefficients.inSinglePrecision(), generator.inSinglePrecision(), new Cholesky(lower));
        }
    }

    /** With every covariance multiplied by a factor. */
    public CompletedSpectrum scaled(double factor) {
        double root = Math.sqrt(factor);
        UnaryOperator<Block> scaled = block -> new Block(
                block.coefficients,
                block.generator,
                new Cholesky(block.covariance.lower().scale(root)));
        List<List<Block>> all = Lists.map(modes, blocks -> Lists.map(blocks, scaled));
        return new CompletedSpectrum(all, level, multipliers, objective, bound);
    }
}
