package org.colorflow.synthesis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.colorflow.Monitor;
import org.colorflow.flow.Expansion;
import org.colorflow.flow.Wavenumber;
import org.colorflow.io.TextFiles;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.FlowSource;
import org.colorflow.setup.InflowPlan;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Held against the shipped DNS's own spectra, from the modes' exact covariances. */
class TiltTest {
    private static final double[] HEIGHTS = {-0.97, -0.92, -0.8, -0.55, -0.2};

    @TempDir
    Path store;

    private static FlowSource.Kept<ReducedMode> modes(String... settings) {
        return plan(settings).flow().forInflow();
    }

    private static InflowPlan plan(String... settings) {
        return InflowPlan.read(
                ScenarioFile.read(Path.of("scenarios/inflow.yaml"), List.of(settings)),
                null,
                Workers.allCores(),
                Monitor.SILENT);
    }

    /** Of u or v, for the real field. */
    private static double[] variances(List<ReducedMode> modes, int component, Predicate<Wavenumber> included) {
        double[] sums = new double[HEIGHTS.length];
        for (ReducedMode mode :
                modes.stream().filter(mode -> included.test(mode.k())).toList()) {
            for (int b = 0; b < 2; b++) {
                Expansion expansion = mode.blocks().get(b).expansion();
                Matrix map = expansion.maps().get(component);
                for (int i = 0; i < HEIGHTS.length; i++) {
                    double[] functions = expansion.functions().at(b, component, HEIGHTS[i]);
                    sums[i] += mode.k().multiplicity()
                            * Math.pow(
                                    Matrix.real(1, map.rows(), (row, j) -> functions[j])
                                            .times(map)
                                            .norm(),
                                    2);
                }
            }
        }
        return sums;
    }

    private static double[] inData(FlowData data, Stress stress, Predicate<Wavenumber> included) {
        return ModeStatistics.total(
                        data.modes().stream()
                                .filter(mode -> included.test(mode.k()))
                                .toList(),
                        true)
                .at(HEIGHTS)
                .of(stress);
    }

    @Test
    void itKeepsTheStressesAndMovesEnergyFromStreaksToShortWaves() {
        FlowSource.Kept<ReducedMode> tilted = modes();
        assertSameSpanwiseSpectra(tilted);
        assertTrue(gainOfUu(tilted, k -> k.kx() > 9) > 1.5);
    }

    /** Continuity gives w, and the wander adds to it, which the tilt must allow for. */
    @Test
    void wwIsKeptToo() {
        InflowPlan plan = plan();
        double[][] variances = new ExpectedCorrelation(plan, HEIGHTS).at(0.003, 0);
        double[] given = inData(plan.flow().forInflow().data(), Stress.WW, k -> true);
        assertArrayEquals(
                given, Vectors.of(given.length, i -> variances[2 * given.length + i][0]), 0.01 * Vectors.peak(given));
    }

    @Test
    void withoutItTheSpectrumIsTheGivenOne() {
        FlowSource.Kept<ReducedMode> plain = modes("inflow.tilt=false", "model.modes.energy_fraction=0.4");
        double[] given = inData(plain.data(), Stress.UU, k -> k.kx() == 0);
        assertArrayEquals(given, variances(plain.modes().values(), 0, k -> k.kx() == 0), 0.01 * Vectors.peak(given));
    }

    @Test
    void fromProfilesTheWavesThatAMeshCannotCarryHandOverTheirEnergy() {
        FlowSource.Kept<ReducedMode> tilted =
                modes("flow={re_tau: 392.2}", "model={}", "inflow.points={ny: 56, nz: 96}", "inflow.span=3.14159265");
        assertTrue(tilted.modes().values().stream().allMatch(mode -> mode.k().kx() < 22));
        assertSameSpanwiseSpectra(tilted);
    }

    /** At kx = 40 the cut is gone, so any weight above one is the gain's. */
    @Test
    void shortWavesGainOnlyAtALowReynoldsNumber() {
        Wavenumber k = new Wavenumber(40, 30);
        assertTrue(Tilt.ofMeasured(186).weights(k, new double[] {1})[0] > 10);
        assertEquals(1, Tilt.ofMeasured(395).weights(k, new double[] {1})[0], 1e-3);
    }

    /** The span is 667 viscous units. */
    @ParameterizedTest
    @CsvSource({"32, true, true", "64, true, false", "2, true, false", "32, false, false"})
    void onlyACoarseMeshIsAdvisedToDoWithout(int across, boolean tilt, boolean advised) {
        String output = Cli.of("inflow", "inflow", store)
                .set(
                        "model.modes.energy_fraction=0.2",
                        "inflow={points: {ny: 4, nz: " + across + "}, duration: 0, tilt: " + tilt + "}")
                .ok();
        assertEquals(advised, output.contains("20.8 viscous units apart"), output);
        assertEquals(advised, output.contains("recovers sooner"), output);
    }

    /** The mesh resolves none of the wall layer, whose stresses are then held by short waves and weak states. */
    @Test
    void aWallModelledMeshKeepsItsStresses() {
        String output = Cli.of("inflow", "channel-1000", store)
                .set("flow.re_tau=5200", "inflow={points: {ny: 16, nz: 96}, duration: 0}")
                .ok();
        assertFalse(output.contains("warning"), output);
    }

    private static void assertSameSpanwiseSpectra(FlowSource.Kept<ReducedMode> tilted) {
        List<ReducedMode> modes = tilted.modes().values();
        for (Stress stress : List.of(Stress.UU, Stress.VV)) {
            double[] whole = inData(tilted.data(), stress, k -> true);
            assertArrayEquals(whole, variances(modes, stress.first(), k -> true), 0.01 * Vectors.peak(whole));
            for (double kz :
                    modes.stream().mapToDouble(mode -> mode.k().kz()).distinct().toArray()) {
                assertArrayEquals(
                        inData(tilted.data(), stress, k -> k.kz() == kz),
                        variances(modes, stress.first(), k -> k.kz() == kz),
                        0.001 * Vectors.peak(whole));
            }
        }
        assertTrue(gainOfUu(tilted, k -> k.kx() < 0.5) < 0.9);
    }

    private static double gainOfUu(FlowSource.Kept<ReducedMode> tilted, Predicate<Wavenumber> included) {
        double gain = Vectors.sum(variances(tilted.modes().values(), 0, included))
                / Vectors.sum(inData(tilted.data(), Stress.UU, included));
        return gain;
    }

    @Test
    void preparedModesGiveTheSameBytesAndADamagedFileIsMadeAgain() throws IOException {
        Path completions = Outputs.copyFolder(Path.of("results/completions"), store.resolve("completions"));
        Function<String, String> inflow = name -> Cli.of("inflow", "inflow", store.resolve(name))
                .set(
                        "model.modes.energy_fraction=0.75",
                        "model.completions=" + completions,
                        "inflow={points: {ny: 6, nz: 4}, duration: 0.02}")
                .ok();
        Outputs.assertContains(inflow.apply("fresh"), "reused");
        List<Path> prepared = TextFiles.list(completions.resolve("prepared"));
        FileTime written = Files.getLastModifiedTime(prepared.get(0));
        Outputs.assertContains(inflow.apply("read"), "reused");
        assertEquals(written, Files.getLastModifiedTime(prepared.get(0)));
        Files.write(prepared.get(0), new byte[] {1}, StandardOpenOption.APPEND);
        Outputs.assertContains(inflow.apply("mended"), "made again");
        for (String name : List.of("read", "mended")) {
            Outputs.assertSameFiles(
                    store.resolve("fresh"), store.resolve(name), List.of("velocity.npy", "stresses.csv"));
        }
    }
}
