package org.colorflow.job;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.colorflow.Lists;
import org.colorflow.analysis.AnalysisRequest;
import org.colorflow.analysis.Fidelity;
import org.colorflow.analysis.FlowAnalysis;
import org.colorflow.analysis.FlowScores;
import org.colorflow.analysis.SweepPoint;
import org.colorflow.analysis.SystemAnalysis;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.model.CompletedSystem;
import org.colorflow.report.ModelReport;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.ModelSource;
import org.colorflow.setup.Requests;
import org.colorflow.store.Shard;

/** The commands that need a model and no simulation. */
public final class ModelJob {
    private ModelJob() {}

    /** Finds and stores the completions. */
    public static JobEnd complete(Job job) {
        ModelSource model = job.readModel();
        if (job.shard().isPresent()) {
            Shard shard = job.shard().get();
            return new JobEnd(true, List.of("Shard " + shard + ": " + ModelReport.line(model.complete(shard))));
        }
        return report(job, model, "Completed", (completed, report) -> {
            if (completed instanceof CompletedFlow flow && flow.isRealField()) {
                report.add(flow, flow.moments().profilesOf(flow.ensemble().steadyMoments(job.workers())));
            }
        });
    }

    public static JobEnd analyze(Job job) {
        ModelSource model = job.readModel();
        AnalysisRequest request = Requests.analysis(model.source().scenario());
        Set<Double> gammas =
                new TreeSet<>(requireNonNullElse(job.scenario().analysis().gammas(), List.of()));
        return report(
                job,
                model,
                "Analyzed",
                (completed, report) -> job.monitor().timed("analysis", () -> {
                    if (completed instanceof CompletedFlow flow) {
                        report.add(flow, FlowAnalysis.of(flow, request, job.workers(), job.monitor()));
                    } else if (completed instanceof CompletedSystem system) {
                        report.add(system, SystemAnalysis.of(system.joined(), request));
                    }
                    report.add(Lists.map(gammas, gamma -> SweepPoint.of(gamma, model.completeWith(gamma))));
                }));
    }

    private static JobEnd report(
            Job job, ModelSource model, String done, BiConsumer<CompletedModel, ModelReport> fill) {
        Footprint.ofModel(model.size(), job.workers()).require(job.out());
        CompletedModel completed = model.complete();
        ModelReport report = new ModelReport();
        fill.accept(completed, report);
        Fidelity fidelity = FlowScores.fidelityOf(completed);
        return new JobEnd(true, report.write(job.out(), job.facts(model), done, completed, fidelity));
    }
}
