package org.colorflow.setup.inlet;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Quadrature;
import org.colorflow.flow.Wavenumber;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.InletChecks;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.io.array.SpectraFile;
import org.colorflow.io.table.PointsFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.TableUnits;
import org.colorflow.setup.flow.UserScales;
import org.colorflow.statistics.ProfileTarget;
import org.jspecify.annotations.Nullable;

/**
 * The frame and points of a flow that varies with the height alone: from the scenario where it says, else from the patch, else the flow's own.
 *
 * @param up the usual direction away from the wall
 * @param centred whether a grid's points are its cells' centres across the span, in the order of the user's coordinate
 * @param withSideWalls what a warning on side walls advises
 */
public record ProfilePlacer(InletReading in, ProfileTarget target, Axis up, boolean centred, String withSideWalls) {
    /** The span of a flow without spectra, and half the length of a volume of it, unless the user says. */
    private static final double USUAL_SPAN = Math.PI;

    /** A grid narrower than this, in the flow's length, is a patch of probes and not a period. */
    private static final double NARROWEST_SPAN = 0.3;

    /**
     * What an inlet has where nothing else is said: a grid's length and span in the flow's own length, and the user's units.
     *
     * @param anySpan whether another span is as good, so that a file's points may set it
     */
    public record Defaults(double length, double span, boolean anySpan, Units units) {
        /** For modes that are completed from profiles, of which some may be {@code listed}. */
        public static Defaults of(List<Wavenumber> listed, Units units) {
            if (listed.isEmpty()) {
                return new Defaults(2 * USUAL_SPAN, USUAL_SPAN, true, units);
            }
            double length = Wavenumber.period(listed, Wavenumber::kx);
            return new Defaults(length, Wavenumber.period(listed, Wavenumber::kz), false, units);
        }
    }

    /** The size, friction velocity and origin that the data came with; {@code own} is false if they had no speed of their own. */
    public record Units(double size, double frictionVelocity, double centre, boolean own) {
        private static final Units NONE = new Units(1, 1, 0, false);

        public static Units of(@Nullable TableUnits own) {
            return own == null ? NONE : new Units(own.size(), own.inflowFriction(), 0, own.hasSpeed());
        }

        public static Units of(SpectraFile.@Nullable Units own) {
            return own == null ? NONE : new Units(own.halfHeight(), own.frictionVelocity(), own.centre(), true);
        }
    }

    public ProfileInlet read(Defaults defaults, boolean mirrored) {
        InflowSettings settings = in.source().inflow();
        Geometry geometry = target.mean().geometry();
        PatchShape shape = in.scales().shape();
        Frame frame = frame(defaults);
        double width = settings.span() != null
                ? settings.span() / frame.size()
                : shape != null ? shape.width() / frame.size() : defaults.span;
        double span = geometry.ownSpan().orElse(width);
        InletChecks checks = new InletChecks(geometry, in.monitor());
        Inlet inlet;
        if (in.own() == null && shape != null) {
            Positions at = in.source().blaming("inflow.points", () -> Positions.ofFaces(geometry, frame, shape));
            checks.ofPatch(shape, frame, span, mirrored, withSideWalls);
            if (in.source().model().smallestWavelength() == null
                    && in.source().flow().statistics() == null) {
                checks.ofRefinement(at, frame);
            }
            inlet = new Inlet(target, frame, shape.patch().points(), at, span, shape, true);
        } else {
            Path file = in.own() == null ? settings.points().file() : null;
            Points points = in.own() != null
                    ? in.own()
                    : file != null ? PointsFile.read(file) : grid(frame, defaults.length, span);
            Positions at = in.source().blaming("inflow.points", () -> Positions.of(geometry, frame, points));
            boolean spanned = settings.span() == null && geometry.ownSpan().isEmpty();
            boolean free = file != null && defaults.anySpan && spanned;
            double period = free ? periodOf(at, span) : span;
            if (file != null) {
                checks.ofPoints(at, frame, period, settings.origin() != null, settings.span() != null);
            }
            inlet = new Inlet(target, frame, points, at, period, null, at.cover(period));
        }
        return new ProfileInlet(target.mean(), in.withAnyExactFlux(inlet), mirrored);
    }

    private static double periodOf(Positions at, double usual) {
        return at.evenSpan()
                .filter(even -> even.cells() > NARROWEST_SPAN && Math.abs(even.ends() / usual - 1) > 2e-3)
                .map(Positions.EvenSpan::cells)
                .orElse(usual);
    }

    private Points grid(Frame frame, double length, double span) {
        Geometry geometry = target.mean().geometry();
        GridShape shape = in.gridShape();
        double[] across = frame.axes().get(2);
        boolean backward = centred && across[Vectors.indexOfPeak(across)] < 0;
        Quadrature rows = geometry.cells(in.spacing(), shape.ny());
        return Points.grid(geometry, frame, shape, rows, length, backward ? -span : span, centred ? 0.5 : 0);
    }

    public Frame frame(Defaults defaults) {
        ScenarioFile source = in.source();
        UserScales scales = in.scales();
        MeanFlow mean = target.mean();
        InflowSettings settings = source.inflow();
        PatchShape shape = scales.shape();
        Axis along = requireNonNullElse(settings.streamwise(), Axis.X);
        double[] streamwise = shape != null ? shape.inward() : along.direction();
        Axis away = requireNonNullElse(settings.wallNormal(), up);
        double[] wallNormal = shape != null ? shape.up() : away.direction();
        source.require(
                Math.abs(Vectors.dot(streamwise, wallNormal)) <= 0.5,
                "inflow.wall_normal",
                "the flow must run along the walls; set inflow.streamwise and inflow.wall_normal to different axes");
        if (shape != null && scales.size().isEmpty()) {
            shape.requireSize(mean.geometry(), defaults.units.size != 1, source);
        }
        double size = scales.size().orElse(defaults.units.size);
        List<Double> given = settings.origin();
        double[] origin = given != null
                ? Vectors.of(3, given::get)
                : shape == null
                        ? Vectors.scaled(wallNormal, defaults.units.centre * size / defaults.units.size)
                        : shape.originOf(mean.geometry(), size);
        OptionalDouble speed = scales.speed(defaults.units.own);
        double friction = speed.isPresent()
                ? speed.getAsDouble() / mean.referenceSpeed()
                : requireNonNullElse(settings.frictionVelocity(), defaults.units.frictionVelocity);
        return Frame.of(origin, streamwise, wallNormal, size, friction);
    }
}
