package org.colorflow.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.colorflow.workflow.Colorflow;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that every command on a scenario takes. */
final class JobOptions {
    @Parameters(index = "0", paramLabel = "SCENARIO.yaml", description = "The scenario file.")
    Path scenario = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Folder for the results. Default: colorflow-out/SCENARIO/COMMAND.")
    @Nullable
    Path out;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a dotted key with a YAML value, as in --set ensemble.members=40.")
    List<String> overrides = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use. Default: all cores. Results do not depend on it.")
    @Nullable
    Integer threads;

    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            description = "Serve live metrics to Prometheus at /metrics; 0 picks a free port.")
    @Nullable
    Integer metricsPort;

    @Option(
            names = "--metrics-host",
            paramLabel = "ADDRESS",
            description = "The address to serve them on. Default: the loopback address.")
    @Nullable
    String metricsHost;

    Colorflow configure() {
        Colorflow job = Colorflow.scenario(scenario);
        overrides.forEach(job::set);
        return threads == null ? job : job.threads(threads);
    }

    Path outFor(String command) {
        String name = String.valueOf(scenario.getFileName()).replaceFirst("\\.[^.]*$", "");
        return out != null ? out : Path.of("colorflow-out", name, command);
    }
}
