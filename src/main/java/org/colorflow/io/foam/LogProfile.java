package org.colorflow.io.foam;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/**
 * OpenFOAM's atmospheric inlet: a logarithmic wind over rough ground.
 *
 * @param speed at the reference {@code height} above the ground
 * @param ground the height at which the profile starts, along {@code up}
 */
public record LogProfile(
        double speed, double height, double roughness, double ground, double[] direction, double[] up) {
    static LogProfile of(FoamDictionary entry) {
        Function<String, double[]> unit = key -> {
            double[] vector = FoamValue.of(entry, key, 3).values();
            return Vectors.scaled(vector, 1 / Vectors.norm(vector));
        };
        boolean raised = entry.has("zGround") || entry.has("d");
        double ground = raised ? FoamValue.ofAny(entry, 1, "zGround", "d").number() : 0;
        ToDoubleFunction<String> number = key -> FoamValue.of(entry, key, 1).number();
        double speed = number.applyAsDouble("Uref");
        double height = number.applyAsDouble("Zref");
        return new LogProfile(
                speed, height, number.applyAsDouble("z0"), ground, unit.apply("flowDir"), unit.apply("zDir"));
    }

    double speedAt(double[] point) {
        double above = Math.max(0, Vectors.dot(point, up) - ground) / roughness;
        return speed * Math.log1p(above) / Math.log1p(height / roughness);
    }

    @Override
    public String toString() {
        return "a speed of " + Text.number(speed) + " at a height of " + Text.number(height) + " over a roughness of "
                + Text.number(roughness);
    }
}
