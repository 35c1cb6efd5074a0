package org.colorflow.report.page;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Terms;
import org.colorflow.linalg.Matrix;
import org.colorflow.linalg.Vectors;

/** A colour map over a flow's cross-section, drawn in its true shape. */
public record SectionMap(Geometry geometry, double[] z, double[] y) {
    private static final int PIXELS = 97;

    /** The frames are indexed by z and then y. In a round section, z covers whole periods of what is drawn. */
    public Figure of(String title, List<Matrix.Entry> frames) {
        if (geometry.ownSpan().isEmpty()) {
            Terms terms = Terms.of(geometry);
            return new Figure(title, terms.across() + "/h", terms.up() + "/h").animation(z, y, frames);
        }
        double[] across = Vectors.spaced(-1, 1, PIXELS);
        double[] columns = Vectors.of(z.length, j -> j);
        double[] rows = Vectors.of(y.length, i -> i);
        List<double[]> places = Lists.of(PIXELS * PIXELS, pixel -> {
            double[] own = geometry.fromPlane(across[pixel % PIXELS], across[pixel / PIXELS]);
            double column = Vectors.interpolate(z, columns, own[1] % z[z.length - 1]);
            return own[0] < 0 ? new double[0] : new double[] {column, Vectors.interpolate(y, rows, own[0])};
        });
        double[] around = Vectors.spaced(0, 2 * Math.PI, PIXELS);
        List<Matrix.Entry> round = Lists.map(frames, frame -> (j, i) -> {
            double[] place = places.get(j * PIXELS + i);
            return place.length == 0 ? 0 : Figure.bilinear(frame, place[0], place[1]);
        });
        Figure figure = new Figure(title, "z/R", "y/R").square().animation(across, across, round);
        return figure.line("wall", 0, Vectors.map(around, Math::cos), Vectors.map(around, Math::sin));
    }
}
