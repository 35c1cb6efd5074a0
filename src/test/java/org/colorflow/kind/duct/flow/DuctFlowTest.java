package org.colorflow.kind.duct.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.colorflow.flow.Channel;
import org.colorflow.flow.MeanFlow;
import org.colorflow.flow.Pipe;
import org.colorflow.inlet.Axis;
import org.colorflow.inlet.Frame;
import org.colorflow.inlet.Outline;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.statistics.BuiltInProfiles;
import org.colorflow.statistics.Stress;
import org.colorflow.statistics.StressProfiles;
import org.colorflow.testing.Needs;
import org.colorflow.testing.PublishedDuct;
import org.colorflow.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mean and the stresses that a section is to have, against other flows' and published ones. */
class DuctFlowTest {
    private static final Frame PLAIN = Frame.of(new double[3], Axis.X.direction(), Axis.Y.direction(), 1, 1);

    /** A polygon whose edges touch the circle, one of them on the y axis. */
    private static double[] circle(double radius, int corners) {
        return Vectors.of(3 * corners, n -> {
            int corner = n / 3;
            double angle = 2 * Math.PI * (corner + 0.5) / corners;
            return radius
                    / Math.cos(Math.PI / corners)
                    * (n % 3 == 0 ? 0 : n % 3 == 1 ? Math.cos(angle) : Math.sin(angle));
        });
    }

    private static double[] rectangle(double aspect) {
        return new double[] {0, -1, -aspect, 0, 1, -aspect, 0, 1, aspect, 0, -1, aspect};
    }

    private static DuctFlow solved(double reTau, double[]... loops) {
        Outline given = Outline.ofCorners(List.of(loops), PLAIN);
        MeanSolver solver = new MeanSolver(
                DuctWalls.of(given.centred(DuctWalls.of(given).depth())),
                WallLaw.around(Channel.GEOMETRY, reTau, 0, Workers.allCores()),
                DuctConstants.of(DuctConstants.shipped()),
                reTau,
                Workers.allCores());
        SectionModel model = solver.solve(Double.NaN);
        return new DuctFlow(model, null, solver.average(model::speed));
    }

    /** Along the line z = 0, from the wall at y = -1. */
    private static void assertLike(BuiltInProfiles own, DuctFlow duct, double frictionVelocity, double tolerance) {
        double[] distance = Vectors.of(40, i -> Math.pow((i + 1) / 40.0, 2));
        double[] y = Vectors.map(distance, d -> own.geometry().wall() + d);
        MeanFlow mean = own.parallelMean();
        assertArrayEquals(
                Vectors.map(y, mean::velocityAt),
                Vectors.map(distance, d -> duct.velocityAt(d - 1, 0)[0] / frictionVelocity),
                tolerance * mean.topSpeed());
        StressProfiles stresses = own.stresses().at(y);
        for (Stress stress : Stress.reported()) {
            assertArrayEquals(
                    stresses.of(stress),
                    Vectors.map(
                            distance,
                            d -> duct.stressesAt(d - 1, 0).values()[stress.entry()] / Math.pow(frictionVelocity, 2)),
                    tolerance * stresses.scale(stress),
                    stress.label());
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {180, 5000})
    void aCircleIsAPipe(double reTau) {
        DuctFlow duct = solved(reTau, circle(1, 256));
        BuiltInProfiles pipe = new BuiltInProfiles(Pipe.GEOMETRY, reTau);
        assertLike(pipe, duct, 1, 0.02);
        assertEquals(1, duct.referenceSpeed() / pipe.parallelMean().bulkVelocity(), 0.01);
        assertEquals(0, Math.hypot(duct.velocityAt(0.5, 0.3)[1], duct.velocityAt(0.5, 0.3)[2]), 2e-3);
    }

    /** Far from the sides, the pressure gradient is borne by two walls alone, which fixes their friction. */
    @Test
    void theMiddleOfAWideDuctIsAChannel() {
        double friction = Math.sqrt(21.0 / 20);
        assertLike(new BuiltInProfiles(Channel.GEOMETRY, 400 * friction), solved(400, rectangle(20)), friction, 0.03);
    }

    /** Jones (1976) gives a rectangle the pipe's law at an equivalent Reynolds number, which for a square is 1.125 times its own. */
    @ParameterizedTest
    @ValueSource(doubles = {600, 20_000})
    void aSquareHasTheFrictionOfJonesCorrelation(double reTau) {
        double bulk = solved(reTau, rectangle(1)).referenceSpeed();
        double factor = 8 / (bulk * bulk);
        assertEquals(1, Math.sqrt(factor) * (2 * Math.log10(1.125 * 2 * bulk * reTau * Math.sqrt(factor)) - 0.8), 0.04);
    }

    /** For radii in the ratio 0.5, Kays and Leung (1963) put the fastest flow at 0.44 of the gap, and so the inner wall's stress at 1.14 times the outer's. */
    @Test
    void theInnerWallOfAnAnnulusHasMoreFriction() {
        DuctFlow duct = solved(1000, circle(4, 256), circle(2, 128));
        assertEquals(1.14, duct.velocityAt(2.0005, 0)[0] / duct.velocityAt(3.9995, 0)[0], 0.07);
        double[] radii = Vectors.spaced(2.5, 3.5, 41);
        assertEquals(2.88, Vectors.placeOfPeak(radii, Vectors.map(radii, r -> duct.velocityAt(r, 0)[0])), 0.08);
    }

    @Test
    void theSecondaryFlowRunsIntoACornerAndHasNoDivergence() {
        DuctFlow duct = solved(300, rectangle(1));
        assertTrue(duct.velocityAt(0.7, 0.7)[1] > 0.005 * duct.referenceSpeed());
        assertTrue(duct.velocityAt(0.93, 0.6)[2] < -0.005 * duct.referenceSpeed());
        double byY = duct.velocityAt(0.801, 0.5)[1] - duct.velocityAt(0.799, 0.5)[1];
        double byZ = duct.velocityAt(0.8, 0.501)[2] - duct.velocityAt(0.8, 0.499)[2];
        assertEquals(0, byY + byZ, 0.01 * Math.abs(byY));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ar1-retau180", "ar1-retau360", "ar3-retau180", PublishedDuct.LEFT_OUT})
    void publishedDuctsFollowFromTheirReynoldsNumbers(String name) {
        PublishedDuct duct = PublishedDuct.read(Needs.shared("data/public/vinuesa_ducts"), name);
        PublishedDuct.Errors errors =
                duct.errorsOf(duct.solver().apply(DuctConstants.of(DuctConstants.shipped())), true);
        assertTrue(
                errors.speed() < 0.02
                        && Vectors.peak(errors.variances()) < 0.12
                        && Math.abs(Math.log(errors.strength())) < Math.log(1.5)
                        && errors.agreement() > 0.85,
                errors.toString());
    }

    /** Seeded stars, with sharp and re-entrant corners and some with a hole. Wherever there is turbulence, some wall's field must reach. */
    @Slow
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void anyPolygonSettlesAndIsCovered(int seed) {
        Random random = new Random(seed);
        int corners = 3 + random.nextInt(4 * seed);
        double[] star = circle(1, corners);
        for (int k = 0; k < corners; k++) {
            double radius = 1 + random.nextDouble();
            star[3 * k + 1] *= radius;
            star[3 * k + 2] *= radius;
        }
        DuctFlow duct = seed % 2 == 0 ? solved(500, star, circle(0.04 * seed, 24)) : solved(500, star);
        assertEquals(17, duct.referenceSpeed(), 3);
        DuctLayout layout = LayoutPlanner.plan(
                        duct,
                        Collections.nCopies(duct.model().walls().stretches().size(), new WallMesh(0.1, 0)))
                .layout();
        Trim none = Trim.none(duct.model().grid());
        double wanted = 0;
        double missed = 0;
        for (List<CutCells.Sample> cell :
                CutCells.of(duct.outline(), duct.model().grid())) {
            CutCells.Sample at = cell.get(0);
            double have = 0;
            for (DuctLayout.Part part : layout.partsAt(at.y(), at.z(), none)) {
                assertTrue(Double.isFinite(Vectors.peak(part.map())));
                have += Math.pow(part.map()[0], 2)
                        * duct.model()
                                .law()
                                .at(
                                        part.height(),
                                        layout.fields().get(part.field()).reTau(),
                                        0)
                                .of(WallLaw.Quantity.UU);
            }
            wanted += duct.stressesAt(at.y(), at.z()).uu();
            missed += Math.abs(have - duct.stressesAt(at.y(), at.z()).uu());
        }
        assertEquals(0, missed / wanted, 0.01);
    }
}
