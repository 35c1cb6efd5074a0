package org.colorflow.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.completion.CompletionSolver;
import org.colorflow.flow.Channel;
import org.colorflow.flow.Quadrature;
import org.colorflow.flow.Wavenumber;
import org.colorflow.linalg.Workers;
import org.colorflow.model.ModeProblem;
import org.colorflow.model.Preset;
import org.colorflow.model.Recipe;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpectraTest {
    private final Spectra spectra = Samples.SPECTRA.spectra();

    @Test
    void anotherSpanKeepsMergedBinsMerged() {
        double[] kz = {0, 2, 4, 6, 8, 14, 26, 50, 98};
        Spectra merged = new Spectra(
                new double[] {1, 2},
                kz,
                Collections.nCopies(
                        2 * kz.length, spectra.find(new Wavenumber(2.5, 7)).stresses()));
        Spectra binned = merged.onSpan(3.3);
        assertEquals(kz.length, binned.kz().length, 2);
        assertArrayEquals(merged.total().of(Stress.UU), binned.total().of(Stress.UU), 1e-12);
    }

    @Test
    void theModesAddUpToTheDnsProfiles() {
        for (Stress stress : Stress.reported()) {
            double[] profile = Outputs.column(Samples.DATA.resolve("profiles.csv"), stress.label());
            assertArrayEquals(
                    Arrays.copyOfRange(profile, 1, 65), spectra.total().of(stress), 1e-6);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.9, 0.99, 1})
    void aSelectionHoldsItsShareOfEveryComponent(double fraction) {
        Quadrature rule = Channel.GEOMETRY.quadrature(spectra.total().y());
        StressProfiles held = ModeStatistics.total(spectra.select(fraction), true);
        double least = IntStream.range(0, 3)
                .mapToObj(Stress::variance)
                .mapToDouble(stress -> rule.integrate(held.of(stress))
                        / rule.integrate(spectra.total().of(stress)))
                .min()
                .orElseThrow();
        assertTrue(least >= fraction - 1e-12 && least < fraction + 0.02, "holds " + least);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, Math.PI, 3.7, 8})
    void reBinningKeepsEveryStressAndLeavesTheMeanEmpty(double span) {
        Spectra binned = spectra.onSpan(span);
        assertEquals(2 * Math.PI / span, binned.kz()[1], 1e-12);
        assertEquals(0, binned.mode(0, 0).stresses().energy());
        Stress.reported()
                .forEach(stress -> assertArrayEquals(
                        spectra.total().of(stress), binned.total().of(stress), 1e-9));
    }

    @Test
    void aMissingWavenumberIsRefusedWithItsNeighbours() {
        assertEquals(2.5 / 3, spectra.find(new Wavenumber(0.83, 7)).k().kx(), 1e-12);
        Outputs.assertRefused(() -> spectra.find(new Wavenumber(2, 7)), "kx = 1.667 or 2.5", "kz = 7");
    }

    /** Reflections are symmetries of the equations, so they must not change what a completion can reach. */
    @ParameterizedTest
    @CsvSource({"2.5, -7", "-2.5, 7", "-2.5, -7"})
    void reflectedModesPoseTheSameProblem(double kx, double kz) {
        ToDoubleFunction<Wavenumber> objective = k -> new CompletionSolver(
                        new ModeProblem(Samples.CHANNEL, spectra.find(k), Recipe.of(Preset.CALIBRATED, 20), 20)
                                .problem(),
                        Workers.allCores())
                .solve(1e-4)
                .objective();
        assertEquals(
                objective.applyAsDouble(new Wavenumber(2.5, 7)), objective.applyAsDouble(new Wavenumber(kx, kz)), 0.05);
    }
}
