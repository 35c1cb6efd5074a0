package org.colorflow.kind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.function.Supplier;
import org.colorflow.Text;
import org.colorflow.inlet.Inlet;
import org.colorflow.inlet.Patch;
import org.colorflow.inlet.PatchShape;
import org.colorflow.io.foam.InletCondition;
import org.colorflow.linalg.Vectors;
import org.colorflow.scenario.ScenarioFile;
import org.colorflow.statistics.FlowData;

/** Holds any kind of inlet against what it was made from, before anything is written. */
public record InletAudit(InflowPlan plan) {
    /** So that the audit of a large inlet costs no more than that of a small one. */
    private static final int MOST_SAMPLES = 1000;

    /** A speed this near the case's is the case's, written again. */
    private static final double SAME_SPEED = 2e-3;

    private static final double PROFILE_TOLERANCE = 1e-3;
    private static final double FLUX_TOLERANCE = 0.02;

    /** Of the three deviations' rms over the speed, both as means over the inlet. A town's lowest tens of metres have 0.5. */
    private static final double GREATEST_INTENSITY = 0.8;

    /** No plane of an inlet with many eddies misses its energy by this factor through chance. */
    private static final double FAR_OFF = 8;

    private ScenarioFile source() {
        return plan.in().source();
    }

    public void ofTarget() {
        Inlet inlet = plan.inlet();
        for (Proportion own : plan.kind().proportions()) {
            double share = own.length() / inlet.frame().size();
            String cause = own.name() + ", " + Text.number(own.length()) + ", does not fit a flow that is "
                    + Text.number(inlet.frame().size()) + " high; " + own.remedy();
            source().require(!(share < own.least() || share > own.most()), own.key(), cause);
        }
        double direction = requireNonNullElse(source().flow().direction(), 0.0);
        source().require(
                        direction % 360 == 0 || plan.in().scales().inForce().containsKey("flow.direction"),
                        "flow.direction",
                        "a flow within walls runs along them; set it to 0, or remove it");
        ofIntensity(inlet);
        PatchShape shape = inlet.shape();
        if (shape != null) {
            String cause = "its flow is " + Text.number(inlet.frame().size()) + " thick, but the inlet only "
                    + Text.number(shape.height())
                    + " high; give the heights in the mesh's units, or name theirs as in 'y (mm)'";
            boolean ofTable = source().flow().profiles() != null
                    && plan.in().scales().size().isEmpty();
            source().require(!ofTable || shape.height() > 0.2 * inlet.frame().size(), "flow.profiles", cause);
            plan.in().scales().condition().filter(InletCondition::isStated).ifPresent(own -> ofCase(own, shape));
        }
    }

    /** Spread evenly over the points, in their order. */
    private int[] sample() {
        return Vectors.spread(plan.inlet().points().count(), MOST_SAMPLES);
    }

    private double[] areasOf(int[] points) {
        double[] areas = plan.inlet().points().areas();
        return areas == null ? Vectors.of(points.length, p -> 1) : Vectors.select(areas, points);
    }

    /** The target's uu + vv + ww at each. */
    private double[] wantedSquares(int[] points) {
        Inlet inlet = plan.inlet();
        double[] stresses = inlet.target().stressesAt(inlet.positions().select(points));
        return Vectors.of(points.length, p -> stresses[6 * p] + stresses[6 * p + 1] + stresses[6 * p + 2]);
    }

    private void ofIntensity(Inlet inlet) {
        if (source().flow().profiles() == null || !inlet.wholeSection()) {
            return;
        }
        int[] points = sample();
        double[] deviations = Vectors.map(wantedSquares(points), square -> Math.sqrt(Math.max(0, square / 3)));
        double[] areas = areasOf(points);
        double intensity =
                Vectors.dot(areas, deviations) / Vectors.dot(areas, Vectors.select(inlet.meanSpeeds(), points));
        String cause = "its fluctuations come to " + Text.number(100 * intensity, 3)
                + "% of its speed, which no flow has; check their units, and write percentages as in 'Iu (%)'";
        source().require(!(intensity > GREATEST_INTENSITY), "flow.profiles", cause);
    }

    private void ofCase(InletCondition condition, PatchShape shape) {
        Inlet inlet = plan.inlet();
        double[] areas = requireNonNull(inlet.points().areas());
        if (!plan.in().overridesDirection()) {
            String remedy = "; set it to 0, to have the case's flux along the inlet's normal";
            source().require(
                            !condition.swirls(),
                            "flow.direction",
                            "the case's inflow swirls, but this inflow does not" + remedy);
            double[] mean =
                    Vectors.of(3, c -> Vectors.dot(areas, Vectors.of(areas.length, p -> inlet.mean()[3 * p + c])));
            inlet.frame().toUser(mean);
            double missed = degreesBetween(mean, condition.heading());
            boolean straight = degreesBetween(shape.patch().outward(), condition.heading()) < InletCondition.STRAIGHT;
            String cause = "the case's inflow is aimed " + Text.number(missed, 3)
                    + " degrees away from this one, as when it heads toward a wall" + remedy;
            source().require(straight || missed <= InletCondition.STRAIGHT, "flow.direction", cause);
        }
        double[] wanted = plan.kind().speedsOfSource();
        double[] own = Vectors.scaled(inlet.meanSpeeds(), inlet.frame().frictionVelocity());
        if (wanted.length > 0) {
            double miss = Vectors.peak(Vectors.minus(own, wanted)) / Vectors.peak(wanted);
            String cause = "the mean misses the case's profile by up to " + Text.percent(miss)
                    + "; check that its zDir points away from the ground and lies in the patch, and remove any inflow.origin; or give a wind of your own as flow.wind";
            source().require(miss <= PROFILE_TOLERANCE, "inflow.points.patch", cause);
        } else if (source().inflow().speed() != null
                && condition.wind() == null
                && Math.abs(inlet.speed() / condition.speed() - 1) > SAME_SPEED) {
            plan.in()
                    .monitor()
                    .warning("the scenario's speed, " + Text.number(inlet.speed()) + ", is used, and not the "
                            + Text.number(condition.speed()) + " of " + condition.account());
        } else if (inlet.meanScale() != 1) {
            ofParts(shape.patch(), own, condition.speedsAt(shape.patch()));
        }
    }

    private static double degreesBetween(double[] one, double[] other) {
        return Math.toDegrees(Math.atan2(Vectors.norm(Vectors.cross(one, other)), Math.abs(Vectors.dot(one, other))));
    }

    private void ofParts(Patch patch, double[] own, double[] wanted) {
        double[] areas = requireNonNull(patch.points().areas());
        int count = Arrays.stream(patch.parts()).max().orElseThrow() + 1;
        double[] carried = new double[count];
        double[] asked = new double[count];
        for (int p = 0; p < areas.length; p++) {
            carried[patch.parts()[p]] += areas[p] * own[p];
            asked[patch.parts()[p]] += areas[p] * wanted[p];
        }
        double[] misses =
                Vectors.of(count, n -> carried[n] / Vectors.sum(carried) / (asked[n] / Vectors.sum(asked)) - 1);
        String cause = "the patch has " + count + " separate parts, and one would miss its share of the case's flux by "
                + Text.percent(Vectors.peak(misses))
                + "; give each a patch of its own, or set this key to false to let their walls share it out";
        source().require(Vectors.peak(misses) <= FLUX_TOLERANCE, "inflow.exact_flux", cause);
    }

    /** One plane, against the share of the target that the modes say the mesh carries. Too few eddies say nothing. */
    public void ofTrial(Supplier<double[]> trial, FlowData data) {
        Inlet inlet = plan.inlet();
        if (!inlet.wholeSection()
                || inlet.points().count() < 256
                || inlet.positions().crossSections() > 1
                || !data.isRealField()
                || data.modes().size() < 32) {
            return;
        }
        int[] points = sample();
        double[] plane = trial.get();
        double[] wanted = wantedSquares(points);
        double[] drawn = Vectors.of(points.length, p -> Vectors.dot(plane, 3 * points[p], plane, 3 * points[p], 3));
        double[] areas = areasOf(points);
        double[] weights = Vectors.of(points.length, p -> areas[p] * wanted[p]);
        // A thin layer on a tall inlet may have its energy at a few points.
        if (!(Vectors.sum(weights) > 8 * Vectors.norm(weights))) {
            return;
        }
        double share = Vectors.dot(areas, drawn) / Vectors.sum(weights);
        double carried = FieldModel.heldShare(data);
        if (!(share < FAR_OFF && (carried < FieldModel.ENOUGH_ENERGY || share > carried / FAR_OFF))) {
            String cause = "a trial plane has " + Text.number(100 * share, 3)
                    + "% of the wanted energy, where the mesh carries " + Text.percent(carried)
                    + "; most likely the points lie where the flow is not, so check inflow.origin and the flow's size";
            throw source().problem("inflow.points", cause);
        }
    }
}
