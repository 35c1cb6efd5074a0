package org.colorflow.ensemble;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.jspecify.annotations.Nullable;

/** Independent blocks whose measurements add up. */
public final class EnsembleModel {
    /** Parts are worked on in rounds of this many, so that a sum never holds all its terms. */
    private static final int ROUND = 256;

    private final List<Part> parts;
    private final Measurements measurements;
    private final OptionalInt loadedTogether;
    private volatile @Nullable List<double[]> steady;

    /** Of parts that are held in memory. */
    public EnsembleModel(List<Part> parts, Measurements measurements) {
        this(parts, measurements, OptionalInt.empty());
    }

    /** If {@code loadedTogether} is present, parts are loaded at each use, and one thread takes so many in a row. */
    public EnsembleModel(List<Part> parts, Measurements measurements, OptionalInt loadedTogether) {
        this.parts = parts;
        this.measurements = measurements;
        this.loadedTogether = loadedTogether;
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
    public record Part(Supplier<StochasticSystem> source, double weight, long identity) {
        public Part(StochasticSystem system, double weight, long identity) {
            this(() -> system, weight, identity);
        }

        public StochasticSystem system() {
            return source.get();
        }

        public Noise noise(long seed, int member) {
            return new Noise(seed, identity, member);
        }

        Part held() {
            return new Part(system(), weight, identity);
        }
    }

    /** See {@link StateReduction}. */
    public EnsembleModel reducedTo(int states, Workers workers) {
        List<Part> smaller = workers.map(parts, part -> {
            Part reduced = new Part(
                    () -> new StateReduction(measurements, states).of(part.system()), part.weight, part.identity);
            return loadedTogether.isEmpty() ? reduced.held() : reduced;
        });
        return new EnsembleModel(smaller, measurements, loadedTogether);
    }

    /** Works on the parts side by side, and hands over the results in the parts' order. */
    <T> void forEach(Workers workers, Function<Part, T> work, BiConsumer<Part, T> take) {
        int run = loadedTogether.orElse(1);
        for (int first = 0; first < parts.size(); first += ROUND * run) {
            List<Part> round = parts.subList(first, Math.min(parts.size(), first + ROUND * run));
            Iterator<Part> each = round.iterator();
            workers.map(
                            round.size() / run,
                            n -> Lists.map(round.subList(n * run, (n + 1) * run), part -> work.apply(part.held())))
                    .forEach(results -> results.forEach(result -> take.accept(each.next(), result)));
        }
    }

    <T> List<T> map(Workers workers, Function<Part, T> work) {
        List<T> results = new ArrayList<>();
        forEach(workers, work, (part, result) -> results.add(result));
        return results;
    }

    /** The weighted sum over parts, in their order. */
    public double[] sum(Workers workers, Function<StochasticSystem, double[]> term) {
        return sum(map(workers, part -> term.apply(part.system())), part -> true);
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
            known = map(workers, part -> measurements.steady(part.system()));
            steady = known;
        }
        return known;
    }

    /** For a caller that found them on a pass of its own. */
    void rememberSteadyMoments(List<double[]> byPart) {
        steady = byPart;
    }

    public double[] steadyMoments(Workers workers) {
        return sum(steadyMomentsByPart(workers), part -> true);
    }
}
