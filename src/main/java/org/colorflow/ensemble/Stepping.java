package org.colorflow.ensemble;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;

/**
 * How a run moves through time: {@code stepsPerSample} steps of {@code dt} between samples, which are composed into
 * one transition if {@code leap}.
 */
public record Stepping(Scheme scheme, double dt, long stepsPerSample, boolean leap) {
    /** Keeps the step as it is, and rounds the interval to a whole number of steps. */
    public static Stepping of(Scheme scheme, double dt, double sampleInterval, boolean leap) {
        return new Stepping(scheme, dt, Math.max(1, Math.round(sampleInterval / dt)), leap);
    }

    public double sampleInterval() {
        return new BigDecimal(dt * stepsPerSample).round(new MathContext(14)).doubleValue();
    }

    /** A tick is one product with the transition matrix. */
    public long ticksPerSample() {
        return leap ? 1 : stepsPerSample;
    }

    public Transition tick(StochasticSystem system) {
        return scheme.step(system, dt).repeated(leap ? stepsPerSample : 1);
    }

    /** The covariance that the scheme itself settles to; empty if it is unstable. */
    public Optional<Matrix> steadyCovariance(StochasticSystem system) {
        return scheme == Scheme.EXACT
                ? Optional.of(system.covariance().matrix())
                : scheme.step(system, dt).steadyCovariance();
    }
}
