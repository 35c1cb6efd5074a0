package org.colorflow.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The correct command, on records from a solver that only weakens its inflow. tools/tunnel/wind.py tries it on a real one. */
@Slow
class WindCorrectionTest {
    private static final String HEADER = "# Probe 0 (100 0 50)\n# Probe 1 (100 20 50)\n#  Time\n";

    @TempDir
    Path folder;

    private Cli command(String name, String scenario, String out) {
        if (!Files.exists(folder.resolve("wind.yaml"))) {
            Outputs.write(
                    folder.resolve("wind.yaml"),
                    "flow: {roughness_length: 0.1, wind: {standard: eurocode, speed: 10, height: 10}}\ninflow: {height: 200, span: 400, points: {ny: 12, nz: 16}, interval: 1, duration: 2000}");
        }
        return Cli.of(name, folder.resolve(scenario), folder.resolve(out));
    }

    private Cli correct(Path probes) {
        return command("correct", "wind.yaml", "corrected").with("--probes", probes.toString());
    }

    /** As OpenFOAM writes it, over two starts that overlap, and with half a line at the end. */
    private Path record(double keptOfU, double keptOfMean) {
        command("inflow", "wind.yaml", "plain").set("inflow.mean=false").ok();
        double[] xyz = Outputs.npy(folder.resolve("plain/points.npy"));
        double[] all = Outputs.npy(folder.resolve("plain/velocity.npy"));
        int[] probes = Vectors.range(2 * 16, 7 * 16);
        String header = Text.join(
                "",
                Lists.of(probes.length, n -> n),
                n -> "# Probe " + n + " (0 " + xyz[3 * probes[n] + 1] + " " + xyz[3 * probes[n] + 2] + ")\n");
        IntFunction<String> line = t -> t
                + Text.join("", Lists.of(probes.length, n -> 3 * probes[n]), at -> {
                    double u = keptOfMean * 10 * Math.log(xyz[at + 2] / 0.1) / Math.log(100)
                            + keptOfU * all[t * xyz.length + at];
                    return "  (" + (float) u + " " + (float) all[t * xyz.length + at + 1] + " "
                            + (float) all[t * xyz.length + at + 2] + ")";
                })
                + "\n";
        Outputs.write(folder.resolve("probes/0/U"), header + String.join("", Lists.of(1200, line)));
        Outputs.write(
                folder.resolve("probes/1000/U"),
                header + String.join("", Lists.of(1000, t -> line.apply(1000 + t))) + "2000 (1 2");
        return folder.resolve("probes");
    }

    @Test
    void whatArrivesTooWeakIsSentStronger() {
        Outputs.assertContains(correct(record(0.85, 0.98)).ok(), "80 probes", "-2.0%");
        command("inflow", "corrected/scenario.yaml", "again").ok();
        Function<String, double[]> ratio = name -> {
            double[] before = Outputs.column(folder.resolve("plain/wind_profiles.csv"), name);
            double[] after = Outputs.column(folder.resolve("again/wind_profiles.csv"), name);
            return Vectors.of(5, i -> after[i + 2] / before[i + 2]);
        };
        assertArrayEquals(Vectors.of(5, i -> 1 / 0.98), ratio.apply("U_target"), 0.004);
        // More than the loss, since a real solver loses more of a stronger wind.
        assertArrayEquals(Vectors.of(5, i -> 1.25), ratio.apply("Iu_carried"), 0.1);
        command("correct", "corrected/scenario.yaml", "corrected")
                .with("--probes", folder.resolve("probes").toString())
                .refused(2, "would be replaced");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 (1 2 3) (4 5 6)|record 128 times",
                "1 (1 2 3)~2 (1 2 3)|line 4",
                "1 (1 2 3) (-1e+300 -1e+300 -1e+300)|probe 1 is outside",
                "1 (nan 2 3) (1 2 3)|diverge",
                "#|no times"
            })
    void aBadRecordIsNamed(String lines, String cause) {
        correct(Outputs.write(folder.resolve("U"), HEADER + lines.replace('~', '\n') + "\n"))
                .refused(2, cause);
        assertFalse(Files.exists(folder.resolve("corrected/scenario.yaml")));
    }

    @Test
    void onlyAWindIsCorrectedAndItsTableIsChecked() {
        Path record = Outputs.write(folder.resolve("U"), HEADER + "1 (1 2 3) (4 5 6)\n");
        correct(record).set("flow={re_tau: 200}", "inflow={}").refused(2, "only an atmosphere");
        Outputs.write(folder.resolve("c.csv"), "z,kx,U,uu,vv,ww\n10,1,1,1,1,1\n10,2,1,1,1,1\n20,1,1,1,1,1\n");
        command("check", "wind.yaml", "none").set("flow.correction=c.csv").refused(2, "c.csv", "a row for each kx");
    }
}
