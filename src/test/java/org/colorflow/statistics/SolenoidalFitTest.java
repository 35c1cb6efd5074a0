package org.colorflow.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.colorflow.flow.Channel;
import org.colorflow.flow.Wavenumber;
import org.colorflow.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolenoidalFitTest {
    /** Steered toward what it already has, a fit is only projected again, which must change nothing. */
    @ParameterizedTest
    @ValueSource(ints = {32, 64, 127})
    void itProjectsAtAnyResolution(int resolution) {
        SolenoidalFit fit = new SolenoidalFit(
                Channel.GEOMETRY,
                new Wavenumber(2.5, 7),
                Samples.SPECTRA.spectra().total().y(),
                resolution);
        StressProfiles before = fit.stresses(1);
        fit.steer(before, 1);
        Stress.reported()
                .forEach(stress ->
                        assertArrayEquals(before.of(stress), fit.stresses(1).of(stress), 2e-3 * before.scale(stress)));
    }
}
