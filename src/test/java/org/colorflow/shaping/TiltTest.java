package org.colorflow.shaping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.flow.Channel;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.io.TextFiles;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamPatch;
import org.colorflow.kind.InflowPlan;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.synthesis.ExpectedCorrelation;
import org.colorflow.synthesis.InflowObserver;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.Precision;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Meshes;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Plans;
import org.colorflow.testing.Samples;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Held against the shipped DNS's own spectra, from the modes' exact covariances. */
@Slow
class TiltTest {
    private static final double[] HEIGHTS = {-0.97, -0.92, -0.8, -0.55, -0.2};

    @TempDir
    Path store;

    private static InflowPlan.Modes modes(String... settings) {
        return Plans.of(null, settings).modes();
    }

    private static double[] variances(ModeSet modes, int component, Predicate<Wavenumber> included) {
        return new ExpectedCorrelation(modes, HEIGHTS, included).variances(component);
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
    void itKeepsEachSpanwiseSpectrumAndFollowsTheCells() {
        InflowPlan.Modes tilted = modes();
        assertSameSpanwiseSpectra(tilted);
        assertTrue(gainOfUu(modes("inflow.cell_length=0.2"), k -> k.kx() > 9) < 0.3);
    }

    /** Continuity gives w, and the wander adds to it, which the tilt must allow for. */
    @Test
    void wwIsKeptToo() {
        InflowPlan.Modes tilted = modes();
        double[] given = inData(tilted.data().orElseThrow(), Stress.WW, k -> true);
        assertArrayEquals(given, variances(tilted.inflow().modes(), 2, k -> true), 0.01 * Vectors.peak(given));
    }

    @Test
    void withoutItTheSpectrumIsTheGivenOne() {
        InflowPlan.Modes plain = modes("inflow.tilt=false", "model.modes.energy_fraction=0.4");
        double[] given = inData(plain.data().orElseThrow(), Stress.UU, k -> k.kx() == 0);
        assertArrayEquals(given, variances(plain.inflow().modes(), 0, k -> k.kx() == 0), 0.01 * Vectors.peak(given));
    }

    private static final String MESH = "inflow={points: {ny: 50, nz: 30, spacing: clustered}, span: 2}";

    /** A cell twice as long has half the waves, and with resolved profiles the stresses are the given ones on either. */
    @Test
    void fromProfilesTheStressesGoIntoWavesThatTheCellsCarry() {
        StressProfiles given =
                new BuiltInProfiles(Channel.GEOMETRY, 200).stresses().at(HEIGHTS);
        for (double length : new double[] {0.1, 0.2}) {
            ModeSet modes = modes(
                            "flow={re_tau: 200, resolved: true}", "model={}", MESH, "inflow.cell_length=" + length)
                    .inflow()
                    .modes();
            for (int c = 0; c < 3; c++) {
                assertArrayEquals(
                        given.of(Stress.variance(c)),
                        variances(modes, c, k -> true),
                        0.025 * given.scale(Stress.variance(c)));
            }
            assertTrue(Vectors.sum(variances(modes, 1, k -> k.kx() * length > 1.2))
                    < 0.08 * Vectors.sum(given.of(Stress.VV)));
        }
    }

    @Test
    void aCaseGivesTheLengthOfItsCells() {
        Meshes.channel(store.resolve("case"));
        assertEquals(
                0.1,
                FoamPatch.read(new FoamCase(store.resolve("case")), "inlet", Monitor.SILENT)
                        .cellLength(),
                1e-12);
    }

    /** The shipped DNS stands for a solver. The prior alone is off by up to 0.15 in these shares. */
    @Test
    void measuredSpectraAreMatchedBandByBandInBothDirections() {
        ModeSet modes = modes(
                        "flow.resolved=true",
                        "inflow={points: {ny: 48, nz: 48, spacing: clustered}, cell_length: 0.03}")
                .inflow()
                .modes();
        List<ModeStatistics> dns = Samples.SPECTRA.spectra().modes();
        for (Predicate<Wavenumber> band : List.<Predicate<Wavenumber>>of(
                k -> k.kx() < 1.25, k -> k.kx() < 4.6, k -> k.kz() < 4.4, k -> k.kz() < 11.4)) {
            for (int c = 0; c < 3; c++) {
                double[] all = ModeStatistics.total(dns, true).at(HEIGHTS).of(Stress.variance(c));
                double[] part = ModeStatistics.total(
                                dns.stream().filter(mode -> band.test(mode.k())).toList(), true)
                        .at(HEIGHTS)
                        .of(Stress.variance(c));
                assertArrayEquals(part, variances(modes, c, band), 0.06 * Vectors.peak(all));
            }
        }
    }

    /** The mesh resolves none of the wall layer, whose stresses are then held by short waves and weak states. */
    @Test
    void aWallModelledMeshKeepsItsStresses() {
        String output = Cli.of("inflow", "channel-1000", store)
                .set("flow.re_tau=5200", "inflow={points: {ny: 16, nz: 96}, duration: 0}")
                .ok();
        assertFalse(output.contains("warning"), output);
    }

    private static void assertSameSpanwiseSpectra(InflowPlan.Modes tilted) {
        ModeSet modes = tilted.inflow().modes();
        for (Stress stress : List.of(Stress.UU, Stress.VV)) {
            double[] whole = inData(tilted.data().orElseThrow(), stress, k -> true);
            assertArrayEquals(whole, variances(modes, stress.first(), k -> true), 0.01 * Vectors.peak(whole));
            for (double kz : modes.fields().get(0).modes().stream()
                    .mapToDouble(mode -> mode.k().kz())
                    .distinct()
                    .toArray()) {
                assertArrayEquals(
                        inData(tilted.data().orElseThrow(), stress, k -> k.kz() == kz),
                        variances(modes, stress.first(), k -> k.kz() == kz),
                        0.001 * Vectors.peak(whole));
            }
        }
        assertTrue(gainOfUu(tilted, k -> k.kx() < 0.5) > 0.95);
    }

    private static double gainOfUu(InflowPlan.Modes tilted, Predicate<Wavenumber> included) {
        return Vectors.sum(variances(tilted.inflow().modes(), 0, included))
                / Vectors.sum(inData(tilted.data().orElseThrow(), Stress.UU, included));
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

    @Test
    void fromProfilesItWeakensTheLongestStreaks() {
        double[] shares = Stream.of(true, false)
                .mapToDouble(tilt -> {
                    ModeSet modes = modes(
                                    "flow={re_tau: 200, resolved: true}",
                                    "model={}",
                                    "inflow={points: {ny: 32, nz: 16, spacing: clustered}, span: 2, cell_length: 0.02, tilt: "
                                            + tilt + "}")
                            .inflow()
                            .modes();
                    return Vectors.sum(variances(modes, 0, k -> k.kx() < 0.5 && k.kz() > 0));
                })
                .toArray();
        assertTrue(shares[0] < 0.95 * shares[1], Arrays.toString(shares));
    }

    /** The pressure that a solver makes of the rest is what takes v away. The narrowest waves, which its stencil hardly sees, are left out here. */
    @Test
    void anLesOwnProfilesGiveAFieldThatIsDivergenceFreeOnItsStencil() {
        InflowPlan plan =
                Plans.of(null, "flow={re_tau: 200, resolved: true}", "model={}", MESH, "inflow.cell_length=0.2");
        ModeSet.Field all = plan.modes().inflow().modes().fields().get(0);
        double width = 2.0 / 30;
        double step = 1e-5;
        ModeSet modes = new ModeSet(List.of(new ModeSet.Field(
                all.functions(),
                all.memory(),
                all.modes().stream().filter(mode -> mode.k().kz() * width < 2.4).toList())));
        double[] xyz = {
            step, -0.9, 1, -step, -0.9, 1, 0, -0.9 + step, 1, 0, -0.9 - step, 1, 0, -0.9, 1 + width, 0, -0.9, 1 - width
        };
        Inlet probes = Plans.inChannel(new Points(xyz, null, null), 2);
        List<double[]> fields = new InflowSeries(
                        Plans.recipe(modes, probes, 0.1, 1, false, false), Precision.DOUBLE, Workers.SERIAL)
                .next(200, InflowObserver.NONE);
        double[] across =
                fields.stream().mapToDouble(f -> (f[14] - f[17]) / (2 * width)).toArray();
        double[] others = fields.stream()
                .mapToDouble(f -> (f[3] - f[0] + f[10] - f[7]) / (2 * step))
                .toArray();
        assertTrue(Vectors.norm(Vectors.minus(across, others)) < 0.03 * Vectors.norm(across));
    }

    /** Such cells are longer than every wave of some kz. */
    @Test
    void eachSpanwiseSpectrumKeepsItsLongestWaveOnVeryLongCells() {
        InflowPlan.Modes coarse = modes("model.modes.energy_fraction=0.5", "inflow.cell_length=1");
        double[] given = inData(coarse.data().orElseThrow(), Stress.UU, k -> true);
        assertArrayEquals(given, variances(coarse.inflow().modes(), 0, k -> true), 0.03 * Vectors.peak(given));
    }

    /** A duct's cells differ in width, and its walls' fields are joined as if they obeyed a continuum's continuity. */
    @Test
    void aDuctsWallsGetNoGainForAStencil() {
        ModeSet modes = modes(
                        "flow={geometry: duct, re_tau: 150, resolved: true}",
                        "model={}",
                        "inflow={outline: [[0, 0], [2, 0], [2, 2], [0, 2]], points: {ny: 14, nz: 14, spacing: clustered}, cell_length: 0.4}")
                .inflow()
                .modes();
        assertTrue(
                modes.fields().stream().flatMap(field -> field.modes().stream()).allMatch(mode -> mode.gainOfW() == 1));
    }
}
