package org.colorflow.io.foam;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.colorflow.Text;
import org.colorflow.inlet.Patch;
import org.colorflow.linalg.Vectors;

/**
 * OpenFOAM's atmospheric inlet: a logarithmic wind over rough ground.
 *
 * @param speed at the reference {@code height} above the start of the logarithm
 * @param displacement of that start above the patch's lowest point, which lies at {@code floor} along {@code up}
 * @param fromLevel whether that start was given as a coordinate
 */
public record LogProfile(
        double speed,
        double height,
        double roughness,
        double displacement,
        double floor,
        boolean fromLevel,
        double[] direction,
        double[] up) {
    /** zGround is a coordinate, but d counts from the lowest point. No version reads both, so they must agree. */
    static LogProfile of(FoamDictionary entry, Patch patch) {
        UnaryOperator<double[]> unit = vector -> Vectors.scaled(vector, 1 / Vectors.norm(vector));
        double[] direction = unit.apply(FoamValue.of(entry, "flowDir", 3).values());
        double[] up = unit.apply(FoamValue.of(entry, "zDir", 3).values());
        ToDoubleFunction<String> number = key -> FoamValue.of(entry, key, 1).number();
        double floor = Vectors.min(Vectors.of(patch.corners(), corner -> Vectors.dot(corner, up)));
        double roughness = number.applyAsDouble("z0");
        double d = entry.has("d") ? number.applyAsDouble("d") : 0;
        double raised = entry.has("zGround") ? number.applyAsDouble("zGround") - floor : d;
        // A mesh is written to six digits.
        double rounding = Math.max(1e-3 * roughness, 2e-6 * Math.abs(floor));
        double agreed = entry.has("d") && !(Math.abs(d - raised) <= rounding) ? Double.NaN : raised;
        double displacement = Math.abs(agreed) <= rounding ? 0 : agreed;
        double speed = number.applyAsDouble("Uref");
        return new LogProfile(
                speed, number.applyAsDouble("Zref"), roughness, displacement, floor, !entry.has("d"), direction, up);
    }

    /** With heights that count from the local ground, which {@code rises} so far over the patch. One level within that range only stands for the ground. */
    public LogProfile overGround(double rises) {
        double lift = fromLevel ? Math.max(0, displacement - rises) : displacement;
        return new LogProfile(speed, height, roughness, lift, floor, fromLevel, direction, up);
    }

    /** Along the normal, at each face. */
    double[] speedsThrough(Patch patch) {
        return Vectors.scaled(speedsAt(patch.points().xyz()), -Vectors.dot(direction, patch.outward()));
    }

    /** Along the wind, at points that are given as x, y, z, x, y, z, ... */
    public double[] speedsAt(double[] xyz) {
        double factor = speed / Math.log1p(height / roughness);
        return Vectors.of(xyz.length / 3, p -> {
            double above = Vectors.dot(xyz, 3 * p, up, 0, 3) - floor - displacement;
            return factor * Math.log1p(Math.max(0, above) / roughness);
        });
    }

    @Override
    public String toString() {
        return "a speed of " + Text.number(speed) + " at a height of " + Text.number(height) + " over a roughness of "
                + Text.number(roughness);
    }
}
