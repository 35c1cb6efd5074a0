package org.colorflow.report;

import java.nio.file.Path;
import java.util.List;
import org.colorflow.analysis.Fidelity;
import org.colorflow.analysis.FlowAnalysis;
import org.colorflow.analysis.ModeAnalysis;
import org.colorflow.analysis.SweepPoint;
import org.colorflow.analysis.SystemAnalysis;
import org.colorflow.flow.MeanFlow;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.model.CompletedSystem;
import org.jspecify.annotations.Nullable;

/** The results of a job that simulates nothing: a model with its scores, and perhaps analyses of it. */
public final class ModelReport {
    private final Results results = new Results();

    public static String line(Certificates certificates) {
        return new CompletionSection(certificates).line();
    }

    public void add(CompletedFlow flow, FlowAnalysis analysis) {
        MeanFlow mean = flow.mean();
        ModeAnalysis lead = analysis.lead();
        if (lead != null && flow.modes().size() > 1) {
            results.remarks.add(
                    "Frequency responses and wave speeds sum the modes; the other analyses are of " + lead.k() + ".");
        }
        AnalysisSections.add(analysis.responses(), results);
        if (analysis.impliedMean() != null) {
            FlowAnalysisSections.add(mean, analysis.impliedMean(), results);
        }
        if (lead != null) {
            AnalysisSections.add(lead.budgets(), results);
            FlowAnalysisSections.add(flow, lead.correlations(), results);
            FlowAnalysisSections.add(lead.feedback(), results);
            PrincipalResponseSection.add(mean.geometry(), lead.principalResponses(), results);
        }
        if (analysis.waveSpeeds() != null) {
            FlowAnalysisSections.add(mean, analysis.waveSpeeds(), results);
        }
        if (analysis.convection() != null) {
            FlowAnalysisSections.add(mean, analysis.convection(), results);
        }
    }

    public void add(CompletedSystem system, SystemAnalysis analysis) {
        AnalysisSections.add(analysis.responses(), results);
        AnalysisSections.add(List.of(analysis.budget()), results);
        AnalysisSections.addOfSystem(
                analysis.correlations(), system.ensemble().measurements().probes(), results);
    }

    public void add(List<SweepPoint> sweep) {
        if (!sweep.isEmpty()) {
            GammaSweepSection section = new GammaSweepSection(sweep);
            results.add("gamma_sweep.csv", section.table());
            results.sections.add(section.section());
        }
    }

    /** Returns the lines for the terminal. */
    public List<String> write(
            Path out, JobFacts job, String heading, CompletedModel completed, @Nullable Fidelity fidelity) {
        results.addModel(completed);
        FlowRemarks.add(completed, fidelity, results);
        return results.write(out, job, results.plainLead(heading, List.of()), completed.certificates());
    }
}
