package org.colorflow.workflow;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.colorflow.CouldNotFinishException;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.ModeModel;
import org.colorflow.channel.ModeProblem;
import org.colorflow.channel.ModeStatistics;
import org.colorflow.channel.Recipe;
import org.colorflow.channel.Resolutions;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.ensemble.Verdict;
import org.colorflow.io.Digest;
import org.colorflow.io.StoredCompletion;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.Workers;
import org.colorflow.report.Certificate;
import org.colorflow.report.Certificates;

/** Turns modes' statistics into models, in parallel and through the store. */
final class ModeCompleter {
    /** An automatic resolution is the first whose misfit is at most this. */
    private static final double GOOD_MISFIT = 5e-3;

    private static final int FAILURES_NAMED = 20;

    private final Job job;
    private final Channel channel;
    private final Recipe recipe;
    private final StoredSolver solver;

    ModeCompleter(Job job, Channel channel, Recipe recipe) {
        this.job = job;
        this.channel = channel;
        this.recipe = recipe;
        this.solver = new StoredSolver(job);
    }

    record Done<T>(List<T> values, Certificates certificates) {}

    private record Solved(ModeProblem problem, Completion completion, boolean reused) {}

    /** Keeps only what {@code keep} takes from each mode, since a whole spectrum's matrices are large. */
    <T> Done<T> complete(List<ModeStatistics> modes, BiFunction<ModeProblem, Completion, T> keep) {
        Map<Integer, String> failures = new ConcurrentHashMap<>();
        LongConsumer progress = modes.size() == 1 ? more -> {} : job.progress("Completing modes", 0, modes.size());
        Workers inner = job.workers().sharedAmong(modes.size());
        List<Map.Entry<T, Certificate>> done = job
                .metrics()
                .phase(
                        "completion",
                        () -> job.workers().map(modes.size(), m -> {
                            job.checkStop();
                            ModeStatistics mode = modes.get(m);
                            try {
                                Solved solved = stored(mode).orElseGet(() -> solve(mode, inner, modes.size() == 1));
                                solver.warnIfShort(mode.k().toString(), solved.completion(), recipe.gap());
                                progress.accept(1);
                                return Optional.of(Map.entry(
                                        keep.apply(solved.problem(), solved.completion()),
                                        Certificate.of(mode.k().toString(), solved.completion(), solved.reused())));
                            } catch (NumericalFailure | java.util.NoSuchElementException e) {
                                failures.put(m, mode.k() + ": " + e.getMessage());
                                return Optional.<Map.Entry<T, Certificate>>empty();
                            }
                        }))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (!failures.isEmpty()) {
            throw new CouldNotFinishException(
                    failures.size() + " of " + modes.size() + " modes failed to complete, and the others are stored: "
                            + new TreeMap<>(failures)
                                    .values().stream().limit(FAILURES_NAMED).collect(Collectors.joining("; "))
                            + ". Check their statistics, or change model.resolution or model.tolerance");
        }
        warnOfMisfits(done.stream().map(Map.Entry::getValue).toList());
        return new Done<>(
                done.stream().map(Map.Entry::getKey).toList(),
                new Certificates(
                        done.stream().map(Map.Entry::getValue).toList(),
                        job.metrics().seconds("completion")));
    }

    private void warnOfMisfits(List<Certificate> certificates) {
        List<Certificate> poor = certificates.stream()
                .filter(one -> one.misfit() > Verdict.MISFIT_LIMIT)
                .sorted(Comparator.comparingDouble(one -> -one.misfit()))
                .toList();
        if (!poor.isEmpty()) {
            job.listener()
                    .warning(poor.size() + " of " + certificates.size() + " modes miss their own stresses by over "
                            + Text.percent(Verdict.MISFIT_LIMIT) + ", at worst "
                            + poor.get(0).name() + " by "
                            + Text.percent(poor.get(0).misfit())
                            + (recipe.resolution() == Recipe.AUTOMATIC
                                    ? "; more states did not help, as is usual for a few modes of re-binned or estimated spectra"
                                    : "; raise model.resolution, or check their statistics"));
        }
    }

    boolean isStored(ModeStatistics mode) {
        return solver.holds(label(mode), key(mode));
    }

    /** The stored model, or else the one that the solver's first round gives. */
    ModeModel rough(ModeStatistics mode) {
        Solved solved = stored(mode).orElseGet(() -> {
            ModeProblem problem =
                    new ModeProblem(channel, mode, recipe, resolutions(mode).get(0));
            return new Solved(
                    problem,
                    new CompletionSolver(problem.problem(), Workers.SERIAL).solve(recipe.gap(), best -> false),
                    false);
        });
        return solved.problem().model(solved.completion());
    }

    private Optional<Solved> stored(ModeStatistics mode) {
        Map<Integer, ModeProblem> posed = new HashMap<>();
        Function<List<Cholesky>, ModeProblem> problem = factors -> posed.computeIfAbsent(
                factors.get(0).lower().rows(), resolution -> new ModeProblem(channel, mode, recipe, resolution));
        return solver.find(label(mode), key(mode), problem.andThen(ModeProblem::problem))
                .map(completion -> new Solved(problem.apply(completion.covariances()), completion, true));
    }

    private Solved solve(ModeStatistics mode, Workers workers, boolean announce) {
        List<Integer> resolutions = resolutions(mode);
        double enough = Math.max(GOOD_MISFIT, 2 * recipe.tolerance());
        double previous = Double.POSITIVE_INFINITY;
        for (int rung = 0; ; rung++) {
            ModeProblem problem = new ModeProblem(channel, mode, recipe, resolutions.get(rung));
            // Where more states have stopped helping, the data and not the resolution set the misfit.
            double hopeless = rung == resolutions.size() - 1 ? 0 : 0.8 * previous;
            Predicate<Completion> suffices = found -> found.misfit() <= enough || found.misfit() >= hopeless;
            Completion found = solver.solve(problem.problem(), recipe.gap(), workers, announce, suffices);
            if (suffices.test(found)) {
                // Fresh and stored completions must be the same to the bit, so the rounding comes before any use.
                Completion rounded = problem.problem()
                        .evaluate(StoredCompletion.inSinglePrecision(found.covariances()), found.bound());
                if (!Double.isFinite(rounded.objective())) {
                    throw new NumericalFailure("the solver diverged");
                }
                solver.save(label(mode), key(mode), rounded);
                return new Solved(problem, rounded, false);
            }
            previous = found.misfit();
        }
    }

    private List<Integer> resolutions(ModeStatistics mode) {
        return recipe.resolution() == Recipe.AUTOMATIC
                ? Resolutions.toTry(channel.reTau(), mode.k())
                : List.of(recipe.resolution());
    }

    private static String label(ModeStatistics mode) {
        return "kx" + Text.number(mode.k().kx()) + "_kz" + Text.number(mode.k().kz());
    }

    /** Everything that determines X; the filter and the noise intensity do not. */
    private String key(ModeStatistics mode) {
        StressProfiles data = mode.stresses();
        Digest digest = new Digest()
                .add(StoredSolver.METHOD)
                .add(channel.reTau(), mode.k().kx(), mode.k().kz())
                .add(channel.definition())
                .add(recipe.resolution(), recipe.gamma(), recipe.tolerance(), recipe.gap())
                .add(recipe.closure().completionLevers())
                .add(data.y());
        for (Stress stress : Stress.values()) {
            digest.add(stress.label() + recipe.match().contains(stress));
            if (stress.isVariance() || recipe.match().contains(stress)) {
                digest.add(data.of(stress)).add(data.imaginary().getOrDefault(stress, new double[0]));
            }
        }
        return digest.hex();
    }
}
