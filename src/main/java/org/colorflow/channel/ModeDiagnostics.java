package org.colorflow.channel;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** Smaller analyses of a mode's model, from §4.1 and §6 of the paper. */
public final class ModeDiagnostics {
    /** Well inside what the reference's points determine, so the fit does not amplify its noise. */
    private static final int PROJECTED_RESOLUTION = 64;

    private ModeDiagnostics() {}

    /** The eigenvalues of A X + X A* for the linearized A. White noise could sustain X only if none were positive. */
    public static double[] budget(ModeModel model) {
        return budget(model.blocks(), b -> model.systems().get(b).covariance().matrix());
    }

    /** The same for a DNS's covariance, fitted by the model's basis in the least-squares sense. */
    public static double[] budget(Channel channel, ModeReference reference) {
        List<SymmetryBlock> blocks =
                SymmetryBlock.of(channel, reference.k(), Math.min(PROJECTED_RESOLUTION, reference.lowerPoints()));
        double[] weights = SymmetryBlock.thrice(Quadrature.weightsAt(reference.y()));
        return budget(blocks, b -> {
            Matrix rows = blocks.get(b).velocity(reference.y());
            Matrix weighted = rows.scaleRows(weights).adjoint();
            return weighted.times(rows).solve(weighted).sandwich(reference.covariance());
        });
    }

    private static double[] budget(List<SymmetryBlock> blocks, IntFunction<Matrix> covariance) {
        return IntStream.range(0, blocks.size())
                .boxed()
                .flatMapToDouble(b -> Arrays.stream(blocks.get(b)
                        .generator()
                        .times(covariance.apply(b))
                        .hermitianPart()
                        .scale(2)
                        .hermitianEigenvalues()))
                .sorted()
                .toArray();
    }

    /** Frobenius norms of the parts of B C_f, indexed [equation][variable] with v before η. */
    public static double[][] feedbackSizes(ModeModel model) {
        double[][] squares = new double[2][2];
        for (int b = 0; b < model.blocks().size(); b++) {
            Matrix feedback =
                    model.systems().get(b).input().times(model.systems().get(b).feedbackGain());
            int normal = model.blocks().get(b).normalStates();
            for (int i = 0; i < feedback.rows(); i++) {
                for (int j = 0; j < feedback.columns(); j++) {
                    squares[i < normal ? 0 : 1][j < normal ? 0 : 1] += feedback.abs(i, j) * feedback.abs(i, j);
                }
            }
        }
        return new double[][] {Vectors.map(squares[0], Math::sqrt), Vectors.map(squares[1], Math::sqrt)};
    }

    /** The mean profile that a shear stress implies through the momentum balance U'/Re - uv = -y. */
    public static double[] impliedMean(double reTau, double[] y, double[] shearStress) {
        DoubleUnaryOperator uv = Profiles.spline(y, shearStress, -1);
        return Quadrature.fromWall(at -> reTau * (uv.applyAsDouble(at) - at), y);
    }
}
