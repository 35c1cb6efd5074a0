package org.colorflow.completion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Workers;
import org.colorflow.testing.Matrices;
import org.junit.jupiter.api.Test;

class JointCompletionTest {
    private static JointCompletion.Block scalar(double deviation, double weight) {
        return new JointCompletion.Block(Matrices.scalar(deviation, 0), weight);
    }

    /** With priors 1 and 4 and weights 1 and 2, the variances are 1 / (1 + λ) and 4 / (1 + 2 λ); they add up to 11/6 at λ = 1. */
    @Test
    void twoScalarsShareAChangeAsTheClosedFormSays() {
        JointCompletion problem = new JointCompletion(
                List.of(scalar(1, 1), scalar(2, 2)),
                List.of(Observation.realPart(0, 0, 11.0 / 6, 1)),
                1e-6,
                Workers.SERIAL);
        JointCompletion.Solution solution = problem.solve(new double[1], Monitor.SILENT);
        assertEquals(1, solution.multipliers()[0], 1e-5);
        assertEquals(1.0 / 3, solution.precisions().get(1).inverse().re(0, 0), 1e-5);
        assertEquals(Math.log(2) - 0.5 + 2 * (Math.log(3) - 2.0 / 3), solution.bound(), 1e-8);
    }

    /** The sums come from random covariances, so they can be met; primal and dual must then agree, on any number of threads. */
    @Test
    void randomFeasibleSumsAreMetWithNoGap() {
        Random random = new Random(11);
        Function<Integer, Matrix> gaussian =
                rows -> Matrix.of(rows, 4, (i, j) -> random.nextGaussian(), (i, j) -> random.nextGaussian());
        List<JointCompletion.Block> blocks = Stream.generate(
                        () -> new JointCompletion.Block(gaussian.apply(6), 0.1 + random.nextDouble()))
                .limit(40)
                .toList();
        Matrix sum = blocks.stream()
                .map(block -> block.output().times(gaussian.apply(4)))
                .map(factor -> factor.timesAdjoint(factor))
                .reduce(Matrix::plus)
                .orElseThrow();
        List<Observation> observations = IntStream.range(0, 11)
                .mapToObj(n -> Observation.realPart(n / 2, (n + 1) / 2, sum.re(n / 2, (n + 1) / 2), sum.re(0, 0)))
                .toList();
        JointCompletion problem = new JointCompletion(blocks, observations, 1e-4, new Workers(3));
        JointCompletion.Solution solution = problem.solve(new double[11], Monitor.SILENT);
        Matrix found = IntStream.range(0, 40)
                .mapToObj(b -> blocks.get(b)
                        .output()
                        .sandwich(solution.precisions().get(b).inverse()))
                .reduce(Matrix::plus)
                .orElseThrow();
        observations.forEach(
                o -> assertEquals(sum.re(o.row(), o.column()), found.re(o.row(), o.column()), 1e-4 * sum.re(0, 0)));
        assertEquals(1, problem.objective(solution) / solution.bound(), 1e-3);
        assertArrayEquals(
                solution.multipliers(),
                new JointCompletion(blocks, observations, 1e-4, Workers.SERIAL)
                        .solve(new double[11], Monitor.SILENT)
                        .multipliers());
    }

    /** The sums are up to 200 times the prior's, so that one light block after another cuts a plain step short. */
    @Test
    void lookingAheadReachesTheSameOptimumInFewerSteps() {
        Random random = new Random(5);
        List<JointCompletion.Block> blocks = IntStream.range(0, 200)
                .mapToObj(b -> new JointCompletion.Block(
                        Matrix.real(12, 3, (i, j) -> random.nextGaussian() * Math.exp(-Math.abs(i - b % 12))), 0.005))
                .toList();
        List<Observation> observations = IntStream.range(0, 12)
                .mapToObj(i -> Observation.realPart(i, i, 60 * Math.pow(1.6, i), 60 * Math.pow(1.6, i)))
                .toList();
        JointCompletion problem = new JointCompletion(blocks, observations, 1e-3, new Workers(2));
        double optimum = problem.objective(problem.solve(new double[12], Monitor.SILENT));
        Function<Boolean, Integer> steps = ahead -> IntStream.range(1, 200)
                .filter(most -> problem.objective(
                                problem.solve(new double[12], new Effort(most, 0, 1e-3, ahead), Monitor.SILENT))
                        < 1.001 * optimum)
                .findFirst()
                .orElseThrow();
        int ahead = steps.apply(true);
        int plain = steps.apply(false);
        assertTrue(ahead < 0.7 * plain, ahead + " against " + plain);
    }
}
