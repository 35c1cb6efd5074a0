package org.colorflow.workflow;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;
import org.colorflow.Monitor;
import org.colorflow.inlet.Points;
import org.colorflow.job.CheckJob;
import org.colorflow.job.CorrectJob;
import org.colorflow.job.InflowJob;
import org.colorflow.job.Job;
import org.colorflow.job.JobEnd;
import org.colorflow.job.Kinds;
import org.colorflow.job.Metrics;
import org.colorflow.job.ModelJob;
import org.colorflow.job.RunJob;
import org.colorflow.job.SpectraJob;
import org.colorflow.linalg.Backend;
import org.colorflow.linalg.NumericalFailure;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.model.CompletedModel;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.ModelSource;
import org.colorflow.store.Shard;
import org.jspecify.annotations.Nullable;

/**
 * Runs the commands on a scenario from Java, as the launcher does. The settings are chained, and then one command is
 * called. Bad input throws {@link BadInputException}, and a job that cannot end {@link CouldNotFinishException}.
 */
public final class Colorflow {
    static {
        // Our libraries log through SLF4J, which complains if the program has no logger.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
    }

    private final Path file;
    private final List<String> overrides = new ArrayList<>();
    private final List<MeterRegistry> registries = new ArrayList<>();
    private Workers workers = Workers.allCores();
    private Listener listener = Listener.SILENT;
    private OutputStream standardOutput = System.out;
    private boolean resume;
    private @Nullable Shard shard;
    private volatile boolean stopRequested;

    private Colorflow(Path file) {
        this.file = file;
    }

    public static Colorflow scenario(Path file) {
        return new Colorflow(file);
    }

    public static String version() {
        return Installation.version();
    }

    /** Overrides one key, as {@code dotted.key=YAML_VALUE}. */
    public Colorflow set(String override) {
        overrides.add(override);
        return this;
    }

    public Colorflow threads(int count) {
        if (count < 1) {
            throw new BadInputException("--threads cannot be " + count + "; give 1 or more");
        }
        workers = new Workers(count);
        return this;
    }

    public Colorflow listener(Listener hearer) {
        listener = hearer;
        return this;
    }

    /** Makes {@code format: stream} write its planes here, and not to standard output. */
    public Colorflow streamTo(OutputStream planes) {
        standardOutput = planes;
        return this;
    }

    /** Sends the job's meters to this registry too. */
    public Colorflow metrics(MeterRegistry registry) {
        registries.add(registry);
        return this;
    }

    /** Makes {@link #run} and {@link #inflow} continue or lengthen what the output folder holds. */
    public Colorflow resume(boolean wanted) {
        resume = wanted;
        return this;
    }

    /** Makes {@link #complete} and {@link #run} do only piece {@code index} of {@code count}, numbered from 1. A series of inflow cannot be split, so it belongs to piece 1. */
    public Colorflow shard(int index, int count) {
        if (index < 1 || index > count) {
            throw new BadInputException(
                    "--shard cannot be " + index + "/" + count + "; shards are numbered from 1/N to N/N");
        }
        shard = new Shard(index, count);
        return this;
    }

    /** From any thread: makes the running command, or else the next, save its work and throw {@link CouldNotFinishException}. */
    public void stop() {
        stopRequested = true;
    }

    public Outcome run(Path out) {
        return outcome(out, job -> new RunJob(job).run());
    }

    /** Verifies and reports a run whose shards are in {@code out}. */
    public Outcome merge(Path out) {
        return outcome(out, job -> new RunJob(job).merge());
    }

    public Outcome complete(Path out) {
        return outcome(out, ModelJob::complete);
    }

    public Outcome analyze(Path out) {
        return outcome(out, ModelJob::analyze);
    }

    /** Validates the scenario and predicts its cost; {@code out} is only asked for its free space. */
    public Outcome check(Path out) {
        return outcome(out, job -> new CheckJob(job).run());
    }

    /** The model of a scenario with one mode or a system, as model.npz would hold it. */
    public StochasticModel model() {
        return perform(Path.of(""), job -> {
            ModelSource source = job.readModel();
            job.source()
                    .require(source.size().completions() <= 1, "model.modes", "a model is of one mode; list only one");
            CompletedModel completed = source.complete();
            return new StochasticModel(
                    completed.joined(), completed.certificates().all().get(0));
        });
    }

    /** Reduces the scenario's snapshots to spectra, profiles and a scenario that runs on them. */
    public Outcome spectra(Path out) {
        return outcome(out, job -> new SpectraJob(job).run());
    }

    public Outcome inflow(Path out) {
        return outcome(out, InflowJob::run);
    }

    /** Writes the scenario whose wind arrives at some probes as it is wanted, from their record in a run of this one. */
    public Outcome correct(Path probes, Path out) {
        return outcome(out, job -> CorrectJob.run(job, probes));
    }

    /** The scenario's inflow, for drawing inside another program. Only new completions are written. */
    public InflowPlanes planes() {
        return planesAt(null);
    }

    /** The same at the caller's points, given as x, y, z of each in turn. The flux is not corrected. */
    public InflowPlanes planes(double[] xyz) {
        if (xyz.length == 0 || xyz.length % 3 != 0 || !Double.isFinite(Vectors.peak(xyz))) {
            throw new BadInputException("give three finite coordinates for each of one or more points");
        }
        return planesAt(new Points(xyz.clone(), null, null));
    }

    private InflowPlanes planesAt(@Nullable Points own) {
        return perform(
                Path.of(""), job -> new InflowPlanes(Kinds.plan(job.source(), own, job.workers(), job.monitor())));
    }

    private Outcome outcome(Path out, Function<Job, JobEnd> command) {
        return perform(out, job -> {
            JobEnd end = command.apply(job);
            job.monitor().releaseRemarks(end.lines());
            return new Outcome(end.passed(), end.lines());
        });
    }

    private <T> T perform(Path out, Function<Job, T> command) {
        // Loading the native library takes about as long as reading a scenario.
        CompletableFuture<Optional<String>> notice = workers.threads() > 1
                ? CompletableFuture.supplyAsync(Backend::slowPathNotice)
                : CompletableFuture.completedFuture(Backend.slowPathNotice());
        ScenarioFile source;
        try {
            source = ScenarioFile.read(file, overrides);
        } finally {
            notice.join();
        }
        notice.join().ifPresent(listener::note);
        Metrics monitor = new Metrics(new Relay(), registries);
        try {
            return command.apply(
                    new Job(source, out, workers, monitor, resume, Optional.ofNullable(shard), standardOutput));
        } catch (NumericalFailure e) {
            throw new CouldNotFinishException(String.valueOf(e.getMessage()), e);
        } finally {
            monitor.releaseRemarks(List.of());
            stopRequested = false;
        }
    }

    private final class Relay implements Monitor {
        private final Listener hearer = listener;

        @Override
        public void note(String message) {
            hearer.note(message);
        }

        @Override
        public void warning(String message) {
            hearer.warning(message);
        }

        @Override
        public void progress(String task, long done, long total) {
            hearer.progress(task, done, total);
        }

        @Override
        public boolean stopRequested() {
            return stopRequested;
        }
    }
}
