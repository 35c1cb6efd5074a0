package org.colorflow.tools;

import java.util.Random;
import java.util.stream.IntStream;
import org.colorflow.ensemble.Noise;
import org.colorflow.ensemble.Transition;
import org.colorflow.ensemble.Walkers;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Matrices;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Kernels at the quick start's size, and a large complex product as the machine's yardstick. */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private static final int STATES = 127;
    private static final int MEMBERS = 32;

    private final Random random = new Random(1);
    private final Matrix large = Matrices.random(1000, 1000, random);
    private final Noise noise = new Noise(1);
    private final double[] normals = new double[1000];
    private final Walkers walkers = new Walkers(
            new Transition(
                    Matrices.random(STATES, STATES, random).scale(0.01).plusIdentity(-0.5),
                    Matrices.definite(STATES, random)),
            Vectors.of(STATES, i -> 1),
            false,
            IntStream.range(0, MEMBERS).mapToObj(Noise::new).toList());

    @Benchmark
    public Matrix zgemm1000() {
        return large.times(large);
    }

    @Benchmark
    public Batch step127By32() {
        walkers.step();
        return walkers.states();
    }

    @Benchmark
    public double[] normals1000() {
        noise.fill(normals, 0, normals.length);
        return normals;
    }
}
