package org.colorflow.model;

import java.util.Arrays;
import java.util.List;

/** One output whose autocovariance is gathered: a velocity component at a height, or a row of a system's C. */
public record Probe(String component, double y) {
    private static final String OUTPUT = "output";

    /** Rows of u, v and w stacked at the heights. */
    public static List<Probe> ofVelocity(double[] y, int... rows) {
        return Arrays.stream(rows)
                .mapToObj(row -> new Probe(String.valueOf("uvw".charAt(row / y.length)), y[row % y.length]))
                .toList();
    }

    public static List<Probe> ofOutputs(int... rows) {
        return Arrays.stream(rows).mapToObj(row -> new Probe(OUTPUT, row)).toList();
    }
}
