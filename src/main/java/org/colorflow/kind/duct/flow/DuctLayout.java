package org.colorflow.kind.duct.flow;

import java.util.List;
import org.colorflow.Lists;
import org.colorflow.flow.Geometry;
import org.colorflow.linalg.Vectors;
import org.hipparchus.util.FastMath;

/**
 * Where the walls' fields lie in a section, and how they are weighted and scaled to give its stresses. With their mode set, it
 * is all that a series needs.
 *
 * @param spacing that of the grid on which the false divergence is removed
 */
public record DuctLayout(DuctFlow flow, List<WallField> fields, List<Chart> charts, double spacing) {
    /** A wall with less of a share than the first of these is left out, and has it all from the second. */
    private static final double[] FAINT = {0.01, 0.08};

    /** A channel's field fades between these heights, before its far wall's layer. */
    private static final double[] FAR = {1.25, 1.7};

    private static final double GREATEST_GAIN = 4;
    private static final double CALM_CELLS = 4;

    /**
     * An independent field of one wall's side.
     *
     * @param model its number in the mode set
     * @param length its unit of length, and {@code speed} its friction velocity, in the section's units
     * @param period across the stream, in its own length
     */
    public record WallField(int model, double reTau, double period, double length, double speed) {}

    /**
     * What one chart adds at a point.
     *
     * @param height from its wall, and {@code along} it, in its field's own length
     * @param slopes of those two, by the section's y and z
     * @param map the section's u for a unit of the field's u, and then its v and w for a unit of each of the field's u, v and w
     */
    public record Part(int chart, int field, double height, double along, PlaneMap slopes, double[] map) {
        public static final int MAP = 7;
    }

    public Geometry geometry() {
        return flow.model().law().geometry();
    }

    /** The greatest height at which a field is used, in its own length. */
    public double reach() {
        Geometry geometry = geometry();
        return geometry.fillsItsSection() ? FAR[1] : geometry.top() - geometry.wall();
    }

    public List<Part> partsAt(double y, double z, Trim trim) {
        SectionModel model = flow.model();
        SectionModel.Site site = model.site(y, z);
        if (!flow.isInside(site)) {
            return List.of();
        }
        Chart.Image[] images = new Chart.Image[charts.size()];
        double[] weights = new double[charts.size()];
        Stresses have = Stresses.NONE;
        for (int n = 0; n < images.length; n++) {
            Chart chart = charts.get(n);
            double share = site.view().shares()[chart.wall()];
            if (share > FAINT[0]) {
                WallField field = fields.get(chart.field());
                Stretch.Sight sight = site.view().sights().get(chart.wall());
                images[n] = chart.imageOf(model.walls().stretches().get(chart.wall()), sight, y, z);
                double height = images[n].height() / field.length;
                double faint = Chart.step(share, FAINT[0], FAINT[1]) * images[n].weight() * fade(height) * field.speed;
                weights[n] = Math.sqrt(share) * faint;
                if (weights[n] > 0) {
                    have = have.plus(
                            weights[n] * weights[n],
                            model.law().at(height, field.reTau, 0).stresses(-images[n].alongZ(), images[n].alongY()));
                }
            }
        }
        if (!(have.uu() > 0)) {
            return List.of();
        }
        Gain gain = Gain.between(have, flow.beforeBlocking(site), GREATEST_GAIN / Math.max(0.3, Vectors.norm(weights)))
                .then(trim.at(y, z))
                .then(new Gain(1, 0, 0, model.blocking(site).times(calm(y, z))));
        int[] seen = Vectors.indices(images.length, n -> weights[n] > 0);
        return Lists.of(seen.length, k -> part(seen[k], images[seen[k]], weights[seen[k]], gain));
    }

    /** About a jutting corner the fields turn faster than the correction's grid can follow, so v and w fade there. */
    private double calm(double y, double z) {
        return Chart.step(flow.outline().distanceToJut(y, z), 0, CALM_CELLS * spacing);
    }

    private double fade(double height) {
        return height <= 0 || height >= reach()
                ? 0
                : geometry().fillsItsSection() ? Chart.step(height, FAR[1], FAR[0]) : 1;
    }

    private Part part(int chart, Chart.Image image, double weight, Gain gain) {
        int field = charts.get(chart).field();
        double length = fields.get(field).length;
        PlaneMap axes = new PlaneMap(-image.alongZ(), image.alongY(), image.alongY(), image.alongZ());
        PlaneMap turned = gain.inPlane().times(axes);
        double[] entries =
                new double[] {gain.ofU(), gain.vOfU(), gain.wOfU(), turned.yy(), turned.zy(), turned.yz(), turned.zz()};
        PlaneMap stretch = axes.times(1 / (image.zoom() * length));
        double height = image.height() / length;
        return new Part(chart, field, height, image.along() / length, stretch, Vectors.scaled(entries, weight));
    }

    /** The distance from a point to the outline. */
    public double clearance(double y, double z) {
        DuctWalls walls = flow.model().walls();
        List<Stretch> all = Lists.concat(walls.stretches(), walls.mirrors());
        return Vectors.min(Vectors.of(all, stretch -> stretch.seenFrom(y, z).distance()));
    }

    /** How freely the velocity at a point may be corrected: not at all on a wall, through a plane of symmetry, or in a free stream. */
    public PlaneMap freedom(double y, double z) {
        SectionModel.Site site = flow.model().site(y, z);
        PlaneMap blocking = flow.model().blocking(site);
        return !flow.isInside(site)
                ? blocking.times(0)
                : blocking.times(-FastMath.expm1(-site.view().distance() / Math.max(spacing, 10 / flow.reTau()))
                        * flow.fluxShare(y, z));
    }

    /** About how many the grid has that joins the fields. */
    public double nodes() {
        return flow.outline().area() / (spacing * spacing);
    }
}
