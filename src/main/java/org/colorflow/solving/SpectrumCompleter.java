package org.colorflow.solving;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.colorflow.Digest;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.ensemble.Verdict;
import org.colorflow.io.StagedFiles;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.model.Certificate;
import org.colorflow.model.Certificates;
import org.colorflow.model.spectrum.CompletedSpectrum;
import org.colorflow.model.spectrum.MeshCompletion;
import org.colorflow.model.spectrum.MeshSpectrum;
import org.colorflow.model.spectrum.ModeGrid;
import org.colorflow.model.spectrum.SpectrumProblem;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.ModeReference;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.store.StoredSpectrum;
import org.colorflow.store.UserCache;
import org.jspecify.annotations.Nullable;

/** Completes a flow's modes from its profiles, through the store. */
public record SpectrumCompleter(SpectrumProblem problem, GivenProfiles given, StoredSolver solver) {
    /** Raise this when a change to the splines, the prior or the matching makes old spectra wrong. */
    private static final String METHOD = "spectrum method 1";

    /** The same for the completion of a mesh's modes alone. */
    private static final String MESH_METHOD = "mesh method 3";

    /** How far rounding on another machine can move a misfit. */
    private static final double SAME_MISFIT = 1e-4;

    /**
     * Completed modes.
     *
     * @param modes their own stresses
     * @param target what those were to add up to
     */
    public record Certified(
            CompletedSpectrum spectrum, List<ModeStatistics> modes, StressProfiles target, Certificates certificates) {}

    private record Found(CompletedSpectrum spectrum, List<ModeStatistics> modes, double misfit, boolean reused) {}

    /** The whole spectrum, on its own coarse grid. */
    public Certified whole() {
        long start = System.nanoTime();
        Found whole = findWhole();
        return certified(whole, wholeTarget(), wholeKey(), start);
    }

    /** Modes that hold the part of the whole spectrum that lies within their grid's limits. */
    public Certified part(ModeGrid grid) {
        long start = System.nanoTime();
        Found whole = findWhole();
        StressProfiles target = ModeGrid.whole(given.mean()).totalWithin(grid, whole.modes);
        Found found = findOrSolve(
                label(), grid, key(grid), any -> target, () -> problem.complete(grid, target, whole.spectrum));
        return certified(found, target, key(grid), start);
    }

    /** The modes of a solver's mesh. */
    public Certified onMesh(MeshCompletion mesh) {
        long start = System.nanoTime();
        String key = key(mesh.posed());
        Found found = findOrSolve(UserCache.OF_MESH + label(), mesh.posed().grid(), key, mesh::targetOf, mesh::solve);
        return certified(found, mesh.targetOf(found.spectrum), key, start);
    }

    public String key(MeshSpectrum mesh) {
        return mesh.addTo(new Digest().add(MESH_METHOD).add(wholeKey())).hex();
    }

    public boolean holds(MeshSpectrum mesh) {
        return solver.holds(UserCache.OF_MESH + label(), key(mesh));
    }

    /** Any modes, as the whole spectrum's completion gives them. With a reference, they are scaled to its mode's energy. */
    public Certified predict(ModeGrid grid, @Nullable ModeReference reference) {
        long start = System.nanoTime();
        Found whole = findWhole();
        CompletedSpectrum predicted = problem.predict(grid, given.stresses(), whole.spectrum);
        CompletedSpectrum scaled = predicted;
        if (reference != null) {
            Optional<ModeStatistics> lead =
                    Lists.first(statistics(grid, predicted), mode -> mode.k().matches(reference.k()));
            scaled = predicted.scaled(reference.energy(given.mean().geometry())
                    / lead.orElseThrow().stresses().energy());
        }
        List<ModeStatistics> modes = statistics(grid, scaled);
        Found found = new Found(scaled, modes, whole.misfit, whole.reused);
        return certified(found, ModeStatistics.total(modes, false), key(grid), start);
    }

    /** Whether the whole spectrum is stored, and the part with this grid if one is given. */
    public boolean holds(@Nullable ModeGrid grid) {
        return solver.holds(label(), wholeKey()) && solver.holds(label(), key(grid));
    }

    private StressProfiles wholeTarget() {
        return given.stresses().at(problem.outputHeights());
    }

    private Found findWhole() {
        ModeGrid grid = ModeGrid.whole(given.mean());
        return findOrSolve(
                label(), grid, wholeKey(), any -> wholeTarget(), () -> problem.complete(grid, given.stresses()));
    }

    private List<ModeStatistics> statistics(ModeGrid grid, CompletedSpectrum spectrum) {
        return problem.statistics(grid, spectrum, problem.outputHeights());
    }

    private Found scored(
            ModeGrid grid,
            CompletedSpectrum spectrum,
            Function<CompletedSpectrum, StressProfiles> targetOf,
            boolean reused) {
        StressProfiles target = targetOf.apply(spectrum);
        List<ModeStatistics> modes = problem.statistics(grid, spectrum, target.y());
        return new Found(spectrum, modes, ModeStatistics.total(modes, true).misfitTo(target), reused);
    }

    private Found findOrSolve(
            String label,
            ModeGrid grid,
            String key,
            Function<CompletedSpectrum, StressProfiles> target,
            Supplier<CompletedSpectrum> solve) {
        Function<Path, Optional<Found>> reading = file -> {
            StoredSpectrum stored = StoredSpectrum.read(file);
            Found now = stored.key().equals(key) ? scored(grid, stored.spectrum(), target, true) : null;
            return Optional.ofNullable(now).filter(same -> Math.abs(same.misfit - stored.misfit()) < SAME_MISFIT);
        };
        return solver.find(label, key, reading).orElseGet(() -> {
            StagedFiles.requireFolder(solver.store().target());
            Found solved = scored(grid, solve.get(), target, false);
            if (!Double.isFinite(solved.misfit)) {
                throw new NumericalFailure(
                        "the joint completion diverged; check the profiles, or raise model.tolerance");
            }
            solver.save(label, key, new StoredSpectrum(key, solved.misfit, solved.spectrum)::write);
            return solved;
        });
    }

    private Certified certified(Found found, StressProfiles target, String key, long startNanos) {
        warnOfMisfit(found.misfit);
        CompletedSpectrum spectrum = found.spectrum;
        Stream<CompletedSpectrum.Block> blocks = spectrum.modes().stream().flatMap(List::stream);
        int states = blocks.mapToInt(block -> block.generator().rows()).sum();
        // The key stands for the completion, so that machines which round differently can share a run.
        double objective = spectrum.objective();
        double gap = (objective - spectrum.bound()) / Math.max(1, objective);
        double bound = spectrum.bound();
        double[] none = new double[0];
        Certificate certificate =
                new Certificate("the spectrum", states, objective, bound, gap, found.misfit, none, found.reused, key);
        return new Certified(spectrum, found.modes, target, solver.finished(List.of(certificate), startNanos));
    }

    private String label() {
        return given.mean().geometry().id().replace('-', '_')
                + Text.number(given.mean().reTau());
    }

    /** Of the whole spectrum if {@code part} is null. */
    public String key(@Nullable ModeGrid part) {
        Digest own = new Digest().add(METHOD).add(given.key()).add(problem.states(), problem.tolerance());
        Digest key = problem.prior().constants().addTo(own);
        ModeGrid.whole(given.mean()).addTo(problem.prior().eddies().addTo(key));
        return (part == null ? key : part.addTo(key)).hex();
    }

    public void warnOfMisfit(double misfit) {
        if (misfit > Verdict.MISFIT_LIMIT) {
            solver.monitor()
                    .warning(
                            "the modes miss the stresses by up to " + Text.percent(misfit)
                                    + " of a peak; no divergence-free field of these modes has such profiles, so check them near the wall and at the top, or allow smaller wavelengths");
        }
    }

    private String wholeKey() {
        return key((ModeGrid) null);
    }
}
