package org.colorflow.model.spectrum;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.completion.JointCompletion;
import org.colorflow.completion.Observation;
import org.colorflow.dynamics.Filter;
import org.colorflow.flow.SplineBasis;
import org.colorflow.flow.SplineSpace;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Cholesky;
import org.colorflow.linalg.HermitianEigen;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeModel;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/**
 * Completes all of a flow's modes together, from the stresses of their sum. Each mode starts from its {@link Prior}, is
 * reduced to the states that hold the prior's energy, and is then changed as little as the stresses allow.
 *
 * @param states the most that a block keeps
 * @param tolerance the misfit that is cheap, as a share of each peak
 */
public record SpectrumProblem(Prior prior, int states, double tolerance, Workers workers, Monitor monitor) {
    public static final int USUAL_STATES = 24;
    public static final double USUAL_TOLERANCE = 3e-3;

    private static final int LEVEL_ROUNDS = 3;

    /** The most by which one round may change the level at one height, beyond what it does at all. */
    private static final double LEVEL_STEP = 4;

    /** Of a block's largest variance; weaker states get this much, which keeps X definite in single precision. */
    private static final double WEAKEST = 1e-8;

    /** A mode that was not in the completion may have its variance raised by Λ at most this many times. */
    private static final double MOST_GAIN = 10;

    /** One block in the leading eigenvectors of its prior, a projection that keeps the Lyapunov equation. */
    record Reduced(SplineBasis basis, Matrix generator, double[] deviations, JointCompletion.Block observed) {
        CompletedSpectrum.Block with(Matrix whitened) {
            Cholesky factor = whitened.cholesky()
                    .orElseThrow(() -> new NumericalFailure("the covariance of " + basis.k() + " is not definite"));
            Cholesky covariance = new Cholesky(factor.lower().scaleRows(deviations));
            return new CompletedSpectrum.Block(basis.coefficients(), generator, covariance).inSinglePrecision();
        }
    }

    SpectrumProblem under(Prior other) {
        return new SpectrumProblem(other, states, tolerance, workers, monitor);
    }

    private SplineSpace space() {
        return prior.space();
    }

    /** Where the stresses are matched: at each cell's two Gauss points. */
    public double[] matchedHeights() {
        return space().heights(0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3));
    }

    /** Where the stresses are reported and their misfit is judged: none of the matched heights. */
    public double[] outputHeights() {
        return space().heights(1.0 / 3, 2.0 / 3, 1);
    }

    /** For modes that cover the whole spectrum. */
    public CompletedSpectrum complete(ModeGrid grid, StressProfiles stresses) {
        Levelled prior = levelled(grid, stresses, k -> 1, 0);
        List<List<Reduced>> reduced = workers.map(
                prior.modes.size(), m -> reduce(prior.modes.get(m), prior.covariances.get(m), Reweighting.NONE));
        return match(reduced, stresses, prior.level, new double[4 * matchedHeights().length]);
    }

    /** Modes' priors, under a forcing that is scaled by {@code level} at the middle of each cell. */
    record Levelled(List<Prior.Mode> modes, List<List<Matrix>> covariances, double[] level) {}

    /** Finds the level at which the weighted priors have the given vv + ww. Below the distance {@code lowest}, it is that just above. */
    Levelled levelled(ModeGrid grid, StressProfiles stresses, ToDoubleFunction<Wavenumber> weight, double lowest) {
        double[] middles = Vectors.map(
                space().heights(0.5), y -> Math.max(y, space().geometry().wall() + lowest));
        double[] wanted = crossStream(stresses.at(middles));
        int peak = Vectors.indexOfPeak(wanted);
        double[] level =
                Vectors.of(middles.length, i -> i > peak ? Math.max(1e-6, Math.pow(wanted[i] / wanted[peak], 2)) : 1);
        List<Prior.Mode> modes = workers.map(grid.bins(), prior::of);
        LongConsumer progress = monitor.counter("Completing the spectrum", 0, (long) LEVEL_ROUNDS * modes.size());
        for (int round = 1; ; round++) {
            double[] atRule = atRule(level);
            List<List<Matrix>> covariances = workers.map(modes, mode -> {
                monitor.checkStop();
                progress.accept(1);
                return mode.covariances(
                        Vectors.scaled(atRule, weight.applyAsDouble(mode.bin().k())));
            });
            double[] got = crossStream(StressProfiles.sum(
                    workers.map(modes.size(), m -> stresses(modes.get(m), covariances.get(m), middles)),
                    m -> grid.bins().get(m).k().multiplicity()));
            double[] ratio = Vectors.of(got.length, i -> Math.max(wanted[i], 1e-6 * wanted[peak]) / got[i]);
            double typical = Vectors.dot(wanted, wanted) / Vectors.dot(wanted, got);
            if (round == LEVEL_ROUNDS) {
                List<List<Matrix>> scaled = Lists.map(covariances, blocks -> Lists.map(blocks, x -> x.scale(typical)));
                return new Levelled(modes, scaled, Vectors.scaled(level, typical));
            }
            for (int i = 0; i < level.length; i++) {
                level[i] *= Math.max(typical / LEVEL_STEP, Math.min(typical * LEVEL_STEP, ratio[i]));
            }
        }
    }

    /** For other modes of the same flow, which are to add up to {@code stresses}. */
    public CompletedSpectrum complete(ModeGrid grid, StressProfiles stresses, CompletedSpectrum whole) {
        LongConsumer progress =
                monitor.counter("Completing modes", 0, grid.bins().size());
        List<List<Reduced>> reduced = workers.map(grid.bins(), bin -> {
            monitor.checkStop();
            progress.accept(1);
            return reduce(bin, whole.level(), Reweighting.NONE);
        });
        return match(reduced, stresses, whole.level(), whole.multipliers());
    }

    /** Modes that were not among those completed, as the same prior and Λ give them. */
    public CompletedSpectrum predict(ModeGrid grid, StressProfiles stresses, CompletedSpectrum whole) {
        List<Observation> observations = observations(stresses);
        Function<Reduced, CompletedSpectrum.Block> weighted = block -> {
            Matrix precision = JointCompletion.precision(block.observed, observations, whole.multipliers());
            return block.with(precision.hermitianEigen().apply(value -> 1 / Math.max(value, 1 / MOST_GAIN)));
        };
        List<List<CompletedSpectrum.Block>> modes =
                workers.map(grid.bins(), bin -> Lists.map(reduce(bin, whole.level(), Reweighting.NONE), weighted));
        return new CompletedSpectrum(modes, whole.level(), whole.multipliers(), whole.objective(), whole.bound());
    }

    private static double[] crossStream(StressProfiles stresses) {
        return Vectors.of(stresses.y().length, i -> stresses.of(Stress.VV)[i] + stresses.of(Stress.WW)[i]);
    }

    private double[] atRule(double[] level) {

        double[] logs = Vectors.map(level, Math::log);
        double[] middles = space().heights(0.5);
        return Vectors.map(space().rule().points(), y -> Math.exp(Vectors.interpolate(middles, logs, y)));
    }

    StressProfiles stresses(Prior.Mode mode, List<Matrix> covariances, double[] y) {
        List<StressProfiles> each = Lists.of(covariances.size(), b -> {
            Matrix rows = mode.blocks().get(b).basis().velocity(y);
            return StressProfiles.ofProduct(space().geometry(), y, rows.times(covariances.get(b)), rows);
        });
        return StressProfiles.sum(each, b -> 1);
    }

    List<Reduced> reduce(ModeBin bin, double[] level, Reweighting weights) {
        Prior.Mode mode = prior.of(bin);
        return reduce(mode, mode.covariances(atRule(level)), weights);
    }

    private List<Reduced> reduce(Prior.Mode mode, List<Matrix> covariances, Reweighting weights) {
        return Lists.of(covariances.size(), b -> {
            Prior.Block block = mode.blocks().get(b);
            HermitianEigen leading = covariances.get(b).hermitianEigen().largest(states);
            double floor = WEAKEST * Vectors.peak(leading.values());
            double[] factors = weights.weights(mode.bin().k(), leading.values());
            double[] deviations =
                    Vectors.of(factors.length, i -> Math.sqrt(factors[i] * Math.max(leading.values()[i], floor)));
            // Phases are fixed in the spline coefficients, where they mean the same on every machine.
            Matrix fields = block.basis().coefficients().times(leading.vectors());
            Matrix vectors = leading.vectors().times(HermitianEigen.phaseFixing(fields));
            SplineBasis basis = block.basis().restrictedTo(vectors);
            double[] scales =
                    Vectors.scaled(deviations, Math.sqrt(mode.bin().k().multiplicity()));
            Matrix output = basis.velocity(matchedHeights()).scaleColumns(scales);
            Matrix generator = vectors.adjointTimes(block.generator().times(vectors));
            JointCompletion.Block observed =
                    new JointCompletion.Block(output, mode.bin().share());
            return new Reduced(basis, generator, deviations, observed);
        });
    }

    private List<Observation> observations(StressProfiles stresses) {
        return StressObservations.of(stresses.at(matchedHeights()));
    }

    private CompletedSpectrum match(
            List<List<Reduced>> modes, StressProfiles stresses, double[] level, double[] guess) {
        List<JointCompletion.Block> observed = Lists.flatMap(modes, mode -> Lists.map(mode, Reduced::observed));
        JointCompletion problem = new JointCompletion(observed, observations(stresses), tolerance, workers);
        JointCompletion.Solved solved = problem.solve(guess, monitor);
        JointCompletion.Solution solution = solved.solution();
        int blocks = space().geometry().blocks();
        List<Cholesky> precisions = solution.precisions();
        IntFunction<List<CompletedSpectrum.Block>> ofMode = m -> Lists.of(
                blocks,
                b -> modes.get(m).get(b).with(precisions.get(m * blocks + b).inverse()));
        List<List<CompletedSpectrum.Block>> completed = workers.map(modes.size(), ofMode);
        return new CompletedSpectrum(completed, level, solution.multipliers(), solved.objective(), solution.bound());
    }

    private List<SplineBasis> bases(Wavenumber k, List<CompletedSpectrum.Block> blocks) {
        return Lists.of(
                blocks.size(), b -> new SplineBasis(space(), k, b, blocks.get(b).coefficients()));
    }

    /** The stresses of each complex mode. */
    public List<ModeStatistics> statistics(ModeGrid grid, CompletedSpectrum spectrum, double[] y) {
        return workers.map(grid.bins().size(), m -> {
            Wavenumber k = grid.bins().get(m).k();
            List<CompletedSpectrum.Block> blocks = spectrum.modes().get(m);
            Matrix factor = Matrix.beside(Lists.map(bases(k, blocks), basis -> {
                Matrix root = blocks.get(basis.block()).covariance().lower();
                return basis.restrictedTo(root).velocity(y);
            }));
            return new ModeStatistics(k, StressProfiles.ofProduct(space().geometry(), y, factor, factor));
        });
    }

    /** One mode's model, observed at the heights of its statistics. */
    public ModeModel model(
            ModeStatistics mode, List<CompletedSpectrum.Block> blocks, Filter filter, double noiseIntensity) {
        List<SplineBasis> bases = bases(mode.k(), blocks);
        return new ModeModel(mode, bases, Lists.map(bases, basis -> {
            CompletedSpectrum.Block block = blocks.get(basis.block());
            Matrix output = basis.velocity(mode.stresses().y());
            return filter.design(block.generator(), block.covariance(), output, noiseIntensity);
        }));
    }
}
