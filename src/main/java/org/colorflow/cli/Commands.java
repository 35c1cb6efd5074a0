package org.colorflow.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.job.CacheJob;
import org.colorflow.workflow.Colorflow;
import org.colorflow.workflow.Outcome;
import org.colorflow.workflow.Starter;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands, each a thin call into {@link Colorflow}. */
@Command(
        name = "colorflow",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Commands.Version.class,
        usageHelpWidth = 100,
        description = "Stochastic turbulence models from covariance completion.",
        footer = "%nExit status: 0 done; 1 done, but not verified; 2 bad input; 3 could not finish.")
final class Commands {
    private static final String RESUME = "Continue or lengthen what the output folder holds.";
    private static final String SHARD = "Do only piece I of N, numbered from 1.";

    private final PrintStream out;
    private final OutputStream planes;
    private final Terminal terminal;
    private final CompletableFuture<Void> stopRequested = new CompletableFuture<>();

    Commands(PrintStream out, OutputStream planes, Terminal terminal) {
        this.out = out;
        this.planes = planes;
        this.terminal = terminal;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"colorflow " + Colorflow.version()};
        }
    }

    void stop() {
        stopRequested.complete(null);
    }

    @Command(description = "Complete what is not stored, run the ensemble, verify it and write the report.")
    int run(
            @Mixin JobOptions options,
            @Option(names = "--resume", description = RESUME) boolean resume,
            @Option(names = "--shard", paramLabel = "I/N", description = SHARD) @Nullable String shard) {
        return perform(options, job -> sharded(job, shard).resume(resume).run(options.outFor("run")));
    }

    @Command(description = "Only compute and store completions; write summary.json and, for one mode, model.npz.")
    int complete(
            @Mixin JobOptions options,
            @Option(names = "--shard", paramLabel = "I/N", description = SHARD) @Nullable String shard) {
        return perform(options, job -> sharded(job, shard).complete(options.outFor("complete")));
    }

    @Command(description = "Frequency responses, time correlations and two-point covariances, with no simulation.")
    int analyze(@Mixin JobOptions options) {
        return perform(options, job -> job.analyze(options.outFor("analyze")));
    }

    @Command(description = "Validate the scenario and its files; print the step, memory, disk and rough time.")
    int check(@Mixin JobOptions options) {
        return perform(options, job -> job.check(options.outFor("run")));
    }

    @Command(description = "Write a scenario to start from, with a JSON Schema for editors.")
    void init(
            @Parameters(paramLabel = "FILE", defaultValue = "scenario.yaml", description = "Default: scenario.yaml.")
                    Path file,
            @Option(
                            names = "--openfoam",
                            paramLabel = "CASE",
                            description = "Take the inlet, viscosity, velocity and times from this OpenFOAM case.")
                    @Nullable
                    Path foamCase,
            @Option(names = "--patch", paramLabel = "NAME", description = "The inlet, where the case has several.")
                    @Nullable
                    String patch,
            @Option(names = "--all", description = "Also write every other key, as a comment.") boolean all) {
        if (foamCase == null && patch != null) {
            throw new BadInputException("--patch names a patch of a case; add --openfoam CASE");
        }
        Starter.writeScenario(file, foamCase, patch, all).forEach(terminal::warning);
        out.println("Wrote " + file
                + ", with a schema for editors. Check it, then: colorflow "
                + (foamCase == null ? "run " : "inflow ") + file);
        if (foamCase != null) {
            out.println(
                    "That writes a file for each time. For a long run, set inflow.format to coupled: OpenFOAM then draws the planes itself.");
        }
        terminal.releaseWarnings();
    }

    @Command(description = "Show what the cache of completions holds, or clear it.")
    void cache(
            @Option(names = "--clear", description = "Remove what was made for meshes. No series needs it to resume.")
                    boolean clear,
            @Option(names = "--all", description = "With --clear, remove every completion.") boolean all) {
        if (all && !clear) {
            throw new BadInputException(
                    "--all goes with --clear; add that, or leave both out to see what the cache holds");
        }
        CacheJob.run(clear, all).forEach(out::println);
    }

    @Command(description = "Print the JSON Schema of scenarios.")
    void schema() {
        out.print(Starter.schema());
    }

    @Command(
            description = "Print a script that completes commands in bash or zsh: source <(colorflow shell-completion)",
            name = "shell-completion")
    void shellCompletion() {
        out.print(AutoComplete.bash("colorflow", new CommandLine(this)));
    }

    @Command(description = "Write synthetic inflow planes or volumes.")
    int inflow(@Mixin JobOptions options, @Option(names = "--resume", description = RESUME) boolean resume) {
        return perform(options, job -> job.resume(resume).inflow(options.outFor("inflow")));
    }

    @Command(
            description =
                    "From probes in an empty domain, write the scenario whose wind arrives there as it is wanted.")
    int correct(
            @Mixin JobOptions options,
            @Option(
                            names = "--probes",
                            required = true,
                            paramLabel = "RECORD",
                            description =
                                    "OpenFOAM's probes of U, or a folder with velocity.npy, points.npy and time.npy.")
                    Path probes) {
        return perform(options, job -> job.correct(probes, options.outFor("correct")));
    }

    @Command(description = "Reduce a channel's snapshots to spectra, profiles and a scenario that runs on them.")
    int spectra(@Mixin JobOptions options) {
        return perform(options, job -> job.spectra(options.outFor("spectra")));
    }

    @Command(description = "Gather the shards of a run from the output folder, verify it and write the report.")
    int merge(@Mixin JobOptions options) {
        return perform(options, job -> job.merge(options.outFor("run")));
    }

    private static Colorflow sharded(Colorflow job, @Nullable String shard) {
        if (shard == null) {
            return job;
        }
        Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(shard);
        if (!parts.matches()) {
            throw new BadInputException("--shard cannot be " + Text.quote(shard) + "; write it as I/N, such as 3/16");
        }
        return job.shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    private int perform(JobOptions options, Function<Colorflow, Outcome> command) {
        Colorflow job = options.configure().listener(terminal).streamTo(planes);
        CompletableFuture<Void> stopping = stopRequested.thenRun(job::stop);
        try (terminal;
                MetricsServer server = options.metricsPort == null
                        ? null
                        : MetricsServer.start(options.metricsHost, options.metricsPort)) {
            if (server != null) {
                job.metrics(server.registry());
                terminal.note("serving metrics at " + server.url());
            }
            Outcome outcome = command.apply(job);
            terminal.close();
            outcome.lines().forEach(out::println);
            return outcome.passed() ? 0 : 1;
        } finally {
            out.flush();
            terminal.releaseWarnings();
            stopping.cancel(false);
        }
    }
}
