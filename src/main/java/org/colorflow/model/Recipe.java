package org.colorflow.model;

import java.util.EnumSet;
import java.util.Set;
import org.colorflow.dynamics.Filter;
import org.colorflow.statistics.Stress;

/**
 * Every choice that turns one mode's statistics into a model.
 *
 * @param resolution N, or {@link #AUTOMATIC} to choose it from the misfit
 */
public record Recipe(
        int resolution,
        Set<Stress> match,
        double gamma,
        double tolerance,
        double gap,
        Closure closure,
        Filter filter,
        double noiseIntensity) {
    public static final int AUTOMATIC = 0;
    public static final double USUAL_TOLERANCE = 1e-3;
    public static final double USUAL_GAP = 5e-3;

    /** A preset as it stands, for data that have all six stresses. */
    public static Recipe of(Preset preset, int resolution) {
        EnumSet<Stress> matched = EnumSet.copyOf(preset.match());
        return new Recipe(
                resolution, matched, preset.gamma(), USUAL_TOLERANCE, USUAL_GAP, preset.closure(), Filter.SPLIT, 1);
    }

    public Recipe with(double otherGamma, Closure otherClosure) {
        return new Recipe(resolution, match, otherGamma, tolerance, gap, otherClosure, filter, noiseIntensity);
    }
}
