package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.channel.Channel;
import org.colorflow.channel.Fidelity;
import org.colorflow.channel.ModeDiagnostics;
import org.colorflow.channel.ModeModel;
import org.colorflow.channel.ModeProblem;
import org.colorflow.channel.ModeReference;
import org.colorflow.channel.PrincipalResponse;
import org.colorflow.channel.Profiles;
import org.colorflow.channel.Recipe;
import org.colorflow.channel.Stress;
import org.colorflow.channel.SymmetryBlock;
import org.colorflow.channel.WaveSpeeds;
import org.colorflow.dynamics.ResponseCurves;
import org.colorflow.dynamics.StochasticSystem;
import org.colorflow.ensemble.EnsembleModel;
import org.colorflow.io.Csv;
import org.colorflow.io.Npz;
import org.colorflow.io.NumericArray;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.AnalysisSections;
import org.colorflow.report.Autocorrelations;
import org.colorflow.report.Certificate;
import org.colorflow.report.FidelitySection;
import org.colorflow.report.Figure;
import org.colorflow.report.FlowLayout;
import org.colorflow.report.Layout;
import org.colorflow.report.Section;
import org.jspecify.annotations.Nullable;

/** The analyses that only a channel has. Those of a single mode take the reference's mode, or else the first. */
final class FlowAnalysis {
    private static final int SPEEDS = 93;
    private static final int SPEEDS_FOR_SPECTRUM = 31;

    private final CompletedFlow flow;
    private final Results results;
    private final Job job;
    private final Channel channel;
    private final @Nullable ModeReference reference;
    private final ModeModel lead;
    private final double[] y;

    FlowAnalysis(CompletedFlow flow, Results results) {
        this.flow = flow;
        this.results = results;
        job = flow.job();
        channel = flow.subject().inputs().channel();
        reference = flow.subject().inputs().modeReference();
        lead = flow.lead();
        y = lead.statistics().stresses().y();
        if (flow.modes().size() > 1 && !flow.isPhysical()) {
            results.remarks.add(
                    "Frequency responses and wave speeds sum the modes; the other analyses are of " + lead.k() + ".");
        }
    }

    ResponseCurves responses(double[] omega) {
        List<EnsembleModel.Part> parts = flow.model().parts();
        List<SymmetryBlock> blocks =
                flow.modes().stream().flatMap(mode -> mode.blocks().stream()).toList();
        LongConsumer progress = job.progress("Frequency responses", 0, parts.size());
        List<ResponseCurves> each = job.workers().map(parts.size(), p -> {
            job.checkStop();
            ResponseCurves curves = ResponseCurves.of(
                    omega, parts.get(p).system(), WaveSpeeds.comparedOperators(blocks.get(p)), state -> state);
            progress.accept(1);
            return curves;
        });
        ResponseCurves sum = ResponseCurves.zero(omega);
        for (int p = 0; p < parts.size(); p++) {
            sum = sum.plus(parts.get(p).weight(), each.get(p));
        }
        return sum;
    }

    Map<String, double[]> budgets() {
        Map<String, double[]> budgets = new LinkedHashMap<>();
        if (reference != null) {
            budgets.put("DNS", ModeDiagnostics.budget(channel, reference));
        }
        budgets.put("model", ModeDiagnostics.budget(lead));
        return budgets;
    }

    void addCorrelations(double[] lag) {
        Matrix autocovariance = lead.autocovariance(y, lag[1], lag.length);
        List<Layout.Probe> probes = IntStream.range(0, 3 * y.length)
                .mapToObj(row -> FlowLayout.probe(channel, y, row))
                .toList();
        results.add("autocorrelation.csv", AnalysisSections.autocorrelationTable(probes, lag, autocovariance));
        int row = Vectors.indexOfNearest(y, channel.heightOf(15));
        results.sections.add(Section.of(
                "Autocovariance in time",
                "The paper's figure 21.",
                List.of(
                        Autocorrelations.overHeightAndLag(channel, y, lag, autocovariance),
                        new Figure(probes.get(row).label(), "lag τ", "real part")
                                .curve(
                                        "model",
                                        Figure.Style.SOLID,
                                        2,
                                        lag,
                                        Vectors.of(lag.length, k -> autocovariance.re(row, k))))));

        double[] whole = Profiles.mirroredPoints(y);
        Matrix covariance = StochasticSystem.join(lead.observedAt(whole)).outputCovariance();
        results.add(
                "two_point.npz",
                Npz.content(
                        new TreeMap<>(Map.of("y", NumericArray.of(whole), "covariance", NumericArray.of(covariance)))));
        if (reference == null) {
            results.sections.add(Section.of(
                    "Two-point covariances",
                    "The paper's figure 9. Give flow.reference to see a DNS beside them.",
                    Stress.reported().stream()
                            .map(stress -> FidelitySection.covariance(
                                    "model", stress, whole, covariance, FidelitySection.peak(covariance, stress)))
                            .toList()));
        }
        double[][] sizes = ModeDiagnostics.feedbackSizes(lead);
        results.summary
                .putObject("feedback")
                .put("v_from_v", sizes[0][0])
                .put("v_from_eta", sizes[0][1])
                .put("eta_from_v", sizes[1][0])
                .put("eta_from_eta", sizes[1][1]);
        results.sections.add(AnalysisSections.feedback(sizes));
    }

    void addPrincipalResponses(List<Double> frequencies) {
        List<Figure> figures = new ArrayList<>();
        ArrayNode summary = results.summary.putArray("principal_responses");
        for (double omega : frequencies) {
            for (String of : List.of("velocity", "forcing")) {
                PrincipalResponse response =
                        PrincipalResponse.of(lead, omega, of.equals("forcing"), Profiles.mirroredPoints(y));
                String file = of + "_omega" + Text.number(omega) + ".vts";
                results.add(file, AnalysisSections.vtk(response));
                figures.addAll(AnalysisSections.principal(of, response, of.equals("forcing") ? 1 : 0));
                Arrays.stream(response.shares())
                        .limit(4)
                        .forEach(summary.addObject()
                                .put("of", of)
                                .put("omega", omega)
                                .put("file", file)
                                .putArray("shares")::add);
            }
        }
        results.sections.add(Section.of(
                "Principal responses",
                "The paper's figures 18 to 20; the .vts files hold them for ParaView. Shares come in near pairs, one for each symmetry about the centre.",
                figures));
    }

    void addWaveSpeeds() {
        List<ModeModel> travelling =
                flow.modes().stream().filter(mode -> mode.k().kx() != 0).toList();
        if (travelling.isEmpty()) {
            return;
        }
        double[] speed = Vectors.spaced(0, channel.velocityAt(0), flow.isPhysical() ? SPEEDS_FOR_SPECTRUM : SPEEDS);
        WaveSpeeds all = WaveSpeeds.of(travelling, speed, job.workers());
        results.add("wave_speed.csv", AnalysisSections.table(all));
        results.sections.add(AnalysisSections.waveSpeeds(channel, all));
        if (!flow.isPhysical() && lead.k().kx() != 0) {
            addConvection(travelling.size() == 1 ? all : WaveSpeeds.of(List.of(lead), speed, job.workers()));
        }
    }

    private void addConvection(WaveSpeeds ofLead) {
        double[] mean = Vectors.map(y, channel::velocityAt);
        double[] modelled = ofLead.convectionSpeed();
        double[] windowed = Vectors.map(y, at -> WaveSpeeds.windowedSpeed(channel, lead.k(), at));
        double[] yPlus = Vectors.map(y, channel::yPlus);
        double apart = Vectors.peak(Vectors.of(y.length, i -> yPlus[i] < 1 ? 0 : modelled[i] / windowed[i] - 1));
        results.summary.put("convection_difference", apart);
        results.add(
                "convection.csv",
                new Csv(y.length)
                        .numbers("y", y)
                        .numbers("U", mean)
                        .numbers("c_model", modelled)
                        .numbers("c_window", windowed));
        results.sections.add(Section.of(
                "Convection velocity",
                "The paper's figure 22. Above y⁺ = 1 the two estimates are within " + Text.percent(apart) + ".",
                List.of(FlowLayout.overHeight(channel, "u's speed", "c")
                        .wide()
                        .curve("mean velocity", Figure.Style.SOLID, 0, yPlus, mean)
                        .curve("from the model's frequency", Figure.Style.POINTS, 1, yPlus, modelled)
                        .curve("mean under a Gaussian window", Figure.Style.DASHED, 2, yPlus, windowed))));
    }

    void addImpliedMean() {
        EnsembleModel model = flow.model();
        double[] shear = model.measurements()
                .groups()
                .get(Stress.UV.index())
                .slice(model.sum(job.workers(), model::steadyMoments));
        double[] implied = ModeDiagnostics.impliedMean(channel.reTau(), y, shear);
        double[] mean = Vectors.map(y, channel::velocityAt);
        double[] yPlus = Vectors.map(y, channel::yPlus);
        double apart = Vectors.peak(Vectors.minus(implied, mean)) / Vectors.peak(mean);
        results.summary.put("implied_mean_difference", apart);
        results.add(
                "implied_mean.csv",
                new Csv(y.length)
                        .numbers("y", y)
                        .numbers("U", mean)
                        .numbers("U_implied", implied)
                        .numbers("uv_model", shear));
        results.sections.add(Section.of(
                "The mean profile that the model implies",
                "The momentum balance turns the modelled shear stress back into a mean profile (the paper's §6.2); it is within "
                        + Text.percent(apart)
                        + " of the given one. The balance multiplies any missing stress by the Reynolds number.",
                List.of(FlowLayout.overHeight(channel, "Mean velocity", "U")
                        .wide()
                        .curve("given", Figure.Style.SOLID, 0, yPlus, mean)
                        .curve("implied", Figure.Style.DASHED, 2, yPlus, implied))));
    }

    /** The certificate and the two-point error at another γ. */
    Map.Entry<Certificate, Double> withGamma(double gamma) {
        Recipe recipe = flow.subject().recipe();
        ModeCompleter.Done<ModeModel> done = new ModeCompleter(job, channel, recipe.with(gamma, recipe.closure()))
                .complete(List.of(lead.statistics()), ModeProblem::model);
        return Map.entry(
                done.certificates().all().get(0),
                reference == null
                        ? Double.NaN
                        : Fidelity.of(done.values().get(0), reference).twoPointError());
    }
}
