package org.colorflow.ensemble;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.jspecify.annotations.Nullable;

/** Independent blocks whose measurements add up. */
public final class EnsembleModel {
    private final List<Part> parts;
    private final Measurements measurements;
    private volatile @Nullable List<double[]> steady;

    public EnsembleModel(List<Part> parts, Measurements measurements) {
        this.parts = parts;
        this.measurements = measurements;
    }

    public List<Part> parts() {
        return parts;
    }

    public Measurements measurements() {
        return measurements;
    }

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

    /** Each part's exact steady moments, which are computed once. */
    public List<double[]> steadyMomentsByPart(Workers workers) {
        List<double[]> known = steady;
        if (known == null) {
            known = workers.map(
                    parts,
                    part -> measurements.expected(
                            part.system(), part.system().covariance().matrix()));
            steady = known;
        }
        return known;
    }

    public double[] steadyMoments(Workers workers) {
        return sum(steadyMomentsByPart(workers), part -> true);
    }
}
