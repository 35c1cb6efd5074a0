package org.colorflow.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.colorflow.Lists;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.linalg.Batch;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.MatrixFunctions;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.testing.Matrices;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ensembles of Ornstein-Uhlenbeck processes against closed forms. Each seeded test states its false-alarm rate. */
class EnsembleTest {
    private static final StochasticSystem SPIRAL = Samples.ornsteinUhlenbeck(-1, -6, 2);
    private static final Stepping EXACT = Stepping.of(Scheme.EXACT, 0.1, 0.1, true);

    private static Averages run(
            StochasticSystem system, Stepping stepping, int members, long samples, boolean stationary, long seed) {
        EnsemblePlan plan = new EnsemblePlan(
                Samples.measured(system), stepping, new Schedule(members, samples, 0, 2, 6, 128), stationary, seed);
        return new Averages(plan, run(plan, Workers.SERIAL), true);
    }

    /** False alarms: at most 1e-4 for each call. */
    private static void assertWithinErrorBars(double[] expected, Estimate estimate) {
        for (int k = 0; k < expected.length; k++) {
            assertEquals(
                    expected[k],
                    estimate.mean()[k],
                    estimate.criticalValue(1e-4 / expected.length) * estimate.standardError()[k] + 1e-12,
                    "entry " + k);
        }
    }

    @Test
    void autocovarianceDecaysAndTurnsAsTheClosedForm() {
        Averages averages = run(SPIRAL, EXACT, 40, 5000, true, 1);
        assertWithinErrorBars(
                Vectors.of(6, lag -> 2 * Math.exp(-0.2 * lag) * Math.cos(1.2 * lag)), averages.autocovariance(false));
        assertWithinErrorBars(
                Vectors.of(6, lag -> -2 * Math.exp(-0.2 * lag) * Math.sin(1.2 * lag)), averages.autocovariance(true));
        assertTrue(Vectors.peak(averages.autocovariance(false).standardError()) < 0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-6, 0})
    void energyGrowsFromRestAsTheClosedForm(double frequency) {
        StochasticSystem system = Samples.ornsteinUhlenbeck(-1, frequency, 2);
        double[] expected = Vectors.of(21, sample -> 2 * (1 - Math.exp(-0.2 * sample)));
        assertWithinErrorBars(
                expected, Estimate.of(run(system, EXACT, 20_000, 20, false, 2).energyTraces(), (member, row) -> 1));
        assertArrayEquals(
                expected,
                new ExactStatistics(Samples.measured(system), 0.1, Workers.SERIAL)
                        .energyFromRest(LongStream.rangeClosed(0, 20).toArray()),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCoarseStepShowsThePredictedBiasWhetherOrNotItLeaps(boolean leap) {
        double biased = 2 / (1 - 0.01 * 37 / 2);
        Estimate moments = run(SPIRAL, Stepping.of(Scheme.EULER_MARUYAMA, 0.01, 0.1, leap), 40, 5000, true, 3)
                .moments();
        assertWithinErrorBars(new double[] {biased, biased}, moments);
        assertTrue(moments.mean()[0] - 2 > 15 * moments.standardError()[0]);
    }

    /** Of 600 intervals at 95%, 570 ± 21 (four standard deviations) should cover: false alarms about 1e-4. */
    @ParameterizedTest
    @CsvSource({"10, 1000", "1, 8000", "3, 3000"})
    void errorBarsCoverAtTheirStatedRate(int members, long samples) {
        long covered = LongStream.range(0, 600)
                .mapToObj(
                        seed -> run(SPIRAL, EXACT, members, samples, true, seed).moments())
                .filter(estimate ->
                        Math.abs(estimate.mean()[0] - 2) <= estimate.criticalValue(0.05) * estimate.standardError()[0])
                .count();
        assertEquals(570, (double) covered, 21);
    }

    /** With 399 degrees of freedom, an observed standard error is within 15% but for a chance of 3e-5. */
    @ParameterizedTest
    @ValueSource(doubles = {-6, 0})
    void thePredictedErrorBarIsTheObservedOne(double frequency) {
        StochasticSystem system = Samples.ornsteinUhlenbeck(-1, frequency, 2);
        double predicted = 2
                * Math.sqrt(new ExactStatistics(Samples.measured(system), 0.1, Workers.SERIAL).relativeVariance()
                        / (400 * 2000));
        assertEquals(1, run(system, EXACT, 400, 2000, true, 4).moments().standardError()[0] / predicted, 0.15);
    }

    private static Verdict verdict(double noise, long samples, long seed, double model, double data) {
        Estimate moments = run(Samples.ornsteinUhlenbeck(-1, -6, 2 * noise), EXACT, 20, samples, true, seed)
                .moments();
        IntFunction<Comparison> comparison = k -> new Comparison(
                "moment",
                moments.slice(k, k + 1),
                new double[] {2},
                new double[] {model},
                new double[] {data},
                2,
                true);
        return Verdict.of(comparison.apply(1), List.of(comparison.apply(0)), List.of(), true);
    }

    @Test
    void theVerdictTellsTheThreeErrorsApart() {
        assertTrue(verdict(1, 4000, 5, 2, 2).verified());
        Verdict loud = verdict(1.1, 4000, 5, 2, 2);
        assertEquals(Verdict.Outcome.FAILED, loud.outcome());
        assertTrue(!loud.sampling().passed()
                && loud.step().passed()
                && loud.misfit().passed());
        Verdict coarse = verdict(1, 4000, 5, 1.9, 1.9);
        assertTrue(!coarse.verified()
                && coarse.sampling().passed()
                && !coarse.step().passed()
                && coarse.misfit().passed());
        Verdict unfit = verdict(1, 4000, 5, 2, 2.1);
        assertTrue(!unfit.verified()
                && unfit.sampling().passed()
                && unfit.step().passed()
                && !unfit.misfit().passed());
        assertEquals(Verdict.Outcome.TOO_SHORT, verdict(1, 20, 5, 2, 2).outcome());
    }

    /** At the stated rate, more than 7 failures in 1500 runs have a chance of 2e-4. */
    @Test
    void theVerdictKeepsItsFalseAlarmRateOnShortRuns() {
        assertTrue(LongStream.range(0, 1500)
                        .filter(seed -> verdict(1, 400, seed, 2, 2).outcome() == Verdict.Outcome.FAILED)
                        .count()
                <= 7);
    }

    @Test
    void whatIsKeptDoesNotGrowWithDuration() {
        Measurements measurements = Samples.measured(SPIRAL).measurements();
        for (int members : new int[] {1, 20}) {
            double shorter = UnitState.bytes(new Schedule(members, 1L << 15, 0, 1, 100, 2048), measurements, 1);
            assertEquals(
                    shorter,
                    UnitState.bytes(new Schedule(members, 1L << 35, 0, 1, 100, 2048), measurements, 1),
                    0.01 * shorter);
        }
    }

    /** Three states seen by twelve outputs, with real and imaginary moments. */
    private static EnsemblePlan widelyObserved(int members, long samples) {
        Random random = new Random(8);
        Matrix generator = Matrices.stable(3, random);
        Matrix input = Matrices.random(3, 3, random);
        StochasticSystem system = new StochasticSystem(
                generator,
                input,
                new Matrix(3, 3),
                MatrixFunctions.lyapunov(generator, input.timesAdjoint(input))
                        .cholesky()
                        .orElseThrow(),
                Matrices.random(12, 3, random),
                false);
        Measurements measurements = new Measurements(
                new int[] {0, 1, 2, 3},
                new int[] {0, 1, 7, 11},
                List.of(new Measurements.Group("all", 0, 4, 1), new Measurements.Group("energy", 4, 5, 1)),
                new int[] {5, 9},
                true,
                3);
        return new EnsemblePlan(
                new EnsembleModel(List.of(new EnsembleModel.Part(system, 1, 0)), measurements),
                EXACT,
                new Schedule(members, samples, 37, 2, 6, 128),
                false,
                1);
    }

    @Test
    void momentsThatAreSummedInTheStatesAreThoseOfTheOutputs() {
        EnsemblePlan plan = widelyObserved(2, 2500);
        StochasticSystem system = plan.partOf(0).system();
        assertTrue(StateMoments.suit(plan, system));
        UnitState unit = run(plan, Workers.SERIAL).get(0);
        Walkers walkers = plan.start(plan.partOf(0), 0, 2);
        double[][] sums = new double[plan.schedule().batches()][5];
        double probed = 0;
        for (int averaged = -37; averaged < plan.schedule().averagedSamples(); averaged++) {
            walkers.step();
            Batch now = walkers.states();
            Matrix state = Matrix.of(3, 1, (i, j) -> now.re()[now.stride() + i], (i, j) -> now.im()[now.stride() + i]);
            Matrix y = system.output().times(state);
            if (averaged >= 0) {
                Vectors.addTo(sums[(int) (averaged / plan.schedule().batchLength())], 1, new double[] {
                    y.rowProductRe(0, y, 0),
                    y.rowProductRe(1, y, 1),
                    y.rowProductRe(2, y, 7),
                    y.rowProductIm(3, y, 11),
                    state.inner(state)
                });
                probed += averaged % 2 == 0 ? y.rowProductRe(9, y, 9) : 0;
            }
        }
        for (int batch = 0; batch < sums.length; batch++) {
            assertArrayEquals(sums[batch], unit.moments[batch][1], 1e-12 * Vectors.peak(sums[batch]));
        }
        assertEquals(
                probed,
                Arrays.stream(unit.products).mapToDouble(batch -> batch[2][6]).sum(),
                1e-12 * probed);
    }

    @Test
    void pausesLeaveTheirBitsAlone() {
        EnsemblePlan plan = widelyObserved(8, 30_000);
        List<UnitState> paused = List.of(new UnitState(plan, 0));
        int pauses = 0;
        while (!Ensemble.advance(plan, paused, Workers.SERIAL, (ticks, memberTicks) -> ticks == 0)) {
            pauses++;
        }
        assertTrue(pauses > 1);
        assertArrayEquals(run(plan, Workers.SERIAL).get(0).moments, paused.get(0).moments);
    }

    private static List<UnitState> run(EnsemblePlan plan, Workers workers) {
        List<UnitState> units = Lists.of(plan.units(), index -> new UnitState(plan, index));
        Ensemble.advance(plan, units, workers, (ticks, memberTicks) -> true);
        return units;
    }
}
