package org.colorflow.kind.wind;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.colorflow.inlet.Positions;
import org.colorflow.kind.wind.field.Oblique;
import org.colorflow.linalg.Vectors;
import org.colorflow.linalg.Workers;
import org.colorflow.store.StoredRecipe;
import org.colorflow.synthesis.Joining;
import org.colorflow.synthesis.ModeSet;
import org.colorflow.synthesis.OneField;
import org.colorflow.synthesis.Precision;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Facets against the plain sum of the modes at each point's own place. */
class ObliqueTest {
    private static final ModeSet MODES = StoredRecipe.read(
                    StoredRecipe.open(Path.of("src/test/resources/formats/recipe1/mirrored/inflow-recipe.bin")),
                    (name, in) -> OneField.MIRRORED)
            .inflow()
            .modes();

    private static List<double[]> draw(Joining joining, Positions at, Precision precision, int threads) {
        return joining.fields(MODES, at, new Joining.Pace(0.01, precision, new Workers(threads)))
                .apply(3)
                .next(40);
    }

    @ParameterizedTest
    @CsvSource({"30, DOUBLE", "-75, SINGLE", "120, DOUBLE"})
    void planesAtAnAngleHoldTheSameField(double degrees, Precision precision) {
        Random random = new Random(1);
        double[] x = Vectors.of(60, p -> p % 2 * 0.7);
        double[] y = Vectors.of(60, p -> random.nextDouble());
        double[] s = Vectors.of(60, p -> 3 * random.nextDouble());
        double angle = Math.toRadians(degrees);
        Positions inWind = new Positions(
                Vectors.of(60, p -> x[p] * Math.cos(angle) - s[p] * Math.sin(angle)),
                y,
                Vectors.of(60, p -> x[p] * Math.sin(angle) + s[p] * Math.cos(angle)));
        Joining oblique = new Oblique(angle, Double.POSITIVE_INFINITY, List.of());
        double[] found = Vectors.joined(draw(oblique, new Positions(x, y, s), precision, 2));
        double[] wanted = Vectors.joined(draw(OneField.PERIODIC, inWind, precision, 1));
        assertArrayEquals(wanted, found, 1e-4 * Vectors.peak(wanted));
        assertArrayEquals(found, Vectors.joined(draw(oblique, new Positions(x, y, s), precision, 1)));
    }

    @Test
    void aPeriodicInletRepeatsAndAtNoAngleIsThePlainOne() {
        Positions at = new Positions(new double[3], new double[] {0.3, 0.3, 0.3}, new double[] {0.2, 2.2, 0.9});
        for (double[] plane : draw(new Oblique(0.5, 2, List.of()), at, Precision.DOUBLE, 1)) {
            assertArrayEquals(Arrays.copyOfRange(plane, 0, 3), Arrays.copyOfRange(plane, 3, 6), 1e-9);
            assertNotEquals(plane[0], plane[6]);
        }
        assertArrayEquals(
                Vectors.joined(draw(OneField.PERIODIC, at, Precision.DOUBLE, 1)),
                Vectors.joined(draw(new Oblique(0, 2, List.of()), at, Precision.DOUBLE, 1)),
                1e-6);
    }
}
