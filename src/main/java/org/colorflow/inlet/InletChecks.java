package org.colorflow.inlet;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.colorflow.Monitor;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.linalg.Vectors;

/** Warns where an inlet does not fit the flow that it is to get. Each case might be meant, so none is refused. */
public record InletChecks(Geometry geometry, Monitor monitor) {
    /** Points with fewer heights than this are probes, and are not expected to fill anything. */
    private static final int FEWEST_HEIGHTS = 4;

    private static final int FEWEST_IN_ROW = 8;
    private static final double SLIVER = 0.1;

    /** A layer needs this many thicknesses for its fluctuations to fade. */
    private static final double ROOM_FOR_A_LAYER = 1.3;

    private static String names(Stream<String> patches) {
        return patches.distinct().map(Text::quote).collect(Collectors.joining(" and "));
    }

    /** {@code withSideWalls} ends the warning on side walls, if the flow could be given some. */
    public void ofPatch(PatchShape shape, Frame frame, double span, boolean mirrored, String withSideWalls) {
        String noun = Terms.of(geometry).withArticle();
        Circle circle = shape.circle().orElse(null);
        if (geometry.isRound() != (circle != null)) {
            String round = "the inlet is round, but it gets a cut-out of " + noun
                    + "; set flow.geometry to pipe, with no flow.statistics";
            String other = "the inlet is not a circle within walls, but it gets a cut-out of a pipe of radius "
                    + Text.number(frame.size())
                    + "; check flow.geometry, inflow.radius and inflow.origin";
            monitor.warning(circle != null ? round : other);
        } else if (circle == null) {
            if (!(mirrored && shape.hasSlipSides())) {
                ofSides(shape, noun, shape.hasSideWalls() ? withSideWalls : "");
            }
            ofRectangle(shape, frame, span, noun);
            ofOutline(shape, noun);
        } else if (Math.abs(circle.radius() / frame.size() - 1) > 0.01) {
            monitor.warning("the inlet's radius is " + Text.number(circle.radius())
                    + ", and so it cuts off the pipe's wall layer; remove inflow.radius");
        }
    }

    /** {@code withSideWalls} ends the warning on side walls. */
    private void ofSides(PatchShape shape, String noun, String withSideWalls) {
        for (Patch.Role role : List.of(Patch.Role.WALL, Patch.Role.SLIP, Patch.Role.OPEN)) {
            String sides = names(
                    shape.sides().stream().filter(edge -> edge.role() == role).map(Patch.Edge::neighbour));
            if (!sides.isEmpty()) {
                String ofWalls = "the inlet has side walls, " + sides + ", but " + noun
                        + " has none: the inflow does not slow down at them, so allow a length for their layers to grow"
                        + withSideWalls;
                String ofOthers = "the span is not cyclic at " + sides
                        + "; the inflow is periodic across it, and flows through those sides";
                monitor.warning(role == Patch.Role.WALL ? ofWalls : ofOthers);
            }
        }
    }

    /** Of the patch's extent, whatever its outline. */
    public void ofRectangle(PatchShape shape, Frame frame, double span, String noun) {
        String top = names(shape.top().names().stream());
        if (!shape.seenWalls()) {
            monitor.warning("no wall touches the inlet, so the walls are taken to lie across "
                    + Axis.describe(shape.up()) + "; give them the type wall, or noSlip in 0/U");
        } else if (geometry.kind() == GeometryKind.CHANNEL && shape.isHalf()) {
            monitor.warning("the inlet has one wall, so it gets half a channel, with full speed at " + top
                    + ". There v is not zero; flow.geometry: open-channel, which needs no statistics, has none");
        } else if (geometry.kind() != GeometryKind.CHANNEL && shape.top().isWall()) {
            monitor.warning("the inlet has a second wall, " + top + ", which " + noun
                    + " does not; the inflow does not slow down at it, so check flow.geometry");
        } else if (geometry.kind() == GeometryKind.OPEN_CHANNEL && shape.isOpen()) {
            monitor.warning(top + " is open, where an open channel has a free-slip surface; check flow.geometry");
        }
        double filled = shape.height() / frame.size();
        double expected = (shape.isHalf() ? geometry.top() : geometry.farSide()) - geometry.wall();
        if (geometry.isBounded() ? filled < 0.98 * expected : filled < ROOM_FOR_A_LAYER) {
            monitor.warning("the inlet is only " + Text.number(filled, 3) + " times the "
                    + Terms.of(geometry).size() + " high, and so cuts off part of the flow; check "
                    + Terms.of(geometry).sizeKey());
        }

        if (Math.abs(Math.sin(Math.PI * shape.width() / (span * frame.size()))) > 0.01
                && shape.sides().stream().anyMatch(edge -> edge.role() == Patch.Role.CYCLIC)) {
            monitor.warning("the inlet is " + Text.number(shape.width(), 7) + " wide but inflow.span is "
                    + Text.number(span * frame.size(), 7) + ", so the cyclic sides have a seam; remove that key");
        }
    }

    /** For a flow whose heights count from one level. */
    private void ofOutline(PatchShape shape, String noun) {
        if (!shape.isRectangle()) {
            monitor.warning("the inlet is not a rectangle, but it gets a cut-out of " + noun + " that is "
                    + Text.number(shape.height()) + " high, with heights counted from its lowest point"
                    + (shape.hasSideWalls()
                            ? "; set flow.geometry to duct"
                            : "; move the inlet to where the wall is level"));
        }
    }

    /** The modes end at the widest spacing across the span. */
    public void ofRefinement(Positions at, Frame frame) {
        double finest = at.spanwiseSpacing();
        for (int[] row : Levels.atMost(at.count(), at.y()).members()) {
            double[] z = Vectors.sorted(Vectors.select(at.z(), row));
            if (z.length >= FEWEST_IN_ROW) {
                finest = Math.min(finest, Vectors.sorted(Vectors.of(z.length - 1, j -> z[j + 1] - z[j]))[z.length / 2]);
            }
        }
        if (!geometry.isRound() && finest > 0 && at.meshSpacing() > 1.9 * finest) {
            monitor.warning("some faces are " + Text.number(finest * frame.size(), 3)
                    + " wide, but the waves across the span end at twice the widest, "
                    + Text.number(at.meshSpacing() * frame.size(), 3)
                    + "; to follow the fine ones, set model.modes.smallest_wavelength to "
                    + Text.number(2 * finest, 3));
        }
    }

    public void ofPoints(Positions at, Frame frame, double span, boolean originGiven, boolean spanGiven) {
        double[] y = at.heights();
        if (y.length >= FEWEST_HEIGHTS) {
            double low = y[0];
            double high = y[y.length - 1];
            double filled =
                    (high - low) * y.length / (y.length - 1) / Math.min(geometry.farSide() - geometry.wall(), 2);
            if (geometry.isRound() && low > 0.25 && at.count() > 8 * FEWEST_HEIGHTS) {
                monitor.warning("the points reach only " + Text.percent(1 - low) + " of the assumed radius, "
                        + Text.number(frame.size())
                        + "; if they are a whole inlet, set inflow.radius and inflow.origin to yours");
            } else if (filled < SLIVER) {
                monitor.warning("the points fill " + Text.percent(filled) + " of the assumed height, that of "
                        + Terms.of(geometry).withArticle() + " with "
                        + Text.withArticle(Terms.of(geometry).size()) + " of "
                        + Text.number(frame.size()) + "; if they are a whole inlet, set "
                        + Terms.of(geometry).sizeKey()
                        + " and inflow.origin to yours");
            } else if (geometry.farSide() > geometry.top()
                    && geometry.isBounded()
                    && geometry.side(low) * geometry.side(high) >= 0
                    && filled > 0.25
                    && !originGiven) {
                monitor.warning(
                        "the points lie on one side of the channel's centre, which is at y = 0, where the flow is fastest. If that is a wall, set inflow.origin to a point of the centre plane, or flow.geometry to open-channel or boundary-layer");
            }
        }
        at.evenSpan().filter(own -> !geometry.isRound()).ifPresent(own -> {
            if (!spanGiven && Math.abs(own.cells() / span - 1) < 2e-3 && at.floatsIn(geometry)) {
                monitor.warning(
                        "the grid's width is taken as the period, so its two edges are alike; if it is no whole inlet, as a rotor's is not, set inflow.span to twice its width");
            }
            if (DoubleStream.of(own.cells(), own.ends()).allMatch(width -> Math.abs(width / span - 1) > 2e-3)
                    && !spanGiven) {
                monitor.warning("the points form a grid with a span of " + Text.number(own.cells() * frame.size(), 6)
                        + ", but the inflow's period is " + Text.number(span * frame.size(), 6)
                        + ", so a cyclic mesh would have a seam; set inflow.span");
            }
        });
    }
}
