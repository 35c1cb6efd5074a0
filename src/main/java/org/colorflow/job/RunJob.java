package org.colorflow.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.analysis.FlowScores;
import org.colorflow.analysis.Verification;
import org.colorflow.ensemble.Ensemble;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Measurements;
import org.colorflow.ensemble.Planner;
import org.colorflow.ensemble.Schedule;
import org.colorflow.ensemble.UnitState;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedModel;
import org.colorflow.report.RunReport;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.Provenance;
import org.colorflow.setup.Requests;
import org.colorflow.store.Fingerprint;
import org.colorflow.store.RunCheckpoint;
import org.colorflow.store.Shard;
import org.colorflow.store.ShardFiles;

/** The run and merge commands: complete, simulate or gather shards, verify, report. */
public final class RunJob {
    private static final String CHECKPOINT = "checkpoint.bin";
    static final String RESUME_REMEDY = "restore that, or start afresh without --resume";
    private static final String MERGE_REMEDY = "remove it, or merge with the scenario and --set options that made it";
    private static final Set<String> MAY_CHANGE = Set.of("ensemble.duration", "ensemble.target_error");

    private final Job job;
    private final Shard shard;
    private final ModelSource source;
    private final Planner planner;
    private final Fingerprint settings;

    public RunJob(Job job) {
        this.job = job;
        shard = job.shard().orElse(Shard.WHOLE);
        source = job.readModel();
        planner = Requests.planner(source, job.workers(), job.monitor());
        settings = Provenance.fingerprint(
                source.source(), source.settings().resolve(source.source()), "ensemble", MAY_CHANGE);
        Footprint.ofRun(source, planner, shard.count(), job.workers()).require(job.out());
    }

    /** For a fresh run by tasks that always resume. */
    public static void removeShards(Path out) {
        ShardFiles.removeAll(out);
    }

    /** A plan, and all that saved work must share with it. */
    private record Prepared(Planner.Planned planned, Fingerprint fingerprint) {
        EnsemblePlan plan() {
            return planned.plan();
        }
    }

    private Prepared prepare(EnsembleModel model, Certificates certificates) {
        Supplier<Planner.Planned> planning = () -> planner.plan(
                Requests.stepped(model, job.scenario(), job.workers()),
                model.parts().size());
        Planner.Planned planned = job.monitor().phase("planning", planning);
        Schedule schedule = planned.plan().schedule();
        Measurements measurements = model.measurements();
        String steps = Long.toString(planned.plan().stepping().stepsPerSample());
        int[] probes = measurements.probes();
        Fingerprint fingerprint = settings.with("the completions' digest", certificates.digest())
                .with("the steps in a sample", steps)
                .with("the lags", schedule.lags() + " x " + schedule.lagStride())
                .with("the probes", Arrays.hashCode(probes) + " of " + measurements.count() + " moments");
        return new Prepared(planned, fingerprint);
    }

    public JobEnd run() {
        boolean isShard = job.shard().isPresent();
        Path file = isShard ? ShardFiles.of(job.out(), shard) : job.out().resolve(CHECKPOINT);
        Optional<RunCheckpoint> saved =
                job.resume() && Files.exists(file) ? Optional.of(open(file, RESUME_REMEDY)) : Optional.empty();
        if (job.resume() && saved.isEmpty()) {
            job.monitor().note("no checkpoint in " + job.out() + "; starting from the beginning");
        }
        if (job.shard().isEmpty()) {
            CompletedModel completed = source.complete();
            Prepared run = prepare(completed.ensemble(), completed.certificates());
            return report(completed, run, simulate(run, saved, file));
        }
        ModelSource.Sharded model = source.forShard();
        simulate(prepare(model.ensemble(), model.certificates()), saved, file);
        List<String> lines = List.of(
                "Shard " + shard + " is done: " + file + ". When all are, run merge with the same scenario and --out.");
        return new JobEnd(true, lines);
    }

    private List<UnitState> simulate(Prepared run, Optional<RunCheckpoint> saved, Path file) {
        List<UnitState> units = saved.flatMap(checkpoint -> resumed(checkpoint, run))
                .orElseGet(() -> IntStream.range(0, run.plan().units())
                        .filter(shard::holds)
                        .mapToObj(index -> new UnitState(run.plan(), index))
                        .toList());
        advance(run, units, file);
        return units;
    }

    /** Refuses foreign work before anything is solved. */
    private RunCheckpoint open(Path file, String remedy) {
        RunCheckpoint saved = RunCheckpoint.open(file);
        saved.requireFrom(settings, remedy);
        if (!saved.header().imaginaryParts()) {
            source.measureRealPartsOnly();
        }
        return saved;
    }

    private Optional<List<UnitState>> resumed(RunCheckpoint saved, Prepared run) {
        saved.requireFrom(run.fingerprint, RESUME_REMEDY);
        EnsemblePlan plan = run.plan();
        if (saved.header().samples() > plan.schedule().samples()) {
            String cause = saved.file() + " is from a run of "
                    + Text.number(plan.time(saved.header().samples()))
                    + ", and a run cannot be shortened; give at least that, or start afresh without --resume";
            throw job.source().problem("ensemble.duration", cause);
        }
        if (saved.header().spinUp() != plan.schedule().spinUp()) {
            job.monitor().note("the saved run was too short for its full spin-up; starting from the beginning");
            return Optional.empty();
        }
        job.monitor().note("resuming from " + saved.file());
        return Optional.of(saved.units(plan));
    }

    private void advance(Prepared run, List<UnitState> units, Path file) {
        EnsemblePlan plan = run.plan();
        Monitor monitor = job.monitor();
        Schedule schedule = plan.schedule();
        boolean imaginary = plan.model().measurements().hasImaginaryParts();
        RunCheckpoint.Header header =
                new RunCheckpoint.Header(run.fingerprint, schedule.samples(), schedule.spinUp(), shard, imaginary);
        LongConsumer progress = monitor.counter(
                "Simulating", units.stream().mapToLong(UnitState::ticksDone).sum(), plan.ticks() * units.size());
        double stepsPerTick =
                (double) plan.stepping().stepsPerSample() / plan.stepping().ticksPerSample();
        Checkpointer checkpointer = new Checkpointer(monitor);
        boolean finished;
        do {
            Ensemble.Pace watcher = (ticks, memberTicks) -> {
                if (ticks > 0) {
                    progress.accept(ticks);
                    monitor.count("steps", memberTicks * stepsPerTick);
                }
                return !checkpointer.isDue();
            };
            finished = monitor.phase("stepping", () -> Ensemble.advance(plan, units, job.workers(), watcher));
            checkpointer.save(finished, () -> RunCheckpoint.write(file, header, units));
        } while (!finished);
    }

    /** Gathers the shards in the output folder. */
    public JobEnd merge() {
        List<Path> files = ShardFiles.in(job.out());
        List<RunCheckpoint> shards = Lists.map(files, file -> open(file, MERGE_REMEDY));
        ShardFiles.requireComplete(
                job.out(), files, Lists.map(shards, saved -> saved.header().shard()));
        CompletedModel completed = source.complete();
        Prepared run = prepare(completed.ensemble(), completed.certificates());
        EnsemblePlan plan = run.plan();
        List<UnitState> units = new ArrayList<>();
        for (RunCheckpoint saved : shards) {
            saved.requireFrom(run.fingerprint, MERGE_REMEDY);
            if (saved.header().samples() != plan.schedule().samples()) {
                throw new BadInputException(saved.file() + " comes from another scenario: its ensemble.duration was "
                        + Text.number(plan.time(saved.header().samples())) + "; " + MERGE_REMEDY);
            }
            units.addAll(saved.units(plan));
            if (units.stream().anyMatch(unit -> unit.ticksDone() < plan.ticks())) {
                throw new BadInputException(saved.file() + " is unfinished; run it again with --shard "
                        + saved.header().shard() + " --resume");
            }
        }
        advance(run, units, job.out().resolve(CHECKPOINT));
        return report(completed, run, units);
    }

    private JobEnd report(CompletedModel completed, Prepared run, List<UnitState> units) {
        RunReport report = job.monitor().phase("analysis", () -> {
            Verification verification = Verification.of(completed, run.planned, units, job.workers());
            return new RunReport(completed, verification, FlowScores.fidelityOf(completed));
        });
        boolean spinUpChosen = job.scenario().ensemble().spinUp() != null;
        return new JobEnd(report.run().verdict().verified(), report.write(job.out(), job.facts(source), spinUpChosen));
    }
}
