package org.colorflow.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Text;
import org.colorflow.ensemble.Ensemble;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.UnitState;
import org.colorflow.io.Fingerprint;
import org.colorflow.io.RunCheckpoint;
import org.colorflow.io.TextFiles;

/** The run and merge commands: complete, simulate or gather shards, verify, report. */
final class RunJob {
    private static final String CHECKPOINT = "checkpoint.bin";
    private static final String RESUME_REMEDY = "restore that, or start afresh without --resume";
    private static final Pattern SHARD_FILE = Pattern.compile("shard-.*\\.bin");
    private static final Set<String> MAY_CHANGE = Set.of("ensemble.duration", "ensemble.target_error");

    private final Job job;
    private final Subject subject;
    private final Map<String, String> settings;

    RunJob(Job job) {
        this.job = job;
        subject = Subject.of(job);
        settings = Provenance.settings(job.source(), subject, "ensemble", MAY_CHANGE);
        Footprint.ofRun(job, subject).require(job.out());
    }

    Outcome run() {
        boolean whole = !job.sharded();
        Path file = job.out()
                .resolve(
                        whole
                                ? CHECKPOINT
                                : "shard-" + job.shard().index() + "-of-"
                                        + job.shard().count() + ".bin");
        boolean resuming = job.resume() && Files.exists(file);
        if (resuming) {
            requireSameScenario(file, RESUME_REMEDY);
        } else if (job.resume()) {
            job.listener().note("no checkpoint in " + job.out() + "; starting from the beginning");
        }
        Subject.Completed completed = subject.complete();
        Planner.Planned planned = plan(completed);
        EnsemblePlan plan = planned.plan();
        List<UnitState> units = (resuming ? resumed(file, plan) : Optional.<List<UnitState>>empty())
                .orElseGet(() -> IntStream.range(0, plan.units())
                        .filter(job.shard()::holds)
                        .mapToObj(index -> new UnitState(plan, index))
                        .toList());
        advance(plan, units, file);
        return whole
                ? new RunReport(job, subject, completed, planned).write(units)
                : new Outcome(
                        true,
                        List.of("Shard " + job.shard() + " is done: " + file
                                + ". When all are, run merge with the same scenario and --out."));
    }

    private Planner.Planned plan(Subject.Completed completed) {
        Planner.Planned planned =
                job.metrics().phase("planning", () -> new Planner(job, subject).plan(completed.model()));
        settings.put("the completions' digest", completed.certificates().digest());
        settings.put(
                "the steps in a sample", Long.toString(planned.plan().stepping().stepsPerSample()));
        settings.put(
                "the lags",
                planned.plan().schedule().lags() + " x "
                        + planned.plan().schedule().lagStride());
        settings.put(
                "the probes",
                Arrays.hashCode(subject.measurements().probes()) + " of "
                        + subject.measurements().count() + " moments");
        return planned;
    }

    private RunCheckpoint requireSameScenario(Path file, String remedy) {
        RunCheckpoint saved = RunCheckpoint.readHeader(file);
        new Fingerprint(settings).requireSameAs(saved.fingerprint(), file, remedy);
        return saved;
    }

    private Optional<List<UnitState>> resumed(Path file, EnsemblePlan plan) {
        RunCheckpoint saved = requireSameScenario(file, RESUME_REMEDY);
        if (saved.samples() > plan.schedule().samples()) {
            throw job.source()
                    .problem(
                            "ensemble.duration",
                            file + " is from a run of "
                                    + Text.number(
                                            saved.samples() * plan.stepping().sampleInterval())
                                    + ", and a run cannot be shortened; give at least that, or start afresh without --resume");
        }
        if (saved.spinUp() != plan.schedule().spinUp()) {
            job.listener().note("the saved run was too short for its full spin-up; starting from the beginning");
            return Optional.empty();
        }
        job.listener().note("resuming from " + file);
        return Optional.of(RunCheckpoint.readUnits(file, plan));
    }

    private void advance(EnsemblePlan plan, List<UnitState> units, Path file) {
        RunCheckpoint header = new RunCheckpoint(
                new Fingerprint(settings),
                plan.schedule().samples(),
                plan.schedule().spinUp(),
                job.shard());
        LongConsumer progress = job.progress(
                "Simulating", units.stream().mapToLong(UnitState::ticksDone).sum(), plan.ticks() * units.size());
        double stepsPerTick =
                (double) plan.stepping().stepsPerSample() / plan.stepping().ticksPerSample();
        Checkpointer checkpointer = new Checkpointer(job);
        boolean finished;
        do {
            finished = job.metrics()
                    .phase(
                            "stepping",
                            () -> Ensemble.advance(plan, units, job.workers(), (ticks, memberTicks) -> {
                                if (ticks > 0) {
                                    progress.accept(ticks);
                                    job.metrics().steps(memberTicks * stepsPerTick);
                                }
                                return !checkpointer.isDue();
                            }));
            checkpointer.save(finished, () -> header.write(file, units));
        } while (!finished);
    }

    /** Gathers the shards in the output folder. */
    Outcome merge() {
        List<Path> files = TextFiles.list(job.out()).stream()
                .filter(file ->
                        SHARD_FILE.matcher(file.getFileName().toString()).matches())
                .toList();
        String foreign = "remove it, or merge with the scenario and --set options that made it";
        Shards.requireComplete(
                job.out(),
                files,
                files.stream()
                        .map(file -> requireSameScenario(file, foreign).shard())
                        .toList());
        Subject.Completed completed = subject.complete();
        Planner.Planned planned = plan(completed);
        EnsemblePlan plan = planned.plan();
        List<UnitState> units = new ArrayList<>();
        for (Path file : files) {
            RunCheckpoint saved = requireSameScenario(file, foreign);
            if (saved.samples() != plan.schedule().samples()) {
                throw new BadInputException(file + " comes from another scenario: its ensemble.duration was "
                        + Text.number(saved.samples() * plan.stepping().sampleInterval()) + "; " + foreign);
            }
            units.addAll(RunCheckpoint.readUnits(file, plan));
            if (units.stream().anyMatch(unit -> unit.ticksDone() < plan.ticks())) {
                throw new BadInputException(
                        file + " is unfinished; run it again with --shard " + saved.shard() + " --resume");
            }
        }
        advance(plan, units, job.out().resolve(CHECKPOINT));
        return new RunReport(job, subject, completed, planned).write(units);
    }
}
