package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.colorflow.Text;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Terms;
import org.colorflow.inlet.Understanding;
import org.colorflow.io.Content;
import org.colorflow.io.SeriesWriter;
import org.colorflow.model.Certificates;
import org.colorflow.synthesis.FluxCorrection;
import org.colorflow.synthesis.Placement;
import org.colorflow.synthesis.SeriesRecipe;
import org.colorflow.synthesis.measured.SeriesStatistics;

/** Summarizes a written series. */
public record InflowReport(
        Understanding understood, SeriesRecipe recipe, SeriesFigures figures, Certificates certificates) {
    /** Returns the lines for the terminal. */
    public List<String> write(Path out, JobFacts job, SeriesWriter writer) {
        Placement inlet = recipe.placement();
        Frame frame = inlet.frame();
        SeriesStatistics statistics = figures.statistics();
        FluxCorrection flux = new FluxCorrection(recipe);
        Results results = new Results();
        ObjectNode summary = results.summary.putObject("inflow").put("planes", statistics.count());
        summary.put("points", inlet.points().count());
        summary.put("interval", recipe.timing().interval() * frame.timeUnit());
        summary.put(understood.terms().size().replace('-', '_'), frame.size());
        summary.put("friction_velocity", frame.frictionVelocity());
        summary.put("bulk_velocity", flux.bulkVelocity(frame.frictionVelocity()));
        summary.put("span", inlet.span() * frame.size());
        summary.put("folder", writer.folder().toAbsolutePath().toString());
        summarize(inlet, results.summary);
        results.remarks.addAll(understood.lines());
        results.remarks.add("The series covers "
                + Text.number((statistics.count() - 1) * recipe.timing().interval()) + " "
                + understood.terms().time() + ".");
        describeFlux(flux, summary.putObject("flux"), results);
        List<List<String>> table = figures.addTo(results);
        writer.handover(statistics.count()).ifPresent(handover -> {
            results.add(handover.fileName(), Content.text(handover.text()));
            results.remarks.add(handover.advice().apply(out.resolve(handover.fileName())));
        });
        String heading = writer.heading(statistics.count(), inlet.points().count());
        return results.write(
                out, job, results.plainLead(heading, table), certificates.all().isEmpty() ? null : certificates);
    }

    private void describeFlux(FluxCorrection flux, ObjectNode node, Results results) {
        SeriesStatistics statistics = figures.statistics();

        node.put("corrected", flux.isActive());
        node.put("correction_rms", statistics.fluxRms()).put("correction_peak", statistics.fluxPeak());
        if (Double.isNaN(statistics.fluxRms())) {
            results.remarks.add(
                    "The flux is not corrected, as these points are not one whole cross-section with known areas.");
        } else {
            results.remarks.add((flux.isActive()
                            ? "The flux is constant, after a correction of "
                            : "The flux is not corrected, and varies by ")
                    + Text.percent(statistics.fluxRms()) + " (rms; at most " + Text.percent(statistics.fluxPeak())
                    + "). Bulk velocity on these points: "
                    + Text.number(flux.bulkVelocity(recipe.placement().frame().frictionVelocity()), 5) + ".");
        }
    }

    private void summarize(Placement inlet, ObjectNode summary) {
        Frame frame = inlet.frame();
        Terms terms = understood.terms();
        ObjectNode node = summary.putObject("understood").put("geometry", understood.geometry());
        node.put("re_tau", inlet.reTau()).put("size", frame.size()).put("span", inlet.span() * frame.size());
        node.put(terms.speedKey().replace("inflow.", ""), understood.inlet().speed());
        node.put("friction_velocity", frame.frictionVelocity());
        Arrays.stream(frame.origin()).forEach(node.putArray("origin")::add);
        List<String> names = List.of("streamwise", "wall_normal", "spanwise");
        IntStream.range(0, 3)
                .forEach(direction -> Arrays.stream(frame.axes().get(direction))
                        .map(value -> value + 0.0)
                        .forEach(node.putArray(names.get(direction))::add));
        Arrays.stream(understood.wallPlaces()).forEach(node.putArray("walls_at")::add);
        understood.wallNames().forEach(node.putArray("wall_patches")::add);
    }
}
