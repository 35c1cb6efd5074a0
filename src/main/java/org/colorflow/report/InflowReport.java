package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.analysis.FlowScores;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.Terms;
import org.colorflow.io.Content;
import org.colorflow.io.SeriesWriter;
import org.colorflow.model.Certificates;
import org.colorflow.statistics.FlowData;
import org.colorflow.statistics.ModeStatistics;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.statistics.wind.WindTarget;
import org.colorflow.synthesis.FluxCorrection;
import org.colorflow.synthesis.InflowSetup;
import org.colorflow.synthesis.measured.InflowStatistics;
import org.colorflow.synthesis.measured.InterpolationLoss;
import org.colorflow.synthesis.measured.SectionStatistics;
import org.colorflow.synthesis.measured.SeriesStatistics;

/** Summarizes a written series. {@code remarks} say what was understood of a duct. */
public record InflowReport(
        FlowData data,
        InflowSetup setup,
        SeriesStatistics statistics,
        FluxCorrection flux,
        Certificates certificates,
        Optional<WindTarget> wind,
        List<String> remarks) {
    /** Returns the lines for the terminal. */
    public List<String> write(Path out, JobFacts job, SeriesWriter writer) {
        Inlet inlet = setup.inlet();
        Frame frame = inlet.frame();
        Results results = new Results();
        ObjectNode summary = results.summary
                .putObject("inflow")
                .put("planes", statistics.count())
                .put("points", inlet.points().count())
                .put("interval", setup.interval() * frame.timeUnit())
                .put(Terms.of(data.geometry()).size().replace('-', '_'), frame.size())
                .put("friction_velocity", frame.frictionVelocity())
                .put("bulk_velocity", flux.bulkVelocity(inlet.frame().frictionVelocity()))
                .put("span", inlet.span() * frame.size())
                .put("folder", writer.folder().toAbsolutePath().toString());
        summarize(inlet, results.summary);
        results.remarks.addAll(inlet.description());
        results.remarks.add(
                "The series covers " + Text.number((statistics.count() - 1) * setup.interval()) + " h/u_tau.");
        describeFlux(summary.putObject("flux"), results);
        List<List<String>> table = statistics instanceof InflowStatistics byHeight
                ? addProfiles(byHeight, summary, results)
                : new DuctSections(setup, (SectionStatistics) statistics, data).addTo(results, remarks);
        writer.handover(statistics.count()).ifPresent(handover -> {
            results.add(handover.fileName(), Content.text(handover.text()));
            results.remarks.add(handover.advice().apply(out.resolve(handover.fileName())));
        });
        String heading = writer.heading(statistics.count(), inlet.points().count());
        return results.write(out, job, results.plainLead(heading, table), certificates);
    }

    /** Returns the table for the top of the page. */
    private List<List<String>> addProfiles(InflowStatistics byHeight, ObjectNode summary, Results results) {
        Frame frame = setup.inlet().frame();
        FlowRemarks.add(data, results);
        FlowRemarks.compareWithReference(
                data,
                StressProfiles.reported(
                        data.geometry(),
                        byHeight.y(),
                        stress -> byHeight.stress(stress).mean()),
                results);
        InflowSections sections = new InflowSections(
                new FlowLayout(
                        data.mean(),
                        data.origin().label(),
                        data.wholeField(),
                        data.references().stresses(),
                        List.of()),
                data,
                byHeight,
                setup.interval());
        results.add("stresses.csv", sections.table());
        wind.ifPresent(target -> new WindSections(target, setup, byHeight, data).addTo(results));
        if (wind.isEmpty() && (frame.size() != 1 || frame.frictionVelocity() != 1)) {
            results.sections.add(sections.inUserUnits(frame));
        }
        results.sections.addAll(wind.isEmpty() ? sections.sections() : List.of(sections.pictures()));
        return resolved(data.allModes(), byHeight.interpolation(), summary.putObject("resolved"));
    }

    private void describeFlux(ObjectNode node, Results results) {

        node.put("corrected", flux.isActive())
                .put("correction_rms", statistics.fluxRms())
                .put("correction_peak", statistics.fluxPeak());
        if (Double.isNaN(statistics.fluxRms())) {
            results.remarks.add(
                    "The flux is not corrected, as these points are not one whole cross-section with known areas.");
        } else {
            results.remarks.add((flux.isActive()
                            ? "The flux is constant, after a correction of "
                            : "The flux is not corrected, and varies by ")
                    + Text.percent(statistics.fluxRms()) + " (rms; at most " + Text.percent(statistics.fluxPeak())
                    + "). Bulk velocity on these points: "
                    + Text.number(flux.bulkVelocity(setup.inlet().frame().frictionVelocity()), 5) + ".");
        }
    }

    private List<List<String>> resolved(List<ModeStatistics> dns, InterpolationLoss measured, ObjectNode node) {
        Positions at = setup.inlet().positions();
        if (!at.isMesh()) {
            return List.of();
        }

        return List.of(
                List.of("Share of the modes' stresses that is resolved", "uu", "vv", "ww", "uv"),
                row(
                        node.putObject("spanwise"),
                        "by the spacing in z (below its Nyquist wavenumber)",
                        FlowScores.shareBelow(dns, Math.PI / setup.inlet().spanwiseSpacing())),
                row(
                        node.putObject("wall_normal"),
                        "by the spacing in y (after linear interpolation)",
                        measured::keptInHeight),
                row(node.putObject("interval"), "by the interval (after linear interpolation)", measured::keptInTime));
    }

    private static List<String> row(ObjectNode node, String label, ToDoubleFunction<Stress> share) {
        List<String> cells = new ArrayList<>(List.of(label));
        for (Stress stress : Stress.reported()) {
            double found = share.applyAsDouble(stress);
            // Too few samples can give a ratio that is no share at all.
            double value = found >= 0 && found < 1.02 ? Math.min(1, found) : Double.NaN;
            node.put(stress.label(), value);
            cells.add(Double.isFinite(value) ? Text.number(100 * value, 3) + "%" : "-");
        }
        return cells;
    }

    private static void summarize(Inlet inlet, ObjectNode summary) {

        Geometry geometry = inlet.mean().geometry();
        Frame frame = inlet.frame();
        ObjectNode node = summary.putObject("understood")
                .put(
                        "geometry",
                        inlet.duct() == null ? geometry.id() : inlet.duct().id(geometry))
                .put("re_tau", inlet.reTau())
                .put("size", frame.size())
                .put("span", inlet.span() * frame.size())
                .put(Terms.of(geometry).speedKey().replace("inflow.", ""), inlet.speed())
                .put("friction_velocity", frame.frictionVelocity());
        Arrays.stream(frame.origin()).forEach(node.putArray("origin")::add);
        List<String> names = List.of("streamwise", "wall_normal", "spanwise");
        IntStream.range(0, 3)
                .forEach(direction -> Arrays.stream(frame.axes().get(direction))
                        .map(value -> value + 0.0)
                        .forEach(node.putArray(names.get(direction))::add));
        Arrays.stream(inlet.wallPlaces()).forEach(node.putArray("walls_at")::add);
        inlet.wallNames().forEach(node.putArray("wall_patches")::add);
    }
}
