package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Spacing;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Terms;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.InflowPoints;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.Footprint;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.statistics.BuiltInProfiles;
import org.jspecify.annotations.Nullable;

/**
 * What every kind of inlet is read with, and the steps that they share.
 *
 * @param own points that stand in for the scenario's
 */
public record InletReading(
        ScenarioFile source, UserScales scales, @Nullable Points own, Workers workers, Monitor monitor) {
    private static final int USUAL_POINTS = 64;
    private static final double SIMILAR_REYNOLDS = 0.1;

    public InletReading(ScenarioFile source, @Nullable Points own, Workers workers, Monitor monitor) {
        this(source, new UserScales(source, monitor), own, workers, monitor);
    }

    /** Says what the case has that the inflow does not. {@code sideWalls} is whether it has layers on those. */
    public void checkCase(boolean sideWalls) {
        checkCase(shape -> CaseChecks.wallsOf(shape, sideWalls));
    }

    /** The same for an inflow that has layers on these walls alone. */
    public void checkCase(Function<PatchShape, List<String>> walls) {
        if (scales.foam() != null) {
            PatchShape shape = requireNonNull(scales.shape());
            new CaseChecks(scales.foam(), source.inflow().points().patchName(), shape, walls.apply(shape))
                    .apply(source, monitor);
        }
    }

    public GridShape gridShape() {
        return gridShape(USUAL_POINTS);
    }

    /** With the {@code usual} count of points each way, unless the scenario says. */
    public GridShape gridShape(int usual) {
        InflowPoints wanted = source.inflow().points();
        int ny = requireNonNullElse(wanted.ny(), usual);
        int nz = requireNonNullElse(wanted.nz(), usual);
        GridShape shape = new GridShape(requireNonNullElse(wanted.nx(), 1), ny, nz);
        String cause = "the grid has " + Text.number(shape.count()) + " points; the limit is " + Points.MAX_COUNT;
        source.require(shape.count() <= Points.MAX_COUNT, "inflow.points", cause);
        new Footprint(200 * shape.count(), 0).requireMemory();
        return shape;
    }

    public Spacing spacing() {
        return requireNonNullElse(source.inflow().points().spacing(), Spacing.UNIFORM);
    }

    public Inlet withAnyExactFlux(Inlet inlet) {
        if (!scales.wantsExactFlux() || own != null) {
            return inlet;
        }
        String cause = "the points are not one whole cross-section with known areas; remove it";
        source.require(inlet.points().areas() != null && inlet.wholeSection(), "inflow.exact_flux", cause);
        return inlet.withExactFlux();
    }

    public void compareReynolds(Inlet inlet) {
        double reTau = inlet.frame().frictionVelocity()
                * inlet.frame().size()
                / scales.viscosityToCompare().orElse(Double.NaN);
        double ofData = inlet.target().reTau();
        if (ofData < BuiltInProfiles.GREATEST_REYNOLDS && Math.abs(reTau / ofData - 1) > SIMILAR_REYNOLDS) {
            monitor.warning(
                    "your Reynolds number is Re_tau = " + Text.number(reTau) + " but the data's is "
                            + Text.number(ofData)
                            + "; the inflow keeps the data's profiles, so its wall layer will not fit yours. Check the velocity scale, or leave out flow.statistics and flow.re_tau to have profiles made for your flow");
        }
    }

    /** The scenario with its usual times in the flow's own unit, in which they are meant. */
    public ScenarioFile timed(Frame frame) {
        DoubleFunction<String> inUnit = usual -> Double.toString(Vectors.rounded(usual * frame.timeUnit(), 2));
        String interval = inUnit.apply(source.inflow().interval());
        String duration = inUnit.apply(source.inflow().duration());
        return source.withDefaults(Map.of("inflow.interval", interval, "inflow.duration", duration));
    }

    /** The settings that say again what was read from the case's condition, if anything was. */
    public List<String> restated(Inlet inlet) {
        List<String> settings = new ArrayList<>();
        if (scales.readsSpeedOfCase() && scales.condition().orElseThrow().isStated()) {
            settings.add(Terms.of(scales.geometry()).speedKey() + "=" + Text.number(inlet.speed(), 12));
            settings.add("inflow.exact_flux=" + (inlet.meanScale() != 1));
        }
        Optional.ofNullable(scales.inForce().get("flow.direction"))
                .ifPresent(own -> settings.add("flow.direction=" + own));
        return settings;
    }

    /** Of the mean, in degrees: the scenario's, or else the case's. It is refused beyond the {@code most}. */
    public double direction(double most) {
        Double given = source.flow().direction();
        double degrees = Math.IEEEremainder(given != null ? given : yawOfCase(), 360);
        String cause = "the inflow is " + Text.number(Math.abs(degrees), 3) + " degrees from the inlet's normal, and "
                + Text.number(most)
                + " is the most; set it to turn the inflow less, or for a wind, list the sides that it enters by in inflow.points.patch";
        source.require(Math.abs(degrees) <= most, "flow.direction", cause);
        if (degrees != 0) {
            scales.inForce().put("flow.direction", Double.toString(given != null ? given : degrees));
        }
        return degrees;
    }

    /** False too if the scenario only repeats the case's, as init has it do. */
    public boolean overridesDirection() {
        Double given = source.flow().direction();
        return given != null && (given == 0 || Math.abs(given - yawOfCase()) > 0.01);
    }

    private double yawOfCase() {
        PatchShape shape = scales.shape();
        return shape == null ? 0 : scales.condition().orElseThrow().yaw(shape);
    }
}
