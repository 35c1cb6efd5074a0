package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.colorflow.flow.Channel;
import org.colorflow.kind.wind.SpectrumShape;
import org.colorflow.kind.wind.Wind;
import org.colorflow.kind.wind.WindStandard;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.WindSettings;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.Stress;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.colorflow.workflow.Colorflow;
import org.colorflow.workflow.InflowPlanes;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.SimpsonIntegrator;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wind over rough ground, against the standards' formulas as they are written out here, and against measured tables. */
@Slow
class WindTest {
    private static final String SMALL =
            "inflow={height: 400, span: 400, points: {ny: 12, nz: 12}, interval: 2, duration: 20}";

    @TempDir
    Path out;

    /** The variance of a series between two frequencies, in cycles for each sample. */
    static double between(double[] series, double low, double high) {
        double[] modes = series.clone();
        new DoubleFFT_1D(modes.length).realForward(modes);
        return IntStream.range((int) Math.ceil(low * modes.length), (int) Math.ceil(high * modes.length))
                        .mapToDouble(f -> 2 * (modes[2 * f] * modes[2 * f] + modes[2 * f + 1] * modes[2 * f + 1]))
                        .sum()
                / modes.length
                / modes.length;
    }

    /** Each octave has 500 or more independent values, so it scatters by under 4%; with the model's own 8%, 1 seed in 50 or so would fail. */
    @Test
    void theWrittenSeriesHasTheEurocodesMeanAndVonKarmansSpectra() {
        int planes = 1 << 14;
        double[] heights = {81.25, 206.25};
        InflowPlanes wind = Colorflow.scenario(Path.of("scenarios/wind.yaml"))
                .set("inflow={height: 400, span: 800, interval: 1}")
                .set("model.modes={smallest_wavelength: 0.0625}")
                .planes(Vectors.of(3 * 32, n -> n % 3 == 0 ? 0 : n % 3 == 1 ? n / 3 % 16 * 50 : heights[n / 48]));
        List<double[]> series = Stream.generate(wind::next).limit(planes).toList();
        for (int row = 0; row < 2; row++) {
            double z = heights[row];
            double speed = 10 * Math.log(z / 0.05) / Math.log(10 / 0.05);
            double length = 300 * Math.pow(z / 200, 0.67 + 0.05 * Math.log(0.05));
            int first = 48 * row;
            assertEquals(
                    speed,
                    series.stream()
                            .mapToDouble(plane -> Vectors.sum(Vectors.of(16, p -> plane[first + 3 * p])) / 16)
                            .average()
                            .orElseThrow(),
                    0.01 * speed);
            for (int c = 0; c < 3; c++) {
                int component = c;
                double ratio = new double[] {1, 0.8, 0.5}[c];
                double time = (c == 0 ? 1 : 0.5 * Math.pow(ratio, 3)) * length / speed;
                UnivariateFunction density = n -> component == 0
                        ? 6.8 / Math.pow(1 + 10.2 * n, 5.0 / 3)
                        : 4 * (1 + 755.2 * n * n) / Math.pow(1 + 283.2 * n * n, 11.0 / 6);
                List<double[]> points = IntStream.range(0, 16)
                        .mapToObj(p -> Vectors.of(planes, t -> series.get(t)[first + 3 * p + component]))
                        .toList();
                for (double high = speed / 50; high > 0.02; high /= 2) {
                    double top = high;
                    double wanted = Math.pow(ratio * speed / Math.log(z / 0.05), 2)
                            * new SimpsonIntegrator().integrate(10_000, density, top / 2 * time, top * time);
                    assertEquals(
                            1,
                            points.stream()
                                            .mapToDouble(point -> between(point, top / 2, top))
                                            .average()
                                            .orElseThrow()
                                    / wanted,
                            0.15,
                            "component " + c + " at " + z + " m below " + top + " Hz");
                }
            }
        }
    }

    @Test
    void theStandardsGiveTheirPublishedValues() {
        Wind iec = WindStandard.of(new WindSettings(WindSettings.Standard.IEC, 12, 90, 0.16, null), Double.NaN);
        assertEquals(12 * Math.pow(0.5, 0.2), iec.speed().applyAsDouble(45), 1e-9);
        assertEquals(0.16 * (9 + 5.6), iec.components().get(0).deviation().applyAsDouble(90), 1e-9);
        assertEquals(340.2, iec.components().get(0).length().applyAsDouble(90), 1e-9);
        assertEquals(
                340.2 / 12,
                iec.components().get(0).length().applyAsDouble(20) / iec.speed().applyAsDouble(20),
                1e-9);
        Wind eurocode = WindStandard.of(new WindSettings(WindSettings.Standard.EUROCODE, 25, 10, 0, null), 0.3);
        assertEquals(
                0.1955,
                eurocode.components().get(0).deviation().applyAsDouble(50)
                        / eurocode.speed().applyAsDouble(50),
                1e-4);
        assertEquals(1.7 * 300, eurocode.components().get(0).integralLength(200), 1e-9);
        for (WindSettings.Standard standard : WindSettings.Standard.values()) {
            Wind.Component calm = WindStandard.of(new WindSettings(standard, 5, 10, 0.14, null), 1e-6)
                    .components()
                    .get(0);
            assertTrue(
                    calm.integralLength(100) > calm.integralLength(10) && calm.integralLength(100) < 600,
                    "over a calm sea");
            Wind wind = WindStandard.of(new WindSettings(standard, 20, 10, 0.14, null), 0.05);
            assertEquals(20, wind.speed().applyAsDouble(10), 0.02);
            wind.components()
                    .forEach(own -> assertEquals(
                            Math.pow(own.deviation().applyAsDouble(60), 2),
                            Vectors.sum(Vectors.of(50, n -> own.between(60, Math.scalb(1e-8, n), Math.scalb(2e-8, n)))),
                            0.02 * Math.pow(own.deviation().applyAsDouble(60), 2)));
        }
    }

    @Test
    void nothingFlowsThroughSlipSidesOrTheLid() {
        double[] plane = Colorflow.scenario(Path.of("scenarios/wind.yaml"))
                .set("inflow={height: 400, span: 300, sides: slip, mean: false}")
                .set("model.modes={smallest_wavelength: 0.4}")
                .planes(new double[] {0, 0, 100, 0, -300, 150, 0, -120, 400, 0, -120, 100})
                .next();
        assertArrayEquals(new double[3], new double[] {plane[1], plane[4], plane[8]}, 1e-6);
        assertTrue(Math.abs(plane[10]) > 1e-3 && Math.abs(plane[0]) > 1e-3, Arrays.toString(plane));
    }

    @Test
    void theReportIsInTheUsersUnitsAndSaysWhatWasFilledIn() {
        String output = Cli.of("inflow", "wind-tunnel", out)
                .set("inflow.points={ny: 15, nz: 16}", "inflow.interval=0.01", "inflow.duration=40")
                .ok();
        Outputs.assertContains(output, "last height", "ESDU", "cannot carry", "dissipate more");
        Path table = out.resolve("wind_profiles.csv");
        assertEquals(0.55, Outputs.column(table, "z")[5], 1e-9);
        assertEquals(10.65, Outputs.column(table, "U")[5], 0.1);
        assertEquals(0.105, Outputs.column(table, "Iu_target")[5], 1e-3);
        assertEquals(Outputs.column(table, "Iu_carried")[5], Outputs.column(table, "Iu")[5], 0.006);
        assertTrue(Outputs.column(out.resolve("wind_spectra.csv"), "uu_target").length > 10);
        Outputs.assertContains(Outputs.text(out.resolve("report.html")), "Davenport", "Integral length of u");
    }

    @Test
    void runVerifiesIt() {
        Outputs.assertContains(
                Cli.of("run", "wind", out)
                        .set("model.modes={smallest_wavelength: 0.2}")
                        .ok(),
                "Verified");
    }

    private Cli check(String table, String columns) {
        return Cli.of("check", "wind", out)
                .set(
                        "flow={geometry: atmosphere, profiles: '" + Needs.shared(table) + "'" + columns + "}",
                        "inflow={}");
    }

    @Test
    void publishedTablesAreReadAndAWrongHeaderIsRefusedForThat() {
        String folder = "data/public/wind_tunnels/";
        Outputs.assertContains(
                check(folder + "lamberti.csv", "").ok(), "height 1.96", "'xLu' as the streamwise length");
        Outputs.assertContains(
                check(folder + "dfsr-open-terrain.txt", ", columns: [z, U, Iu, Iv, Iw, Lu, Lv, Lw]")
                        .ok(),
                "'Lv' as the lateral length",
                "no shear stress");
        Outputs.assertContains(
                check(folder + "tpu-target.csv", ", columns: [z, U, uu, uv, uw, vv, vw, ww, Lu]")
                        .ok(),
                "'uw' as the shear stress");
        check(folder + "florida.csv", "").refused(2, "column 4", "negative", "against the header");
        Outputs.assertContains(
                check(folder + "florida.csv", ", columns: ['y [mm]', U, uu, uv, uw, vv, vw, ww, Lu]")
                        .ok(),
                "height 1.805",
                "averaged");
        Outputs.assertContains(check("cases/profiles/atmosphere.csv", "").ok(), "height 800", "from its k");
    }

    @Test
    void aCasesAtmosphericInletGivesItsWindAndATunnelNeedsItsScale() {
        Path tunnel = Needs.shared("cases/inlets/abl_condition");
        Cli.of("check", "wind", out)
                .set("flow={geometry: atmosphere}", "inflow={points: {openfoam_case: '" + tunnel + "'}}")
                .refused(2, "a speed of 10 at a height of 0.05 over a roughness of 0.001", "flow.wind.scale");
        Path scenario = out.resolve("tunnel.yaml");
        new Cli(List.of("init", scenario.toString(), "--openfoam", tunnel.toString())).ok();
        Outputs.assertContains(
                Cli.of("check", scenario, out).set("flow.wind.scale=300").ok(),
                "a speed of 10 at a height of 15 over a roughness of 0.3");
    }

    @Test
    void whatAWindLacksIsNamed() {
        Cli.of("check", "wind", out).set(SMALL, "flow={geometry: atmosphere}").refused(2, "flow.wind", "missing");
        Cli.of("check", "wind", out)
                .set(SMALL, "flow.roughness_length=50")
                .refused(2, "flow.roughness_length", "metres");
        Cli.of("check", "wind", out).set(SMALL, "flow.geometry=channel").refused(2, "atmosphere");
    }

    /** Flack and others (2016). The roughness length is that of the logarithmic law through one point, at y = 0.84 mm. */
    @Test
    void aRoughChannelHasTheMeasuredMeanAndShearStress() {
        double friction = 0.155;
        double half = 12.61;
        BuiltInProfiles rough =
                new BuiltInProfiles(Channel.GEOMETRY, 1964).over(0.8375 * Math.exp(-0.4 * 2.0699 / friction) / half);
        List<double[]> rows = Outputs.text(Needs.shared("data/public/flack2016/RoughWallData.txt"))
                .lines()
                .filter(line -> line.matches("\\d.*"))
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .filter(row -> row[0] > 0.4 && row[0] < half)
                .toList();
        assertTrue(rows.size() > 20);
        for (double[] row : rows) {
            double y = row[0] / half - 1;
            assertEquals(row[1], friction * rough.parallelMean().velocityAt(y), 0.04 * row[1], "U at " + row[0]);
            assertEquals(
                    row[2] / friction / friction,
                    rough.stresses().at(new double[] {y}).of(Stress.UV)[0],
                    0.06,
                    "uv at " + row[0]);
        }
    }

    @Test
    void heightsThatTurnBackAreWarnedOf() {
        Path table = Outputs.write(
                out.resolve("wind.csv"),
                Outputs.text(Path.of("scenarios/data/wind-tunnel.csv")).replace("\n1200,", "\n1.200,"));
        Outputs.assertContains(
                Cli.of("check", "wind-tunnel", out)
                        .set("flow.profiles=" + table)
                        .ok(),
                "turn back from 1000 to 1.2");
    }

    /** Kaimal and others (1972) measured f S / u*² = 0.3 (f z / U)^(-2/3) in a surface layer, which is in balance. */
    @Test
    void aWindInBalanceDoesNotDecayAndTheEurocodesDoes() {
        Wind eurocode = WindStandard.of(
                new WindSettings(WindSettings.Standard.EUROCODE, Math.log(10 / 0.05) / 0.4, 10, 0, null), 0.05);
        double perHeight = Math.pow(6.25 * 4 / Math.pow(70.8, 5.0 / 6) / 0.3, 1.5);
        Wind.Component along = new Wind.Component(z -> 2.5, z -> perHeight * z, SpectrumShape.KARMAN_ALONG);
        Wind balanced = new Wind(
                eurocode.speed(),
                List.of(
                        along,
                        eurocode.components().get(1),
                        eurocode.components().get(2)),
                z -> 1,
                1,
                List.of());
        assertEquals(0, 400 * balanced.decay(100), 0.004);
        assertEquals(0.07, 400 * eurocode.decay(100), 0.01);
    }
}
