package org.colorflow.synthesis;

import org.colorflow.linalg.Vectors;

/** The user's coordinates and units. The flow's own have its {@code size}, such as a half-height, and u_τ as their units. */
public record Frame(double[] origin, Axis streamwise, Axis wallNormal, double size, double frictionVelocity) {
    /** The user's direction for the flow's x (0), y (1) or z (2). */
    public Axis axis(int direction) {
        return direction == 0 ? streamwise : direction == 1 ? wallNormal : streamwise.cross(wallNormal);
    }

    /** One of the flow's coordinates, for points given as the user's x, y, z, x, y, z, ... */
    public double[] coordinate(double[] xyz, int direction) {
        Axis axis = axis(direction);
        return Vectors.of(xyz.length / 3, p -> axis.sign() * (xyz[3 * p + axis.index()] - origin[axis.index()]) / size);
    }

    void place(double[] xyz, int point, double... position) {
        for (int direction = 0; direction < 3; direction++) {
            Axis axis = axis(direction);
            xyz[3 * point + axis.index()] = origin[axis.index()] + axis.sign() * size * position[direction];
        }
    }

    /** Turns the flow's u, v, w at each point into the user's components and units, in place. */
    void toUser(double[] velocity) {
        int[] index = {axis(0).index(), axis(1).index(), axis(2).index()};
        double[] scale = Vectors.of(3, direction -> axis(direction).sign() * frictionVelocity);
        for (int p = 0; p < velocity.length; p += 3) {
            double u = scale[0] * velocity[p];
            double v = scale[1] * velocity[p + 1];
            double w = scale[2] * velocity[p + 2];
            velocity[p + index[0]] = u;
            velocity[p + index[1]] = v;
            velocity[p + index[2]] = w;
        }
    }

    /** The user's time for one h/u_τ. */
    public double timeUnit() {
        return size / frictionVelocity;
    }
}
