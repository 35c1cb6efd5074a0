package org.colorflow.tools;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.colorflow.Text;
import org.colorflow.analysis.Fidelity;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.io.array.ReferenceFile;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CalibratedClosure;
import org.colorflow.model.Closure;
import org.colorflow.model.ModeProblem;
import org.colorflow.model.Preset;
import org.colorflow.model.Recipe;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.Stress;
import org.colorflow.testing.Samples;

/**
 * Searches for the constants of the calibrated preset, and tests by leave-one-out that they carry over. Every search
 * starts from the same neutral guess, never from the shipped constants.
 */
public final class Calibrate {
    private static final int RESOLUTION = 48;

    /** γ, and the closure's first three constants. The errors are too flat to tell finer steps apart. */
    private static final double[][] COMPLETION_CANDIDATES = {
        {0.4, 0.63, 1, 1.6, 2.5, 4, 6.3, 10, 16},
        {0.68, 1, 1.5, 2.2, 3.3, 4.7, 6.8},
        {0.047, 0.068, 0.1, 0.15, 0.22, 0.33, 0.47, 0.68, 1, 1.5},
        {0.2, 0.3, 0.45, 0.6, 0.9, 1.3, 2, 3}
    };

    private static final double[][] FILTER_CANDIDATES = {
        {0.1, 0.16, 0.25, 0.4, 0.63, 1, 1.6, 2.5}, {0.033, 0.047, 0.068, 0.1, 0.15, 0.22, 0.33, 0.47}
    };

    /** The searches cover much the same ground. */
    private static final Map<List<Object>, Function<Closure, Errors>> COMPLETED = new ConcurrentHashMap<>(4096);

    private static final Map<List<Object>, Errors> SCORES = new ConcurrentHashMap<>(16384);

    private record Errors(double twoPointError, double timeError) {}

    private Calibrate() {}

    /** The arguments are reference files of modes in the shipped spectra. */
    public static void main(String[] files) {
        List<ModeReference> all = Arrays.stream(files)
                .map(file -> ReferenceFile.read(Path.of(file)))
                .toList();
        for (int resolution : new int[] {RESOLUTION, 127}) {
            for (Preset preset : Preset.values()) {
                print(preset + " at N = " + resolution, score(all, Recipe.of(preset, resolution)));
            }
        }
        Recipe shipped = Recipe.of(Preset.CALIBRATED, RESOLUTION);
        print(
                "CALIBRATED with four stresses",
                score(
                        all,
                        new Recipe(
                                RESOLUTION,
                                Set.copyOf(Stress.reported()),
                                shipped.gamma(),
                                shipped.tolerance(),
                                shipped.gap(),
                                shipped.closure(),
                                shipped.filter(),
                                shipped.noiseIntensity())));
        print("Fitted to all", fidelities(all, fit(all)));
        print(
                "Each left out of its fit",
                all.stream()
                        .flatMap(out ->
                                fidelities(
                                        List.of(out),
                                        fit(all.stream()
                                                .filter(each -> !each.k().equals(out.k()))
                                                .toList()))
                                        .stream())
                        .toList());
    }

    /**
     * X decides the two-point error alone, so its four constants come first. They lie along a flat valley; each point of it gets
     * its best two constants for the filter, and the least sum of both errors wins.
     */
    private static List<Double> fit(List<ModeReference> references) {
        List<Double> best = new GridSearch(
                        COMPLETION_CANDIDATES,
                        c -> mean(fidelities(references, joined(c, List.of(0.0, 0.0))), Errors::twoPointError))
                .from(6.3, 1, 0.1, 0.3).stream()
                        .map(first -> joined(
                                first,
                                new GridSearch(
                                                FILTER_CANDIDATES,
                                                c -> mean(fidelities(references, joined(first, c)), Errors::timeError))
                                        .from(1, 0.1)
                                        .get(0)))
                        .min(Comparator.comparingDouble(c ->
                                mean(fidelities(references, c), score -> score.twoPointError() + score.timeError())))
                        .orElseThrow();
        System.out.println("  gamma " + best.get(0) + ", " + closure(best));
        return best;
    }

    private static List<Double> joined(List<Double> first, List<Double> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static Closure closure(List<Double> c) {
        return new CalibratedClosure(c.get(1), c.get(2), c.get(3), c.get(4), c.get(5));
    }

    private static List<Errors> fidelities(List<ModeReference> references, List<Double> constants) {
        Recipe recipe = Recipe.of(Preset.CALIBRATED, RESOLUTION).with(constants.get(0), closure(constants));
        return Workers.allCores()
                .map(
                        references,
                        reference -> SCORES.computeIfAbsent(
                                List.of(reference.k(), constants),
                                key -> COMPLETED
                                        .computeIfAbsent(
                                                List.of(reference.k(), constants.subList(0, 4)),
                                                same -> complete(reference, recipe))
                                        .apply(recipe.closure())));
    }

    private static Function<Closure, Errors> complete(ModeReference reference, Recipe recipe) {
        ModeProblem problem = new ModeProblem(
                Samples.CHANNEL, Samples.SPECTRA.spectra().find(reference.k()), recipe, recipe.resolution());
        Completion completion = new CompletionSolver(problem.problem(), Workers.SERIAL).solve(recipe.gap());
        return closure -> {
            Fidelity fidelity = Fidelity.of(problem.model(completion, closure), reference);
            return new Errors(fidelity.twoPointError(), fidelity.timeError());
        };
    }

    private static List<Errors> score(List<ModeReference> references, Recipe recipe) {
        return Workers.allCores()
                .map(references, reference -> complete(reference, recipe).apply(recipe.closure()));
    }

    private static double mean(List<Errors> scores, ToDoubleFunction<Errors> error) {
        return scores.stream().mapToDouble(error).average().orElseThrow();
    }

    private static void print(String title, List<Errors> scores) {
        Function<ToDoubleFunction<Errors>, String> errors = error -> Text.number(mean(scores, error), 3) + " "
                + scores.stream()
                        .map(score -> Text.number(error.applyAsDouble(score), 2))
                        .toList();
        System.out.println(title + ": two-point " + errors.apply(Errors::twoPointError) + ", time "
                + errors.apply(Errors::timeError));
    }
}
