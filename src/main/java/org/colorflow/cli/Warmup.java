package org.colorflow.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs the usual commands on a tiny flow, so that the launcher can archive the classes that they load. */
public final class Warmup {
    private static final String SCENARIO = """
            flow: {re_tau: 100}
            model: {modes: {smallest_wavelength: 3}, resolution: 4, tolerance: 0.05, completions: store}
            ensemble: {members: 2, duration: 1}
            inflow: {points: {ny: 8, nz: 8}, duration: 0.02}
            """;

    private Warmup() {}

    /** The arguments are an empty folder to work in, and the folder of shipped scenarios. */
    public static void main(String[] args) throws IOException {
        Path scenario = Files.writeString(Path.of(args[0], "tiny.yaml"), SCENARIO);
        Main.execute(System.out, System.err, "inflow", scenario.toString(), "--out", args[0] + "/inflow");
        for (String command : List.of("run", "inflow")) {
            String out = args[0] + "/" + command + "-mode";
            String mode = args[1] + "/quickstart.yaml";
            String[] line = {
                command, mode, "--out", out, "--set", "ensemble.duration=1", "--set", "inflow.duration=0.02"
            };
            Main.execute(System.out, System.err, line);
        }
    }
}
