package org.colorflow.completion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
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
        JointCompletion.Solution solution =
                problem.solve(new double[1], Monitor.SILENT).solution();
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
        JointCompletion.Solved solved = problem.solve(new double[11], Monitor.SILENT);
        JointCompletion.Solution solution = solved.solution();
        Matrix found = IntStream.range(0, 40)
                .mapToObj(b -> blocks.get(b)
                        .output()
                        .sandwich(solution.precisions().get(b).inverse()))
                .reduce(Matrix::plus)
                .orElseThrow();
        observations.forEach(
                o -> assertEquals(sum.re(o.row(), o.column()), found.re(o.row(), o.column()), 1e-4 * sum.re(0, 0)));
        assertEquals(1, solved.objective() / solution.bound(), 1e-3);
        assertArrayEquals(
                solution.multipliers(),
                new JointCompletion(blocks, observations, 1e-4, Workers.SERIAL)
                        .solve(new double[11], Monitor.SILENT)
                        .solution()
                        .multipliers());
    }

    /** Smooth fields must add up to rough sums, so that the few blocks with some roughness grow much, and cut plain steps short in turn. */
    @Test
    void stiffeningReachesTheSameOptimumInFewerSteps() {
        Random random = new Random(5);
        int heights = 30;
        List<JointCompletion.Block> blocks = Stream.generate(() -> {
                    double rough = 0.05 * Math.exp(random.nextGaussian());
                    double[] waves = random.doubles(3, 0, 0.2).toArray();
                    return new JointCompletion.Block(
                            Matrix.real(
                                    heights,
                                    3,
                                    (i, j) -> 0.1 * Math.cos(waves[j] * i + j) + rough * 0.1 * random.nextGaussian()),
                            0.01);
                })
                .limit(100)
                .toList();
        List<Observation> observations = IntStream.range(0, heights)
                .mapToObj(i -> Observation.realPart(i, i, 1.5 + 0.3 * random.nextGaussian(), 1.5))
                .toList();
        JointCompletion problem = new JointCompletion(blocks, observations, 1e-3, new Workers(2));
        JointCompletion.Solved best = problem.solve(new double[heights], Monitor.SILENT);
        double optimum = best.solution().bound();
        assertEquals(1, best.objective() / optimum, 1e-3);
        Function<IntFunction<Effort>, Integer> steps = effort -> IntStream.range(1, 200)
                .filter(most -> problem.solve(new double[heights], effort.apply(most), Monitor.SILENT)
                                .objective()
                        < 1.002 * optimum)
                .findFirst()
                .orElseThrow();
        int ahead = steps.apply(most -> Effort.brisk(most, 0, 1e-3));
        int plain = steps.apply(most -> new Effort(most, 0, 1e-3, 0.5, 0));
        assertTrue(ahead < 0.7 * plain, ahead + " against " + plain);
    }
}
