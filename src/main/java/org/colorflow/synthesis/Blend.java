package org.colorflow.synthesis;

import org.colorflow.linalg.Vectors;

/** Passes from one series to an independent one. The weights are a sine and a cosine, so no statistic of a single time changes. */
final class Blend {

    private Blend() {}

    /** All of {@code other} at a share of 0, and all of {@code own} at 1. */
    static double[] of(double[] own, double[] other, double share) {
        double angle = Math.PI / 2 * share * share * (3 - 2 * share);
        double[] sum = Vectors.scaled(own, StrictMath.sin(angle));
        Vectors.addTo(sum, StrictMath.cos(angle), other);
        return sum;
    }
}
