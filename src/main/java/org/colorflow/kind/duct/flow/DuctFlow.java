package org.colorflow.kind.duct.flow;

import java.util.Arrays;
import java.util.List;
import org.colorflow.BadInputException;
import org.colorflow.flow.Geometry;
import org.colorflow.inlet.Outline;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.SectionSamples;
import org.colorflow.statistics.Stress;
import org.jspecify.annotations.Nullable;

/**
 * The mean and the stresses that an inlet with side walls is to have. Its units are the section's size and its walls' mean friction velocity.
 *
 * @param measured a user's solution, over the model's own: U, V and W over its U, and then the six stresses over its k. So the
 *     model fills the gaps between a coarse table and the wall
 */
public record DuctFlow(SectionModel model, @Nullable ScatteredValues measured, double referenceSpeed) {
    private static final int WIDTH = 9;

    /** Nearer to a wall than this, in viscous lengths, a table's rounding outweighs its values. */
    private static final double NEAREST_PLUS = 0.05;

    /** The most that |uv| may be of √(uu · vv). */
    private static final double GREATEST_CORRELATION = 0.95;

    /** {@code samples} are in the model's units. */
    public static DuctFlow matched(SectionModel model, SectionSamples samples, MeanSolver quadrature, Workers workers) {
        List<double[]> rows = workers.map(samples.count(), p -> ratios(model, samples, p));
        int[] kept = Vectors.indices(rows.size(), p -> rows.get(p).length > 0);
        ScatteredValues values = ScatteredValues.triangulated(
                        Vectors.select(samples.y(), kept), Vectors.select(samples.z(), kept), Vectors.joined(rows))
                .orElseThrow(() ->
                        new BadInputException("its points lie on one line; give the flow over the whole section"));
        return new DuctFlow(
                model, values, quadrature.average(site -> model.speed(site) * values.at(site.y(), site.z())[0]));
    }

    /** None for a point on a wall or outside. */
    private static double[] ratios(SectionModel model, SectionSamples samples, int p) {
        SectionModel.Site site = model.site(samples.y()[p], samples.z()[p]);
        if (site.view().distance() * model.reTau() < NEAREST_PLUS
                || !model.walls().outline().contains(site.y(), site.z())) {
            return new double[0];
        }
        double speed = model.speed(site);
        Stresses own = model.stresses(site);
        double[] cross =
                samples.cross() == null ? model.crossFlow(site) : Arrays.copyOfRange(samples.cross(), 2 * p, 2 * p + 2);
        double factor = 1 / (own.energy() + Double.MIN_NORMAL);
        double[] stresses = given(own, samples, p).times(factor).values();
        return Vectors.of(
                WIDTH, c -> c == 0 ? samples.speed()[p] / speed : c < 3 ? cross[c - 1] / speed : stresses[c - 3]);
    }

    /** The model gives the shape of what a table lacks: its anisotropy for k alone, and its correlations for variances alone. */
    private static Stresses given(Stresses own, SectionSamples samples, int p) {
        double[] table = samples.stresses();
        if (table == null) {
            return samples.energy() == null
                    ? own
                    : own.times(Math.max(0, samples.energy()[p]) / (own.energy() + Double.MIN_NORMAL));
        }
        double[] model = own.values();
        double[] values = Vectors.of(6, n -> {
            Stress stress = Stress.atEntry(n);
            double bound =
                    Math.sqrt(Math.max(0, table[6 * p + stress.first()]) * Math.max(0, table[6 * p + stress.second()]));
            double modelBound = Math.sqrt(Math.abs(model[stress.first()] * model[stress.second()]) + Double.MIN_NORMAL);
            double value = Double.isNaN(table[6 * p + n]) ? model[n] * bound / modelBound : table[6 * p + n];
            return stress.isVariance()
                    ? bound
                    : Math.copySign(Math.min(Math.abs(value), GREATEST_CORRELATION * bound), value);
        });
        return Stresses.of(values, 0);
    }

    public Outline outline() {
        return model.walls().outline();
    }

    public double reTau() {
        return model.reTau();
    }

    /** U, V and W; zero outside. */
    public double[] velocityAt(double y, double z) {
        SectionModel.Site site = model.site(y, z);
        if (!isInside(site)) {
            return new double[3];
        }
        double speed = model.speed(site);
        if (measured != null) {
            return Vectors.scaled(Arrays.copyOf(measured.at(y, z), 3), speed);
        }
        double[] cross = model.crossFlow(site);
        return new double[] {speed, cross[0], cross[1]};
    }

    /** Rounding may put a point of a plane of symmetry just beyond it. */
    boolean isInside(SectionModel.Site site) {
        return site.view().nearest() > Stretch.ON_WALL && outline().distanceOutside(site.y(), site.z()) < 1e-5;
    }

    /** How much of the mean's shape a correction of the flux takes at a point. */
    public double fluxShare(double y, double z) {
        Geometry geometry = model.law().geometry();
        return geometry.fillsItsSection()
                ? 1
                : geometry.fluxShare(geometry.wall() + model.walls().from(y, z).distance());
    }

    Stresses beforeBlocking(SectionModel.Site site) {
        Stresses own = model.stresses(site);
        return measured == null
                ? own
                : Stresses.of(measured.at(site.y(), site.z()), 3).times(own.energy());
    }

    public Stresses stressesAt(double y, double z) {
        SectionModel.Site site = model.site(y, z);
        return isInside(site) ? beforeBlocking(site).mapped(model.blocking(site)) : Stresses.NONE;
    }
}
