package org.colorflow.model.spectrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.colorflow.flow.GeometryKind;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.SplineSpace;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.array.ReferenceFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Operators;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.colorflow.testing.SpectralError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a completion from profiles predicts of what it was not given. */
@Slow
class PriorTest {
    @TempDir
    Path out;

    @ParameterizedTest
    @ValueSource(strings = {"chan180", "chan395", "chan590"})
    void theSpectraAreNearMosers(String name) {
        double error = SpectralError.ofMoser(Needs.shared("data/public/mkm1999/" + name))
                .of(PriorConstants.FITTED);
        System.out.println(name + ": spectral error " + error);
        assertTrue(error <= (name.equals("chan395") ? 0.04 : 0.047), "spectral error " + error);
    }

    @Test
    void aPipesSpectraAreNearLoulousWithTheChannelsConstants() {
        double error =
                SpectralError.ofLoulou(Needs.shared("data/public/loulou1997")).of(PriorConstants.FITTED);
        System.out.println("pipe: spectral error " + error);
        assertTrue(error <= 0.054, "spectral error " + error);
    }

    /** The paper's method, which is given each mode's own stresses, scores 0.48 and 0.52. */
    @Test
    void fiveModesOfOurDnsArePredictedBetterThanByThePapersMethod() {
        double[] errors = new double[2];
        for (String name : List.of("1_2", "1_8", "3_4", "6_2", "6_8")) {
            Path file = Needs.shared("data/channel186/mode_" + name + ".npz");
            Wavenumber k = ReferenceFile.read(file).k();
            Cli.of("complete", "channel-1000", out)
                    .set(
                            "flow={profiles: data/channel186/profiles.csv, reference: '" + file + "'}",
                            "model.modes=[[" + k.kx() + ", " + k.kz() + "]]")
                    .ok();
            double[] own = {
                Outputs.number(out, "/fidelity/two_point_error"), Outputs.number(out, "/fidelity/time_error")
            };
            System.out.println(k + ": two-point and time errors " + Arrays.toString(own));
            Vectors.addTo(errors, 0.2, own);
        }
        assertTrue(errors[0] < 0.26 && errors[1] < 0.25, Arrays.toString(errors));
    }

    /** The prior assembles its operator from sparse forms; with no eddy viscosity and no sweeping it is the linearized one. */
    @ParameterizedTest
    @EnumSource
    void itsOperatorIsTheLinearizedOneWithEddyDamping(GeometryKind kind) {
        MeanFlow mean = new BuiltInProfiles(kind.geometry(), 200).parallelMean();
        Prior prior = Prior.ofWall(
                mean, SplineSpace.of(kind.geometry(), 200), PriorConstants.of(0.2, 0.1, 0.2, 3, 8, 20, 0, 0));
        for (Prior.Block block : prior.of(new ModeBin(new ModeBin.Band(1, 1.5, 2), new ModeBin.Band(2, 3, 4)))
                .blocks()) {
            Operators operators = new Operators(mean, block.basis());
            assertEquals(
                    0,
                    operators
                                    .generator()
                                    .minus(operators.eddyDamping(y -> 1))
                                    .minus(block.generator())
                                    .norm()
                            / block.generator().norm(),
                    // The two forms of viscosity differ by an integration by parts, which the rule makes exact only
                    // without 1/r.
                    kind.geometry().isRound() ? 1e-7 : 1e-9);
        }
    }

    /** With no viscous cut-off, the forcing and so the covariance go as the dissipation, wherever its profile comes from. */
    @Test
    void itTakesAnyProfilesOfEddies() {
        MeanFlow mean = new BuiltInProfiles(GeometryKind.OPEN_CHANNEL.geometry(), 100).parallelMean();
        SplineSpace space = SplineSpace.of(mean.geometry(), 100);
        double[] energies = Vectors.of(
                2,
                n -> new Prior(
                                mean,
                                space,
                                PriorConstants.of(0, 0, 0.2, 0, 0, 0, 0.8, 0.2),
                                (flow, y) -> new Eddies.At(0.1, 0.3, 1, 1 + 2 * n, 0.05))
                        .of(new ModeBin(new ModeBin.Band(1, 1.5, 2), new ModeBin.Band(2, 3, 4)))
                        .covariances(Vectors.map(space.rule().points(), y -> 1))
                        .get(0)
                        .trace());
        assertEquals(3, energies[1] / energies[0], 1e-6);
    }
}
