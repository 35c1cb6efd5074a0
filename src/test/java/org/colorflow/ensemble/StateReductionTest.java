package org.colorflow.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.colorflow.dynamics.Filter;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateReductionTest {
    @TempDir
    Path out;

    @Test
    void aReducedSystemHasTheCovarianceThatItClaims() {
        Random random = new Random(2);
        for (int trial = 0; trial < 5; trial++) {
            StochasticSystem whole = Filter.SPLIT.design(
                    Matrices.random(12, 12, random).plusIdentity(-8),
                    Matrices.definite(12, random).cholesky().orElseThrow(),
                    Matrices.random(3, 12, random),
                    1);
            int[] rows = {0, 1, 2};
            Measurements measurements =
                    new Measurements(rows, rows, List.of(new Measurements.Group("variances", 0, 3, 1)), rows, false);
            StochasticSystem reduced = new StateReduction(measurements, 4).of(whole);
            Matrix solved = MatrixFunctions.lyapunov(reduced.closedLoop(), reduced.noiseCovariance());
            assertEquals(4, reduced.size());
            assertEquals(0, solved.minus(reduced.covariance().matrix()).norm(), 1e-9 * solved.norm());
            assertArrayEquals(
                    whole.outputCovariance().diagonal(),
                    reduced.outputCovariance().diagonal(),
                    1e-6 * whole.outputCovariance().norm());
        }
    }

    /** The verdict's false-alarm rate is 1 in 1,000. */
    @Test
    void itsLossCountsInTheVerdict() {
        Cli job = Cli.of("run", "quickstart", out).set("ensemble.duration=40");
        Outputs.assertContains(job.set("ensemble.states=24").ok(), "Verified", "counts in the misfit");
        double loss = Outputs.number(out, "/verdict/reduction/size");
        assertEquals(loss, Outputs.number(out, "/verdict/misfit/size"), 0.002);
        assertTrue(loss > 0.005);
        job.with("--resume").refused(2, "ensemble.states was '24'");
        Outputs.assertContains(
                job.set("ensemble.states=12").run().expect(1).output(), "misses the data", "raise that key");
    }
}
