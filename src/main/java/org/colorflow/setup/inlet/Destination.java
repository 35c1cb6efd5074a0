package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Terms;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.array.NpySeries;
import org.colorflow.io.array.StreamSeries;
import org.colorflow.io.foam.BoundaryData;
import org.colorflow.io.foam.CoupledEntry;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamSeries;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.io.vtk.VtkSeries;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.Scenario;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.Provenance;

/** Where a plan's series goes, and whether it covers the times that an OpenFOAM case will read. */
public record Destination(InflowPlan plan) {
    private static final long MOST_LINKS = 5_000_000;

    public SeriesWriter writer(Path out, OutputStream standardOutput) {
        Scenario.InflowSettings settings = plan.settings();
        Path foamCase = settings.points().openfoamCase();
        if (settings.format() == Scenario.InflowFormat.OPENFOAM
                && foamCase != null
                && Provenance.inputs(plan.flow().source()).values().stream()
                        .anyMatch(input -> StagedFiles.isSame(
                                input,
                                BoundaryData.folder(foamCase, settings.points().patchName())))) {
            throw plan.flow()
                    .source()
                    .problem(
                            "flow.profiles",
                            "the inflow would replace these very data; copy their folder elsewhere, and name the copy");
        }
        return switch (settings.format()) {
            case NPY -> new NpySeries(out, plan.inlet().points(), plan.times());
            case STREAM ->
                new StreamSeries(
                        out,
                        plan.inlet().points(),
                        standardOutput,
                        settings.streamHeader() ? new StreamSeries.Header(plan.firstStreamed(), plan.times()) : null);
            case COUPLED -> entry(out, requireNonNull(foamCase));
            case VTK -> new VtkSeries(out, plan.inlet().points(), plan.times());
            case OPENFOAM ->
                FoamSeries.in(
                        requireNonNullElse(settings.points().openfoamCase(), out),
                        settings.points().patchName(),
                        plan.inlet().points(),
                        plan.times(),
                        fieldsToRead() - plan.fields());
        };
    }

    private CoupledEntry entry(Path out, Path foamCase) {
        ScenarioFile source = plan.flow().source();
        Scenario.Flow flow = requireNonNull(source.scenario().flow());
        Inlet inlet = plan.inlet();
        List<String> settings = new ArrayList<>(source.overrides().stream()
                .filter(each -> !each.strip().startsWith("inflow.format"))
                .toList());
        // The entry replaces the condition that the speed may have come from.
        if (inlet.geometry().takesWind()) {
            if (flow.wind() == null && flow.profiles() == null) {
                throw source.problem(
                        "flow.wind",
                        "the entry would replace the condition that this wind is read from; give the wind here, with flow.roughness_length");
            }
        } else if (plan.settings().speed() == null
                && plan.settings().frictionVelocity() == null
                && InletCondition.of(
                                new FoamCase(foamCase),
                                plan.settings().points().patchName(),
                                requireNonNull(inlet.shape()).patch())
                        .isStated()) {
            settings.add(Terms.of(inlet.geometry()).speedKey() + "=" + Text.number(inlet.speed(), 12));
            settings.add("inflow.exact_flux=" + (inlet.meanScale() != 1));
        }
        Path file = source.file().toAbsolutePath().normalize();
        Path relative = foamCase.toAbsolutePath().normalize().relativize(file);
        return new CoupledEntry(
                out,
                plan.settings().points().patchName(),
                relative.startsWith(Path.of("..", ".."))
                        ? file.toString()
                        : relative.toString().replaceFirst("^(?=[$~<])", "./"),
                settings,
                Vectors.scaled(inlet.frame().axes().get(0), inlet.speed()),
                Installation.home().map(home -> home.toAbsolutePath().normalize()));
    }

    /** How many times a solver will read: more than it has fields, where a loop is repeated to its case's end. */
    private long fieldsToRead() {
        Path folder = plan.settings().points().openfoamCase();
        double end = plan.settings().loop() && folder != null ? new FoamCase(folder).endTime() : Double.NaN;
        long needed = end > plan.settings().start()
                ? Math.max(plan.fields(), plan.fieldsOver(end - plan.settings().start()))
                : plan.fields();
        if (needed - plan.fields() > MOST_LINKS) {
            throw plan.flow()
                    .source()
                    .problem(
                            "inflow.loop",
                            "repeating it up to the case's endTime, " + Text.number(end) + ", takes over " + MOST_LINKS
                                    + " links; lower that time, or lengthen inflow.interval");
        }
        return needed;
    }

    void compareTimes(FoamCase foam, Monitor monitor) {
        if (Double.isNaN(foam.endTime())) {
            monitor.warning("the case's endTime cannot be read, so "
                    + (plan.settings().loop()
                            ? "the loop is not repeated by links; write it as a number"
                            : "make sure that the series lasts as long as the run"));
        }
        double slack = 1e-6 * plan.settings().interval();
        if (plan.times().at(0) > foam.startTime() + slack) {
            monitor.warning("the series starts at t = " + plan.times().label(0) + " but the case at "
                    + Text.number(foam.startTime(), 10) + ", which OpenFOAM refuses; set inflow.start");
        }
        if (!plan.settings().loop() && plan.times().at(plan.fields() - 1) < foam.endTime() - slack) {
            monitor.warning("the series ends at t = " + plan.times().label(plan.fields() - 1) + " but the case runs to "
                    + Text.number(foam.endTime(), 10)
                    + ", and OpenFOAM would hold the last plane; set inflow.duration to "
                    + Text.number(foam.endTime() - plan.settings().start(), 10));
        }
    }
}
