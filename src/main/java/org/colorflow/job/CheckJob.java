package org.colorflow.job;

import java.util.ArrayList;
import java.util.List;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Planner;
import org.colorflow.ensemble.Stepping;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.kind.FieldModel;
import org.colorflow.kind.InflowPlan;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.Requests;
import org.colorflow.store.Shard;

/** The check command: validates a scenario and its files and predicts its cost, storing nothing. */
public final class CheckJob {
    /** Matrix products that each block costs outside the stepping. */
    private static final double RUN_PRODUCTS = 400;

    private final Job job;
    private final List<String> lines = new ArrayList<>();

    public CheckJob(Job job) {
        this.job = job;
    }

    public JobEnd run() {
        if (job.scenario().snapshots() != null) {
            return new SpectraJob(job).check();
        }
        boolean inflow = job.source().gives("inflow");
        lines.add(job.source().file() + " is valid.");
        if (!inflow || job.source().gives("ensemble")) {
            checkRun(job.readModel());
        }
        if (inflow) {
            checkInflow(Kinds.plan(job.source(), null, job.workers(), job.monitor()));
        }
        return new JobEnd(true, lines);
    }

    private void checkRun(ModelSource source) {
        Planner planner = Requests.planner(source, job.workers(), job.monitor());
        Footprint footprint =
                Footprint.ofRun(source, planner, job.shard().orElse(Shard.WHOLE).count(), job.workers());
        footprint.requireMemory();
        StagedFiles.requireFreeSpace(job.out(), footprint.disk());
        EnsembleModel model = Requests.stepped(source.rehearse(), job.scenario(), job.workers());
        EnsemblePlan plan = planner.plan(model, source.size().blocks()).plan();
        Stepping stepping = plan.stepping();
        CostModel cost = new CostModel(job.workers());
        boolean exact =
                source.missing() == 0 && model.parts().size() == source.size().blocks();
        lines.add("run: " + source.description());
        lines.add("  step         dt = " + Text.number(stepping.dt()) + (exact ? "" : ", estimated") + "; "
                + stepping.stepsPerSample() + " to each of " + plan.schedule().samples() + " samples");
        double seconds = cost.overhead(source.size(), RUN_PRODUCTS)
                + cost.completions(source.size(), source.missing(), source.settings())
                + cost.stepping(plan, source.size().blocks());
        describe(List.of(source), footprint, seconds);
    }

    private void checkInflow(InflowPlan plan) {
        SeriesWriter writer = new Destination(plan, plan.inlet().points()).writer(job.out(), job.standardOutput());

        Footprint footprint = plan.footprint(plan.fields() * writer.bytesPerField());
        footprint.requireMemory();
        StagedFiles.requireFreeSpace(writer.folder(), footprint.disk());
        lines.add("inflow: " + plan.kind().description());
        plan.kind().understanding().lines().forEach(line -> lines.add("  " + line));
        lines.add("  step         " + Text.number(plan.settings().interval()) + ", exact; " + plan.fields()
                + " fields of " + plan.inlet().points().count() + " points"
                + (plan.settings().endless() ? ", and then more for as long as they are read" : ""));
        lines.add("  files        " + writer.describe(plan.fields()));
        double seconds = job.monitor().seconds("reading") + new InflowCost(plan, writer).seconds();
        describe(Lists.map(plan.kind().models(), FieldModel::flow), footprint, seconds);
    }

    private void describe(List<? extends ModelSource> sources, Footprint footprint, double seconds) {
        int missing = sources.stream().mapToInt(ModelSource::missing).sum();
        int all =
                sources.stream().mapToInt(source -> source.size().completions()).sum();

        lines.add("  completions  " + (all - missing) + " stored, " + missing + " to solve");
        lines.add("  memory       about " + Text.bytes(footprint.memory()));
        lines.add("  disk         about " + Text.bytes(footprint.disk()));
        lines.add("  time         about " + Text.seconds(seconds) + " on "
                + job.workers().threads() + (job.workers().threads() == 1 ? " thread" : " threads"));
    }
}
