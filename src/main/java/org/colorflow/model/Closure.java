package org.colorflow.model;

import java.util.Optional;
import org.colorflow.flow.PolynomialBasis;
import org.colorflow.linalg.Matrix;

/** What is added to the linearized equations before they are completed and filtered. */
public interface Closure {
    /** The operator of the completion problem, from the linearized one. */
    Matrix completionOperator(Operators block, Matrix linearized);

    /** The operator A of the model. It may differ from the last, since any X gives a filter for any A. */
    Matrix modelOperator(Operators block, Matrix linearized);

    /** The norm in which the completion prices forcing, if it is not the energy norm. */
    Optional<Matrix> forcingNorm(PolynomialBasis basis);

    /** The numbers that affect the completion. */
    double[] completionLevers();

    /** The same share of Cess's eddy viscosity everywhere; zero gives the paper's method. */
    record Uniform(double share) implements Closure {
        @Override
        public Matrix completionOperator(Operators block, Matrix linearized) {
            return share == 0 ? linearized : linearized.minus(block.eddyDamping(y -> share));
        }

        @Override
        public Matrix modelOperator(Operators block, Matrix linearized) {
            return completionOperator(block, linearized);
        }

        @Override
        public Optional<Matrix> forcingNorm(PolynomialBasis basis) {
            return Optional.empty();
        }

        @Override
        public double[] completionLevers() {
            return new double[] {share};
        }
    }
}
