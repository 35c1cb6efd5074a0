package org.colorflow.tools;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.colorflow.Text;
import org.colorflow.analysis.Fidelity;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.io.array.ReferenceFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CalibratedClosure;
import org.colorflow.model.Closure;
import org.colorflow.model.ModeProblem;
import org.colorflow.model.Preset;
import org.colorflow.model.Recipe;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.Stress;
import org.colorflow.testing.Samples;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * Searches for the constants of the calibrated preset, and tests by leave-one-out that they carry over. Every search
 * starts from the same neutral guess, never from the shipped constants.
 */
public final class Calibrate {
    private static final int SEARCH_RESOLUTION = 32;
    private static final int SCORE_RESOLUTION = 48;

    private Calibrate() {}

    /** The arguments are reference files of modes in the shipped spectra. */
    public static void main(String[] files) {
        List<ModeReference> all = Arrays.stream(files)
                .map(file -> ReferenceFile.read(Path.of(file)))
                .toList();
        for (int resolution : new int[] {SCORE_RESOLUTION, 127}) {
            for (Preset preset : Preset.values()) {
                print(preset + " at N = " + resolution, score(all, Recipe.of(preset, resolution)));
            }
        }
        Recipe shipped = Recipe.of(Preset.CALIBRATED, SCORE_RESOLUTION);
        print(
                "CALIBRATED with four stresses",
                score(
                        all,
                        new Recipe(
                                SCORE_RESOLUTION,
                                Set.copyOf(Stress.reported()),
                                shipped.gamma(),
                                shipped.tolerance(),
                                shipped.gap(),
                                shipped.closure(),
                                shipped.filter(),
                                shipped.noiseIntensity())));
        print("Fitted to all", score(all, fit(all)));
        print(
                "Each left out of its fit",
                all.stream()
                        .flatMap(out ->
                                score(
                                        List.of(out),
                                        fit(all.stream()
                                                .filter(each -> !each.k().equals(out.k()))
                                                .toList()))
                                        .stream())
                        .toList());
    }

    /** X decides the two-point error alone, so its four constants come first, and the filter's two follow cheaply. */
    private static Recipe fit(List<ModeReference> references) {
        Recipe base = Recipe.of(Preset.CALIBRATED, SEARCH_RESOLUTION);
        Function<double[], Recipe> completing = c -> base.with(c[0], new CalibratedClosure(c[1], c[2], c[3], 0, 0));
        double[] first = minimize(
                new double[] {5, 1, 0.1, 0.5},
                c -> mean(score(references, completing.apply(c)), Fidelity::twoPointError));
        Function<double[], Closure> closure = c -> new CalibratedClosure(first[1], first[2], first[3], c[0], c[1]);
        List<Function<Closure, Fidelity>> completed =
                Workers.allCores().map(references, reference -> complete(reference, completing.apply(first)));
        double[] second = minimize(
                new double[] {1, 0.1},
                c -> mean(
                        Workers.allCores().map(completed, mode -> mode.apply(closure.apply(c))), Fidelity::timeError));
        System.out.println("  gamma " + Text.number(first[0], 3) + ", "
                + closure.apply(second).toString().replaceAll("(\\.\\d{3})\\d+", "$1"));
        return Recipe.of(Preset.CALIBRATED, SCORE_RESOLUTION).with(first[0], closure.apply(second));
    }

    /** In the logarithms of the constants, within a factor of twenty of the guess. */
    private static double[] minimize(double[] guess, ToDoubleFunction<double[]> error) {
        double[] start = Vectors.map(guess, Math::log);
        return Vectors.map(
                new BOBYQAOptimizer(2 * guess.length + 1, 0.7, 0.08)
                        .optimize(
                                new MaxEval(500),
                                GoalType.MINIMIZE,
                                new InitialGuess(start),
                                new SimpleBounds(
                                        Vectors.map(start, value -> value - 3), Vectors.map(start, value -> value + 3)),
                                new ObjectiveFunction(logs -> error.applyAsDouble(Vectors.map(logs, Math::exp))))
                        .getPoint(),
                Math::exp);
    }

    private static Function<Closure, Fidelity> complete(ModeReference reference, Recipe recipe) {
        ModeProblem problem = new ModeProblem(
                Samples.CHANNEL, Samples.SPECTRA.spectra().find(reference.k()), recipe, recipe.resolution());
        Completion completion = new CompletionSolver(problem.problem(), Workers.SERIAL).solve(recipe.gap());
        return closure -> Fidelity.of(problem.model(completion, closure), reference);
    }

    private static List<Fidelity> score(List<ModeReference> references, Recipe recipe) {
        return Workers.allCores()
                .map(references, reference -> complete(reference, recipe).apply(recipe.closure()));
    }

    private static double mean(List<Fidelity> scores, ToDoubleFunction<Fidelity> error) {
        return scores.stream().mapToDouble(error).average().orElseThrow();
    }

    private static void print(String title, List<Fidelity> scores) {
        Function<ToDoubleFunction<Fidelity>, String> errors = error -> Text.number(mean(scores, error), 3) + " "
                + scores.stream()
                        .map(score -> Text.number(error.applyAsDouble(score), 2))
                        .toList();
        System.out.println(title + ": two-point " + errors.apply(Fidelity::twoPointError) + ", time "
                + errors.apply(Fidelity::timeError));
    }
}
