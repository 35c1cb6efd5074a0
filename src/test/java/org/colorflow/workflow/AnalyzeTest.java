package org.colorflow.workflow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.colorflow.channel.ModeDiagnostics;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeTest {
    @TempDir
    Path out;

    @Test
    void theDensitiesPeakWhereThePaperFindsThem() {
        Cli.of("analyze", "calibrated", out)
                .set("model.preset=paper", "analysis={omega: [-300, 400], frequencies: 1401, gammas: [2, 18]}")
                .ok();
        assertEquals(45, Outputs.number(out, "/psd_peak/linearized"), 4);
        assertEquals(45, Outputs.number(out, "/psd_peak/modified"), 4);
        assertEquals(27, Outputs.number(out, "/psd_peak/eddy_viscosity"), 4);
        // Parseval; the tails beyond this range hold a percent or two.
        double energy = Vectors.sum(Outputs.column(out.resolve("frequency_response.csv"), "psd_modified"))
                * 0.5
                / (2 * Math.PI);
        assertEquals(
                0.99, energy / Samples.SPECTRA.spectra().mode(3, 4).stresses().energy(), 0.012);
        assertTrue(Outputs.number(out, "/positive_budget_eigenvalues/DNS") > 0
                && Outputs.number(out, "/feedback/v_from_eta") > 0);
        double[] ranks = Outputs.column(out.resolve("gamma_sweep.csv"), "z_positive");
        assertTrue(ranks[1] <= ranks[0]);
        // Near the wall structures outrun the mean, at about 10 u_τ (Kim and Hussain 1993).
        assertEquals(11, Outputs.column(out.resolve("convection.csv"), "c_model")[8], 2);
    }

    @Test
    void thePapersOwnScenarioPeaksThereAtFullSize() {
        Cli.of("analyze", "paper/mode", out)
                .set("analysis={omega: [20, 50], frequencies: 61}")
                .ok();
        assertEquals(45, Outputs.number(out, "/psd_peak/linearized"), 4);
        assertEquals(45, Outputs.number(out, "/psd_peak/modified"), 4);
        assertEquals(27, Outputs.number(out, "/psd_peak/eddy_viscosity"), 4);
    }

    @Test
    void theLaminarProfileFollowsFromNoShearStressAndTheDnsFromItsOwn() {
        StressProfiles total = Samples.SPECTRA.spectra().total();
        double[] y = total.y();
        assertArrayEquals(
                Vectors.map(y, at -> 50 * (1 - at * at)),
                ModeDiagnostics.impliedMean(100, y, new double[y.length]),
                1e-10);
        assertArrayEquals(
                Vectors.map(y, Samples.CHANNEL::velocityAt),
                ModeDiagnostics.impliedMean(Samples.CHANNEL.reTau(), y, total.of(Stress.UV)),
                0.4);
    }

    @Test
    void aWholeSpectrumAndAStreakAreAnalyzedToo() {
        Cli.of("analyze", "inflow", out)
                .set("model.modes.energy_fraction=0.3", "analysis.frequencies=5")
                .ok();
        // Too little shear stress leaves the profile nearer to the laminar one.
        assertTrue(Outputs.column(out.resolve("implied_mean.csv"), "U_implied")[63] > 30);
        Cli.small("analyze", out).set("model.modes=[[0, 7]]").ok();
        assertEquals(0, Outputs.number(out, "/psd_peak/modified"), 1e-3);
    }
}
