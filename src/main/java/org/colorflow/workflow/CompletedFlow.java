package org.colorflow.workflow;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.colorflow.channel.Fidelity;
import org.colorflow.channel.ModeModel;
import org.colorflow.channel.ModeReference;
import org.colorflow.channel.Profiles;
import org.colorflow.channel.Spectra;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.channel.SymmetryBlock;
import org.colorflow.channel.Wavenumber;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.Averages;
import org.colorflow.ensemble.Comparison;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.io.NumericArray;
import org.colorflow.linalg.Matrix;
import org.colorflow.report.Autocorrelations;
import org.colorflow.report.Certificates;
import org.colorflow.report.FidelitySection;
import org.colorflow.report.Figure;
import org.colorflow.report.PremultipliedSpectra;
import org.colorflow.report.Section;

/** A flow's modes with their models. */
record CompletedFlow(Job job, FlowSubject subject, List<ModeModel> modes, Certificates certificates)
        implements Subject.Completed {
    @Override
    public EnsembleModel model() {
        return subject.ensembleOf(modes);
    }

    @Override
    public boolean isPhysical() {
        return subject.inputs().physical();
    }

    @Override
    public Map<String, NumericArray> export() {
        if (modes.size() > 1) {
            return Map.of();
        }
        Map<String, NumericArray> arrays = Results.arraysOf(whole());
        arrays.put("y", NumericArray.of(wholeChannel()));
        return arrays;
    }

    @Override
    public StochasticSystem whole() {
        return StochasticSystem.join(modes.get(0).observedAt(wholeChannel()));
    }

    private double[] wholeChannel() {
        return Profiles.mirroredPoints(modes.get(0).statistics().stresses().y());
    }

    /** The reference's mode, or else the first. */
    ModeModel lead() {
        ModeReference reference = subject.inputs().modeReference();
        return modes.stream()
                .filter(mode -> reference == null || mode.k().matches(reference.k()))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void score(Results results) {
        FlowInputs inputs = subject.inputs();
        ModeReference reference = inputs.modeReference();
        if (reference != null) {
            Fidelity fidelity = Fidelity.of(lead(), reference);
            results.summary
                    .putObject("fidelity")
                    .put("two_point_error", fidelity.twoPointError())
                    .put("time_error", fidelity.timeError());
            results.remarks.add(FidelitySection.line(fidelity));
            results.sections.add(FidelitySection.of(inputs.channel(), fidelity));
        }
        FlowRemarks.add(inputs, results);
    }

    @Override
    public List<Comparison> details(Averages averages, List<double[]> schemeMoments, Results results) {
        FlowInputs inputs = subject.inputs();
        double[] simulated = averages.moments().mean();
        Map<Stress, double[]> profiles = new EnumMap<>(Stress.class);
        Stress.reported()
                .forEach(stress -> profiles.put(
                        stress,
                        subject.measurements().groups().get(stress.index()).slice(simulated)));
        FlowRemarks.compareWithReference(
                inputs, new StressProfiles(inputs.modelled().y(), profiles, Map.of()), results);
        Spectra spectra = inputs.spectra();
        if (spectra == null) {
            return List.of();
        }
        EnsembleModel model = model();
        List<double[]> exact = job.workers().map(model.parts(), part -> model.steadyMoments(part.system()));
        SpectraCheck check = new SpectraCheck(subject, model, averages, schemeMoments, exact);
        List<PremultipliedSpectra> both =
                List.of(check.along("x", spectra.kx(), Wavenumber::kx), check.along("z", spectra.kz(), Wavenumber::kz));
        results.add("spectra.csv", PremultipliedSpectra.table(both));
        results.sections.add(Section.of(
                "Premultiplied spectra",
                "Energy by wavelength and height (the paper's figure 8). The verdict covers these too.",
                both.stream()
                        .flatMap(each -> each.figures(inputs.channel()).stream())
                        .toList()));
        return both.stream()
                .filter(each -> each.k().length > 0)
                .flatMap(each -> each.results().stream())
                .toList();
    }

    @Override
    public List<Figure> overview(double[] lag) {
        if (lag.length < 2 || isPhysical()) {
            return List.of();
        }
        double[] y = modes.get(0).statistics().stresses().y();
        Matrix sum = job
                .workers()
                .map(
                        model().parts(),
                        part -> part.system()
                                .withOutput(
                                        SymmetryBlock.component(part.system().output(), 0))
                                .autocovariance(lag[1], lag.length))
                .stream()
                .reduce(Matrix::plus)
                .orElseThrow();
        return List.of(Autocorrelations.overHeightAndLag(subject.inputs().channel(), y, lag, sum));
    }
}
