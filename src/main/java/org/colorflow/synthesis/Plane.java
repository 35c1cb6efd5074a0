package org.colorflow.synthesis;

import static java.util.Objects.requireNonNull;

import java.util.Map;

/** One time of a series: for each quantity, its components at each point in turn. Velocity is the first. */
public record Plane(Map<Quantity, double[]> values) {
    /** What a plane may hold, by the name that solvers know it by. */
    public record Quantity(String name, int components) {
        public static final Quantity VELOCITY = new Quantity("U", 3);
    }

    public static Plane of(double[] velocity) {
        return new Plane(Map.of(Quantity.VELOCITY, velocity));
    }

    public double[] velocity() {
        return requireNonNull(values.get(Quantity.VELOCITY));
    }
}
