package org.colorflow.ensemble;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;

/** Independent blocks whose measurements add up. */
public record EnsembleModel(List<Part> parts, Measurements measurements) {
    /**
     * One block, counted {@code weight} times.
     *
     * @param identity labels its noise, together with the seed and the member
     */
    public record Part(StochasticSystem system, double weight, long identity) {
        public Noise noise(long seed, int member) {
            return new Noise(seed, identity, member);
        }
    }

    /** The weighted sum over parts, in their order. */
    public double[] sum(Workers workers, Function<StochasticSystem, double[]> term) {
        return sum(workers.map(parts, part -> term.apply(part.system())), part -> true);
    }

    /** The weighted sum of the included parts' terms. */
    public double[] sum(List<double[]> terms, IntPredicate included) {
        double[] sum = new double[terms.get(0).length];
        IntStream.range(0, parts.size())
                .filter(included)
                .forEach(p -> Vectors.addTo(sum, parts.get(p).weight(), terms.get(p)));
        return sum;
    }

    /** The exact steady moments of one block. */
    public double[] steadyMoments(StochasticSystem system) {
        return measurements.expected(system, system.covariance().matrix());
    }
}
