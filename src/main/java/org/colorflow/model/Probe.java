package org.colorflow.model;

import java.util.Arrays;
import java.util.List;
import org.colorflow.Lists;

/** One output whose autocovariance is gathered: a velocity component at a height, or a row of a system's C. */
public record Probe(String component, double y) {
    private static final String OUTPUT = "output";

    /** Rows of u, v and w stacked at the heights. */
    public static List<Probe> ofVelocity(double[] y, int... rows) {
        return Lists.of(
                rows.length, n -> new Probe(String.valueOf("uvw".charAt(rows[n] / y.length)), y[rows[n] % y.length]));
    }

    public static List<Probe> ofOutputs(int... rows) {
        return Arrays.stream(rows).mapToObj(row -> new Probe(OUTPUT, row)).toList();
    }
}
