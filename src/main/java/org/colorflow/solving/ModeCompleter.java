package org.colorflow.solving;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.colorflow.CouldNotFinishException;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.completion.Completion;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.ensemble.Verdict;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.Workers;
import org.colorflow.model.Certificate;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedModes;
import org.colorflow.model.ModeModel;
import org.colorflow.model.ModeProblem;
import org.colorflow.model.Recipe;
import org.colorflow.model.ResolutionLadder;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Origin;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.store.StoredCompletion;

/** Turns modes' statistics into models, in parallel and through the store. */
public final class ModeCompleter {
    /** An automatic resolution is the first whose misfit is at most this. */
    private static final double GOOD_MISFIT = 5e-3;

    private static final int FAILURES_NAMED = 20;

    private final Workers workers;
    private final Monitor monitor;
    private final MeanFlow mean;
    private final Origin origin;
    private final Recipe recipe;
    private final StoredSolver solver;

    public ModeCompleter(MeanFlow mean, Origin origin, Recipe recipe, StoredSolver solver, Workers workers) {
        this.origin = origin;
        this.mean = mean;
        this.recipe = recipe;
        this.solver = solver;
        this.workers = workers;
        monitor = solver.monitor();
    }

    private record Kept<T>(T value, Certificate certificate) {}

    private record Solved(ModeProblem problem, Completion completion, boolean reused) {}

    /** Keeps only what {@code keep} takes from each mode, since a whole spectrum's matrices are large. */
    public <T> CompletedModes<T> complete(List<ModeStatistics> modes, BiFunction<ModeProblem, Completion, T> keep) {
        long start = System.nanoTime();
        Map<Integer, String> failures = new ConcurrentHashMap<>();
        LongConsumer progress = modes.size() == 1 ? more -> {} : monitor.counter("Completing modes", 0, modes.size());
        Workers inner = workers.sharedAmong(modes.size());
        List<Kept<T>> done = Lists.present(workers.map(modes.size(), m -> {
            monitor.checkStop();
            ModeStatistics mode = modes.get(m);
            try {
                Solved solved = stored(mode).orElseGet(() -> solve(mode, inner, modes.size() == 1));

                progress.accept(1);
                Certificate certificate = Certificate.of(mode.k().toString(), solved.completion(), solved.reused());
                return Optional.of(new Kept<>(keep.apply(solved.problem(), solved.completion()), certificate));
            } catch (NumericalFailure | NoSuchElementException e) {
                failures.put(m, mode.k() + ": " + e.getMessage());
                return Optional.<Kept<T>>empty();
            }
        }));
        if (!failures.isEmpty()) {
            throw new CouldNotFinishException(
                    failures.size() + " of " + modes.size() + " modes failed to complete, and the others are stored: "
                            + new TreeMap<>(failures)
                                    .values().stream().limit(FAILURES_NAMED).collect(Collectors.joining("; "))
                            + ". Check their statistics, or change model.resolution or model.tolerance");
        }
        List<Certificate> certificates = Lists.map(done, Kept::certificate);
        return new CompletedModes<>(Lists.map(done, Kept::value), finished(certificates, start));
    }

    /** Warns of the completions that fell short. */
    public Certificates finished(List<Certificate> certificates, long startNanos) {
        certificates.forEach(one -> solver.warnIfShort(one.name(), one.gap(), recipe.gap()));
        warnOfMisfits(certificates);
        return solver.finished(certificates, startNanos);
    }

    /** The model of a mode that this job has completed. */
    public ModeModel reload(ModeStatistics mode) {
        monitor.checkStop();
        Solved solved = stored(mode)
                .orElseThrow(() -> new CouldNotFinishException("the completion of " + mode.k() + " was removed from "
                        + solver.store().target() + " while in use; run this again with --resume"));
        return solved.problem().model(solved.completion());
    }

    /** Identifies the models that the store now gives for these modes; empty if it lacks one. */
    public Optional<Digest> identity(List<ModeStatistics> modes) {
        List<List<String>> files = workers.map(modes, mode -> solver.store().hashes(label(mode), storedKey(mode)));
        Digest digest =
                new Digest().add(recipe.closure() + " " + recipe.filter()).add(recipe.noiseIntensity());
        files.forEach(hashes -> hashes.forEach(digest::add));
        return files.contains(List.<String>of()) ? Optional.empty() : Optional.of(digest);
    }

    private void warnOfMisfits(List<Certificate> certificates) {
        List<Certificate> poor =
                new ArrayList<>(Lists.filter(certificates, one -> one.misfit() > Verdict.MISFIT_LIMIT));
        poor.sort(Comparator.comparingDouble(one -> -one.misfit()));
        if (!poor.isEmpty()) {
            String remedy = recipe.resolution() == Recipe.AUTOMATIC
                    ? "; more states did not help, as is usual for a few modes of re-binned or estimated spectra"
                    : "; raise model.resolution, or check their statistics";
            monitor.warning(poor.size() + " of " + certificates.size() + " modes miss their own stresses by over "
                    + Text.percent(Verdict.MISFIT_LIMIT) + ", at worst "
                    + poor.get(0).name() + " by "
                    + Text.percent(poor.get(0).misfit())
                    + remedy);
        }
    }

    public boolean isStored(ModeStatistics mode) {
        return solver.holds(label(mode), storedKey(mode));
    }

    /** The stored model, or else the one that the solver's first round gives. */
    public ModeModel rough(ModeStatistics mode) {
        Solved solved = stored(mode).orElseGet(() -> {
            ModeProblem problem =
                    new ModeProblem(mean, mode, recipe, resolutions(mode).get(0));
            Completion completion =
                    new CompletionSolver(problem.problem(), Workers.SERIAL).solve(recipe.gap(), best -> false);
            return new Solved(problem, completion, false);
        });
        return solved.problem().model(solved.completion());
    }

    private Optional<Solved> stored(ModeStatistics mode) {
        Map<Integer, ModeProblem> posed = new HashMap<>();
        Function<List<Cholesky>, ModeProblem> problem = factors -> posed.computeIfAbsent(
                factors.get(0).lower().rows(), resolution -> new ModeProblem(mean, mode, recipe, resolution));
        return solver.findCompletion(label(mode), storedKey(mode), problem.andThen(ModeProblem::problem))
                .map(completion -> new Solved(problem.apply(completion.covariances()), completion, true));
    }

    private Solved solve(ModeStatistics mode, Workers inner, boolean announce) {
        List<Integer> resolutions = resolutions(mode);
        double enough = Math.max(GOOD_MISFIT, 2 * recipe.tolerance());
        double previous = Double.POSITIVE_INFINITY;
        for (int rung = 0; ; rung++) {
            ModeProblem problem = new ModeProblem(mean, mode, recipe, resolutions.get(rung));
            // Where more states have stopped helping, the data and not the resolution set the misfit.
            double hopeless = rung == resolutions.size() - 1 ? 0 : 0.8 * previous;
            Predicate<Completion> suffices = found -> found.misfit() <= enough || found.misfit() >= hopeless;
            Completion found = solver.solve(problem.problem(), recipe.gap(), inner, announce, suffices);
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
        int resolution = recipe.resolution();
        return resolution == Recipe.AUTOMATIC ? ResolutionLadder.toTry(mean.reTau(), mode.k()) : List.of(resolution);
    }

    private static String label(ModeStatistics mode) {
        return "kx" + Text.number(mode.k().kx()) + "_kz" + Text.number(mode.k().kz());
    }

    /** The first release keyed estimated statistics by their own bits too, and what it stored is still found. */
    private String storedKey(ModeStatistics mode) {
        return origin.estimated() && solver.holds(label(mode), key(mode, false)) ? key(mode, false) : key(mode);
    }

    private String key(ModeStatistics mode) {
        return key(mode, origin.estimated());
    }

    /**
     * Everything that determines X; the filter and the noise intensity do not. An estimate's bits differ between processors, so
     * it is keyed {@code byInputs}.
     */
    private String key(ModeStatistics mode, boolean byInputs) {
        StressProfiles data = mode.stresses();
        Digest digest = mean.geometry().addTo(new Digest().add(StoredSolver.METHOD));
        digest.add(mean.reTau(), mode.k().kx(), mode.k().kz()).add(mean.definition());
        digest.add(recipe.resolution(), recipe.gamma(), recipe.tolerance(), recipe.gap());
        digest.add(recipe.closure().completionLevers()).add(data.y());
        for (Stress stress : Stress.values()) {
            digest.add(stress.label() + recipe.match().contains(stress));
            if (byInputs) {
                digest.add(origin.estimatedFrom());
            } else if (stress.isVariance() || recipe.match().contains(stress)) {
                digest.add(data.of(stress)).add(data.imaginary().getOrDefault(stress, new double[0]));
            }
        }
        return digest.hex();
    }
}
