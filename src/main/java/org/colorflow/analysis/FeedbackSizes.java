package org.colorflow.analysis;

import org.colorflow.flow.PolynomialBasis;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.ModeModel;
import org.jspecify.annotations.Nullable;

/** Frobenius norms of the parts of B C_f, by the equation that each enters and the variable that it takes (§6 of the paper). */
public record FeedbackSizes(double vFromV, double vFromEta, double etaFromV, double etaFromEta) {
    /** Null unless the states are those of v and η. */
    static @Nullable FeedbackSizes of(ModeModel model) {
        double[][] squares = new double[2][2];
        for (int b = 0; b < model.blocks().size(); b++) {
            if (!(model.blocks().get(b) instanceof PolynomialBasis basis)) {
                return null;
            }
            Matrix feedback =
                    model.systems().get(b).input().times(model.systems().get(b).feedbackGain());
            int normal = basis.normalStates();
            for (int i = 0; i < feedback.rows(); i++) {
                for (int j = 0; j < feedback.columns(); j++) {
                    squares[i < normal ? 0 : 1][j < normal ? 0 : 1] += feedback.abs(i, j) * feedback.abs(i, j);
                }
            }
        }
        return new FeedbackSizes(
                Math.sqrt(squares[0][0]), Math.sqrt(squares[0][1]), Math.sqrt(squares[1][0]), Math.sqrt(squares[1][1]));
    }
}
