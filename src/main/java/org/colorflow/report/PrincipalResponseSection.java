package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.colorflow.Text;
import org.colorflow.analysis.PrincipalResponse;
import org.colorflow.flow.Geometry;
import org.colorflow.io.Content;
import org.colorflow.io.vtk.VtkFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.synthesis.GridShape;
import org.colorflow.synthesis.Points;

/** The most amplified structures, as figures and as files for ParaView. */
final class PrincipalResponseSection {
    private static final int SHARES_SHOWN = 12;
    private static final int STRUCTURE_POINTS = 33;

    private final PrincipalResponse response;
    private final String of;
    private final double[] x;
    private final double[] z;

    private PrincipalResponseSection(PrincipalResponse response) {
        this.response = response;
        of = response.ofForcing() ? "forcing" : "velocity";
        x = PrincipalResponse.period(response.k().kx(), STRUCTURE_POINTS);
        z = PrincipalResponse.period(response.k().kz(), STRUCTURE_POINTS);
    }

    static void add(Geometry geometry, List<PrincipalResponse> responses, Results results) {
        List<Figure> figures = new ArrayList<>();
        ArrayNode summary = results.summary.putArray("principal_responses");
        for (PrincipalResponse response : responses) {
            PrincipalResponseSection section = new PrincipalResponseSection(response);
            String file = section.of + "_omega" + Text.number(response.omega()) + ".vts";
            results.add(file, section.vtk());
            figures.addAll(section.figures(geometry));
            Arrays.stream(response.shares())
                    .limit(4)
                    .forEach(summary.addObject()
                            .put("of", section.of)
                            .put("omega", response.omega())
                            .put("file", file)
                            .putArray("shares")::add);
        }
        results.sections.add(Section.of(
                "Principal responses",
                "The paper's figures 18 to 20; the .vts files hold them for ParaView. Shares come in near pairs, one for each symmetry about the centre.",
                figures));
    }

    private List<Figure> figures(Geometry geometry) {
        int component = response.ofForcing() ? 1 : 0;
        String title = " of the " + of + " at ω = " + Text.number(response.omega());
        double[] shares = Arrays.copyOf(response.shares(), Math.min(SHARES_SHOWN, response.shares().length));
        double strongest = x[
                Vectors.indexOfPeak(Vectors.map(
                        x,
                        at -> Vectors.peak(Vectors.of(response.y().length, i -> response.at(component, at, i, 0)))))];
        char name = "uvw".charAt(component);
        return List.of(
                new Figure("Shares" + title, "direction", "share of the power")
                        .wide()
                        .rangeX(0, shares.length + 1)
                        .curve("share", Figure.Style.POINTS, 1, Vectors.of(shares.length, j -> j + 1), shares),
                new Figure(name + title + ", from the side", "x", "y")
                        .rangeY(geometry.wall(), geometry.top())
                        .map(x, response.y(), (n, i) -> response.at(component, x[n], i, 0)),
                new Figure(name + title + ", from downstream", "z", "y")
                        .rangeY(geometry.wall(), geometry.top())
                        .map(z, response.y(), (n, i) -> response.at(component, strongest, i, z[n])));
    }

    /** The structure over one wavelength each way. */
    private Content vtk() {
        int ny = response.y().length;
        int plane = ny * z.length;
        double[] xyz = Vectors.of(
                3 * x.length * plane,
                n -> n % 3 == 0
                        ? x[n / 3 / plane]
                        : n % 3 == 1 ? response.y()[n / 3 / z.length % ny] : z[n / 3 % z.length]);
        return VtkFile.content(
                new Points(xyz, null, new GridShape(x.length, ny, z.length)),
                Map.of(
                        "U",
                        Vectors.of(
                                xyz.length,
                                n -> response.at(
                                        n % 3, x[n / 3 / plane], n / 3 / z.length % ny, z[n / 3 % z.length]))));
    }
}
