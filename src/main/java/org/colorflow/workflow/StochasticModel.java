package org.colorflow.workflow;

import java.util.List;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Scheme;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.BatchOperator;
import org.colorflow.linalg.Matrix;
import org.colorflow.model.Certificate;
import org.ejml.data.ZMatrixRMaj;

/** The model ψ' = (A + B C_f) ψ + B w with outputs C ψ, where w is white noise of unit intensity. Matrices are copies. */
public final class StochasticModel {
    private final StochasticSystem system;
    private final Certificate certificate;

    StochasticModel(StochasticSystem system, Certificate certificate) {
        this.system = system;
        this.certificate = certificate;
    }

    /** Sees the outputs of all members at each sample. */
    public interface Observer {
        /** {@code outputs} has a row for each output and a column for each member, and is reused for the next sample. */
        void observe(double time, ZMatrixRMaj outputs);
    }

    /** A. */
    public ZMatrixRMaj generator() {
        return system.generator().toEjml();
    }

    /** B. */
    public ZMatrixRMaj input() {
        return system.input().toEjml();
    }

    /** C_f. */
    public ZMatrixRMaj feedbackGain() {
        return system.feedbackGain().toEjml();
    }

    /** C. */
    public ZMatrixRMaj output() {
        return system.output().toEjml();
    }

    /** X, the steady covariance of the state. */
    public ZMatrixRMaj covariance() {
        return system.covariance().matrix().toEjml();
    }

    /** The completion's objective. */
    public double objective() {
        return certificate.objective();
    }

    /** No covariance has a lower objective than this. */
    public double bound() {
        return certificate.bound();
    }

    /** The largest miss of a known entry, as a share of the peak. */
    public double misfit() {
        return certificate.misfit();
    }

    /** Runs members from the steady state, with no time-step error, and shows the observer {@code samples} samples. */
    public void simulate(int members, double interval, long samples, long seed, Observer observer) {
        if (members < 1 || !(interval > 0 && interval < Double.POSITIVE_INFINITY)) {
            throw new BadInputException(
                    "members is " + members + " and interval " + interval + "; both must be positive");
        }
        Matrix steady = system.covariance().matrix();
        List<Noise> noises = Lists.of(members, member -> new Noise(seed, 0, member));
        Walkers walkers = new Walkers(Scheme.EXACT.step(system, interval), steady.diagonal(), system.real(), noises);
        walkers.scatter(steady);
        BatchOperator measure = new BatchOperator(system.output(), system.real());
        Batch batch = new Batch(system.output().rows(), members);
        ZMatrixRMaj outputs = new ZMatrixRMaj(system.output().rows(), members);
        for (long sample = 0; sample < samples; sample++) {
            measure.apply(walkers.states(), batch);
            for (int row = 0; row < system.output().rows(); row++) {
                for (int m = 0; m < members; m++) {
                    outputs.set(row, m, batch.re()[m * batch.stride() + row], batch.im()[m * batch.stride() + row]);
                }
            }
            observer.observe(sample * interval, outputs);
            walkers.step();
        }
    }
}
