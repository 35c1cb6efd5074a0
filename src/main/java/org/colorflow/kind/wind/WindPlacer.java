package org.colorflow.kind.wind;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.colorflow.Lists;
import org.colorflow.Text;
import org.colorflow.flow.Atmosphere;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Course;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Ground;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.InletChecks;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.inlet.Points;
import org.colorflow.inlet.Positions;
import org.colorflow.inlet.ProfileInlet;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.io.foam.LogProfile;
import org.colorflow.io.table.PointsFile;
import org.colorflow.kind.wind.field.Oblique;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.InflowSettings;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.setup.flow.ProfileInputs;
import org.colorflow.setup.inlet.InletReading;
import org.colorflow.setup.inlet.ProfilePlacer;
import org.colorflow.statistics.ProfileTarget;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.OneField;

/** Places a wind on its points: a grid, a file, a rotor, or the sides of a case. */
final class WindPlacer {
    /** Degrees from the normal of a single side. */
    private static final double MOST_OBLIQUE = 80;

    /** The period over the width of a grid that is no whole inlet. Its edges are then nearer each other than to their repeats. */
    private static final double PERIODS = 3;

    private static final int ROTOR_NODES = 31;
    private static final Geometry GEOMETRY = Atmosphere.GEOMETRY;

    private final InletReading in;
    private final ScenarioFile source;
    private final ProfilePlacer placer;
    private final ProfilePlacer.Defaults defaults;
    private final Frame square;
    private final WindTarget target;
    private final Sides sides;
    private final double angle;
    private final Course course;

    /**
     * A wind on its points.
     *
     * @param whole the same whatever its direction, which the modes follow
     * @param patches the faces of each side that it enters by, if there are several to choose from
     */
    record Placed(
            ProfileInlet placed,
            ProfileInlet whole,
            Joining joining,
            Map<String, Points> patches,
            List<String> remarks) {}

    WindPlacer(InletReading in, WindInputs wind, ProfileInputs profiles) {
        this.in = in;
        source = in.source();
        ProfileTarget level = ProfileTarget.of(wind.wind().profiles(GEOMETRY, wind.depth()));
        placer = new ProfilePlacer(in, level, Axis.Z, true, "");
        defaults = ProfilePlacer.Defaults.of(source.model().listedModes(), ProfilePlacer.Units.of(profiles.units()));
        square = placer.frame(defaults);
        Optional<PatchShape> first = Optional.ofNullable(in.scales().shape());
        target = new WindTarget(
                level,
                square,
                first.filter(any -> source.inflow().followsGround()).flatMap(Ground::uneven));
        sides = new Sides(source.inflow().points().patchNames(), in.scales().shapes());
        DoubleUnaryOperator turning = wind.turning().orElse(y -> 0);
        double ofTable = Vectors.mean(Vectors.map(Vectors.spaced(0.025, 0.975, 20), turning));
        double degrees = wind.turning().isPresent() ? ofTable : in.direction(hasSeveralSides() ? 180 : MOST_OBLIQUE);
        double ofEddies = wind.turning().isPresent() && Math.abs(degrees) < InletCondition.STRAIGHT ? 0 : degrees;
        angle = Math.toRadians(ofEddies);
        course =
                wind.turning().isPresent() ? Course.ofSpeed(y -> turning.applyAsDouble(y) - ofEddies) : Course.STRAIGHT;
    }

    private boolean hasSeveralSides() {
        return sides.shapes().size() > 1;
    }

    Placed place() {
        if (hasSeveralSides() && in.own() == null) {
            return onSides();
        }
        InflowSettings.Sides given = source.inflow().sides();
        PatchShape patch = in.scales().shape();
        boolean mirrored = given != null ? given == InflowSettings.Sides.SLIP : patch != null && patch.hasSlipSides();
        in.scales().inForce().put("inflow.sides", mirrored ? "slip" : "cyclic");
        Optional<Inlet> detached = in.own() == null ? rotor().or(this::floatingFile) : Optional.empty();
        Inlet own = detached.orElseGet(() -> patch != null && in.own() == null
                ? onPatch(patch, mirrored)
                : placer.read(defaults, mirrored).inlet());
        Positions at = target.overGround(own.positions(), own.points().xyz());
        Inlet inlet = new Inlet(
                target,
                angle == 0 ? square : square.turned(angle),
                own.points(),
                at,
                own.span(),
                own.shape(),
                own.wholeSection());
        ProfileInlet placed = new ProfileInlet(target.profiles().mean(), inlet.on(course), mirrored);
        if (angle != 0 && mirrored) {
            in.monitor()
                    .warning(
                            "the wind is oblique to sides that slip, and will be turned by them; make them cyclic, or make one an inlet too and list both in inflow.points.patch");
        }
        boolean periodic =
                detached.isEmpty() && !mirrored && (given != null || patch == null || patch.borders(Patch.Role.CYCLIC));
        Joining straight = mirrored ? OneField.MIRRORED : OneField.PERIODIC;
        Joining joining = angle == 0
                ? straight
                : new Oblique(angle, periodic ? inlet.span() : Double.POSITIVE_INFINITY, List.of());
        return new Placed(placed, placed, joining, Map.of(), ofGround(sides.shapes()));
    }

    private double span(double usual) {
        Double given = source.inflow().span();
        return given == null ? usual : given / square.size();
    }

    private Inlet onPatch(PatchShape shape, boolean mirrored) {
        double span = span(shape.width() / square.size());
        Positions at = source.blaming("inflow.points", () -> Positions.ofFaces(GEOMETRY, square, shape));
        InletChecks checks = new InletChecks(GEOMETRY, in.monitor());
        if (target.ground().isEmpty()) {
            checks.ofPatch(shape, square, span, mirrored, "");
        } else {
            checks.ofRectangle(shape, square, span, "an atmosphere");
        }
        return new Inlet(target, square, shape.patch().points(), at, span, shape, true);
    }

    private Optional<Inlet> rotor() {
        InflowSettings.Rotor rotor = source.inflow().rotor();
        if (rotor == null) {
            return Optional.empty();
        }
        GridShape shape = in.gridShape(ROTOR_NODES);
        source.require(
                Math.min(shape.ny(), shape.nz()) > 1,
                "inflow.points",
                "a rotor needs two nodes or more each way; raise ny and nz");
        double hub = WindInputs.hubOf(source, rotor);
        double[] heights = Vectors.spaced(hub - rotor.height() / 2, hub + rotor.height() / 2, shape.ny());
        double[] across = Vectors.spaced(-rotor.width() / 2, rotor.width() / 2, shape.nz());
        double[] xyz = Vectors.of(
                3 * (int) shape.count(),
                n -> n % 3 == 0 ? 0 : n % 3 == 1 ? across[n / 3 % across.length] : heights[n / 3 / across.length]);
        return Optional.of(detached(new Points(xyz, null, shape)));
    }

    /** Such a file is a rotor's grid, whose width is no period. */
    private Optional<Inlet> floatingFile() {
        Optional<Inlet> inlet = Optional.ofNullable(source.inflow().points().file())
                .filter(any -> source.inflow().sides() == null)
                .map(file -> detached(PointsFile.read(file)));
        return inlet.filter(
                own -> own.positions().floatsIn(GEOMETRY) && own.points().areas() == null);
    }

    private Inlet detached(Points points) {
        Positions at = source.blaming("inflow.points", () -> Positions.of(GEOMETRY, square, points));
        return new Inlet(
                target, square, points, at, span(PERIODS * (Vectors.max(at.z()) - Vectors.min(at.z()))), null, false);
    }

    private Placed onSides() {
        source.refuse(
                "one wind through several patches has no sides of its own; remove this key",
                "inflow.sides",
                "inflow.streamwise");
        Frame frame = square.turned(angle);
        double[] along = frame.axes().get(0);
        source.require(
                sides.faces(along),
                "flow.direction",
                "the wind, along " + Axis.describe(along)
                        + ", enters by none of the patches; list those that face it in inflow.points.patch");
        Sides entered = sides.enteredAlong(along);
        requireOneWind(entered);
        // Rounded up, so that the opposite sides of a mesh share their modes.
        double span = span(Vectors.rounded(1.01 * sides.diameter(square), 3));
        boolean follows = source.inflow().followsGround();
        Sides.Laid laid = entered.laidOut(frame, follows);
        Inlet inlet = new Inlet(
                target,
                frame,
                entered.points(),
                laid.positions(),
                span,
                sides.shapes().get(0),
                true);
        Inlet whole = new Inlet(
                target, square, sides.points(), sides.laidOut(square, follows).positions(), span, inlet.shape(), true);
        List<String> left = Lists.filter(sides.names(), name -> !entered.names().contains(name));
        String remark = "The wind enters by " + Text.join(" and ", entered.names(), Text::quote) + ", as one field."
                + (left.isEmpty()
                        ? ""
                        : " It leaves by " + Text.join(" and ", left, Text::quote)
                                + ", where U needs an outlet's condition.");
        MeanFlow mean = target.profiles().mean();
        Joining joining = new Oblique(angle, Double.POSITIVE_INFINITY, laid.facets());
        return new Placed(
                new ProfileInlet(mean, inlet.on(course), false),
                new ProfileInlet(mean, whole, false),
                joining,
                entered.byName(),
                Lists.concat(List.of(remark), ofGround(entered.shapes())));
    }

    /** Where the wind is the first patch's, no other may state another. */
    private void requireOneWind(Sides entered) {
        LogProfile first = in.scales().condition().orElseThrow().wind();
        if (first == null || source.gives("flow.wind") || source.gives("flow.profiles")) {
            return;
        }
        for (int n = 0; n < entered.names().size(); n++) {
            String name = entered.names().get(n);
            LogProfile own = InletCondition.of(
                            requireNonNull(in.scales().foam()),
                            name,
                            entered.shapes().get(n).patch())
                    .wind();
            boolean same = own == null
                    || (own.toString().equals(first.toString())
                            && Vectors.dot(own.direction(), first.direction()) > 1 - 1e-4);
            source.require(
                    same,
                    "inflow.points.patch",
                    "the case gives " + Text.quote(name) + " another wind than "
                            + Text.quote(sides.names().get(0)) + "; make them the same, or set flow.wind");
        }
    }

    private List<String> ofGround(List<PatchShape> shapes) {
        List<Ground> uneven =
                source.inflow().followsGround() ? Lists.present(Lists.map(shapes, Ground::uneven)) : List.of();
        if (uneven.isEmpty()) {
            return List.of();
        }
        return List.of("Heights count from the local ground, which rises by "
                + Text.number(Vectors.max(Vectors.of(uneven, Ground::rise)), 3)
                + "; inflow.follow_ground: false counts them from one level, as OpenFOAM does. Following it makes a divergence of the ground's slope, "
                + Text.number(Vectors.max(Vectors.of(uneven, Ground::slope)), 2)
                + " (rms), times the vertical gradient of the velocity along the patch.");
    }
}
