package org.colorflow.inlet;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.colorflow.Digest;
import org.colorflow.Text;
import org.colorflow.linalg.Vectors;

/**
 * The user's coordinates and units. The flow's own have its {@code size}, such as a half-height, and u_τ as their units.
 *
 * @param axes the flow's x, y and z, as orthonormal and right-handed directions in the user's coordinates
 */
public record Frame(double[] origin, List<double[]> axes, double size, double frictionVelocity) {
    public static Frame of(
            double[] origin, double[] streamwise, double[] wallNormal, double size, double frictionVelocity) {
        return new Frame(
                origin, List.of(streamwise, wallNormal, Vectors.cross(streamwise, wallNormal)), size, frictionVelocity);
    }

    /** With x turned about y, anticlockwise seen from above. */
    public Frame turned(double radians) {
        double[] along = Vectors.scaled(axes.get(0), StrictMath.cos(radians));
        Vectors.addTo(along, -StrictMath.sin(radians), axes.get(2));
        return of(origin, along, axes.get(1), size, frictionVelocity);
    }

    public boolean isAligned() {
        return axes.stream().allMatch(axis -> Axis.of(axis).isPresent());
    }

    /** One of the flow's coordinates, for points given as the user's x, y, z, x, y, z, ... */
    public double[] coordinate(double[] xyz, int direction) {
        double[] axis = axes.get(direction);
        IntToDoubleFunction part = n -> axis[n % 3] * (xyz[n] - origin[n % 3]);
        return Vectors.of(
                xyz.length / 3,
                p -> (part.applyAsDouble(3 * p) + part.applyAsDouble(3 * p + 1) + part.applyAsDouble(3 * p + 2))
                        / size);
    }

    /** The user's coordinate along one of the axes, for the flow's own. */
    public double userCoordinate(int direction, double at) {
        return Vectors.dot(origin, axes.get(direction)) + size * at;
    }

    public void place(double[] xyz, int point, double... position) {
        for (int c = 0; c < 3; c++) {
            double offset = axes.get(0)[c] * position[0] + axes.get(1)[c] * position[1] + axes.get(2)[c] * position[2];
            xyz[3 * point + c] = origin[c] + size * offset;
        }
    }

    /** Turns the flow's u, v, w at each point into the user's components and units, in place. */
    public void toUser(double[] velocity) {
        double[] x = Vectors.scaled(axes.get(0), frictionVelocity);
        double[] y = Vectors.scaled(axes.get(1), frictionVelocity);
        double[] z = Vectors.scaled(axes.get(2), frictionVelocity);
        for (int p = 0; p < velocity.length; p += 3) {
            double u = velocity[p];
            double v = velocity[p + 1];
            double w = velocity[p + 2];
            velocity[p] = x[0] * u + y[0] * v + z[0] * w;
            velocity[p + 1] = x[1] * u + y[1] * v + z[1] * w;
            velocity[p + 2] = x[2] * u + y[2] * v + z[2] * w;
        }
    }

    /** The user's time for one h/u_τ. */
    public double timeUnit() {
        return size / frictionVelocity;
    }

    public Digest addTo(Digest key) {
        String named = Text.join(
                " ", axes.subList(0, 2), axis -> Axis.of(axis).map(Axis::name).orElse(Axis.describe(axis)));
        return key.add(origin).add(named).add(size, frictionVelocity);
    }
}
