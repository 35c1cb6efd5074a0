package org.colorflow.synthesis.path;

/**
 * Cross-sections that are summed together: each of {@code x} at each of some times, from the present on.
 *
 * @param movesOn false if the paths are to stay at the present, the one time
 * @param inlet the least x of the series
 * @param fundamental beyond the inlet, every kx is rounded to a multiple of this, unless it is zero
 */
public record Sections(int times, double[] x, boolean movesOn, double inlet, double fundamental) {
    /**
     * A change of kx turns a wave about some x, and would shake it far from there. That is the nearest multiple of this, so
     * that neighbouring sets of points see the same field.
     */
    private static final double PIVOT_SPACING = 16;

    public int count() {
        return times * x.length;
    }

    /** At {@code place}, of a wave whose kx has changed. */
    double phase(double kx, double change, double place) {
        double pivot = PIVOT_SPACING * Math.rint(inlet / PIVOT_SPACING);
        double stretch = fundamental == 0 ? 0 : fundamental * Math.rint((kx + change) / fundamental) - (kx + change);
        return kx * place + change * (place - pivot) + stretch * (place - inlet);
    }
}
