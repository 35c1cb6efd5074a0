package org.colorflow.completion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.flow.Channel;
import org.colorflow.io.array.ArrayFile;
import org.colorflow.io.array.NumericArray;
import org.colorflow.io.array.SystemFile;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeProblem;
import org.colorflow.model.Preset;
import org.colorflow.model.Recipe;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionSolverTest {
    private static CompletionProblem problem(Map<String, NumericArray> arrays, double gamma) {
        return SystemFile.of(new ArrayFile(Path.of("chain"), arrays)).problem(gamma, 0);
    }

    /** Two other solvers, an interior-point and a first-order one, agree on these optima. */
    @ParameterizedTest
    @CsvSource({
        "5, 10, 35.604513, 0.1516, 5, 1",
        "10, 10, 68.291678, 0.2185, 10, 2",
        "10, 2.2, 42.755197, 0.0840, 10, 7"
    })
    void reachesTheSpringChainsOptima(
            int masses, double gamma, double objective, double error, int positive, int negative) {
        Samples.SpringChain chain = Samples.SpringChain.of(masses);
        Completion found = new CompletionSolver(problem(chain.arrays(), gamma), Workers.SERIAL).solve(1e-9);
        assertEquals(objective, found.objective(), 1e-6);
        assertEquals(objective, found.bound(), 1e-6);
        assertEquals(
                error,
                found.covariances().get(0).matrix().minus(chain.truth()).norm()
                        / chain.truth().norm(),
                1e-4);
        assertEquals(
                positive,
                Arrays.stream(found.forcingSpectrum())
                        .filter(value -> value > 1e-5)
                        .count());
        assertEquals(
                negative,
                Arrays.stream(found.forcingSpectrum())
                        .filter(value -> value < -1e-5)
                        .count());
    }

    /** The truth is feasible, so it must score above the bound; and the solution must meet the data and its gap. */
    @ParameterizedTest
    @CsvSource({"1, 3, 1", "2, 6, 1e-6", "3, 9, 1e5", "4, 14, 1", "5, 46, 1"})
    void certifiesRandomComplexProblemsAtAnyScale(long seed, int size, double scale) {
        Random random = new Random(seed);
        Matrix output = Matrices.random(size / 2 + 1, size, random);
        Matrix truth = Matrices.definite(size, random).scale(scale);
        Map<String, NumericArray> arrays = Map.of(
                "A",
                NumericArray.of(Matrices.stable(size, random)),
                "C",
                NumericArray.of(output),
                "E",
                NumericArray.of(Matrix.real(
                        output.rows(), output.rows(), (i, j) -> (i + 2 * j) % 5 < 1 || i == 1 ? 1 : 0)),
                "G",
                NumericArray.of(output.sandwich(truth)));
        CompletionProblem problem = problem(arrays, 1 / scale);
        Completion found = new CompletionSolver(problem, Workers.SERIAL).solve(1e-3);
        assertTrue(
                found.misfit() < 1e-7 && Math.abs(found.gap()) <= 1e-3,
                "misfit " + found.misfit() + ", gap " + found.gap());
        assertTrue(found.bound()
                <= problem.evaluate(List.of(truth.cholesky().orElseThrow()), 0).objective());
    }

    @Test
    void aLooseBoundStaysBelowATightSolution() {
        CompletionProblem problem = new ModeProblem(
                        Samples.CHANNEL, Samples.SPECTRA.spectra().mode(3, 4), Recipe.of(Preset.PAPER, 24), 24)
                .problem();
        Completion loose = new CompletionSolver(problem, Workers.allCores()).solve(0.1);
        Completion tight = new CompletionSolver(problem, Workers.allCores()).solve(1e-6);
        assertTrue(tight.gap() <= 1e-6 && tight.gap() >= 0, "gap " + tight.gap());
        assertTrue(loose.bound() <= tight.bound() && tight.objective() <= loose.objective());
    }

    @Test
    void aFineTableIsMatchedBetweenTheHeightsThatTheSolverSees() {
        ModeStatistics mode = Samples.SPECTRA.spectra().mode(3, 4);
        StressProfiles fine = mode.stresses().at(Channel.GEOMETRY.profileHeights(400));
        Matrix covariance = StochasticSystem.join(
                        Samples.model(Samples.CHANNEL, new ModeStatistics(mode.k(), fine), Recipe.of(Preset.PAPER, 32))
                                .systems())
                .outputCovariance();
        assertArrayEquals(
                fine.of(Stress.WW),
                Arrays.copyOfRange(covariance.diagonal(), 800, 1200),
                0.005 * fine.scale(Stress.WW));
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "1, 0", "0, 9", "2, 13", "7, 3", "12, 12", "20, 4"})
    void completesModesAllOverTheSpectrum(int i, int j) {
        ModeStatistics mode = Samples.SPECTRA.spectra().mode(i, j);
        double[] y = mode.stresses().y();
        Matrix covariance = StochasticSystem.join(Samples.model(Samples.CHANNEL, mode, Recipe.of(Preset.PAPER, 48))
                        .systems())
                .outputCovariance();
        for (Stress stress : Stress.reported()) {
            double[] modelled = Vectors.of(
                    y.length, p -> covariance.re(stress.first() * y.length + p, stress.second() * y.length + p));
            // One half alone also holds the blocks' cross terms, which are zero, so it is the folded stress.
            assertArrayEquals(
                    mode.stresses().of(stress),
                    modelled,
                    0.005 * mode.stresses().scale(stress),
                    stress.label());
        }
    }
}
