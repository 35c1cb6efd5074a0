package org.colorflow.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.colorflow.Lists;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Points;
import org.colorflow.io.SeriesWriter;
import org.colorflow.io.StagedFiles;
import org.colorflow.io.Timeline;
import org.colorflow.io.array.NpySeries;
import org.colorflow.io.array.StreamSeries;
import org.colorflow.io.foam.BoundaryData;
import org.colorflow.io.foam.CoupledEntry;
import org.colorflow.io.foam.FoamCase;
import org.colorflow.io.foam.FoamSeries;
import org.colorflow.io.foam.PatchSeries;
import org.colorflow.io.turbine.MannBoxSeries;
import org.colorflow.io.turbine.NodeGrid;
import org.colorflow.io.turbine.TurbSimSeries;
import org.colorflow.io.vtk.VtkSeries;
import org.colorflow.kind.InflowPlan;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.InflowFormat;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Installation;
import org.colorflow.setup.Provenance;
import org.colorflow.synthesis.Plane;

/** Where a plan's series goes, and whether it covers the times that an OpenFOAM case will read. */
public record Destination(InflowPlan plan, Points points) {
    private static final long MOST_LINKS = 5_000_000;

    /** No value of a series strays by so many standard deviations. */
    private static final double DEVIATIONS = 10;

    public SeriesWriter writer(Path out, OutputStream standardOutput) {
        FoamCase foam = plan.in().scales().foam();
        if (plan.settings().format() == InflowFormat.OPENFOAM && foam != null) {
            Path data =
                    BoundaryData.folder(foam.folder(), plan.settings().points().patchName());
            boolean replaces =
                    Lists.any(Provenance.inputs(plan.source()).values(), input -> StagedFiles.isSame(input, data));
            String cause = "the inflow would replace these very data; copy their folder elsewhere, and name the copy";
            plan.source().require(!replaces, "flow.profiles", cause);
            compareTimes(foam, plan.in().monitor());
        }
        SeriesWriter writer = ofFormat(out, standardOutput);
        for (Plane.Quantity quantity : plan.quantities()) {
            String cause = "it cannot hold " + quantity.name() + "; choose another";
            plan.source().require(writer.takes(quantity), "inflow.format", cause);
        }
        return writer;
    }

    private SeriesWriter ofFormat(Path out, OutputStream standardOutput) {
        InflowSettings settings = plan.settings();
        Path foamCase = settings.points().openfoamCase();
        return switch (settings.format()) {
            case NPY -> new NpySeries(out, points, plan.times());
            case STREAM ->
                new StreamSeries(
                        out,
                        points,
                        standardOutput,
                        settings.streamHeader() ? new StreamSeries.Header(plan.first(), plan.times()) : null);
            case COUPLED -> entry(out, requireNonNull(foamCase));
            case VTK -> new VtkSeries(out, points, plan.times());
            case OPENFOAM -> ofPatches(requireNonNullElse(foamCase, out));
            case BTS -> new TurbSimSeries(out, nodes(), settings.interval(), speedAtHub(), ranges(), settings.loop());
            case HAWC2 -> new MannBoxSeries(out, nodes(), speedAtHub() * settings.interval());
        };
    }

    private Map<String, Points> patches() {
        Map<String, Points> several = plan.kind().patches();
        return several.isEmpty() ? Map.of(plan.settings().points().patchName(), points) : several;
    }

    private SeriesWriter ofPatches(Path root) {
        Timeline times = timesOfCase();
        List<SeriesWriter> each = Lists.map(
                patches().entrySet(),
                patch -> FoamSeries.in(root, patch.getKey(), patch.getValue(), times, fieldsToRead() - plan.fields()));
        return each.size() == 1
                ? each.get(0)
                : new PatchSeries(each, List.copyOf(patches().values()));
    }

    private NodeGrid nodes() {
        String cause =
                "a turbine's files need an even grid of y and z, with z up and the wind along x; set inflow.rotor";
        List<double[]> axes = plan.inlet().frame().axes();
        return NodeGrid.of(points)
                .filter(any -> axes.get(0)[0] > 0 && axes.get(1)[2] == 1)
                .orElseThrow(() -> plan.source().problem("inflow.format", cause));
    }

    private double speedAtHub() {
        Inlet inlet = plan.inlet();
        double[] hub = {points.xyz()[0], points.xyz()[1], nodes().hub()};
        return Vectors.norm(inlet.meanAt(inlet.target().positionsOfCells(inlet.frame(), hub)))
                * inlet.frame().frictionVelocity();
    }

    /** Of each component: its mean's, and room for any fluctuation. */
    private double[] ranges() {
        Inlet inlet = plan.inlet();
        double[] mean = plan.settings().mean() ? inlet.mean().clone() : new double[3];
        inlet.frame().toUser(mean);
        double room = DEVIATIONS
                * Math.sqrt(Vectors.peak(inlet.target().stressesAt(inlet.positions())))
                * inlet.frame().frictionVelocity();
        return Vectors.of(6, n -> {
            double[] own = Vectors.of(mean.length / 3, p -> mean[3 * p + n / 2]);
            return n % 2 == 0 ? Vectors.min(own) - room : Vectors.max(own) + room;
        });
    }

    /** OpenFOAM looks for the files under the times that it names its own folders by. */
    private Timeline timesOfCase() {
        FoamCase foam = plan.in().scales().foam();
        double unit = foam == null ? 1 : foam.secondsOfUnit();
        String cause =
                "the userTime of the case's controlDict cannot be read, so its files cannot be named; use format: coupled";
        plan.source().require(unit > 0, "inflow.format", cause);
        if (unit == 1) {
            return plan.times();
        }
        plan.in()
                .monitor()
                .remark("The scenario's times are in seconds, and the files are named by crank angle, at "
                        + Text.number(unit) + " s to a degree.");
        return new Timeline(
                Vectors.rounded(plan.times().start() / unit, 9),
                Vectors.rounded(plan.times().interval() / unit, 9));
    }

    private CoupledEntry entry(Path out, Path foamCase) {
        ScenarioFile source = plan.source();
        Inlet inlet = plan.inlet();
        // The entry replaces the condition that the speed may have come from.
        List<String> settings = Lists.concat(
                Lists.filter(source.overrides(), each -> !each.strip().startsWith("inflow.format")),
                plan.kind().restated());
        Path file = source.file().toAbsolutePath().normalize();
        Path relative = foamCase.toAbsolutePath().normalize().relativize(file);
        boolean isFar = relative.startsWith(Path.of("..", ".."));
        String scenario = isFar ? file.toString() : relative.toString().replaceFirst("^(?=[$~<])", "./");
        double[] velocity = Vectors.scaled(inlet.frame().axes().get(0), inlet.speed());
        Optional<Path> home =
                Installation.home().map(root -> root.toAbsolutePath().normalize());
        return new CoupledEntry(out, List.copyOf(patches().keySet()), scenario, settings, velocity, home);
    }

    /** How many times a solver will read: more than it has fields, where a loop is repeated to its case's end. */
    private long fieldsToRead() {
        FoamCase foam = plan.in().scales().foam();
        double end = plan.settings().loop() && foam != null ? foam.endTime() : Double.NaN;
        double start = plan.settings().start();
        long needed = end > start ? Math.max(plan.fields(), plan.fieldsOver(end - start)) : plan.fields();
        if (needed - plan.fields() > MOST_LINKS) {
            String cause = "repeating it up to the case's endTime, " + Text.number(end) + ", takes over " + MOST_LINKS
                    + " links; lower that time, or lengthen inflow.interval";
            throw plan.source().problem("inflow.loop", cause);
        }
        return needed;
    }

    private void compareTimes(FoamCase foam, Monitor monitor) {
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
