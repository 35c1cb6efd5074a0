package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.colorflow.Text;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.ensemble.EnsemblePlan;
import org.colorflow.ensemble.Stepping;
import org.colorflow.io.StagedFiles;

/** The check command: validates a scenario and its files and predicts its cost, storing nothing. */
final class CheckJob {
    /** Matrix products that each block costs outside the stepping. */
    private static final double RUN_PRODUCTS = 400;

    private static final double INFLOW_PRODUCTS = 80;

    private final Job job;
    private final List<String> lines = new ArrayList<>();

    CheckJob(Job job) {
        this.job = job;
    }

    Outcome run() {
        boolean inflow = job.source().gives("inflow");
        lines.add(job.source().file() + " is valid.");
        if (!inflow || job.source().gives("ensemble")) {
            checkRun(Subject.of(job));
        }
        if (inflow) {
            checkInflow(InflowPlan.read(job, null));
        }
        return new Outcome(true, lines);
    }

    private void checkRun(Subject subject) {
        Footprint footprint = Footprint.ofRun(job, subject);
        footprint.requireMemory();
        StagedFiles.requireFreeSpace(job.out(), footprint.disk());
        EnsembleModel model = subject.rehearse();
        EnsemblePlan plan = new Planner(job, subject).plan(model).plan();
        Stepping stepping = plan.stepping();
        CostModel cost = new CostModel(job.workers());
        boolean exact =
                subject.missing() == 0 && model.parts().size() == subject.size().blocks();
        lines.add("run: " + subject.description());
        lines.add("  step         dt = " + Text.number(stepping.dt()) + (exact ? "" : ", estimated") + "; "
                + stepping.stepsPerSample() + " to each of " + plan.schedule().samples() + " samples");
        describe(
                subject,
                footprint,
                cost,
                cost.overhead(subject.size(), RUN_PRODUCTS)
                        + cost.stepping(plan, subject.size().blocks()));
    }

    private void checkInflow(InflowPlan plan) {
        Footprint footprint = plan.footprint(0);
        footprint.requireMemory();
        StagedFiles.requireFreeSpace(plan.writer().folder(), footprint.disk());
        CostModel cost = new CostModel(job.workers());
        lines.add("inflow: " + plan.subject().description());
        lines.add("  step         " + Text.number(job.scenario().inflow().interval()) + ", exact; " + plan.fields()
                + " fields of " + plan.setup().points().count() + " points");
        describe(
                plan.subject(),
                footprint,
                cost,
                cost.overhead(plan.subject().size(), INFLOW_PRODUCTS) + cost.inflow(plan));
    }

    private void describe(Subject subject, Footprint footprint, CostModel cost, double seconds) {
        ObjectNode model = JsonNodeFactory.instance.objectNode();
        subject.resolve(model);
        int missing = subject.missing();
        double solving = cost.completions(
                subject.size(),
                missing,
                model.path("gamma").asDouble(),
                model.path("gap").asDouble());
        lines.add("  completions  " + (subject.size().completions() - missing) + " stored, " + missing + " to solve");
        lines.add("  memory       about " + Text.bytes(footprint.memory()));
        lines.add("  disk         about " + Text.bytes(footprint.disk()));
        lines.add("  time         about " + Text.seconds(seconds + solving) + " on "
                + job.workers().threads() + (job.workers().threads() == 1 ? " thread" : " threads"));
    }
}
