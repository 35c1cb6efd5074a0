package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.flow.BoundaryLayer;
import org.colorflow.flow.Channel;
import org.colorflow.linalg.Vectors;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.Stress;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Published;
import org.colorflow.testing.Samples;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our own DNS's profiles, saved as different users would have them. */
@Slow
class UserProfilesTest {
    private static final Path DNS = Samples.DATA.resolve("profiles.csv");
    private static final double RE_TAU = 185.7;
    private static final double SIZE = 0.05;
    private static final double VISCOSITY = 1.5e-5;
    private static final double FRICTION = RE_TAU * VISCOSITY / SIZE;

    @TempDir
    Path folder;

    private static double[] dns(String name) {
        return name.equals("d") ? Vectors.map(dns("y"), y -> y + 1) : Outputs.column(DNS, name);
    }

    private static double[] si(String name) {
        return Vectors.scaled(dns(name), name.equals("d") ? SIZE : name.equals("U") ? FRICTION : FRICTION * FRICTION);
    }

    private static double[] energy(Function<String, double[]> source) {
        return Vectors.of(65, i -> (source.apply("uu")[i] + source.apply("vv")[i] + source.apply("ww")[i]) / 2);
    }

    private void save(String name, String header, IntPredicate rows, double[]... columns) {
        Outputs.write(
                folder.resolve(name),
                header + "\n"
                        + IntStream.range(0, columns[0].length)
                                .filter(rows)
                                .mapToObj(row -> Arrays.stream(columns)
                                        .map(column -> Text.number(column[row], 7))
                                        .collect(Collectors.joining(header.contains(",") ? "," : " ", "", "\n")))
                                .collect(Collectors.joining()));
    }

    private void save(String header, double[]... columns) {
        save("t.csv", header, row -> true, columns);
    }

    private Cli command(String name, String yaml) {
        return Cli.of(name, Outputs.write(folder.resolve("s.yaml"), yaml), folder.resolve("out"));
    }

    private String completeAndCompare(String yaml, double allowed) {
        String output = command("complete", yaml).ok();
        assertFalse(output.contains("warning"), output);
        assertEquals(RE_TAU, Outputs.number(folder.resolve("out"), "/re_tau"), 0.015 * RE_TAU);
        Path table = folder.resolve("out/profiles.csv");
        for (String name : Published.NAMES) {
            assertArrayEquals(
                    dns(name),
                    Vectors.map(
                            dns("y"),
                            y -> Vectors.interpolate(Outputs.column(table, "y"), Outputs.column(table, name), y)),
                    allowed * Vectors.peak(dns(name)),
                    name);
        }
        return output;
    }

    @Test
    void aTableInMetresGivesItsReynoldsNumberAndItsUnitsToTheInflow() {
        save(
                "y [mm],U [m/s],uu,vv,ww,uv",
                Vectors.scaled(si("d"), 1000),
                si("U"),
                si("uu"),
                si("vv"),
                si("ww"),
                si("uv"));
        String yaml = "flow: {profiles: t.csv}\ninflow: {viscosity: 1.5e-5, duration: 0, points: {ny: 8, nz: 8}}";
        Outputs.assertContains(completeAndCompare(yaml, 0.02), "half-height 0.05", "friction velocity 0.0557");
        command("inflow", yaml).ok();
        assertEquals(
                SIZE * 7 / 8,
                Vectors.peak(Vectors.of(64, p -> Outputs.npy(folder.resolve("out/points.npy"))[3 * p + 1])),
                1e-12);
        assertEquals(
                15.8 * FRICTION,
                Outputs.number(folder.resolve("out"), "/inflow/bulk_velocity"),
                0.04 * 15.8 * FRICTION);
        command("complete", "flow: {profiles: t.csv}").refused(2, "gives no Reynolds number", "inflow.viscosity");
        completeAndCompare("flow: {profiles: t.csv, re_tau: 185.7}", 0.02);
    }

    @Test
    void aRansLineFromWallToWallWithOnlyUAndKGetsTheBuiltInAnisotropy() {
        UnaryOperator<double[]> whole = values -> Channel.GEOMETRY.unfold(dns("y"), values, 1);
        save(
                "t.csv",
                "y,U_x,k",
                row -> row % 2 == 0 && row > 0 && row < 128,
                Vectors.map(Channel.GEOMETRY.unfold(dns("y")), y -> SIZE * (1 + y)),
                whole.apply(si("U")),
                whole.apply(energy(UserProfilesTest::si)));
        Outputs.assertContains(
                completeAndCompare("flow: {profiles: t.csv}\ninflow: {viscosity: 1.5e-5}", 0.06),
                "anisotropy of the built-in profiles");
    }

    @Test
    void wallFunctionRowsAreFilledInBelowTheFirstCell() {
        save("t.csv", "y,U,k", row -> row >= 24 && row % 4 == 0, si("d"), si("U"), energy(UserProfilesTest::si));
        completeAndCompare("flow: {profiles: t.csv}\ninflow: {viscosity: 1.5e-5}", 0.07);
    }

    @Test
    void aKeyNamesTheColumnsOfABareTableAndStressesMayStandApart() {
        save("mean.dat", "", row -> true, dns("y_plus"), dns("U"), dns("y"));
        command("complete", "flow: {profiles: mean.dat}").refused(2, "mean.dat, line 2", "flow.columns");
        save(
                "rms.dat",
                "# y+ urms vrms wrms -uv",
                row -> row % 2 == 0,
                dns("y_plus"),
                Vectors.map(dns("uu"), Math::sqrt),
                Vectors.map(dns("vv"), Math::sqrt),
                Vectors.map(dns("ww"), Math::sqrt),
                Vectors.scaled(dns("uv"), -1));
        completeAndCompare("flow: {profiles: [rms.dat, mean.dat], columns: [y+, U]}", 0.02);
    }

    @Test
    void aLayerWithUmedOnAnUncommentedLineIsRead() {
        BuiltInProfiles layer = new BuiltInProfiles(BoundaryLayer.GEOMETRY, 450);
        Function<Stress, double[]> rms = stress -> Vectors.map(layer.stresses().of(stress), Math::sqrt);
        save(
                "t.csv",
                "Boundary layer at Re_theta = 1100\n\ny/d99 y+ urms vrms wrms uv umed vmed",
                row -> row % 3 == 0,
                layer.y(),
                Vectors.scaled(layer.y(), 450),
                rms.apply(Stress.UU),
                rms.apply(Stress.VV),
                rms.apply(Stress.WW),
                layer.stresses().of(Stress.UV),
                layer.velocity(),
                layer.y());
        Outputs.assertContains(
                command("check", "flow: {geometry: boundary-layer, profiles: t.csv}")
                        .ok(),
                "a boundary layer at Re_tau = 450, in friction units");
        command("check", "flow: {profiles: t.csv}").refused(2, "set flow.geometry to boundary-layer");
    }

    @Test
    void whatNoFlowCanHaveIsRefusedByHeight() {
        String yaml = "flow: {profiles: t.csv, re_tau: 186}";
        double[] shear = dns("uv");
        shear[20] = -3;
        save("y,U,uu,vv,ww,uv", dns("y"), dns("U"), dns("uu"), dns("vv"), dns("ww"), shear);
        command("check", yaml).refused(2, "t.csv, line 22", "at y = " + Text.number(dns("y")[20]), "exceeds");
        save("y,U,uu,vv,ww,uv", dns("y"), dns("U"), dns("uu"), dns("vv"), dns("ww"), Vectors.scaled(dns("uv"), -1));
        command("check", yaml).refused(2, "uv must be negative", "-uv");
        save("y,U,k", dns("y"), dns("U"), dns("uv"));
        command("check", yaml).refused(2, "k is negative");
        save("t.csv", "y,U", row -> row < 40, dns("y"), dns("U"));
        command("check", yaml).refused(2, "still rising", "truncated");
    }

    /** Lee and Moser's channel has Re_τ = 1000.5 at a bulk Reynolds number of 20,000; that case was not among the fitted data. */
    @Test
    void viscositySizeAndSpeedGiveTheReynoldsNumber() {
        String output = command(
                        "check",
                        "flow: {}\ninflow: {viscosity: 1e-6, half_height: 0.01, bulk_velocity: 2, points: {ny: 8, nz: 8}}")
                .ok();
        Matcher found = Pattern.compile("Re_tau = ([\\d.]+), with half-height").matcher(output);
        assertTrue(found.find(), output);
        assertEquals(1000.5, Double.parseDouble(found.group(1)), 10);
        command("check", "flow: {}").refused(2, "flow.re_tau", "inflow.bulk_velocity");
        command("check", "flow: {}\ninflow: {viscosity: 1, half_height: 1, bulk_velocity: 2}")
                .refused(2, "too low for turbulence");
        command("check", "flow: {geometry: boundary-layer, re_tau: 500}\ninflow: {half_height: 1}")
                .refused(2, "inflow.thickness");
    }
}
