package org.colorflow.job;

import java.util.List;
import java.util.stream.Stream;
import org.colorflow.analysis.AnalysisRequest;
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

/** The analyze command: what the model says without a simulation. */
public final class AnalyzeJob {
    private AnalyzeJob() {}

    public static JobEnd run(Job job) {
        ModelSource model = job.readModel();
        Footprint.ofModel(model.size(), job.workers()).require(job.out());
        CompletedModel completed = model.complete();
        AnalysisRequest request = Requests.analysis(model.source().scenario());
        ModelReport report = new ModelReport();
        job.monitor().timed("analysis", () -> {
            if (completed instanceof CompletedFlow flow) {
                report.add(flow, FlowAnalysis.of(flow, request, job.workers(), job.monitor()));
            } else if (completed instanceof CompletedSystem system) {
                report.add(system, SystemAnalysis.of(system.joined(), request));
            }
            Stream<Double> gammas =
                    Stream.ofNullable(job.scenario().analysis().gammas()).flatMap(List::stream);
            Stream<Double> swept = gammas.sorted().distinct();
            report.add(swept.map(gamma -> SweepPoint.of(gamma, model.completeWith(gamma)))
                    .toList());
        });
        return new JobEnd(
                true,
                report.write(job.out(), job.facts(model), "Analyzed", completed, FlowScores.fidelityOf(completed)));
    }
}
