package org.colorflow.workflow;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.colorflow.Text;
import org.colorflow.channel.ModeStatistics;
import org.colorflow.channel.Quadrature;
import org.colorflow.channel.Stress;
import org.colorflow.channel.StressProfiles;
import org.colorflow.io.Content;
import org.colorflow.io.FoamSeries;
import org.colorflow.io.SeriesWriter;
import org.colorflow.report.Certificates;
import org.colorflow.report.FlowLayout;
import org.colorflow.report.InflowSections;
import org.colorflow.report.Section;
import org.colorflow.synthesis.Frame;
import org.colorflow.synthesis.Inflow;
import org.colorflow.synthesis.InflowStatistics;
import org.colorflow.synthesis.Resolution;

/** Summarizes a written series. */
record InflowReport(InflowPlan plan, Inflow inflow) {
    Outcome write(SeriesWriter writer, Certificates certificates) {
        Job job = plan.job();
        FlowInputs inputs = plan.subject().inputs();
        Frame frame = plan.setup().frame();
        InflowStatistics statistics = inflow.statistics();
        Results results = new Results(job, plan.subject());
        ObjectNode summary = results.summary
                .putObject("inflow")
                .put("planes", statistics.count())
                .put("points", plan.setup().points().count())
                .put("half_height", frame.halfHeight())
                .put("friction_velocity", frame.frictionVelocity())
                .put("bulk_velocity", inflow.bulkVelocity())
                .put("span", plan.setup().span() * frame.halfHeight())
                .put("folder", writer.folder().toAbsolutePath().toString());
        results.remarks.add("Half-height " + Text.number(frame.halfHeight()) + ", friction velocity "
                + Text.number(frame.frictionVelocity()) + ", span "
                + Text.number(plan.setup().span() * frame.halfHeight()) + "; the series covers "
                + Text.number((statistics.count() - 1) * plan.setup().interval()) + " h/u_tau.");
        describeFlux(summary.putObject("flux"), results);
        FlowRemarks.add(inputs, results);
        Map<Stress, double[]> measured = new EnumMap<>(Stress.class);
        Stress.reported()
                .forEach(
                        stress -> measured.put(stress, statistics.stress(stress).mean()));
        FlowRemarks.compareWithReference(inputs, new StressProfiles(statistics.y(), measured, Map.of()), results);
        if (writer instanceof FoamSeries) {
            results.add(
                    "boundary_condition.txt",
                    Content.text(FoamSeries.boundaryCondition(
                            InflowGeometry.patchName(job.scenario().inflow()))));
            results.remarks.add("Paste " + job.out().resolve("boundary_condition.txt")
                    + " into the boundaryField of 0/U, and end the run by t = "
                    + Text.number(
                            SeriesWriter.time(
                                    statistics.count() - 1,
                                    job.scenario().inflow().interval()),
                            10) + ": OpenFOAM holds the last plane without a warning.");
        }
        List<ModeStatistics> dns =
                inputs.spectra() == null ? inputs.modes() : inputs.spectra().modes();
        InflowSections sections = new InflowSections(
                new FlowLayout(inputs.channel(), ModeStatistics.total(dns, true), inputs.outsideStresses(), List.of()),
                dns,
                statistics,
                plan.setup().interval());
        results.add("stresses.csv", sections.table());
        results.sections.addAll(sections.sections());
        String heading = "Wrote " + statistics.count() + (statistics.count() == 1 ? " field" : " fields") + " of "
                + plan.setup().points().count() + " points to " + writer.folder();
        return new Outcome(
                true,
                results.write(
                        new Section(
                                heading,
                                Section.Tone.PLAIN,
                                results.remarks,
                                resolved(dns, summary.putObject("resolved")),
                                List.of()),
                        certificates));
    }

    private void describeFlux(ObjectNode node, Results results) {
        InflowStatistics statistics = inflow.statistics();
        node.put("corrected", inflow.correctsFlux())
                .put("correction_rms", statistics.fluxRms())
                .put("correction_peak", statistics.fluxPeak());
        if (Double.isNaN(statistics.fluxRms())) {
            results.remarks.add(
                    "The flux is not corrected, as these points are not one cross-section with known areas.");
        } else {
            results.remarks.add((inflow.correctsFlux()
                            ? "The flux is constant, after a correction of "
                            : "The flux is not corrected, and varies by ")
                    + Text.number(statistics.fluxRms(), 2) + " of it (rms; at most "
                    + Text.number(statistics.fluxPeak(), 2) + "). Bulk velocity on these points: "
                    + Text.number(inflow.bulkVelocity(), 5) + ".");
        }
    }

    private List<List<String>> resolved(List<ModeStatistics> dns, ObjectNode node) {
        StressProfiles whole = ModeStatistics.total(dns, true);
        Quadrature rule = Quadrature.onLowerHalf(whole.y());
        double nyquist = Math.PI / plan.setup().spanwiseSpacing();
        StressProfiles below = StressProfiles.sum(
                dns.stream().map(ModeStatistics::stresses).toList(),
                m -> dns.get(m).k().kz() < nyquist ? dns.get(m).k().multiplicity() : 0);
        Resolution measured = inflow.statistics().resolution();
        return List.of(
                List.of("Share of each stress that is resolved", "uu", "vv", "ww", "uv"),
                row(
                        node.putObject("spanwise"),
                        "by the spacing in z (below its Nyquist wavenumber)",
                        stress -> Double.isNaN(nyquist)
                                ? nyquist
                                : rule.integrate(below.orUnknown(stress)) / rule.integrate(whole.orUnknown(stress))),
                row(
                        node.putObject("wall_normal"),
                        "by the spacing in y (after linear interpolation)",
                        measured::keptInHeight),
                row(node.putObject("interval"), "by the interval (after linear interpolation)", measured::keptInTime));
    }

    private static List<String> row(ObjectNode node, String label, ToDoubleFunction<Stress> share) {
        List<String> cells = new ArrayList<>(List.of(label));
        for (Stress stress : Stress.reported()) {
            double value = share.applyAsDouble(stress);
            node.put(stress.label(), value);
            cells.add(Double.isFinite(value) ? Text.number(100 * value, 3) + "%" : "-");
        }
        return cells;
    }
}
