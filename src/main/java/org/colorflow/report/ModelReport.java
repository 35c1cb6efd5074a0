package org.colorflow.report;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.colorflow.Lists;
import org.colorflow.analysis.Fidelity;
import org.colorflow.analysis.FlowAnalysis;
import org.colorflow.analysis.ModeAnalysis;
import org.colorflow.analysis.SweepPoint;
import org.colorflow.analysis.SystemAnalysis;
import org.colorflow.flow.MeanFlow;
import org.colorflow.io.table.Csv;
import org.colorflow.linalg.Vectors;
import org.colorflow.model.Certificates;
import org.colorflow.model.CompletedFlow;
import org.colorflow.model.CompletedModel;
import org.colorflow.model.CompletedSystem;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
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
            if (lead.feedback() != null) {
                FlowAnalysisSections.add(lead.feedback(), results);
            }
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

    /** The exact stresses of a whole spectrum's model. */
    public void add(CompletedFlow flow, StressProfiles exact) {
        MeanFlow mean = flow.mean();
        double wall = mean.geometry().wall();
        DoubleStream above = Arrays.stream(exact.y()).filter(at -> at > wall);
        double[] y = DoubleStream.concat(DoubleStream.of(wall), above).toArray();
        int skipped = y.length - exact.y().length;
        Csv table = new Csv(y.length).numbers("y", y).numbers("y_plus", Vectors.map(y, mean::yPlus));
        table.numbers("U", Vectors.map(y, mean::velocityAt));
        Stress.reported()
                .forEach(
                        stress -> table.numbers(stress.label(), row -> row == 0 ? 0 : exact.of(stress)[row - skipped]));
        double[] normal = Vectors.map(y, mean.normalVelocity());
        results.add("profiles.csv", Vectors.peak(normal) == 0 ? table : table.numbers("V", normal));
        FlowLayout layout = FlowLayout.of(flow);
        double[] yPlus = Vectors.map(exact.y(), mean::yPlus);
        List<Figure> figures = Lists.map(
                Stress.reported(),
                stress -> layout.stressFigure(stress).dashed("model, exact", 2, yPlus, exact.of(stress)));
        Figure velocity = FlowLayout.overHeight(mean, "Mean velocity", "U").wide();
        velocity.line(layout.label(), 0, yPlus, Vectors.map(exact.y(), mean::velocityAt));
        String caption = "The stresses of all the modes together, beside those that they were completed from.";
        results.sections.add(Section.of("Profiles", caption, Lists.concat(figures, List.of(velocity))));
        FlowRemarks.compareWithReference(flow.data(), exact, results);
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
