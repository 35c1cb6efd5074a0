package org.colorflow.ensemble;

import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;

/** The integrators. */
public enum Scheme {
    /**
     * Weak and strong order 1 for this additive noise. It overstates the variance of lightly damped oscillations long
     * before it turns unstable, so never choose its step by stability alone: see {@link StepAnalysis}.
     */
    EULER_MARUYAMA {
        @Override
        public Transition step(StochasticSystem system, double dt) {
            return new Transition(
                    system.closedLoop().scale(dt), system.noiseCovariance().scale(dt));
        }
    },

    /** No bias at any step. It does not follow one Brownian path, so it cannot be compared path by path. */
    EXACT {
        @Override
        public Transition step(StochasticSystem system, double dt) {
            Matrix matrix = MatrixFunctions.exponential(system.closedLoop().scale(dt));
            Matrix covariance = system.covariance().matrix();
            return new Transition(matrix.plusIdentity(-1), covariance.minus(matrix.sandwich(covariance)));
        }
    };

    public abstract Transition step(StochasticSystem system, double dt);
}
