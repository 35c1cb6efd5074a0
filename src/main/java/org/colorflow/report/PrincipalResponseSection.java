package org.colorflow.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.colorflow.Text;
import org.colorflow.analysis.PrincipalResponse;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.GridShape;
import org.colorflow.inlet.Points;
import org.colorflow.io.Content;
import org.colorflow.io.vtk.VtkFile;
import org.colorflow.linalg.Vectors;
import org.colorflow.report.page.Figure;
import org.colorflow.report.page.Section;
import org.colorflow.report.page.SectionMap;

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
            results.add(file, section.vtk(geometry));
            figures.addAll(section.figures(geometry));
            ObjectNode node = summary.addObject().put("of", section.of);
            node.put("omega", response.omega()).put("file", file);
            Arrays.stream(response.shares()).limit(4).forEach(node.putArray("shares")::add);
        }
        String pairs =
                geometry.blocks() > 1 ? " Shares come in near pairs, one for each symmetry about the centre." : "";
        String caption = "The paper's figures 18 to 20; the .vts files hold them for ParaView." + pairs;
        results.sections.add(Section.of("Principal responses", caption, figures));
    }

    private List<Figure> figures(Geometry geometry) {
        int component = response.ofForcing() ? 1 : 0;
        String title = " of the " + of + " at ω = " + Text.number(response.omega());
        double[] shares = Arrays.copyOf(response.shares(), Math.min(SHARES_SHOWN, response.shares().length));
        double[] peaks = Vectors.map(
                x, at -> Vectors.peak(Vectors.of(response.y().length, i -> response.at(component, at, i, 0))));
        double strongest = x[Vectors.indexOfPeak(peaks)];
        char name = "uvw".charAt(component);
        double[] ranks = Vectors.of(shares.length, j -> j + 1);
        Figure bars = new Figure("Shares" + title, "direction", "share of the power").wide();
        bars.rangeX(0, shares.length + 1).points("share", 1, ranks, shares);
        Figure side = new Figure(name + title + ", from the side", "x", "y")
                .rangeY(geometry.wall(), geometry.top())
                .map(x, response.y(), (n, i) -> response.at(component, x[n], i, 0));
        Figure front = new SectionMap(geometry, z, response.y())
                .of(name + title + ", from downstream", List.of((n, i) -> response.at(component, strongest, i, z[n])));
        return List.of(bars, side, front.rangeY(geometry.toPlane(geometry.wall(), Math.PI)[0], geometry.top()));
    }

    /** The structure over one wavelength each way. */
    private Content vtk(Geometry geometry) {
        int ny = response.y().length;
        double[] xyz = new double[3 * x.length * ny * z.length];
        double[] velocity = new double[xyz.length];
        for (int p = 0; p < xyz.length / 3; p++) {
            double along = x[p / (ny * z.length)];
            int row = p / z.length % ny;
            double across = z[p % z.length];
            double[] own = Vectors.of(3, c -> response.at(c, along, row, across));
            double[] up = geometry.awayFromWall(across);
            xyz[3 * p] = along;
            System.arraycopy(geometry.toPlane(response.y()[row], across), 0, xyz, 3 * p + 1, 2);
            System.arraycopy(own, 0, velocity, 3 * p, 3);
            Geometry.turn(velocity, p, up[0], up[1]);
        }
        return VtkFile.content(new Points(xyz, null, new GridShape(x.length, ny, z.length)), Map.of("U", velocity));
    }
}
