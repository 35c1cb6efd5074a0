package org.colorflow.inlet;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.MeanFlow;
import org.colorflow.linalg.Vectors;

/**
 * An inlet of a flow that varies with the height alone.
 *
 * @param mirrored whether the span ends in planes of symmetry, at z = 0 and at its width
 */
public record ProfileInlet(MeanFlow mean, Inlet inlet, boolean mirrored) {
    public Geometry geometry() {
        return mean.geometry();
    }

    /** Between mirrors the field repeats after twice the span. */
    public double period() {
        return mirrored ? 2 * inlet.span() : inlet.span();
    }

    /** The spacing that limits the modes, along the wall; NaN for probes. */
    public double meshSpacing() {
        Positions at = inlet.positions();
        return geometry().isRound() ? new RoundSection(at).spacing() : at.meshSpacing();
    }

    /** The widest gap across the span; NaN if there is none. */
    public double spanwiseSpacing() {
        return geometry().isRound() ? meshSpacing() : inlet.positions().spanwiseSpacing();
    }

    public Understanding understanding() {
        Frame frame = inlet.frame();
        Terms terms = Terms.of(geometry());
        String flow = terms.withArticle() + Terms.reynolds(mean, "Re_tau") + ", with " + terms.size() + " "
                + Text.number(frame.size());
        List<String> names = inlet.shape() == null ? List.of() : inlet.shape().wallNames();
        if (geometry().isRound()) {
            String axis = ", about an axis through (" + places(frame.origin(), ", ") + "), within its wall";
            return new Understanding(inlet, geometry().id(), terms, flow, axis, new double[0], names);
        }
        double[] walls = Vectors.map(geometry().images(geometry().wall()), y -> frame.userCoordinate(1, y));
        String span = ", span " + Text.number(inlet.span() * frame.size()) + (mirrored ? " between slip planes" : "");
        String section = " and the span along " + Axis.describe(frame.axes().get(2)) + ", with "
                + (walls.length == 1 ? "the wall" : "walls") + " at "
                + Axis.describe(frame.axes().get(1)) + " = " + places(walls, " and ");
        return new Understanding(inlet, geometry().id(), terms, flow + span, section, walls, names);
    }

    private String places(double[] coordinates, String between) {
        return Arrays.stream(coordinates)
                .mapToObj(at -> Text.number(Math.abs(at) < 1e-6 * inlet.frame().size() ? 0 : at))
                .collect(Collectors.joining(between));
    }

    public ProfileInlet on(Course course) {
        return new ProfileInlet(mean, inlet.on(course), mirrored);
    }
}
