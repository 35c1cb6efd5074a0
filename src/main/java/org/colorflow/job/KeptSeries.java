package org.colorflow.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.io.table.Dialect;
import org.colorflow.kind.InflowPlan;
import org.colorflow.linalg.Vectors;
import org.colorflow.released.ReleasedPlans;
import org.colorflow.released.ReleasedSeries;
import org.colorflow.released.RoughModes;
import org.colorflow.report.EarlierResults;
import org.colorflow.scenario.InflowFormat;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.FlowData;
import org.colorflow.store.Fingerprint;
import org.colorflow.store.InflowCheckpoint;
import org.colorflow.store.SealedFormat;
import org.colorflow.store.StoredRecipe;
import org.colorflow.synthesis.InflowSeries;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.SeriesStatistics;
import org.jspecify.annotations.Nullable;

/** The recipe in a job's folder. Files, streams and the boundary condition all restart from one, and older series are given one. */
final class KeptSeries {
    /** By which a decomposition may change a number that is read from a case. */
    private static final double ROUNDING = 2e-4;

    private static final String STREAM_RECIPE = "stream-recipe.bin";

    private final Job job;
    private final Path file;
    private final @Nullable InflowCheckpoint checkpoint;
    private final InflowPlan plan;
    private final @Nullable StoredRecipe earlier;

    /** Of the recipe, once it is known to be on disk. */
    private String seal = "";

    KeptSeries(Job job) {
        this.job = job;
        InflowSettings settings = job.source().inflow();
        boolean inFiles = settings.format().keepsPlanes();
        String cause =
                "a stream keeps no checkpoint; leave out --resume, and set inflow.stream_from to the time to go on from";
        job.source().require(!job.resume() || settings.format() != InflowFormat.STREAM, "inflow.format", cause);
        file = job.out().resolve(inFiles ? EarlierResults.INFLOW_RECIPE : STREAM_RECIPE);
        boolean resumes = inFiles && job.resume() && Files.exists(checkpointFile());
        checkpoint = resumes ? InflowCheckpoint.open(checkpointFile()) : null;
        boolean restarts =
                checkpoint != null || requireNonNullElse(settings.streamFrom(), settings.start()) > settings.start();
        if (checkpoint != null
                ? checkpoint.version() < InflowCheckpoint.VERSION
                : restarts && Files.exists(job.out().resolve(ReleasedSeries.STREAM))) {
            InflowPlan then = read(checkpoint != null ? checkpoint.version() : ReleasedSeries.WITH_MODES);
            ReleasedSeries released = new ReleasedSeries(job.out(), then, this::isSame);
            Optional<StoredRecipe> migrated = checkpoint != null
                    ? released.ofCheckpoint(checkpoint, settingsOf(then))
                    : released.ofStream(settingsOf(then));
            earlier = migrated.orElse(null);
            plan = earlier != null ? then : read(InflowCheckpoint.VERSION);
            return;
        }
        SealedFormat.Opened opened = restarts && Files.exists(file) ? StoredRecipe.open(file) : null;
        if (opened == null || (checkpoint != null && !checkpoint.isOf(opened.sealInHex()))) {
            plan = read(InflowCheckpoint.VERSION);
            earlier = null;
            return;
        }
        StoredRecipe found = StoredRecipe.read(
                opened, (name, in) -> name.equals(RoughModes.NAME) ? RoughModes.read(in) : Kinds.joining(name, in));
        InflowPlan fresh = read(found.begunIn());
        // The usual interval follows the friction velocity, which a later release may find otherwise.
        String interval = requireNonNull(found.settings().entries().get("inflow.interval"));
        InflowPlan again = new InflowPlan(
                fresh.kind(), fresh.in(), fresh.source().withDefaults(Map.of("inflow.interval", interval)));
        earlier = isSame(changes(found, again)) ? found : null;
        boolean isOlder = found.begunIn() < InflowCheckpoint.VERSION;
        plan = earlier != null ? again : isOlder ? read(InflowCheckpoint.VERSION) : fresh;
        seal = earlier != null ? opened.sealInHex() : "";
    }

    private Path checkpointFile() {
        return job.out().resolve(EarlierResults.INFLOW_CHECKPOINT);
    }

    private InflowPlan read(int begunIn) {
        ScenarioFile source = begunIn < InflowCheckpoint.VERSION ? ReleasedPlans.straight(job.source()) : job.source();
        return begunIn < ReleasedSeries.WITH_MODES
                ? ReleasedPlans.read(source, job.workers(), job.monitor())
                : Kinds.unaudited(source, null, job.workers(), job.monitor());
    }

    /** Only what was asked for, and nothing that was worked out from it. */
    private static Fingerprint settingsOf(InflowPlan plan) {
        Map<String, String> settings =
                new TreeMap<>(plan.fingerprint(plan.source().resolved()).entries());
        settings.putAll(plan.in().scales().inForce());
        return new Fingerprint(settings);
    }

    private static List<String> changes(StoredRecipe kept, InflowPlan plan) {
        Map<String, String> then = kept.settings().entries();
        Map<String, String> inForce = plan.in().scales().inForce();
        Set<String> keys = new TreeSet<>(then.keySet());
        Fingerprint now = settingsOf(plan);
        // A key that came with a later release counts only if it is given.
        keys.addAll(Lists.filter(now.entries().keySet(), key -> plan.source().gives(key) || inForce.containsKey(key)));
        keys.removeIf(key ->
                Math.abs(Dialect.parse(inForce.getOrDefault(key, "")) / Dialect.parse(then.getOrDefault(key, "")) - 1)
                        < ROUNDING);
        List<String> changes = now.changesSince(kept.settings(), keys);
        // A header tells its reader the order of the points.
        Points points = kept.recipe().placement().points();
        boolean samePoints =
                points.matches(plan.inlet().points(), plan.settings().streamHeader());
        return changes.isEmpty() && !samePoints ? List.of("the points are not what they were") : changes;
    }

    /** Files are never spliced to another series. A solver's run is worth more than that, so a stream goes on, with a warning. */
    private boolean isSame(List<String> changes) {
        if (checkpoint != null) {
            Fingerprint.refuse(changes, checkpointFile(), RunJob.RESUME_REMEDY);
        } else if (!changes.isEmpty()) {
            String changed = String.join(", ", changes);
            job.monitor().warning(changed + ", so this is another series than before, and the inflow jumps here");
        }
        return changes.isEmpty();
    }

    /** False if an earlier series goes on, whose mean and modes are its own. */
    boolean isNew() {
        return earlier == null;
    }

    InflowPlan plan() {
        return plan;
    }

    Optional<InflowCheckpoint> checkpoint() {
        return Optional.ofNullable(checkpoint);
    }

    Points points() {
        return earlier == null
                ? plan.inlet().points()
                : earlier.recipe().placement().points();
    }

    /** A recipe, with the data that its report is held against. */
    record Begun(StoredRecipe stored, Optional<FlowData> data) {}

    /** The series' own recipe, or else a new one. */
    Begun begin() {
        if (earlier != null) {
            compareMeans(earlier.recipe().placement());
            if (checkpoint == null) {
                job.monitor().note("going on with the series whose modes are in " + job.out());
            }
            return new Begun(earlier, plan.recall(earlier.inflow()));
        }
        InflowPlan.Modes modes = plan.modes();
        SeriesRecipe recipe = plan.recipe(modes.inflow().modes());
        StoredRecipe fresh = new StoredRecipe(settingsOf(plan), InflowCheckpoint.VERSION, modes.inflow(), recipe);
        if (checkpoint != null && !checkpoint.isOf(fresh.seal())) {
            throw new BadInputException(
                    file
                            + " is missing or another series', and this scenario does not give it again; put back the one that the series began with, or start afresh without --resume");
        }
        return new Begun(fresh, modes.data());
    }

    private void compareMeans(Placement own) {
        Inlet today = plan.inlet();
        double[] then =
                Vectors.scaled(Vectors.sorted(own.meanSpeeds()), own.frame().frictionVelocity());
        double[] now =
                Vectors.scaled(Vectors.sorted(today.meanSpeeds()), today.frame().frictionVelocity());
        double share = Vectors.peak(Vectors.minus(now, then)) / Vectors.peak(then);
        if (share > 1e-3) {
            job.monitor()
                    .warning(
                            "the series keeps the mean that it began with; the report's profiles are this release's, which differ from it by up to "
                                    + Text.percent(share));
        }
    }

    void keep(StoredRecipe recipe) {
        if (seal.isEmpty()) {
            seal = recipe.write(file);
        }
    }

    void save(InflowSeries series, SeriesStatistics statistics) {
        InflowCheckpoint.write(checkpointFile(), seal, series, statistics);
    }

    /** Once a recipe has taken their place. A stream leaves those that an older checkpoint beside it still needs. */
    void removeOlderFiles() {
        job.out().resolve(ReleasedSeries.STREAM).toFile().delete();
        if (plan.settings().format().keepsPlanes() || !Files.exists(checkpointFile())) {
            EarlierResults.INFLOW_PARTS.forEach(
                    name -> job.out().resolve(name).toFile().delete());
        }
    }
}
