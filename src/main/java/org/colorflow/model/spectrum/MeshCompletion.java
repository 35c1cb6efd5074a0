package org.colorflow.model.spectrum;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.colorflow.Lists;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.SplineSpace;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.GivenProfiles;
import org.colorflow.statistics.LineSpectraPair;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;

/** Solves a {@link MeshSpectrum}: the prior is weighted, and then changed as little as gives the stresses and any measured spectra. */
public record MeshCompletion(MeshSpectrum posed, SpectrumProblem problem, GivenProfiles given) {
    /** So many bands each way give the level of the forcing, and the share of the stresses that a mesh resolves. */
    private static final int SURVEY_BANDS = 9;

    /** The tolerances by which the prior is brought near the stresses before its completion. */
    private static final double[] APPROACH = {0.1, 0.02};

    private SplineSpace space() {
        return problem.prior().space();
    }

    /** If only rows matter: all of them, or where they outnumber the heights, the nearest to each. */
    private double[] onRows(double[] y) {
        double[] rows = Vectors.map(posed.rows(), distance -> space().geometry().wall() + distance);
        if (rows.length <= y.length) {
            return rows.length == 0 ? y : rows;
        }
        double[] nearest = Vectors.map(y, at -> rows[Vectors.indexOfNearest(rows, at)]);
        return Arrays.stream(nearest).distinct().toArray();
    }

    /** Where the stresses are reported. */
    public double[] outputHeights() {
        return onRows(problem.outputHeights());
    }

    /** What the modes are to add up to at those heights, with the level of forcing that comes near it. */
    private record Target(StressProfiles stresses, double[] level) {}

    private Target fitted(StressProfiles stresses) {
        ModeGrid coarse = posed.grid().coarsened(posed.mean(), SURVEY_BANDS);
        double lowest = posed.rows().length == 0 ? 0 : posed.rows()[0];
        SpectrumProblem.Levelled levelled =
                problem.levelled(coarse, stresses, posed.weights().level(), lowest);
        return new Target(stresses, levelled.level());
    }

    private Target target() {
        double[] y = outputHeights();
        LineSpectraPair spectra = posed.spectra();
        StressProfiles all = (spectra != null && spectra.isAlongXOnly() ? spectra.profiles() : given.stresses()).at(y);
        if (posed.subgridKept() == 1) {
            return fitted(all);
        }
        MeanFlow flow = given.mean();
        SplineSpace space = SplineSpace.of(flow.geometry(), flow.reTau());
        SpectrumProblem survey = problem.under(new Prior(
                flow, space, problem.prior().constants(), problem.prior().eddies()));
        ModeGrid whole = ModeGrid.banded(flow, Double.POSITIVE_INFINITY, SURVEY_BANDS);
        SpectrumProblem.Levelled prior = survey.levelled(whole, given.stresses(), k -> 1, 0);
        List<ModeStatistics> modes = problem.workers().map(whole.bins().size(), m -> {
            StressProfiles own =
                    survey.stresses(prior.modes().get(m), prior.covariances().get(m), y);
            return new ModeStatistics(whole.bins().get(m).k(), own);
        });
        double edge = posed.grid().highestKz();
        StressProfiles within = whole.totalWithin(edge, edge, posed.carried(), modes);
        StressProfiles total = ModeStatistics.total(modes, true);
        StressProfiles held = StressProfiles.reported(
                all.geometry(),
                y,
                stress -> Vectors.of(y.length, i -> {
                    // The shear stress has no share where it vanishes, so each sum gets a small floor.
                    double floor = Math.copySign(
                            1e-3 * total.scale(stress) * (stress.isVariance() ? 1e-9 : 1), total.of(stress)[i]);
                    double share =
                            Math.max(0, Math.min(1, (within.of(stress)[i] + floor) / (total.of(stress)[i] + floor)));
                    // A ratio, and not a sum, since wide waves cannot take over the stresses of a wall layer that they
                    // hardly reach.
                    return all.of(stress)[i] * share / (share + (1 - posed.subgridKept()) * (1 - share));
                }));
        boolean asGiven = posed.rows().length == 0 && posed.mean().reTau() == flow.reTau();
        return asGiven ? new Target(held, prior.level()) : fitted(held);
    }

    /** In place of multipliers, which no other modes will need, the result keeps its target, which is dear to work out again. */
    public CompletedSpectrum solve() {
        Target aim = target();
        StressProfiles target = aim.stresses;
        Workers workers = problem.workers();
        List<ModeBin> bins = posed.grid().bins();
        double[] level = aim.level;
        LongConsumer progress = problem.monitor().counter("Completing modes", 0, bins.size());
        List<List<SpectrumProblem.Reduced>> byBin = workers.map(bins, bin -> {
            problem.monitor().checkStop();
            progress.accept(1);
            return problem.reduce(bin, level, posed.weights());
        });
        List<SpectrumProblem.Reduced> reduced = Lists.flatMap(byBin, part -> part);
        double[] y = onRows(problem.matchedHeights());
        SpectrumBlocks blocks = new SpectrumBlocks(reduced, bins, y, problem);
        StressProfiles wanted = target.at(y);
        blocks.scaleTo(blocks.all(), wanted);
        LineSpectraPair spectra = posed.spectra();
        if (spectra != null) {
            new BandMatching(blocks, spectra, posed.carried()).run(wanted);
        }
        // Most of the way is covered on half the heights, where a step costs a third.
        for (double loose : APPROACH) {
            blocks.complete(blocks.all(), wanted, true, loose, workers);
        }
        StressProfiles wandering = blocks.stresses(blocks.all(), posed.addedToWw());
        StressProfiles own = lessWander(target, wandering);
        double[] scores = blocks.finish(lessWander(wanted, wandering));
        int each = space().geometry().blocks();
        List<List<CompletedSpectrum.Block>> modes = workers.map(
                bins.size(), m -> Lists.of(each, b -> reduced.get(m * each + b).with(blocks.covariance(m * each + b))));
        double[] held = Vectors.joined(Lists.map(Stress.reported(), own::of));
        return new CompletedSpectrum(modes, level, held, scores[0], scores[1]);
    }

    /** The target of a result. */
    public StressProfiles targetOf(CompletedSpectrum solved) {
        double[] y = outputHeights();
        double[] all = solved.multipliers();
        int n = y.length;
        return StressProfiles.reported(
                space().geometry(), y, stress -> Arrays.copyOfRange(all, stress.index() * n, (stress.index() + 1) * n));
    }

    /** Leaves room in ww for the uu of {@code wandering}, which the series will add to it. */
    private static StressProfiles lessWander(StressProfiles wanted, StressProfiles wandering) {
        double[] ww =
                Vectors.minus(wanted.of(Stress.WW), wandering.at(wanted.y()).of(Stress.UU));
        return StressProfiles.reported(
                wanted.geometry(), wanted.y(), stress -> stress == Stress.WW ? ww : wanted.of(stress));
    }
}
